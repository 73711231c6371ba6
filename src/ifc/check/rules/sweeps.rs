//! Solids that are swept along a directrix.

use rustc_hash::FxHashSet;

use crate::geometry::notation::number;
use crate::ifc::check::problem::Report;
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::model::sweep::cut_conic;
use crate::ifc::read::{Observation, Reader};
use crate::ifc::schema::{Attribute, Entity, Kind};
use crate::ifc::value::{Curve, CurveKey};
use crate::step::Id;

/// How many records of a directrix are searched for arcs.
const MAX_PARTS: usize = 100_000;
const LONG: usize = 64;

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
    let is_conic = report.records.kind(directrix).is_some_and(Kind::is_conic);
    let cut = is_conic.then(|| cut_conic(&mut Reader::new(report.records, report.units), &solid));
    let tightest = match cut.flatten() {
        Some(part) => Some((directrix.into(), part.least_curvature_radius())),
        None => tightest_bend(report, directrix),
    };
    let Some((arc, bend)) = tightest.filter(|&(_, bend)| disk >= bend) else {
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
fn tightest_bend(report: &mut Report, directrix: Id) -> Option<(CurveKey, f64)> {
    if let Some(&known) = report.bends.get(&directrix) {
        return known;
    }
    let mut arcs = 0;
    let (records, mut waiting) = (report.records, vec![directrix]);
    let mut seen = FxHashSet::default();
    let mut tightest: Option<(CurveKey, f64)> = None;
    while let Some(id) = waiting.pop().filter(|_| seen.len() < MAX_PARTS) {
        match records.kind(id) {
            Some(kind) if kind.can_be_listed() => {
                for curve in &report.curves[Curve::range_of(report.curves, id)] {
                    let Some(arc) = curve.arc else { continue };
                    arcs += 1;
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
    if seen.len() + arcs > LONG {
        report.bends.insert(directrix, tightest);
    }
    tightest
}

pub(super) const SWEEP_RANGE: Rule = Rule {
    on_observation: Some(range),
    ..Rule::note("sweep-range", Topic::Other)
};

fn range(report: &mut Report, observation: &Observation) {
    let Observation::PartialSweep {
        solid: id,
        given,
        parameter_length,
        length,
    } = *observation
    else {
        return;
    };
    let [start, end] = given.map(number);
    let message = format!(
        "{id} is swept from {start} to {end}. Its directrix has a parameter from 0 to {}, and is \
         {} {} long. Readers differ on a range that does not span it. The directrix is drawn \
         whole.",
        number(parameter_length),
        number(length),
        report.units.length_symbol(),
    );
    report.add(id, message);
}
