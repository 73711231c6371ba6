//! Finds the gaps in composite curves, alignments, poly curves and profiles, and words them.

use glam::DVec3;

use super::explanation::Broken;
use crate::geometry::notation::{number, tuple};
use crate::ifc::check::miss::Miss;
use crate::ifc::check::problem::{Blame, Cause, Evidence, Problem, Report};
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::model::composite::Composite;
use crate::ifc::model::path::{Joint, Path};
use crate::ifc::read::{self, Reader, poly_curve};
use crate::ifc::schema::{Attribute, Entity, Instance, Kind};
use crate::ifc::value::{CurveKey, Units};
use crate::step::Id;

pub(in crate::ifc::check::rules) const SEGMENT_GAP: Rule = Rule {
    on_composite: Some(|report, composite| in_composite(report, Width::Wide, composite)),
    on_record: Some(|report, id, entity| in_record(report, Width::Wide, id, entity)),
    ..Rule::warning("segment-gap", Topic::Other)
};

pub(in crate::ifc::check::rules) const HAIRLINE_GAP: Rule = Rule {
    on_composite: Some(|report, composite| in_composite(report, Width::Hairline, composite)),
    on_record: Some(|report, id, entity| in_record(report, Width::Hairline, id, entity)),
    ..Rule::note("segment-gap", Topic::Other)
};

#[derive(Clone, Copy, PartialEq)]
enum Width {
    /// More than the file's precision, but too small to trouble a reader.
    Hairline,
    Wide,
}

impl Width {
    fn of(units: &Units, ends @ [end, start]: [DVec3; 2]) -> Option<Self> {
        if end.distance(start) <= units.tolerance_at(end) {
            None
        } else if Miss::between(units, ends).is_fault() {
            Some(Self::Wide)
        } else {
            Some(Self::Hairline)
        }
    }
}

fn in_composite(report: &mut Report, width: Width, composite: &Composite) {
    in_path(report, width, &composite.path, || composite.must_close());
}

fn in_record(report: &mut Report, width: Width, id: Id, entity: Entity) {
    match entity.kind() {
        Kind::IndexedPolyCurve => in_poly_curve(report, width, id),
        Kind::ArbitraryClosedProfileDef => in_profile(report, width, id),
        _ => {}
    }
}

/// The boundaries that are a single curve. A composite one is examined as such.
fn in_profile(report: &mut Report, width: Width, id: Id) {
    let records = report.records;
    for curve in records.references(id) {
        let may_be_open = match records.kind(curve) {
            Some(Kind::TrimmedCurve) => true,
            Some(Kind::IndexedPolyCurve) => records
                .instance(curve)
                .is_some_and(|curve| !ends_at_its_first_index(&curve)),
            _ => false,
        };
        if may_be_open
            && records
                .instance(id)
                .is_some_and(|profile| profile.bounds_an_area())
            && let Some(path) = Path::trace(records, report.units, curve)
            && path.segments.iter().any(|segment| segment.arc.is_some())
        {
            in_path(report, width, &path, || true);
        }
    }
}

fn ends_at_its_first_index(curve: &Instance) -> bool {
    let segments = curve.get(Attribute::Segments);
    let [start, _] = poly_curve::end_indices(segments.item(0));
    segments
        .items()
        .last()
        .is_none_or(|last| poly_curve::end_indices(last)[1] == start)
}

fn in_poly_curve(report: &mut Report, width: Width, id: Id) {
    let Some(curve) = report.records.instance(id) else {
        return;
    };
    for jump in poly_curve::jumps(&mut Reader::new(report.records, report.units), &curve) {
        if Width::of(report.units, jump.points) == Some(width) {
            let earlier = format!("Segment {} of {id}", jump.place + 1);
            add(report, id, [&earlier, "the next segment"], jump.points, "");
        }
    }
}

fn in_path(report: &mut Report, width: Width, path: &Path, must_close: impl Fn() -> bool) {
    let (records, units, count) = (report.records, report.units, path.segments.len());
    let is_gap = |&place: &usize| {
        path.joint(place)
            .ends()
            .and_then(|ends| Width::of(units, ends))
            == Some(width)
            && (place + 1 < count || must_close())
    };
    let gaps: Vec<usize> = (0..count).filter(is_gap).collect();
    if gaps.is_empty() {
        return;
    }
    let broken = Broken {
        records,
        units,
        path,
        gaps: &gaps,
    };
    let mut explanation = match width {
        Width::Wide => broken.explanation(),
        Width::Hairline => broken.by_exact_degree(),
    };
    for &place in &gaps {
        let joint = path.joint(place);
        let Some(ends) = joint.ends() else { continue };
        let id = joint.earlier.id;
        let later = if count == 1 {
            "the area's boundary".to_owned()
        } else {
            format!("the next segment, {},", joint.later.id)
        };
        let names = [&id.to_string(), later.as_str()];
        if let Some(found) = explanation
            .as_mut()
            .filter(|found| found.closes.contains(&place))
        {
            let hint = format!(" They would meet {}.", found.condition);
            add(report, id, names, ends, &hint)
                .on_curves(joint.arcs())
                .blames(Blame::Names(found.cause))
                .repaired_by_all(&found.label, std::mem::take(&mut found.edits));
        } else {
            let torn = torn_arc(report, joint, ends);
            let problem = add(report, id, names, ends, "").on_curves(joint.arcs());
            problem.blame = torn.map(|arc| Blame::MayFollowFrom(Cause::Trims(arc.id)));
        }
    }
}

/// The arc at a gap that has a trim whose point or parameter does meet the neighbour.
fn torn_arc(report: &Report, joint: Joint, [end, start]: [DVec3; 2]) -> Option<CurveKey> {
    let units = report.units;
    let would_meet = |arc: CurveKey, neighbour: DVec3| {
        let (curve, definition) = read::curve::read(&mut Reader::new(report.records, units), arc)?;
        let (conic, (&trims, _)) = (curve.arc?.conic, definition.as_ref()?.trims()?);
        let places = trims.map(|trim| {
            [
                trim.point,
                trim.u_by_parameter(units).map(|u| conic.point(u)),
            ]
        });
        // The arc's other end may meet the neighbour too, where the arc runs backwards.
        let own_ends = [curve.arc?.at(0.0), curve.arc?.at(1.0)];
        let meets = |place: DVec3| !Miss::between(units, [place, neighbour]).is_fault();
        (places.into_iter().flatten().flatten().any(meets) && !own_ends.into_iter().any(meets))
            .then_some(arc)
    };
    let earlier = joint.earlier.arc.and_then(|arc| would_meet(arc, start));
    earlier.or_else(|| would_meet(joint.later.arc?, end))
}

fn add<'r>(
    report: &'r mut Report,
    entity: Id,
    [earlier, later]: [&str; 2],
    [end, start]: [DVec3; 2],
    hint: &str,
) -> &'r mut Problem {
    let (units, size) = (report.units, end.distance(start));
    let dim = if end.z == 0.0 && start.z == 0.0 { 2 } else { 3 };
    let message = format!(
        "{earlier} ends at {}, and {later} begins at {}: a gap of {} {}. They must meet to within \
         {}.{hint} Each is drawn where it lies.",
        tuple(end, dim, size),
        tuple(start, dim, size),
        number(size),
        units.length_symbol(),
        number(units.tolerance),
    );
    report.add(entity, message).shown_by(Evidence::Apart([
        (end, "ends here"),
        (start, "next begins here"),
    ]))
}
