//! Edits to a curve's shape, size, trims and points.

use glam::DVec3;

use super::{Editor, coordinates, flag, real, users};
use crate::geometry::notation::significant;
use crate::geometry::{AngleUnit, Radians, Sense};
use crate::ifc::definition::Measure;
use crate::ifc::schema::kind_of;
use crate::ifc::units::MOST_RADIANS;
use crate::ifc::{AngleSource, Definition, Dim, End, Extent, Kind, trim};
use crate::step::{Id, Record};

impl Editor {
    fn definition(&self) -> Option<Definition> {
        self.reader().curve(self.key)?.1
    }

    /// The conic to write to.
    fn own_basis(&mut self, definition: &Definition) -> Option<Id> {
        let id = match definition.basis_attribute() {
            Some(attribute) => self.own(self.key.id, attribute)?,
            None => self.key.id,
        };
        // An edge may reach its conic through another curve.
        if kind_of(&self.records, id)? == definition.basis()?.kind { Some(id) } else { self.own(id, 0) }
    }

    /// Runs `change`, and moves the trim points that lay on the conic along with it.
    pub(super) fn keeping_trims(&mut self, change: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let state =
            |editor: &Self| editor.definition().and_then(|d| Some((d.basis()?.conic()?, *d.trims()?.0, d.dim())));
        let before = state(self);
        change(self)?;
        let Some(((old, trims, old_dim), (new, _, dim))) = before.zip(state(self)) else { return Some(()) };
        for (end, trim) in End::BOTH.into_iter().zip(trims).filter(|_| old != new || old_dim != dim) {
            if let Some(point) = trim.point.filter(|&point| old.distance_to(point) <= self.units.tolerance_at(point)) {
                self.set_trim_point(end, new.point(old.parameter_of(point)), new.size(), dim)?;
            }
        }
        Some(())
    }

    pub(super) fn set_shape(&mut self, is_ellipse: bool) -> Option<()> {
        let definition = self.definition()?;
        let basis =
            definition.basis().filter(|basis| basis.is_ellipse() != is_ellipse && basis.wall_thickness.is_none())?;
        let id = self.own_basis(&definition)?;
        let size = basis.position_attribute() + 1;
        let second = if is_ellipse { format!(",{}", real(basis.radii[0] / 2.0)?) } else { String::new() };
        let after_size = |record: &Record| Some(record.attribute(size).span().end..record.attributes().span().end - 1);
        self.splice(id, after_size, &second)?;
        let name = if is_ellipse { "IFCELLIPSE" } else { "IFCCIRCLE" };
        let suffix = if basis.kind.is_conic() { "" } else { "PROFILEDEF" };
        self.splice(id, |record| Some(record.name_span()), &format!("{name}{suffix}"))
    }

    pub(super) fn set_size(&mut self, place: usize, size: f64) -> Option<()> {
        let definition = self.definition()?;
        let id = self.own_basis(&definition)?;
        self.set(id, definition.basis()?.position_attribute() + 1 + place, &real(size)?)
    }

    /// Puts a trimmed curve in the conic's place, for all that use the conic as a curve.
    pub(super) fn trim(&mut self) -> Option<()> {
        let conic = self.definition()?.basis().filter(|basis| basis.id == self.key.id && basis.kind.is_conic())?.id;
        let needs_conic = |kind| matches!(kind, Kind::TrimmedCurve | Kind::EdgeCurve | Kind::CurveSegment);
        let holders = self.records.referrers(conic).filter(|&id| !kind_of(&self.records, id).is_some_and(needs_conic));
        let holders: Vec<Id> = holders.collect();
        let [first, second] = [30.0, 240.0].map(|degrees| self.parameter(Radians::from_degrees(degrees)));
        let id = self.records.add(&format!("IFCTRIMMEDCURVE({conic},({}),({}),.T.,.PARAMETER.)", first?, second?));
        holders.into_iter().for_each(|holder| self.repoint(holder, conic, id));
        self.key = id.into();
        Some(())
    }

    pub(super) fn untrim(&mut self) -> Option<()> {
        let id = self.key.id;
        let conic = self.definition()?.basis().filter(|_| kind_of(&self.records, id) == Some(Kind::TrimmedCurve))?.id;
        self.pin_guessed_unit()?;
        let points: Vec<Id> = self.records.parse(id)?.attributes().references().collect();
        let holders: Vec<Id> = self.records.referrers(id).collect();
        holders.into_iter().for_each(|holder| self.repoint(holder, id, conic));
        self.records.remove(id);
        points.into_iter().for_each(|point| self.release(point));
        self.key = conic.into();
        Some(())
    }

    /// Declares guessed degrees before the trim that they were guessed from can go.
    fn pin_guessed_unit(&mut self) -> Option<()> {
        if self.units.angle_source == AngleSource::Guessed { self.declare(AngleUnit::Degrees) } else { Some(()) }
    }

