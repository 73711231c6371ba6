//! The values that sliders show: how each is read from a curve and written back.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::RangeInclusive;

use glam::DVec3;

use super::{Gesture, Session};
use crate::geometry::notation::{round_step, snap};
use crate::geometry::{Radians, frame};
use crate::ifc::edit::{Change, Edit, placement_at};
use crate::ifc::{Definition, Dim, Direction, End, Link};

/// Angles are in radians. A placement's fields are those of the link that is being edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::app) enum Field {
    U,
    /// Radius or SemiAxis1 at 0, and SemiAxis2 or WallThickness at 1.
    Size(usize),
    Trim(End),
    Sweep,
    /// One coordinate of one of three points.
    ArcPoint(usize, usize),
    Location(usize),
    Ratio(Direction, usize),
    Azimuth(Direction),
    Elevation(Direction),
    Scale(usize),
}

impl Field {
    pub(in crate::app) fn is_angle(self) -> bool {
        matches!(self, Self::U | Self::Trim(_) | Self::Sweep | Self::Azimuth(_) | Self::Elevation(_))
    }

    pub(super) fn is_cyclic(self) -> bool {
        matches!(self, Self::U | Self::Trim(_) | Self::Azimuth(_))
    }

    pub(in crate::app) fn is_length(self) -> bool {
        matches!(self, Self::Size(_) | Self::ArcPoint(..) | Self::Location(_))
    }
}

/// What the ranges of the sliders are made from. It holds still during a drag.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Gauge {
    size: f64,
    middle: DVec3,
    reach: f64,
    sweep: f64,
    /// A vertical direction has no azimuth of its own, so the last one chosen is kept.
    azimuths: [f64; 3],
}

impl Default for Gauge {
    fn default() -> Self {
        Self { size: 1.0, middle: DVec3::ZERO, reach: 1.0, sweep: TAU, azimuths: [0.0; 3] }
    }
}

/// Ratios short enough to read, and exact to a thousandth of a second of arc.
pub(in crate::app) fn tidy_ratios(ratios: DVec3) -> DVec3 {
    ratios.map(|ratio| snap(ratio, 1e-9))
}

fn with(mut vector: DVec3, index: usize, value: f64) -> DVec3 {
    vector[index] = value;
    vector
}

impl Session {
    fn definition(&self) -> Option<&Definition> {
        self.study.as_ref()?.definition.as_ref()
    }

    /// The link whose placement the sliders edit.
    pub(in crate::app) fn link(&self) -> Option<&Link> {
        let study = self.study.as_ref()?;
        study.links.get(self.edited_link.unwrap_or(study.parent_depth()))
    }

    /// The edits that give a direction. The standard wants Axis and RefDirection given together,
    /// so where the gesture began with neither, both are written.
    pub(in crate::app) fn direction_edits(
        &self,
        link: &Link,
        direction: Direction,
        ratios: DVec3,
        gesture: Gesture,
    ) -> Option<Vec<Edit>> {
        let (placement, address) = (&link.placement, link.address?);
        let before = self.document.base(Some(gesture));
        let had_neither =
            placement_at(&before.records, &before.units, address).is_some_and(|old| old.directions == [None; 3]);
        let mut changes = vec![Change::Direction(direction, Some(ratios))];
        if placement.dim == Dim::Three && !placement.is_operator && had_neither {
            let (partner, default) = match direction {
                Direction::Z => (Direction::X, tidy_ratios(frame::build_axes(Some(ratios), None).x_axis)),
                _ => (Direction::Z, DVec3::Z),
            };
            changes.push(Change::Direction(partner, Some(default)));
        }
        Some(changes.into_iter().map(|change| Edit::Placement(address, change)).collect())
    }

    fn ratios(&self, direction: Direction) -> Option<DVec3> {
        let placement = &self.link()?.placement;
        Some(placement.given(direction).unwrap_or_else(|| tidy_ratios(placement.axis(direction))))
    }

    fn arc_points(&self) -> Option<[DVec3; 3]> {
        if let Definition::ThreePoints { points, .. } = self.definition()? { Some(*points) } else { None }
    }

    pub(in crate::app) fn value(&self, field: Field) -> Option<f64> {
        let study = self.study.as_ref()?;
        Some(match field {
            Field::U => self.look.u.0,
            Field::Size(place) => {
                let basis = self.definition()?.basis()?;
                basis.wall_thickness.filter(|_| place == 1).unwrap_or(basis.radii[place])
            }
            Field::Trim(end) => {
                let trim = self.definition()?.trims()?.0[end as usize];
                match (trim.ruling_point(), trim.parameter) {
                    (Some(point), _) => self.definition()?.basis()?.conic()?.parameter_of(point).wrapped().0,
                    (None, parameter) => study.units.angle(parameter.unwrap_or(0.0)).0,
                }
            }
            Field::Sweep => study.curve.arc?.sweep.0,
            Field::ArcPoint(place, axis) => self.arc_points()?[place][axis],
            Field::Location(axis) => self.link()?.placement.location[axis],
            Field::Ratio(direction, axis) => self.ratios(direction)?[axis],
            Field::Azimuth(direction) => match frame::unit(self.ratios(direction)?.with_z(0.0)) {
                Some(level) => Radians(level.y.atan2(level.x)).wrapped().0,
                None => self.gauge.azimuths[direction as usize],
            },
            Field::Elevation(direction) => {
                self.ratios(direction).map(|ratios| ratios.z.atan2(ratios.x.hypot(ratios.y)))?
            }
            Field::Scale(axis) => self.link()?.placement.scales[axis],
        })
    }

