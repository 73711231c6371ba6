//! Solids that are swept along a directrix.

use rustc_hash::FxHashSet;

use crate::geometry::notation::number;
use crate::ifc::check::problem::Report;
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::model::sweep::Sweep;
use crate::ifc::read::Reader;
use crate::ifc::schema::{Attribute, Entity, Kind};
use crate::ifc::value::{Curve, CurveKey};
use crate::step::Id;

/// How many records of a directrix are searched for arcs.
const MAX_PARTS: usize = 100_000;

pub(super) const BEND_TOO_TIGHT: Rule = Rule {
    on_record: Some(too_tight),
    ..Rule::warning("bend-too-tight", Topic::Other)
};

fn too_tight(report: &mut Report, id: Id, entity: Entity) {
    let solid = (entity.kind() == Kind::SweptDiskSolid).then(|| report.records.instance(id));
    let Some(solid) = solid.flatten() else { return };
    let (Some(disk), Some(directrix)) = (
        solid.get(Attribute::Radius).number(),
        solid.get(Attribute::Directrix).reference(),
    ) else {
        return;
    };
    let Some((arc, bend)) = tightest_bend(report, directrix).filter(|&(_, bend)| disk >= bend)
    else {
        return;
    };
    let message = format!(
        "{id} sweeps a disk of Radius {} along {arc}, which bends with a radius of {}. The disk \
         must be the smaller, or the solid passes through itself. Its directrix is drawn as it is.",
        number(disk),
        number(bend),
    );
    report.add(id, message).on_curves([arc]);
}

/// The arc with the least radius of curvature. This parses nothing, since a model can have a
/// bar for every few records.
fn tightest_bend(report: &Report, directrix: Id) -> Option<(CurveKey, f64)> {
    let (records, mut waiting) = (report.records, vec![directrix]);
    let mut seen = FxHashSet::default();
    let mut tightest: Option<(CurveKey, f64)> = None;
    while let Some(id) = waiting.pop().filter(|_| seen.len() < MAX_PARTS) {
        match records.kind(id) {
            Some(kind) if kind.can_be_listed() => {
                for curve in &report.curves[Curve::range_of(report.curves, id)] {
                    let Some(arc) = curve.arc else { continue };
                    let radius = arc.least_curvature_radius();
                    if tightest.is_none_or(|(_, least)| radius < least) {
                        tightest = Some((curve.key, radius));
                    }
                }
            }
            Some(Kind::CompositeCurveSegment) => waiting.extend(
                records
                    .references(id)
                    .take(1)
                    .filter(|&parent| seen.insert(parent)),
            ),
            Some(Kind::CompositeCurve | Kind::GradientCurve | Kind::SurfaceCurve) => {
                waiting.extend(records.references(id).filter(|&part| seen.insert(part)));
            }
            _ => {}
        }
    }
    tightest
}

pub(super) const SWEEP_RANGE: Rule = Rule {
    on_record: Some(range),
    ..Rule::note("sweep-range", Topic::Other)
};

fn range(report: &mut Report, id: Id, entity: Entity) {
    let is_swept = matches!(
        entity.kind(),
        Kind::SweptDiskSolid | Kind::DirectrixCurveSweptAreaSolid
    );
    let Some(solid) = is_swept.then(|| report.records.instance(id)).flatten() else {
        return;
    };
    let given =
        [Attribute::StartParam, Attribute::EndParam].map(|attribute| solid.get(attribute).number());
    // These span any directrix, which spares reading it.
    if matches!(given, [None | Some(0.0), None | Some(1.0)]) {
        return;
    }
    let Some(sweep) = Sweep::read(&mut Reader::new(report.records, report.units), &solid) else {
        return;
    };
    let Some([start, end]) = sweep.mismatch.map(|given| given.map(number)) else {
        return;
    };
    let [first, last] = sweep.track.range();
    let message = format!(
        "{id} is swept from {start} to {end}. Its directrix has a parameter from 0 to {}, and is \
         {} {} long. Readers differ on a range that does not span it. The directrix is drawn whole.",
        number(sweep.track.parameter_length()),
        number(last - first),
        report.units.length_symbol(),
    );
    report.add(id, message);
}