    /// An angle in the file's unit, without the noise of converting it.
    pub(super) fn angle_text(&self, angle: Radians) -> Option<String> {
        let value = angle.0 / self.units.radians_per_angle;
        let round = significant(value, 12);
        real(if (round - value).abs() <= 1e-14 * value.abs() { round } else { value })
    }

    fn parameter(&self, angle: Radians) -> Option<String> {
        Some(format!("IFCPARAMETERVALUE({})", self.angle_text(angle)?))
    }

    /// Writes `u` in each form that the trim has.
    pub(super) fn set_trim(&mut self, end: End, u: Radians) -> Option<()> {
        let definition = self.definition()?;
        let (id, attribute, trim) = (self.key.id, 1 + end as usize, definition.trims()?.0[end as usize]);
        let is_edge = kind_of(&self.records, id)? == Kind::EdgeCurve;
        if trim.point.is_some() {
            let conic = definition.basis()?.conic()?;
            self.set_trim_point(end, conic.point(u), conic.size(), definition.dim())?;
        }
        if is_edge || (trim.point.is_some() && trim.parameter.is_none()) {
            return Some(());
        }
        let looks_like_radians = (u.0 / self.units.radians_per_angle).abs() <= MOST_RADIANS;
        match self.units.angle_source {
            AngleSource::Guessed if looks_like_radians => self.pin_guessed_unit()?,
            AngleSource::Missing if !looks_like_radians => self.declare(AngleUnit::Radians)?,
            _ => {}
        }
        if trim.parameter.is_some() {
            self.set_parameter(id, attribute, u)
        } else {
            self.set(id, attribute, &format!("({})", self.parameter(u)?))
        }
    }

    pub(super) fn set_parameter(&mut self, id: Id, attribute: usize, u: Radians) -> Option<()> {
        let number = |record: &Record| {
            let parameter = trim::members(record.attribute(attribute)).find(|member| member.number().is_some())?;
            Some(parameter.flattened().last()?.span())
        };
        self.splice(id, number, &self.angle_text(u)?)
    }

    fn set_trim_point(&mut self, end: End, point: DVec3, size: f64, dim: Dim) -> Option<()> {
        let (holder, attribute) = match kind_of(&self.records, self.key.id)? {
            Kind::EdgeCurve => (self.vertex(end)?, 0),
            _ => (self.key.id, 1 + end as usize),
        };
        // cos 90° is not quite zero.
        let tidy = point.map(|value| if value.abs() < 1e-15 * size { 0.0 } else { value });
        self.set_coordinates(holder, attribute, Kind::CartesianPoint, tidy, dim)
    }

    /// The vertex to move. Edges join by sharing one, so it is copied only to open a closed edge
    /// that nothing joins.
    fn vertex(&mut self, end: End) -> Option<Id> {
        let edge = self.key.id;
        let vertex = self.reference(edge, end as usize)?;
        let is_oriented = |user| kind_of(&self.records, user) == Some(Kind::OrientedEdge);
        let is_joined = !self.is_only_used_by(vertex, Some(edge)) || users(&self.records, edge).any(is_oriented);
        if is_joined { Some(vertex) } else { self.own(edge, end as usize) }
    }

    pub(super) fn set_sense(&mut self, sense: Sense) -> Option<()> {
        let is_change = self.definition()?.trims()?.1 != sense;
        let written = self.records.parse(self.key.id)?.attribute(3).boolean().unwrap_or(true);
        self.set(self.key.id, 3, flag(written ^ is_change))
    }

    pub(super) fn set_sweep(&mut self, sweep: Radians) -> Option<()> {
        let Definition::OnConic { basis, extent: Extent::Segment { length, .. } } = self.definition()? else {
            return None;
        };
        let text = match length {
            Measure::Parameter(_) => self.parameter(sweep)?,
            Measure::Length(_) => format!("IFCLENGTHMEASURE({})", real(significant(sweep.0 * basis.radii[0], 14))?),
        };
        self.set(self.key.id, 3, &text)
    }

    pub(super) fn set_arc_point(&mut self, place: usize, point: DVec3) -> Option<()> {
        let Definition::ThreePoints { indices, dim, .. } = self.definition()? else { return None };
        let (index, list) = (*indices.get(place)?, self.own(self.key.id, 0)?);
        self.splice(list, |record| Some(record.attribute(0).items().nth(index)?.span()), &coordinates(point, dim)?)
    }

    /// Whether only `holder` uses the record.
    pub(super) fn is_only_used_by(&self, id: Id, holder: Option<Id>) -> bool {
        users(&self.records, id).all(|user| Some(user) == holder)
    }
}
