//! The points and three-point arcs of an IfcIndexedPolyCurve.

use std::rc::Rc;

use glam::DVec3;

use super::note::{Counted, Expected, Fault, Observation};
use super::reader::{PointList, Reader};
use crate::geometry::ConicArc;
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{Curve, CurveKey, Definition, Dim};
use crate::step::{Id, Value};

pub(super) const ARC_INDEX: &str = "IFCARCINDEX";

/// The indices inside a segment such as `IFCARCINDEX((1,2,3))`.
pub(in crate::ifc) fn indices(segment: Value<'_>) -> Value<'_> {
    segment.item(0)
}

/// Gives `found` each arc, with its definition where that can be read.
pub(super) fn read_arcs(
    reader: &mut Reader,
    id: Id,
    mut found: impl FnMut(Curve, Option<&Definition>),
) {
    let mentions_arc = |text: &[u8]| {
        text.windows(8)
            .any(|word| word.eq_ignore_ascii_case(b"ARCINDEX"))
    };
    if !reader
        .records
        .get(id)
        .is_some_and(|(_, text)| mentions_arc(text))
    {
        return;
    }
    let Some(curve) = reader.examine(id) else {
        return found(
            Curve::new(id.into(), Kind::IndexedPolyCurve, None, None),
            None,
        );
    };
    let segments = curve.get(Attribute::Segments).items().enumerate();
    let arcs = segments.filter(|(_, segment)| segment.is(ARC_INDEX));
    reader.curve = arcs
        .clone()
        .next()
        .map(|(place, _)| CurveKey::of_segment(id, place));
    let list = point_list(reader, &curve);
    if let Some(list) = &list {
        examine_segments(reader, &curve, list);
    }
    for (place, segment) in arcs {
        let key = CurveKey::of_segment(id, place);
        reader.curve = Some(key);
        let definition = list
            .as_ref()
            .and_then(|list| three_points(reader, &curve, segment, list));
        let arc = definition
            .as_ref()
            .and_then(|definition| definition.arc(reader.units));
        if let (Some(Definition::ThreePoints { points, .. }), None) = (definition, arc)
            && ConicArc::through(points, reader.units.tolerance_at(points[0])).is_some()
        {
            reader.fault(Fault::Incomputable(id));
        }
        found(
            Curve::new(key, curve.kind, definition.as_ref(), arc),
            definition.as_ref(),
        );
    }
}

/// Notes the faults in the lines between the arcs, and a segment that starts at another index
/// than the one before it ends at.
pub(super) fn examine_segments(reader: &mut Reader, curve: &Instance, list: &PointList) {
    let mut previous_end = None;
    let mut is_consecutive = true;
    for segment in curve.get(Attribute::Segments).items() {
        if !segment.is(ARC_INDEX) {
            for written in indices(segment).items() {
                checked_index(reader, curve, written, list.points.len());
            }
        }
        let [start, end] = end_indices(segment);
        is_consecutive &= previous_end.is_none() || previous_end == start;
        previous_end = end;
    }
    if !is_consecutive {
        reader.note(Observation::Record(curve.id));
    }
}

/// The first and the last index of a segment, as they are written.
pub(in crate::ifc) fn end_indices(segment: Value) -> [Option<f64>; 2] {
    let written = indices(segment).items();
    [written.clone().next(), written.last()].map(|index| index?.number())
}

/// Where a segment starts at another index than the one before it ends at.
pub(in crate::ifc) struct Jump {
    /// That of the earlier segment in Segments, from 0.
    pub place: usize,
    /// The end of the earlier segment, then the start of the later. They count from 0.
    pub indices: [usize; 2],
    pub points: [DVec3; 2],
}

pub(in crate::ifc) fn jumps(reader: &mut Reader, curve: &Instance) -> Vec<Jump> {
    let Some(list) = point_list(reader, curve) else {
        return Vec::new();
    };
    let in_list = |index: Option<f64>| point_index(index?, list.points.len());
    let segments = curve.get(Attribute::Segments).items();
    let ends: Vec<_> = segments
        .map(|segment| end_indices(segment).map(in_list))
        .collect();
    let mut jumps = Vec::new();
    for (place, pair) in ends.array_windows().enumerate() {
        if let [[_, Some(end)], [Some(start), _]] = *pair
            && end != start
        {
            let indices = [end, start];
            jumps.push(Jump {
                place,
                indices,
                points: indices.map(|index| list.points[index]),
            });
        }
    }
    jumps
}

pub(super) fn point_list(reader: &mut Reader, curve: &Instance) -> Option<Rc<PointList>> {
    let id = reader.reference(
        curve,
        Attribute::Points,
        Expected::Entity(Kind::CartesianPointList),
    )?;
    read_list(reader, id)
}

/// Those of an IfcCartesianPointList.
pub(in crate::ifc) fn points_of(reader: &mut Reader, id: Id) -> Option<Vec<DVec3>> {
    Some(read_list(reader, id)?.points.clone())
}

fn read_list(reader: &mut Reader, id: Id) -> Option<Rc<PointList>> {
    if let Some(known) = reader
        .caches
        .point_list
        .as_ref()
        .filter(|known| known.id == id)
    {
        return Some(Rc::clone(known));
    }
    let list = reader.examine(id)?;
    let dim = if list.entity.name() == Some("IfcCartesianPointList2D") {
        Dim::Two
    } else {
        Dim::Three
    };
    let mut points = Vec::new();
    for coordinates in list.get(Attribute::CoordList).items() {
        let (point, _) = reader.vector(&list, Attribute::CoordList, coordinates)?;
        points.push(point);
    }
    let list = Rc::new(PointList { id, dim, points });
    reader.caches.point_list = Some(Rc::clone(&list));
    Some(list)
}

fn three_points(
    reader: &mut Reader,
    curve: &Instance,
    segment: Value,
    list: &PointList,
) -> Option<Definition> {
    let written = indices(segment);
    if written.items().count() != 3 {
        reader.wrong_count(curve, written, Counted::ArcIndices, 3..=3);
        return None;
    }
    // All three are read, so that each fault is noted.
    let [first, middle, last] =
        [0, 1, 2].map(|place| checked_index(reader, curve, written.item(place), list.points.len()));
    let indices = [first?, middle?, last?];
    Some(Definition::ThreePoints {
        points: indices.map(|index| list.points[index]),
        indices,
        dim: list.dim,
    })
}

fn checked_index(
    reader: &mut Reader,
    curve: &Instance,
    written: Value,
    points: usize,
) -> Option<usize> {
    let index = reader.number_in(curve, Attribute::Segments, written)?;
    let place = point_index(index, points);
    if place.is_none() {
        reader.fault(Fault::IndexOutOfRange {
            curve: curve.id,
            index,
            points,
        });
    }
    place
}

/// The place in a list of `count` that a written index, from 1, stands for.
pub(super) fn point_index(index: f64, count: usize) -> Option<usize> {
    (index.fract() == 0.0 && (1.0..=count as f64).contains(&index)).then(|| index as usize - 1)
}
