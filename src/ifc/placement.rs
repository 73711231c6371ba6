//! Axis placements and transformation operators, as written and as frames.

use glam::{DAffine3, DMat3, DVec3};

use super::edit::{Change, Edit};
use super::reader::{Coordinates, Expected, Instance, Reader};
use super::{Code, Evidence, Kind};
use crate::geometry::frame;
use crate::geometry::notation::{number, tuple};
use crate::step::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dim {
    Two,
    Three,
}

impl Dim {
    pub(crate) fn count(self) -> usize {
        if self == Self::Two { 2 } else { 3 }
    }
}

/// A direction attribute, by the axis that it gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    X,
    Y,
    Z,
}

/// The way to a placement. An edit copies whatever is shared along it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Address {
    Record(Id),
    /// An attribute of `holder`, or of the record that its attribute `via` refers to.
    Attribute {
        holder: Id,
        via: Option<usize>,
        attribute: usize,
    },
    /// An attribute of the product's ObjectPlacement.
    OfProduct {
        product: Id,
        attribute: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    /// `None` where the attribute is `$` or cannot be read.
    pub id: Option<Id>,
    pub dim: Dim,
    pub is_operator: bool,
    pub is_non_uniform: bool,
    pub location: DVec3,
    /// As written, in the order of [`Direction`].
    pub directions: [Option<DVec3>; 3],
    pub scales: [f64; 3],
    pub frame: DAffine3,
    /// False where a part is missing, so that `frame` only stands in for the true one.
    pub is_known: bool,
}

pub(super) const AXIS_PLACEMENT: Expected =
    Expected("an IfcAxis2Placement2D or 3D", |kind| matches!(kind, Kind::Axis2Placement2D | Kind::Axis2Placement3D));
pub(super) const OPERATOR: Expected = Expected("an IfcCartesianTransformationOperator", Kind::is_operator);

impl Placement {
    pub(crate) const fn identity(dim: Dim) -> Self {
        Self {
            id: None,
            dim,
            is_operator: false,
            is_non_uniform: false,
            location: DVec3::ZERO,
            directions: [None; 3],
            scales: [1.0; 3],
            frame: DAffine3::IDENTITY,
            is_known: true,
        }
    }

    pub(super) const fn unknown(dim: Dim) -> Self {
        Self { is_known: false, ..Self::identity(dim) }
    }

    pub(crate) fn given(&self, direction: Direction) -> Option<DVec3> {
        self.directions[direction as usize]
    }

    /// The unit axis that results, whether it is given or not.
    pub(crate) fn axis(&self, direction: Direction) -> DVec3 {
        self.axes().col(direction as usize)
    }

    fn axes(&self) -> DMat3 {
        let [x, y, z] = self.directions;
        match (self.is_operator, self.dim) {
            (false, _) if x.is_none() && z.is_none() => DMat3::IDENTITY,
            (false, _) => frame::build_axes(z, x),
            (true, Dim::Two) => frame::base_axis_2d(x, y),
            (true, Dim::Three) => frame::base_axis_3d(self.directions),
        }
    }

    /// The name and place of the attribute that gives a direction, if this entity has one.
    pub(crate) fn attribute(&self, direction: Direction) -> Option<(&'static str, usize)> {
        match (self.is_operator, self.dim, direction) {
            (false, Dim::Two, Direction::X) => Some(("RefDirection", 1)),
            (false, Dim::Three, Direction::X) => Some(("RefDirection", 2)),
            (false, Dim::Three, Direction::Z) => Some(("Axis", 1)),
            (true, _, Direction::X) => Some(("Axis1", 0)),
            (true, _, Direction::Y) => Some(("Axis2", 1)),
            (true, Dim::Three, Direction::Z) => Some(("Axis3", 4)),
            _ => None,
        }
    }

    pub(crate) fn location_attribute(&self) -> (&'static str, usize) {
        if self.is_operator { ("LocalOrigin", 2) } else { ("Location", 0) }
    }

