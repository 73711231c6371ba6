//! An angle unit that is left out, inexact, or at odds with the trims.

use std::f64::consts::PI;

use super::trims::drawn_trims;
use crate::geometry::AngleUnit;
use crate::geometry::notation::number;
use crate::ifc::check::problem::Report;
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::edit::Edit;
use crate::ifc::model::Model;
use crate::ifc::read::{self, Reader};
use crate::ifc::schema::{Attribute, Kind};
use crate::ifc::value::{AngleSource, Curve, Definition, MOST_RADIANS, TrimSample};
use crate::step::Id;

/// Reports a doubt about the unit, with the offer to declare `likely`.
fn doubt(report: &mut Report, curve: Id, message: String, likely: AngleUnit) {
    let label = format!("Declare {}", likely.name());
    report
        .add(curve, message)
        .on_curve(curve.into())
        .repaired_by(label, Edit::DeclareUnit(likely));
}

pub(super) const GUESSED: Rule = Rule {
    on_model: Some(guessed),
    ..Rule::warning("angle-unit-guessed", Topic::Other)
};

fn guessed(report: &mut Report, model: &Model) {
    if let (AngleSource::Guessed, Some(TrimSample { curve, largest })) =
        (model.units.angle_source, model.units.telling_trim)
    {
        let message = format!(
            "No angle unit is declared, and {curve} is trimmed at {largest}, which is more than \
             2π. Without a unit the standard means radians. Drawn in degrees."
        );
        doubt(report, curve, message, AngleUnit::Degrees);
    }
}

pub(super) const MISSING: Rule = Rule {
    on_model: Some(missing),
    ..Rule::note("angle-unit-missing", Topic::Other)
};

fn missing(report: &mut Report, model: &Model) {
    if let (AngleSource::Missing, Some(TrimSample { curve, .. })) =
        (model.units.angle_source, model.units.telling_trim)
    {
        let message = format!(
            "No angle unit is declared for the trims of {curve}. None is more than 2π. Drawn in \
             radians."
        );
        doubt(report, curve, message, AngleUnit::Radians);
    }
}

pub(super) const SUSPECT: Rule = Rule {
    on_curve: Some(looks_like_degrees),
    on_model: Some(looks_like_radians),
    ..Rule::warning("angle-unit-suspect", Topic::Trims)
};

fn looks_like_degrees(report: &mut Report, curve: &Curve, definition: &Definition) {
    let id = curve.key.id;
    for (end, trim) in drawn_trims(curve, definition) {
        if let Some(value) = trim
            .parameter
            .filter(|&value| report.units.is_too_large_for_declared_radians(value))
        {
            let (name, value) = (end.trim_attribute(), number(value));
            let message = format!(
                "Radians are declared, yet {id} has a trim of more than 2π: {name} is {value}. It \
                 may be meant in degrees. Drawn in radians, as declared."
            );
            doubt(report, id, message, AngleUnit::Degrees);
        }
    }
}

/// Only all the trims of a file can tell, since a small angle in degrees is no fault.
fn looks_like_radians(report: &mut Report, model: &Model) {
    if model.units.declared_angle_unit() != Some(AngleUnit::Degrees) {
        return;
    }
    let mut reader = Reader::new(report.records, report.units);
    let mut suspects = Vec::new();
    for curve in model
        .curves
        .iter()
        .filter(|curve| curve.kind == Kind::TrimmedCurve)
    {
        reader.notes.clear();
        let Some((_, Some(definition))) = read::curve::read(&mut reader, curve.key) else {
            continue;
        };
        let Some((trims, _)) = definition.trims() else {
            continue;
        };
        let mut parameters = trims.iter().filter_map(|trim| trim.parameter);
        if parameters.clone().any(|value| value.abs() > MOST_RADIANS) {
            return;
        }
        if let Some(value) = parameters.find(|&value| is_round_in_radians(value)) {
            suspects.push((curve.key.id, number(value)));
        }
    }
    for (id, value) in suspects {
        let message = format!(
            "Degrees are declared, yet no trim is more than 2π, and {id} has {value}, a multiple \
             of π/12. It may be meant in radians. Drawn in degrees, as declared."
        );
        doubt(report, id, message, AngleUnit::Radians);
    }
}

fn is_round_in_radians(value: f64) -> bool {
    let step = PI / 12.0;
    value.abs() > step / 2.0 && (value - step * (value / step).round()).abs() <= 1e-6
}

pub(super) const FACTOR_INEXACT: Rule = Rule {
    on_model: Some(inexact),
    ..Rule::warning("angle-factor-inexact", Topic::Other)
};

fn inexact(report: &mut Report, model: &Model) {
    let Some((id, factor)) = model
        .units
        .angle_record
        .zip(model.units.declared_angle_factor)
    else {
        return;
    };
    let Some(unit) = report
        .records
        .instance(id)
        .filter(|unit| unit.kind == Kind::ConversionBasedUnit)
    else {
        return;
    };
    let exact = AngleUnit::Degrees.factor();
    let error = (factor / exact - 1.0).abs();
    let is_named_degree = unit
        .get(Attribute::Name)
        .string()
        .is_some_and(|name| name.to_uppercase().starts_with("DEG"));
    if error > 1e-6 && (error < 0.03 || is_named_degree) && !model.curves.is_empty() {
        let turn = number(360.0 * factor / exact);
        let message = format!(
            "{id} makes a degree {factor} rad, where π/180 is {exact}. Drawn with the declared \
             factor, so 360 is {turn}°."
        );
        report.add(id, message).repaired_by(
            "Write the exact factor",
            Edit::DeclareUnit(AngleUnit::Degrees),
        );
    }
}
