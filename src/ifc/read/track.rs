//! Any curve as a track: what grid axes, alignments and directrices are measured along.

use std::rc::Rc;

use super::note::{Expected, Fault};
use super::reader::Reader;
use super::tracer::Tracer;
use super::{segment, trim};
use crate::geometry::{Course, Pose, Stretch, Track, frame};
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{End, Piece};
use crate::step::Id;

/// Deeper nesting is not evaluated, which also ends a cycle.
const MAX_NESTING: usize = 8;
/// What one reader may spend on all its long tracks, since curves can share their parts.
const MAX_STRETCHES: usize = 2_000_000;
/// A track that took fewer records and pieces than this is not counted against that.
const LONG: usize = 1000;
/// One that took fewer than this is not worth its memory: a model can have a million.
const WORTH_KEEPING: usize = 16;

/// `None` if the length of some part is not known. A long curve is read once.
pub(in crate::ifc) fn read(reader: &mut Reader, id: Id) -> Option<Rc<Track>> {
    read_below(reader, id, 0)
}

fn read_below(reader: &mut Reader, id: Id, depth: usize) -> Option<Rc<Track>> {
    if let Some(known) = reader.caches.tracks.get(&id) {
        return known.clone();
    }
    // Reading an arc makes it the curve that notes are attached to.
    let (curve, first_note) = (reader.curve, reader.notes.len());
    let spent = reader.caches.stretches;
    let track = read_nested(reader, id, depth).map(Rc::new);
    reader.curve = curve;
    for note in &mut reader.notes[first_note..] {
        note.curve = curve;
    }
    let cost = reader.caches.stretches - spent;
    if cost >= WORTH_KEEPING {
        reader.caches.tracks.insert(id, track.clone());
    }
    if cost < LONG && depth == 0 {
        reader.caches.stretches = spent;
    }
    track
}

fn read_nested(reader: &mut Reader, id: Id, depth: usize) -> Option<Track> {
    let below = |reader: &mut Reader, record: &Instance, attribute| {
        let curve = reader.reference(record, attribute, Expected::Curve)?;
        read_below(reader, curve, depth + 1).map(Rc::unwrap_or_clone)
    };
    match reader.records.kind(id).filter(|_| depth < MAX_NESTING)? {
        Kind::Line => {
            let line = segment::line(reader, id)?;
            let start = Pose {
                point: line.origin,
                tangent: frame::unit(line.step)?,
            };
            Some(Track::endless(start, line.step.length()))
        }
        Kind::SurfaceCurve => {
            let curve = reader.examine(id)?;
            below(reader, &curve, Attribute::Curve3D)
        }
        Kind::GradientCurve => {
            let curve = reader.examine(id)?;
            let plan = below(reader, &curve, Attribute::BaseCurve)?;
            Some(plan.with_heights(segments_of(reader, &curve, depth)?))
        }
        Kind::AlignmentCurve => early_alignment(reader, id),
        Kind::SegmentedReferenceCurve => None,
        _ => Some(Track::new(stretches_of(reader, id, depth)?, 0.0)),
    }
}

/// From before IFC4X3.
fn early_alignment(reader: &mut Reader, id: Id) -> Option<Track> {
    let curve = reader.examine(id)?;
    let horizontal = reader.follow(&curve, Attribute::Horizontal, Kind::Alignment2DHorizontal)?;
    let first = reader.number_or(&horizontal, Attribute::StartDistAlong, 0.0)?;
    let plan = Track::new(segments_of(reader, &horizontal, 0)?, first);
    let Some(vertical) = curve.get(Attribute::Vertical).reference() else {
        return Some(plan);
    };
    let mut heights = Vec::new();
    for id in reader
        .examine(vertical)?
        .get(Attribute::Segments)
        .references()
    {
        let record = reader.examine(id)?;
        heights.push(segment::of_vertical(reader, &record)?);
    }
    Some(plan.with_heights(heights))
}

