//! The ends of trimmed curves and edges, and what can be wrong with them.

use std::f64::consts::{PI, TAU};

use super::edit::Edit;
use super::reader::{Expected, Instance, POINT, Reader};
use super::units::MOST_RADIANS;
use super::{AngleSource, Code, Definition, End, Evidence, Extent, Kind, Trim};
use crate::geometry::notation::{number, tuple};
use crate::geometry::{AngleUnit, Arc, Sense};
use crate::step::{Id, Token, Value};

/// The members of a trim's set. A lone value without brackets counts as a set of one.
pub(super) fn members(trim: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    let is_set = trim.token() == Token::List;
    trim.items().filter(move |_| is_set).chain((!is_set && !trim.is_null()).then_some(trim))
}

impl Reader<'_> {
    pub(super) fn trimmed(&mut self, record: &Instance) -> Extent {
        let is_edge = record.kind == Kind::EdgeCurve;
        let trims = End::BOTH.map(|end| if is_edge { self.vertex(record, end) } else { self.trim(record, end) });
        let mut agrees = self.flag(record, 3);
        // An edge's flag is relative to its own curve, which may be a trimmed one that is reversed.
        let parent = record.attribute(2).reference().filter(|&id| is_edge && self.kind(id) == Some(Kind::TrimmedCurve));
        if let Some(parent) = parent.and_then(|id| self.records.parse(id)) {
            agrees ^= parent.attribute(3).boolean() == Some(false);
        }
        Extent::Trimmed { trims, sense: Sense::of(agrees), is_edge }
    }

    pub(super) fn vertex(&mut self, edge: &Instance, end: End) -> Trim {
        let vertex = self.follow(edge, end as usize, Expected("an IfcVertexPoint", |kind| kind == Kind::VertexPoint));
        Trim { point: vertex.and_then(|vertex| self.point(&vertex, 0)).map(|point| point.value), ..Trim::default() }
    }

    pub(super) fn trim(&mut self, record: &Instance, end: End) -> Trim {
        let attribute = 1 + end as usize;
        let mut trim = Trim { prefers_point: record.attribute(4).is("CARTESIAN"), ..Trim::default() };
        let mut is_empty = true;
        for member in members(record.attribute(attribute)) {
            is_empty = false;
            if member.reference().is_some() {
                let point = self.target(record, attribute, member, POINT).and_then(|id| self.coordinates(id));
                trim.point = trim.point.or(point.map(|point| point.value));
            } else {
                trim.parameter = trim.parameter.or(self.number_in(record, attribute, member));
            }
        }
        if is_empty {
            let message = format!(
                "{} has an empty {}. A trim needs a point, a parameter or both. The curve is not drawn.",
                record.id,
                end.trim_name()
            );
            self.report(Code::TrimMissing, record.id, message);
        }
        trim
    }

    pub(super) fn check_trims(&mut self, id: Id, definition: &Definition, arc: &Arc) {
        let Definition::OnConic { basis, extent: Extent::Trimmed { trims, is_edge, .. } } = definition else { return };
        if arc.is_whole() && !is_edge {
            let [first, second] = trims.map(|trim| match trim.ruling_point() {
                Some(point) => tuple(point, definition.dim().count(), arc.conic.size()),
                None => number(trim.parameter.unwrap_or_default()),
            });
            let message = format!(
                "{id} is trimmed from {first} to {second}, which is one place. The trims of a closed curve must differ, and some readers draw nothing. Drawn whole."
            );
            self.report(Code::TrimsEqual, id, message);
        }
        for (end, trim) in End::BOTH.into_iter().zip(trims) {
            // Points cannot be judged against a conic whose own place is not known.
            if basis.position.is_known {
                let name = if *is_edge { ["EdgeStart", "EdgeEnd"][end as usize] } else { end.trim_name() };
                self.check_trim_point(id, (end, name), trim, arc, definition.dim().count());
            }
            self.check_trim_parameter(id, end, trim);
        }
    }

    fn check_trim_point(&mut self, id: Id, (end, name): (End, &str), trim: &Trim, arc: &Arc, dim: usize) {
        let Some(point) = trim.point else { return };
        let (conic, units) = (&arc.conic, self.units);
        let tolerance = units.tolerance_at(point.abs().max(conic.centre.abs()));
        let u = conic.parameter_of(point);
        let rewrite = trim.u(conic, units).map(|u| Edit::Trim(end, u));
        let off = conic.distance_to(point);
        if off > tolerance {
            let message = format!(
                "{id} has {name} at {}, which is {} {} off the conic. It must lie on it to within {}. Drawn to u = {}.",
                tuple(point, dim, off),
                number(off),
                units.length_symbol(),
                number(tolerance),
                AngleUnit::Degrees.label(trim.u(conic, units).unwrap_or(u).wrapped()),
            );
            let finding = self.report(Code::TrimOffCurve, id, message);
            finding.shown_by(Evidence::Apart([(point, "trim point"), (conic.point(u), "on the conic")]));
            finding.repaired_by("Move the point onto the conic", Vec::from_iter(rewrite));
            return;
        }
        let Some(parameter) = trim.parameter else { return };
        let by_parameter = conic.point(units.angle(parameter));
        let apart = by_parameter.distance(point);
        if apart > tolerance {
            let (counts, other) = if trim.prefers_point { ("point", "parameter") } else { ("parameter", "point") };
            let message = format!(
                "{id} has {name} both as the parameter {} and as a point at u = {}, {} {} apart. They must be one place. Drawn to the {counts}, as MasterRepresentation says.",
                number(parameter),
                number(u.wrapped().0 / units.radians_per_angle),
                number(apart),
                units.length_symbol(),
            );
            let finding = self.report(Code::TrimsDisagree, id, message);
            finding.shown_by(Evidence::Apart([(point, "by point"), (by_parameter, "by parameter")]));
            finding.repaired_by(format!("Make the {other} match the {counts}"), Vec::from_iter(rewrite));
        }
    }

    fn check_trim_parameter(&mut self, id: Id, end: End, trim: &Trim) {
        let Some(value) = trim.parameter else { return };
        let (units, name) = (self.units, end.trim_name());
        let u = units.angle(value);
        let declared = (units.angle_source == AngleSource::Declared).then(|| units.angle_unit()).flatten();
        let is_suspect = declared == Some(AngleUnit::Radians) && value.abs() > MOST_RADIANS;
        if is_suspect {
            let message = format!(
                "Radians are declared, yet {id} has a trim of more than 2π: {name} is {}. It may be meant in degrees. Drawn in radians, as declared.",
                number(value)
            );
            self.report_unit(Code::AngleUnitSuspect, id, message, AngleUnit::Degrees);
        }
        if !(-Arc::TURN_TOLERANCE.0..=TAU + Arc::TURN_TOLERANCE.0).contains(&u.0) {
            let within = number(u.wrapped().0 / units.radians_per_angle);
            let message = format!(
                "{id} has {name} {}, outside one turn. Parameters are cyclic, though some readers clamp them. Drawn as {within}.",
                number(value)
            );
            let finding = self.report(Code::TrimOutOfRange, id, message);
            if !is_suspect && trim.ruling_point().is_none() {
                finding.repaired_by(format!("Write {within}"), [Edit::Trim(end, u.wrapped())]);
            }
        }
    }
}

