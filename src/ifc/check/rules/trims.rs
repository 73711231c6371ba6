//! The ends of trimmed curves and edges.

use std::f64::consts::TAU;

use glam::DVec3;

use crate::geometry::notation::{number, tuple};
use crate::geometry::{AngleUnit, Conic, ConicArc};
use crate::ifc::check::problem::{Evidence, Report};
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::edit::Edit;
use crate::ifc::read::Fault;
use crate::ifc::schema::Kind;
use crate::ifc::value::{Curve, Definition, End, Trim, TrimForm, Units};

/// Each trim of a curve that can be drawn.
pub(super) fn drawn_trims<'a>(
    curve: &Curve,
    definition: &'a Definition,
) -> impl Iterator<Item = (End, &'a Trim)> {
    let trims = definition.trims().filter(|_| curve.arc.is_some());
    trims
        .into_iter()
        .flat_map(|(trims, _)| End::BOTH.into_iter().zip(trims))
}

/// The conic to judge trim points against. One whose own place is not known will not do.
fn placed_conic(curve: &Curve) -> Option<&Conic> {
    curve
        .arc
        .as_ref()
        .filter(|_| curve.has_position)
        .map(|arc| &arc.conic)
}

fn tolerance(units: &Units, conic: &Conic, point: DVec3) -> f64 {
    units.tolerance_at(point.abs().max(conic.centre.abs()))
}

pub(super) const TRIM_MISSING: Rule = Rule {
    on_fault: Some(missing),
    ..Rule::error("trim-missing", Topic::Trims)
};

fn missing(report: &mut Report, fault: &Fault) {
    if let Fault::EmptyTrim(id, end) = *fault {
        let name = end.trim_attribute();
        report.add(
            id,
            format!(
                "{id} has an empty {name}. A trim needs a point, a parameter or both. The curve \
                 is not drawn."
            ),
        );
    }
}

pub(super) const TRIMS_EQUAL: Rule = Rule {
    on_curve: Some(equal),
    ..Rule::warning("trims-equal", Topic::Trims)
};

fn equal(report: &mut Report, curve: &Curve, definition: &Definition) {
    let Some(arc) = curve
        .arc
        .filter(|arc| arc.is_whole() && curve.kind == Kind::TrimmedCurve)
    else {
        return;
    };
    let Some((trims, _)) = definition.trims() else {
        return;
    };
    let [first, second] = trims.map(|trim| match trim.ruling_point() {
        Some(point) => tuple(point, definition.dim().count(), arc.conic.size()),
        None => number(trim.parameter.unwrap_or_default()),
    });
    let id = curve.key.id;
    let message = format!(
        "{id} is trimmed from {first} to {second}, which is one place. The trims of a closed \
         curve must differ, and some readers draw nothing. Drawn whole."
    );
    report.add(id, message);
}

pub(super) const TRIM_OFF_CURVE: Rule = Rule {
    on_curve: Some(off_curve),
    ..Rule::warning("trim-off-curve", Topic::Trims)
};

fn off_curve(report: &mut Report, curve: &Curve, definition: &Definition) {
    let (id, units) = (curve.key.id, report.units);
    let Some(conic) = placed_conic(curve) else {
        return;
    };
    for (end, trim) in drawn_trims(curve, definition) {
        let Some(point) = trim.point else { continue };
        let (off, tolerance) = (conic.distance_to(point), tolerance(units, conic, point));
        if off <= tolerance {
            continue;
        }
        let Some(u) = trim.u(conic, units) else {
            continue;
        };
        let message = format!(
            "{id} has {} at {}, which is {} {} off the conic. It must lie on it to within {}. \
             Drawn to u = {}.",
            end.attribute_of(curve.kind),
            tuple(point, definition.dim().count(), off),
            number(off),
            units.length_symbol(),
            number(tolerance),
            AngleUnit::Degrees.label(u.wrapped()),
        );
        let on_conic = conic.point(conic.parameter_of(point));
        report
            .add(id, message)
            .shown_by(Evidence::Apart([
                (point, "trim point"),
                (on_conic, "on the conic"),
            ]))
            .repaired_by("Move the point onto the conic", Edit::Trim(end, u));
    }
}

pub(super) const TRIMS_DISAGREE: Rule = Rule {
    on_curve: Some(disagree),
    ..Rule::warning("trims-disagree", Topic::Trims)
};

fn disagree(report: &mut Report, curve: &Curve, definition: &Definition) {
    let (id, units) = (curve.key.id, report.units);
    let Some(conic) = placed_conic(curve) else {
        return;
    };
    for (end, trim) in drawn_trims(curve, definition) {
        let Some((point, parameter)) = trim.point.zip(trim.parameter) else {
            continue;
        };
        let Some(by_parameter) = trim.u_by_parameter(units).map(|u| conic.point(u)) else {
            continue;
        };
        let (apart, tolerance) = (by_parameter.distance(point), tolerance(units, conic, point));
        // A point that is off the conic has a finding of its own.
        if apart <= tolerance || conic.distance_to(point) > tolerance {
            continue;
        }
        let Some(u) = trim.u(conic, units) else {
            continue;
        };
        let (counts, other) = if trim.master == Some(TrimForm::Point) {
            ("point", "parameter")
        } else {
            ("parameter", "point")
        };
        let message = format!(
            "{id} has {} both as the parameter {} and as a point at u = {}, {} {} apart. They \
             must be one place. Drawn to the {counts}, as MasterRepresentation says.",
            end.trim_attribute(),
            number(parameter),
            number(
                trim.parameter_at(conic.parameter_of(point)).wrapped().0 / units.radians_per_angle
            ),
            number(apart),
            units.length_symbol(),
        );
        report
            .add(id, message)
            .shown_by(Evidence::Apart([
                (point, "by point"),
                (by_parameter, "by parameter"),
            ]))
            .repaired_by(
                format!("Make the {other} match the {counts}"),
                Edit::Trim(end, u),
            );
    }
}

pub(super) const TRIM_OUT_OF_RANGE: Rule = Rule {
    on_curve: Some(out_of_range),
    ..Rule::note("trim-out-of-range", Topic::Other)
};

fn out_of_range(report: &mut Report, curve: &Curve, definition: &Definition) {
    let (id, units, slack) = (curve.key.id, report.units, ConicArc::TURN_TOLERANCE.0);
    for (end, trim) in drawn_trims(curve, definition) {
        let Some(value) = trim.parameter else {
            continue;
        };
        let u = units.angle(value);
        if (-slack..=TAU + slack).contains(&u.0) {
            continue;
        }
        let (name, within) = (
            end.trim_attribute(),
            number(u.wrapped().0 / units.radians_per_angle),
        );
        let message = format!(
            "{id} has {name} {}, outside one turn. Parameters are cyclic, though some readers \
             clamp them. Drawn as {within}.",
            number(value)
        );
        let problem = report.add(id, message);
        // Wrapping a value that may be meant in degrees would hide that.
        if !units.is_too_large_for_declared_radians(value)
            && trim.ruling_point().is_none()
            && trim.datum.is_none()
        {
            problem.repaired_by(format!("Write {within}"), Edit::Trim(end, u.wrapped()));
        }
    }
}
