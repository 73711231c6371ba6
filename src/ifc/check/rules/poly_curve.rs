//! The indices and three-point arcs of an IfcIndexedPolyCurve.

use crate::geometry::ConicArc;
use crate::geometry::notation::tuple;
use crate::ifc::check::problem::Report;
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::edit::Edit;
use crate::ifc::read::{Fault, poly_curve};
use crate::ifc::schema::{Attribute, Records};
use crate::ifc::value::{Curve, Definition};
use crate::step::{Id, text};

/// A repair holds the whole record, which would add up on a very long one.
const MAX_REPAIRED_BYTES: usize = 4096;

pub(super) const INDEX_OUT_OF_RANGE: Rule = Rule {
    on_fault: Some(out_of_range),
    ..Rule::error("index-out-of-range", Topic::Points)
};

fn out_of_range(report: &mut Report, fault: &Fault) {
    if let Fault::IndexOutOfRange {
        curve,
        index,
        points,
    } = *fault
    {
        let message = format!(
            "{curve} uses point {index} of a list of {points}. An index must be from 1 to \
             {points}. That segment is not drawn."
        );
        report.add(curve, message);
    }
}

pub(super) const ARC_COLLINEAR: Rule = Rule {
    on_curve: Some(collinear),
    ..Rule::warning("arc-collinear", Topic::Points)
};

fn collinear(report: &mut Report, curve: &Curve, definition: &Definition) {
    let (Definition::ThreePoints { points, dim, .. }, Some(segment)) =
        (*definition, curve.key.segment)
    else {
        return;
    };
    if curve.arc.is_some()
        || ConicArc::through(points, report.units.tolerance_at(points[0])).is_some()
    {
        return;
    }
    let id = curve.key.id;
    let [first, middle, last] =
        points.map(|point| tuple(point, dim.count(), points[0].distance(points[2])));
    let message = format!(
        "Segment {segment} of {id} is an arc through {first}, {middle} and {last}, which are in \
         line. No circle passes through them. It counts as a polyline."
    );
    let straightened = straightened(report.records, id, segment.get() as usize - 1);
    let problem = report.add(id, message);
    if let Some(record) = straightened {
        problem.repaired_by("Write it as an IfcLineIndex", Edit::Record(record));
    }
}

/// The curve's record, with the segment at `place` as a line through the same points.
fn straightened(records: &Records, id: Id, place: usize) -> Option<Vec<u8>> {
    records
        .get(id)
        .filter(|(_, text)| text.len() < MAX_REPAIRED_BYTES)?;
    let curve = records.instance(id)?;
    let segment = curve.get(Attribute::Segments).item(place);
    let line = format!(
        "IFCLINEINDEX({})",
        text::decode(poly_curve::indices(segment).raw())
    );
    Some(curve.record.splice(segment.span(), &line))
}