    pub(super) fn edits(&self, field: Field, value: f64) -> Option<Vec<Edit>> {
        let placed = |change: Change| Some(Edit::Placement(self.link()?.address?, change));
        let directed =
            |direction, ratios| self.direction_edits(self.link()?, direction, ratios, Gesture::Slider(field));
        let turned = |direction: Direction, azimuth: f64, elevation: f64| {
            let level = glam::DVec2::from_angle(azimuth) * elevation.cos();
            directed(direction, tidy_ratios(level.extend(elevation.sin())))
        };
        Some(vec![match field {
            Field::U => return None,
            Field::Size(place) => Edit::Size(self.definition()?.basis()?.sizes().nth(place)?.0, value),
            Field::Trim(end) => Edit::Trim(end, Radians(value)),
            Field::Sweep => Edit::Sweep(Radians(value)),
            Field::ArcPoint(place, axis) => Edit::ArcPoint(place, with(self.arc_points()?[place], axis, value)),
            Field::Location(axis) => placed(Change::Location(with(self.link()?.placement.location, axis, value)))?,
            Field::Scale(axis) => placed(Change::Scale(axis, value))?,
            Field::Ratio(direction, axis) => return directed(direction, with(self.ratios(direction)?, axis, value)),
            Field::Azimuth(direction) => return turned(direction, value, self.value(Field::Elevation(direction))?),
            Field::Elevation(direction) => return turned(direction, self.value(Field::Azimuth(direction))?, value),
        }])
    }

    pub(in crate::app) fn set(&mut self, field: Field, value: f64) {
        self.refused.take_if(|typed| typed.field == field);
        for direction in [Direction::X, Direction::Y, Direction::Z] {
            let azimuth =
                if field == Field::Azimuth(direction) { Some(value) } else { self.value(Field::Azimuth(direction)) };
            self.gauge.azimuths[direction as usize] = azimuth.unwrap_or(0.0);
        }
        if field == Field::U {
            self.look.u = if (0.0..=TAU).contains(&value) { Radians(value) } else { Radians(value).wrapped() };
        } else if let Some(edits) = self.edits(field, value) {
            self.edit(&edits, Some(Gesture::Slider(field)));
        }
    }

    pub(in crate::app) fn range(&self, field: Field) -> RangeInclusive<f64> {
        let Gauge { size, middle, reach, sweep, .. } = self.gauge;
        match field {
            Field::U | Field::Trim(_) | Field::Azimuth(_) => 0.0..=TAU,
            Field::Elevation(_) => -FRAC_PI_2..=FRAC_PI_2,
            Field::Sweep => -sweep..=sweep,
            Field::Size(_) => 0.0..=size,
            Field::ArcPoint(_, axis) | Field::Location(axis) => middle[axis] - reach..=middle[axis] + reach,
            Field::Ratio(..) => -1.0..=1.0,
            Field::Scale(_) => 0.0..=4.0,
        }
    }

    /// Suits the ranges to the curve. Unless `is_new`, only those that it has outgrown change.
    pub(super) fn regauge(&mut self, is_new: bool) {
        let Some(study) = &self.study else { return };
        let points = self.arc_points().filter(|_| self.edited_link.is_none());
        let place =
            points.map(|points| points[1]).or(self.link().map(|link| link.placement.location)).unwrap_or_default();
        let size = match (self.arc_points(), self.definition().and_then(Definition::basis)) {
            (Some([first, middle, last]), _) => first.distance(middle).max(middle.distance(last)),
            (_, basis) => basis.map_or(0.0, |basis| basis.radii[0].abs().max(basis.radii[1].abs())),
        };
        let gauge = &mut self.gauge;
        if size > 0.0 && (is_new || !(0.03 * gauge.size..gauge.size).contains(&size)) {
            gauge.size = round_step(2.0 * size);
        }
        let is_outside = |point: &DVec3| (*point - gauge.middle).abs().max_element() >= gauge.reach;
        if is_new || is_outside(&place) || points.iter().flatten().any(is_outside) {
            let distance = place.abs().max_element();
            gauge.reach = round_step(
                gauge.size.max((1.5 * distance).min(if self.edited_link.is_some() { 100.0 } else { 4.0 } * gauge.size)),
            );
            gauge.middle = if distance < 0.7 * gauge.reach {
                DVec3::ZERO
            } else {
                place.map(|value| snap(value, gauge.reach / 5.0))
            };
        }
        let sweep = study.curve.arc.map_or(PI, |arc| arc.sweep.0.abs());
        if is_new || sweep >= gauge.sweep {
            gauge.sweep = round_step(2.0 * sweep.to_degrees()).clamp(1e-6, 360.0).to_radians();
        }
    }
}
