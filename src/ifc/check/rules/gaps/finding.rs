//! Finds the gaps in composite curves, alignments, poly curves and profiles, and words them.

use glam::DVec3;

use super::explanation::Broken;
use crate::geometry::notation::{number, tuple};
use crate::ifc::check::joints::{Joint, PathWithGaps};
use crate::ifc::check::miss::Miss;
use crate::ifc::check::problem::{Blame, Cause, Evidence, Problem, Report};
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::read::{self, Reader};
use crate::ifc::schema::Kind;
use crate::ifc::value::{CurveKey, Units};
use crate::step::Id;

pub(in crate::ifc::check::rules) const SEGMENT_GAP: Rule = Rule {
    on_gaps: Some(|report, path| in_path(report, Width::Wide, path)),
    ..Rule::warning("segment-gap", Topic::Other)
};

pub(in crate::ifc::check::rules) const HAIRLINE_GAP: Rule = Rule {
    on_gaps: Some(|report, path| in_path(report, Width::Hairline, path)),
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

fn in_path(report: &mut Report, width: Width, open: &PathWithGaps) {
    let (records, units, path) = (report.records, report.units, &open.joints);
    let is_gap = |&index: &usize| {
        path.joint(index)
            .ends()
            .and_then(|ends| Width::of(units, ends))
            == Some(width)
    };
    let gaps: Vec<usize> = open.gaps.iter().copied().filter(is_gap).collect();
    if gaps.is_empty() {
        return;
    }
    let broken = Broken {
        records,
        units,
        path,
        written: open.path,
        trial_paths: &report.trial_paths,
        gaps: &gaps,
    };
    // The segments of a poly curve are no records of their own, and no single change moves them.
    let is_poly_curve = records.is(path.id, Kind::IndexedPolyCurve);
    let mut explanation = match width {
        _ if is_poly_curve => None,
        Width::Wide => broken.explanation(),
        Width::Hairline => broken.by_exact_degree(),
    };
    for &place in &gaps {
        let joint = path.joint(place);
        let Some(ends) = joint.ends() else { continue };
        let id = joint.earlier.id;
        let is_closing = place + 1 == path.segments.len();
        let names = if is_closing && (place == 0 || is_poly_curve) {
            [id.to_string(), "the area's boundary".to_owned()]
        } else if is_poly_curve {
            [
                format!("Segment {} of {id}", place + 1),
                "the next segment".to_owned(),
            ]
        } else {
            [
                id.to_string(),
                format!("the next segment, {},", joint.later.id),
            ]
        };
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
        if report.records.is(arc.id, Kind::IndexedPolyCurve) {
            return None;
        }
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
    [earlier, later]: [String; 2],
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