fn segments_of(reader: &mut Reader, path: &Instance, depth: usize) -> Option<Vec<Stretch>> {
    let mut stretches = Vec::new();
    for id in path.get(Attribute::Segments).references() {
        if reader.records.kind(id).is_none() {
            reader.fault(Fault::MissingReference {
                record: path.id,
                attribute: Attribute::Segments,
                missing: id,
            });
        }
        stretches.append(&mut stretches_of(reader, id, depth + 1)?);
    }
    Some(stretches)
}

fn stretches_of(reader: &mut Reader, id: Id, depth: usize) -> Option<Vec<Stretch>> {
    let records = reader.records;
    reader.caches.stretches += 1;
    let kind = records
        .kind(id)
        .filter(|_| depth < MAX_NESTING && reader.caches.stretches < MAX_STRETCHES)?;
    let is_on_circle = || {
        records
            .underlying(id)
            .is_some_and(|parent| records.is(parent, Kind::Circle))
    };
    let mut stretches = match kind {
        Kind::CompositeCurve => {
            let curve = reader.examine(id)?;
            segments_of(reader, &curve, depth)?
        }
        Kind::Alignment2DHorizontalSegment => stretches_of(
            reader,
            records.referred(id, Attribute::CurveGeometry)?,
            depth + 1,
        )?,
        Kind::CurveSegment if !is_on_circle() => {
            let record = reader.examine(id)?;
            vec![segment::of_curve_segment(reader, &record)?]
        }
        Kind::CurveSegment2D => {
            let record = reader.examine(id)?;
            vec![segment::of_transition(reader, &record)?]
        }
        _ => traced(reader, id, kind)?,
    };
    stretches.retain(|stretch| stretch.length > 0.0 || stretch.parameter_length > 0.0);
    Some(stretches)
}

/// A curve of lines and arcs.
fn traced(reader: &mut Reader, id: Id, kind: Kind) -> Option<Vec<Stretch>> {
    let budget = MAX_STRETCHES.saturating_sub(reader.caches.stretches);
    let mut tracer = Tracer::new(reader, None, budget);
    tracer.trace(id);
    let (pieces, visited) = (tracer.pieces, budget - tracer.budget);
    reader.caches.stretches += visited + pieces.len();
    let is_by_length = kind.is_segment() || kind == Kind::LineSegment2D;
    let line_span = trimmed_span(reader, id, kind);
    let mut stretches = Vec::new();
    for piece in pieces {
        let (course, length, span) = match piece {
            Piece::Line([start, end]) => {
                // A repeated point takes up a step of the parameter all the same.
                let before = || {
                    stretches
                        .last()
                        .and_then(|last: &Stretch| Some(last.pose(last.length)?.tangent))
                };
                let Some(tangent) = frame::unit(end - start).or_else(before) else {
                    continue;
                };
                (
                    Course::Line(Pose {
                        point: start,
                        tangent,
                    }),
                    start.distance(end),
                    line_span.unwrap_or(1.0),
                )
            }
            Piece::Arc(_, arc) => (
                Course::Arc(arc),
                arc.length(),
                arc.sweep.0.abs() / reader.units.radians_per_angle,
            ),
            Piece::Other(_) => return None,
        };
        let parameter_length = if is_by_length { length } else { span };
        stretches.push(Stretch {
            course,
            length,
            parameter_length,
        });
    }
    Some(stretches)
}

/// From one trim's parameter to the other's, if the curve or the segment's parent is trimmed so.
fn trimmed_span(reader: &mut Reader, id: Id, kind: Kind) -> Option<f64> {
    let records = reader.records;
    let curve = match kind {
        Kind::CompositeCurveSegment => records.references(id).next()?,
        _ => id,
    };
    let curve = records.instance(Some(curve).filter(|&id| records.is(id, Kind::TrimmedCurve))?)?;
    let [first, second] = End::BOTH.map(|end| trim::read(reader, &curve, end).parameter);
    Some((second? - first?).abs())
}
