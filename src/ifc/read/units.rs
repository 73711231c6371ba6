//! The length unit, the angle unit and the tolerance that a file declares.

use super::ancestry::Ancestry;
use super::note::{Expected, Fault, Note};
use super::reader::Reader;
use super::{curve, trim};
use crate::geometry::AngleUnit;
use crate::ifc::schema::{Attribute, Instance, Kind, Records};
use crate::ifc::value::{AngleSource, End, MOST_RADIANS, SI_PREFIXES, TrimSample, Units};
use crate::step::{Id, text};

/// A unit's size in the SI unit that it is built on.
const FACTOR: Ancestry<f64> = Ancestry {
    cache: |caches| &mut caches.unit_factors,
    step: |reader, id| {
        let unit = reader.examine(id)?;
        if unit.kind == Kind::SIUnit {
            let prefix = SI_PREFIXES
                .iter()
                .find(|prefix| unit.get(Attribute::Prefix).is(prefix.name));
            return Some((prefix.map_or(1.0, |prefix| prefix.factor), None));
        }
        let measure = reader.follow(&unit, Attribute::ConversionFactor, Kind::MeasureWithUnit)?;
        let factor = reader.number(&measure, Attribute::ValueComponent)?;
        if factor <= 0.0 {
            let value = measure.get(Attribute::ValueComponent);
            reader.wrong_type(
                &measure,
                Attribute::ValueComponent,
                value,
                Expected::PositiveFactor,
            );
            return None;
        }
        // A snippet that lacks the base unit still means metres or radians.
        Some((
            factor,
            reader.reference(&measure, Attribute::UnitComponent, Expected::Unit),
        ))
    },
    combine: |base, factor| base * factor,
};

/// Whether records of this kind must be among the `declarations` of [`read`].
pub(in crate::ifc) fn bears_on_units(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Project | Kind::UnitAssignment | Kind::GeometricRepresentationContext
    ) || Expected::Unit.accepts(kind)
}

/// `curves` hold the trimmed curves, from which an angle unit that is left out is guessed.
pub(in crate::ifc) fn read(
    records: &Records,
    declarations: &[Id],
    curves: &[Id],
    chosen: Option<AngleUnit>,
) -> (Units, Vec<Note>) {
    let defaults = Units::default();
    let reader = &mut Reader::new(records, &defaults);
    let project = of_kind(records, declarations, Kind::Project)
        .next()
        .and_then(|id| reader.examine(id));
    let declares_none = project
        .as_ref()
        .is_some_and(|project| project.get(Attribute::UnitsInContext).is_null());
    let assignment = if declares_none {
        None
    } else {
        assignment(reader, project.as_ref(), declarations)
    };
    let offered: Vec<Id> = match &assignment {
        Some(assignment) => assignment.get(Attribute::Units).references().collect(),
        None if declares_none => Vec::new(),
        None => {
            let converted = of_kind(records, declarations, Kind::ConversionBasedUnit);
            converted
                .chain(of_kind(records, declarations, Kind::SIUnit))
                .collect()
        }
    };
    let length = unit(reader, &offered, ".LENGTHUNIT.");
    let angle = unit(reader, &offered, ".PLANEANGLEUNIT.");
    // A missing unit matters only if it may be one of these two.
    if let Some(assignment) = &assignment
        && (length.is_none() || angle.is_none())
    {
        for &missing in offered.iter().filter(|&&id| records.kind(id).is_none()) {
            reader.fault(Fault::MissingReference {
                record: assignment.id,
                attribute: Attribute::Units,
                missing,
            });
        }
    }
    let mut units = Units {
        metres_per_length: length.map_or(1.0, |(_, factor)| factor),
        tolerance: precision(records, project.as_ref(), declarations).unwrap_or(defaults.tolerance),
        length_record: length.map(|(id, _)| id),
        angle_record: angle.map(|(id, _)| id),
        declared_angle_factor: angle.map(|(_, factor)| factor),
        assignment: assignment.map(|assignment| assignment.id),
        project: project.map(|project| project.id),
        ..defaults
    };
    (units.radians_per_angle, units.angle_source) = match (chosen, angle) {
        (Some(unit), _) => (unit.factor(), AngleSource::Overridden),
        (None, Some((_, factor))) => (factor, AngleSource::Declared),
        (None, None) => {
            units.telling_trim = telling_trim(reader, curves);
            match units.telling_trim {
                Some(trim) if trim.largest > MOST_RADIANS => {
                    (AngleUnit::Degrees.factor(), AngleSource::Guessed)
                }
                _ => (1.0, AngleSource::Missing),
            }
        }
    };
    (units, std::mem::take(&mut reader.notes))
}

fn of_kind(records: &Records, ids: &[Id], kind: Kind) -> impl Iterator<Item = Id> {
    ids.iter().copied().filter(move |&id| records.is(id, kind))
}

/// The project's, or else the first that there is.
fn assignment<'a>(
    reader: &mut Reader<'a>,
    project: Option<&Instance>,
    declarations: &[Id],
) -> Option<Instance<'a>> {
    let expected = Expected::Entity(Kind::UnitAssignment);
    let of_project =
        project.and_then(|project| reader.reference(project, Attribute::UnitsInContext, expected));
    let id = of_project
        .or_else(|| of_kind(reader.records, declarations, Kind::UnitAssignment).next())?;
    reader.examine(id)
}

/// The first of `offered` whose UnitType is `unit_type`, and its factor.
fn unit(reader: &mut Reader, offered: &[Id], unit_type: &str) -> Option<(Id, f64)> {
    let records = reader.records;
    // The text is searched, so that a damaged unit is still found, and then reported.
    let is_of_type = |id: &Id| match records.get(*id) {
        Some((entity, text)) if Expected::Unit.accepts(entity.kind()) => {
            text::decode(text).to_ascii_uppercase().contains(unit_type)
        }
        _ => false,
    };
    let id = offered.iter().copied().find(is_of_type)?;
    let factor = FACTOR.resolve(reader, id)?;
    if !(1e-30..1e30).contains(&factor) {
        reader.fault(Fault::FactorOutOfRange(id, factor));
        return None;
    }
    Some((id, factor))
}

fn precision(records: &Records, project: Option<&Instance>, declarations: &[Id]) -> Option<f64> {
    let of_project = project
        .into_iter()
        .flat_map(|project| project.get(Attribute::RepresentationContexts).references());
    of_project
        .chain(of_kind(
            records,
            declarations,
            Kind::GeometricRepresentationContext,
        ))
        .filter_map(|id| records.instance(id)?.get(Attribute::Precision).number())
        .find(|&precision| precision > 0.0)
}

/// The first trim of a conic that is too large for radians, or else the first of all.
fn telling_trim(reader: &mut Reader, curves: &[Id]) -> Option<TrimSample> {
    let records = reader.records;
    let mut first = None;
    for trimmed in
        of_kind(records, curves, Kind::TrimmedCurve).filter_map(|id| records.instance(id))
    {
        let members = End::BOTH
            .into_iter()
            .flat_map(|end| trim::members(trimmed.get(end.trim_attribute())));
        let Some(largest) = members
            .filter_map(|member| member.number())
            .map(f64::abs)
            .reduce(f64::max)
        else {
            continue;
        };
        if !curve::is_on_conic(reader, &trimmed) {
            continue;
        }
        let sample = TrimSample {
            curve: trimmed.id,
            largest,
        };
        if largest > MOST_RADIANS {
            return Some(sample);
        }
        first = first.or(Some(sample));
    }
    first
}
