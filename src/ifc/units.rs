//! The length unit, the angle unit and the tolerance that are in force.

use std::f64::consts::{PI, TAU};

use super::edit::Edit;
use super::lineage::Lineage;
use super::reader::{Expected, Instance, Reader};
use super::{Code, Finding, Kind, Records};
use crate::geometry::{AngleUnit, Radians};
use crate::step::{Id, text};

/// A trim parameter beyond this is unlikely to be in radians.
pub(super) const MOST_RADIANS: f64 = TAU + 0.01;

pub(super) const SI_PREFIXES: [(&str, &str, f64); 16] = [
    ("EXA", "E", 1e18),
    ("PETA", "P", 1e15),
    ("TERA", "T", 1e12),
    ("GIGA", "G", 1e9),
    ("MEGA", "M", 1e6),
    ("KILO", "k", 1e3),
    ("HECTO", "h", 1e2),
    ("DECA", "da", 1e1),
    ("DECI", "d", 1e-1),
    ("CENTI", "c", 1e-2),
    ("MILLI", "m", 1e-3),
    ("MICRO", "µ", 1e-6),
    ("NANO", "n", 1e-9),
    ("PICO", "p", 1e-12),
    ("FEMTO", "f", 1e-15),
    ("ATTO", "a", 1e-18),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AngleSource {
    Declared,
    /// None is declared, and a trim is too large for radians.
    Guessed,
    /// None is declared.
    Missing,
    Overridden,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Units {
    pub metres_per_length: f64,
    pub radians_per_angle: f64,
    /// In length units.
    pub tolerance: f64,
    pub angle_source: AngleSource,
    pub length_record: Option<Id>,
    pub angle_record: Option<Id>,
    pub assignment: Option<Id>,
    pub project: Option<Id>,
}

impl Default for Units {
    fn default() -> Self {
        Self {
            metres_per_length: 1.0,
            radians_per_angle: 1.0,
            tolerance: 1e-5,
            angle_source: AngleSource::Missing,
            length_record: None,
            angle_record: None,
            assignment: None,
            project: None,
        }
    }
}

const UNIT: Expected = Expected("a unit", |kind| matches!(kind, Kind::SIUnit | Kind::ConversionBasedUnit));

const FACTOR: Lineage<f64> = Lineage {
    resolved: |lineages| &mut lineages.units,
    link: |reader, id| {
        let unit = reader.examine(id)?;
        if unit.kind == Kind::SIUnit {
            return Some((
                SI_PREFIXES.iter().find(|prefix| unit.attribute(2).is(prefix.0)).map_or(1.0, |prefix| prefix.2),
                None,
            ));
        }
        let measure =
            reader.follow(&unit, 3, Expected("an IfcMeasureWithUnit", |kind| kind == Kind::MeasureWithUnit))?;
        let factor = reader.number(&measure, 0)?;
        if factor <= 0.0 {
            reader.report_type(&measure, 0, measure.attribute(0), "a factor above zero");
            return None;
        }
        // A snippet that lacks the base unit still means metres or radians.
        Some((factor, reader.reference(&measure, 1, UNIT)))
    },
    combine: |base, factor| base * factor,
};

impl Units {
    /// `candidates` are the projects, assignments, units and contexts, and `curves` the trimmed curves among others.
    pub(super) fn read(
        records: &Records,
        candidates: &[Id],
        curves: &[Id],
        chosen: Option<AngleUnit>,
    ) -> (Self, Vec<Finding>) {
        let defaults = Self::default();
        let mut reader = Reader::new(records, &defaults);
        let all = |kind: Kind| {
            candidates.iter().copied().filter(move |&id| super::schema::kind_of(records, id) == Some(kind))
        };
        let project = all(Kind::Project).next().and_then(|id| reader.examine(id));
        let assignment = match &project {
            Some(project) if project.attribute(8).is_null() => None,
            Some(project) => {
                reader.reference(project, 8, Expected("an IfcUnitAssignment", |kind| kind == Kind::UnitAssignment))
            }
            None => None,
        };
        let declares_none = project.as_ref().is_some_and(|project| project.attribute(8).is_null());
        let assignment = assignment.or_else(|| all(Kind::UnitAssignment).next().filter(|_| !declares_none));
        let assignment = assignment.and_then(|id| reader.examine(id));
        let offered: Vec<Id> = match &assignment {
            Some(assignment) => assignment.attribute(0).references().collect(),
            None if declares_none => Vec::new(),
            None => all(Kind::ConversionBasedUnit).chain(all(Kind::SIUnit)).collect(),
        };
        let [length, angle] = ["LENGTHUNIT", "PLANEANGLEUNIT"].map(|unit_type| reader.unit(&offered, unit_type));
        // A missing unit matters only if it may be one of these two.
        if let Some(assignment) = assignment.as_ref().filter(|_| length.is_none() || angle.is_none()) {
            for &id in offered.iter().filter(|&&id| records.class(id).is_none()) {
                reader.report_missing(assignment.id, 0, id);
            }
        }
        let listed = project.iter().flat_map(|project| project.attribute(7).references());
        let contexts = listed.chain(all(Kind::GeometricRepresentationContext));
        let precision =
            contexts.filter_map(|id| records.parse(id)?.attribute(3).number()).find(|&precision| precision > 0.0);
        let (radians_per_angle, angle_source) = match (chosen, angle) {
            (Some(unit), _) => (unit.factor(), AngleSource::Overridden),
            (None, Some((_, factor))) => (factor, AngleSource::Declared),
            (None, None) => reader.guess_angle_unit(curves),
        };
        if let Some((id, factor)) = angle {
            reader.check_degree(id, factor);
        }
        let units = Self {
            metres_per_length: length.map_or(1.0, |(_, factor)| factor),
            radians_per_angle,
            tolerance: precision.unwrap_or(defaults.tolerance),
            angle_source,
            length_record: length.map(|(id, _)| id),
            angle_record: angle.map(|(id, _)| id),
            assignment: assignment.map(|assignment| assignment.id),
            project: project.map(|project| project.id),
        };
        (units, reader.findings)
    }

    pub(crate) fn angle(&self, written: f64) -> Radians {
        Radians(written * self.radians_per_angle)
    }

    /// Degrees or radians, if the file's unit is either to within a rounded factor.
    pub(crate) fn angle_unit(&self) -> Option<AngleUnit> {
        let is_near = |unit: &AngleUnit| (self.radians_per_angle / unit.factor() - 1.0).abs() < 0.03;
        [AngleUnit::Degrees, AngleUnit::Radians].into_iter().find(is_near)
    }

    pub(crate) fn angle_name(&self) -> String {
        match self.angle_unit() {
            Some(unit) => unit.name().to_owned(),
            None if (self.radians_per_angle * 200.0 / PI - 1.0).abs() < 1e-3 => "grads".to_owned(),
            None => format!("units of {} rad", self.radians_per_angle),
        }
    }

    /// `mm`, `m` or `ft`. It follows the factor, since a unit's name may say anything.
    pub(crate) fn length_symbol(&self) -> String {
        let is = |factor: f64| (self.metres_per_length / factor - 1.0).abs() < 1e-5;
        let named = [(1.0, "m"), (0.0254, "in"), (0.3048, "ft"), (0.9144, "yd"), (1609.344, "mi")];
        let metric = SI_PREFIXES.iter().find(|prefix| is(prefix.2)).map(|prefix| format!("{}m", prefix.1));
        metric.unwrap_or_else(|| named.iter().find(|unit| is(unit.0)).map_or("units", |unit| unit.1).to_owned())
    }

    pub(crate) fn length_provenance(&self) -> String {
        match self.length_record {
            Some(id) => format!("Lengths are in {}, from {}.", self.length_symbol(), self.declarer(id)),
            None => "Lengths are in m: no unit is declared.".to_owned(),
        }
    }

    pub(crate) fn angle_provenance(&self) -> String {
        let name = self.angle_name();
        match (self.angle_source, self.angle_record) {
            (AngleSource::Overridden, _) => format!("The file's angles are in {name}, by your choice."),
            (AngleSource::Guessed, _) => {
                format!("The file's angles are in {name}: none is declared, and a trim is more than 2π.")
            }
            (_, Some(id)) => format!("The file's angles are in {name}, from {}.", self.declarer(id)),
            (_, None) => format!("The file's angles are in {name}: no unit is declared."),
        }
    }

    fn declarer(&self, unit: Id) -> String {
        match (self.assignment, self.project) {
            (Some(_), Some(_)) => format!("the project's unit {unit}"),
            (Some(assignment), None) => format!("unit {unit} of assignment {assignment}"),
            (None, _) => format!("the loose unit {unit}"),
        }
    }

    /// The tolerance, or the rounding of `f64` at this distance from the origin if that is more.
    pub(super) fn tolerance_at(&self, point: glam::DVec3) -> f64 {
        self.tolerance.max(1e-14 * point.abs().max_element())
    }
}

impl Reader<'_> {
    fn unit(&mut self, offered: &[Id], unit_type: &str) -> Option<(Id, f64)> {
        let records = self.records;
        let is_of_type = |id: &Id| {
            let names_it =
                |(_, text): (_, &[u8])| text::decode(text).to_ascii_uppercase().contains(&format!(".{unit_type}."));
            super::schema::kind_of(records, *id).is_some_and(UNIT.1) && records.get(*id).is_some_and(names_it)
        };
        let id = offered.iter().copied().find(is_of_type)?;
        let factor = FACTOR.resolve(self, id)?;
        if !(1e-30..1e30).contains(&factor) {
            let message =
                format!("{id} has a factor of {factor:e}, past the limits of 1e-30 and 1e30. The unit is left out.");
            self.report(Code::OverLimit, id, message);
            return None;
        }
        Some((id, factor))
    }

    fn guess_angle_unit(&mut self, curves: &[Id]) -> (f64, AngleSource) {
        let records = self.records;
        let mut first = None;
        for &id in curves.iter().filter(|&&id| super::schema::kind_of(records, id) == Some(Kind::TrimmedCurve)) {
            let Some(curve) = Instance::peek(records, id) else { continue };
            let parameters = [1, 2].into_iter().flat_map(|end| super::trim::members(curve.attribute(end)));
            let largest = parameters.filter_map(|value| value.number()).map(f64::abs).reduce(f64::max);
            let Some(largest) = largest.filter(|_| self.is_on_conic(&curve)) else { continue };
            if largest > MOST_RADIANS {
                let message = format!(
                    "No angle unit is declared, and {id} is trimmed at {largest}, which is more than 2π. Without a unit the standard means radians. Drawn in degrees."
                );
                self.report_unit(Code::AngleUnitGuessed, id, message, AngleUnit::Degrees);
                return (AngleUnit::Degrees.factor(), AngleSource::Guessed);
            }
            first = first.or(Some(id));
        }
        if let Some(id) = first {
            let message =
                format!("No angle unit is declared for the trims of {id}. None is more than 2π. Drawn in radians.");
            self.report_unit(Code::AngleUnitMissing, id, message, AngleUnit::Radians);
        }
        (1.0, AngleSource::Missing)
    }

    /// Reports a doubt about the unit, with the offer to declare `likely`.
    pub(super) fn report_unit(&mut self, code: Code, curve: Id, message: String, likely: AngleUnit) {
        let finding = self.report(code, curve, message);
        finding.curves = vec![curve.into()];
        finding.repaired_by(format!("Declare {}", likely.name()), [Edit::DeclareUnit(likely)]);
    }

    fn check_degree(&mut self, id: Id, factor: f64) {
        let Some(unit) = Instance::peek(self.records, id).filter(|unit| unit.kind == Kind::ConversionBasedUnit) else {
            return;
        };
        let exact = AngleUnit::Degrees.factor();
        let error = (factor / exact - 1.0).abs();
        let is_named = unit.attribute(2).string().is_some_and(|name| name.to_uppercase().starts_with("DEG"));
        if error > 1e-6 && (error < 0.03 || is_named) {
            let turn = crate::geometry::notation::number(360.0 * factor / exact);
            let message = format!(
                "{id} makes a degree {factor} rad, where π/180 is {exact}. Drawn with the declared factor, so 360 is {turn}°."
            );
            self.report(Code::AngleFactorInexact, id, message)
                .repaired_by("Write the exact factor", [Edit::DeclareUnit(AngleUnit::Degrees)]);
        }
    }
}