    /// The names and places of the scale attributes that this entity has.
    pub(crate) fn scale_attributes(&self) -> &'static [(&'static str, usize)] {
        match (self.is_operator, self.is_non_uniform, self.dim) {
            (false, ..) => &[],
            (true, false, _) => &[("Scale", 3)],
            (true, true, Dim::Two) => &[("Scale", 3), ("Scale2", 4)],
            (true, true, Dim::Three) => &[("Scale", 3), ("Scale2", 5), ("Scale3", 6)],
        }
    }

    /// Whether the given x direction is not at right angles to z.
    pub(crate) fn is_projected(&self) -> bool {
        self.given(Direction::X).and_then(frame::unit).is_some_and(|x| x.dot(self.axis(Direction::Z)).abs() > 1e-6)
    }

    /// Short words for all that is not as plainly written.
    pub(crate) fn marks(&self) -> Vec<String> {
        let defaulted = [Direction::Z, Direction::X, Direction::Y].into_iter().filter(|&d| self.given(d).is_none());
        let defaulted: Vec<_> = defaulted.filter_map(|d| Some(self.attribute(d)?.0)).collect();
        let scales = &self.scales[..self.dim.count()];
        let is_uneven = scales.iter().any(|&scale| scale != scales[0]);
        let uneven = || format!("scaled unevenly {}", tuple(self.scales.into(), self.dim.count(), 0.01));
        let marks = [
            (!self.is_known).then(|| "unusable".to_owned()),
            frame::is_mirrored(&self.frame).then(|| "mirrored".to_owned()),
            is_uneven.then(uneven),
            (!is_uneven && scales[0] != 1.0).then(|| format!("scaled × {}", number(scales[0]))),
            self.is_projected().then(|| "x projected".to_owned()),
            (self.is_known && !defaulted.is_empty()).then(|| format!("default {}", defaulted.join(", "))),
        ];
        marks.into_iter().flatten().collect()
    }
}