/// Whether a file that declares degrees has its trims in radians. Only all of them can tell.
#[derive(Default)]
pub(super) struct RadianSigns {
    has_large_trim: bool,
    round_in_radians: Vec<(Id, f64)>,
}

impl RadianSigns {
    pub(super) fn note(&mut self, id: Id, definition: &Definition) {
        let Some((trims, _)) = definition.trims().filter(|_| !self.has_large_trim) else { return };
        let mut parameters = trims.iter().filter_map(|trim| trim.parameter);
        self.has_large_trim = parameters.clone().any(|value| value.abs() > MOST_RADIANS);
        let step = PI / 12.0;
        let round =
            parameters.find(|value| value.abs() > step / 2.0 && (value - step * (value / step).round()).abs() <= 1e-6);
        self.round_in_radians.extend(round.map(|value| (id, value)));
    }

    pub(super) fn report(all: &[Self], reader: &mut Reader) {
        let units = reader.units;
        let declares_degrees =
            units.angle_source == AngleSource::Declared && units.angle_unit() == Some(AngleUnit::Degrees);
        if !declares_degrees || all.iter().any(|signs| signs.has_large_trim) {
            return;
        }
        for &(id, value) in all.iter().flat_map(|signs| &signs.round_in_radians) {
            let message = format!(
                "Degrees are declared, yet no trim is more than 2π, and {id} has {}, a multiple of π/12. It may be meant in radians. Drawn in degrees, as declared.",
                number(value)
            );
            reader.report_unit(Code::AngleUnitSuspect, id, message, AngleUnit::Radians);
        }
    }
}
