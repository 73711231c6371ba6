//! Units that are not written as the schema wants.

use crate::geometry::AngleUnit;
use crate::ifc::check::problem::{Report, quoted};
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::edit::Edit;
use crate::ifc::read::{Observation, UnitWords};
use crate::ifc::schema::{Attribute, Kind};
use crate::ifc::value::si_unit_text;

pub(super) const UNIT_INVALID: Rule = Rule {
    on_observation: Some(|report, observation| invalid(report, observation, false)),
    ..Rule::error("unit-invalid", Topic::Other)
};

/// The schema allows a unit that is only a name, but nothing can be measured in it.
pub(super) const UNIT_WITHOUT_SIZE: Rule = Rule {
    on_observation: Some(|report, observation| invalid(report, observation, true)),
    ..Rule::warning("unit-invalid", Topic::Other)
};

fn invalid(report: &mut Report, observation: &Observation, is_only_a_name: bool) {
    let Observation::InvalidUnit(id, attribute, quantity) = *observation else {
        return;
    };
    let unit = report.records.instance(id);
    let Some(unit) =
        unit.filter(|unit| (unit.kind == Kind::ContextDependentUnit) == is_only_a_name)
    else {
        return;
    };
    let demand = match attribute {
        Attribute::UnitType => format!("It must be .{}.", quantity.unit_type()),
        Attribute::Prefix => "It must be an SI prefix such as .MILLI., or $.".to_owned(),
        _ if unit.kind == Kind::SIUnit => format!(
            "An IfcSIUnit of this type must be named .{}., and another size needs a Prefix or an \
             IfcConversionBasedUnit.",
            quantity.si_name()
        ),
        _ => "It gives no size, which takes an IfcSIUnit or an IfcConversionBasedUnit.".to_owned(),
    };
    let message = format!(
        "{id} has {attribute} {}. {demand} Readers differ on such a unit. {}",
        quoted(unit.get(attribute).raw()),
        report.units.summary()
    );
    let meant = UnitWords::of(report.records, id).and_then(|words| words.factor(quantity));
    let is_in_force = report.units.angle_record == Some(id);
    let problem = report.add(id, message);
    let Some(factor) = meant.filter(|_| unit.kind == Kind::SIUnit) else {
        return;
    };
    if let Some(valid) = si_unit_text(quantity, factor) {
        problem.repaired_by(
            "Write the unit that it means",
            Edit::Record(format!("{id}={valid};").into_bytes()),
        );
    } else if is_in_force && factor == AngleUnit::Degrees.factor() {
        problem.repaired_by("Declare degrees", Edit::DeclareUnit(AngleUnit::Degrees));
    }
}