impl Reader<'_> {
    /// The placement or operator in an attribute. `$` is the identity where it is optional.
    pub(super) fn placement(
        &mut self,
        from: &Instance,
        attribute: usize,
        expected: Expected,
        optional: Option<Dim>,
    ) -> Placement {
        if let Some(dim) = optional.filter(|_| from.attribute(attribute).is_null()) {
            return Placement::identity(dim);
        }
        let id = self.reference(from, attribute, expected);
        id.and_then(|id| self.placement_record(id)).unwrap_or(Placement::unknown(optional.unwrap_or(Dim::Two)))
    }

    pub(super) fn placement_record(&mut self, id: Id) -> Option<Placement> {
        if let Some(placement) = self.placements.get(id) {
            return Some(placement);
        }
        let known = self.findings.len();
        let record = self.examine(id)?;
        let is_flat = matches!(record.kind, Kind::Axis2Placement2D | Kind::CartesianTransformationOperator2D);
        let mut placement = Placement::identity(if is_flat { Dim::Two } else { Dim::Three });
        placement.id = Some(id);
        placement.is_operator = record.kind.is_operator();
        placement.is_non_uniform = record.name().last().is_some_and(|last| last.eq_ignore_ascii_case(&b'M'));
        let (name, attribute) = placement.location_attribute();
        match self.point(&record, attribute) {
            Some(point) => placement.location = self.fitted(&placement, id, name, point, Change::Location),
            None => placement.is_known = false,
        }
        for direction in [Direction::X, Direction::Y, Direction::Z] {
            self.read_direction(&record, &mut placement, direction);
        }
        let mut axes = placement.axes();
        if placement.is_operator {
            self.read_scales(&record, &mut placement);
            axes *= DMat3::from_diagonal(placement.scales.into());
        }
        placement.frame = DAffine3::from_mat3_translation(axes, placement.location);
        if placement.is_known && placement.dim == Dim::Three {
            self.check_axes(id, &placement);
        }
        if self.findings.len() == known {
            self.placements.put(id, placement);
        }
        Some(placement)
    }

    fn read_direction(&mut self, record: &Instance, placement: &mut Placement, direction: Direction) {
        let Some((name, attribute)) = placement.attribute(direction) else { return };
        let value = record.attribute(attribute);
        if value.is_null() {
            return;
        }
        let id = self.target(record, attribute, value, Expected("an IfcDirection", |kind| kind == Kind::Direction));
        let Some(ratios) = id.and_then(|id| self.coordinates(id)) else {
            placement.is_known = false;
            return;
        };
        let fitted =
            self.fitted(placement, record.id, name, ratios, |ratios| Change::Direction(direction, Some(ratios)));
        placement.directions[direction as usize] = Some(fitted);
        if ratios.value == DVec3::ZERO {
            let message = format!(
                "{} has only zero ratios. A direction must point somewhere. Drawn with the default {name}.",
                ratios.id
            );
            self.report(Code::ZeroDirection, ratios.id, message);
        }
    }

    /// The coordinates in the placement's own dimension.
    fn fitted(
        &mut self,
        placement: &Placement,
        id: Id,
        name: &str,
        given: Coordinates,
        change: impl Fn(DVec3) -> Change,
    ) -> DVec3 {
        if given.dim == placement.dim {
            return given.value;
        }
        let (has, needs, value) = (given.dim.count(), placement.dim.count(), given.value.with_z(0.0));
        let message =
            format!("{id} is {needs}D, and its {name} {} is {has}D. They must agree. Drawn with z = 0.", given.id);
        let finding = self.report(Code::DimensionMismatch, id, message);
        if given.value.z == 0.0 {
            finding.repaired_by(format!("Make {name} {needs}D"), [Edit::Placement(Address::Record(id), change(value))]);
        }
        value
    }

    fn read_scales(&mut self, record: &Instance, placement: &mut Placement) {
        for (axis, &(_, attribute)) in placement.scale_attributes().iter().enumerate() {
            let value = record.attribute(attribute);
            if value.is_null() {
                continue;
            }
            let scale = self.number_in(record, attribute, value);
            if scale.is_some_and(|scale| scale <= 0.0) {
                self.report_type(record, attribute, value, "a scale above zero");
            }
            placement.is_known &= scale.is_some_and(|scale| scale > 0.0);
            let last = if axis == 0 { placement.dim.count() } else { axis + 1 };
            placement.scales[axis..last].fill(scale.unwrap_or(1.0));
        }
    }

    fn check_axes(&mut self, id: Id, placement: &Placement) {
        let write = |direction| {
            [Edit::Placement(Address::Record(id), Change::Direction(direction, Some(placement.axis(direction))))]
        };
        let name = |direction| placement.attribute(direction).map_or("", |(name, _)| name);
        let shown = |ratios: DVec3| tuple(ratios, 3, 0.01 * ratios.length());
        match (placement.given(Direction::Z), placement.given(Direction::X)) {
            (Some(axis), Some(ref_direction)) => {
                let (Some(z), Some(x)) = (frame::unit(axis), frame::unit(ref_direction)) else { return };
                if z.dot(x).abs() <= 1e-6 {
                    return;
                }
                let evidence = Evidence::Directions { origin: placement.location, axis, ref_direction };
                let [z_name, x_name] = [Direction::Z, Direction::X].map(name);
                let values = format!("{id} has {z_name} {} and {x_name} {}", shown(axis), shown(ref_direction));
                if frame::across(z, x).is_none() {
                    let message = format!(
                        "{values}. They must not be parallel, since x is what remains of {x_name} at right angles to {z_name}. Drawn with the default x."
                    );
                    self.report(Code::AxesParallel, id, message).shown_by(evidence);
                } else {
                    let angle = number(z.angle_between(x).to_degrees());
                    let x = shown(placement.axis(Direction::X));
                    let message = format!(
                        "{values}, {angle}° apart. That is allowed, but some readers skip the projection. Drawn with x = {x}."
                    );
                    let finding = self.report(Code::RefDirectionProjected, id, message).shown_by(evidence);
                    finding.repaired_by("Write the projected x", write(Direction::X));
                }
            }
            (None, None) => {}
            _ if placement.is_operator => {}
            (axis, _) => {
                let (given, absent) =
                    if axis.is_some() { (Direction::Z, Direction::X) } else { (Direction::X, Direction::Z) };
                let (given, default) = (name(given), shown(placement.axis(absent)));
                let message = format!(
                    "{id} gives {given} without {}. The standard wants both or neither. Drawn with the default, {default}.",
                    name(absent)
                );
                self.report(Code::AxisWithoutPartner, id, message)
                    .repaired_by(format!("Write {} out", name(absent)), write(absent));
            }
        }
    }
}
