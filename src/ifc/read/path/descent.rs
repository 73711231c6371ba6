//! The one descent through nested curves. A long curve is read once, and then shared.

use std::sync::Arc;

use glam::DAffine3;

use super::alignment;
use super::plain::{self, Line};
use crate::geometry::{Sense, frame};
use crate::ifc::read::cache::KnownPath;
use crate::ifc::read::note::{Expected, Fault};
use crate::ifc::read::poly_curve::PolyCurve;
use crate::ifc::read::reader::Reader;
use crate::ifc::read::{curve, quick, trim};
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{
    Corner, Cut, End, Extent, Measure, Path, Position, Segment, SegmentKind, Skip, SkipReason,
};
use crate::limits::answer;
use crate::step::Id;

/// A path that has fewer segments than this, and took fewer records, is quicker to read again
/// than to keep. A model can have a million of those.
const WORTH_KEEPING: u64 = 32;

/// The problems that were met in reading the path are noted, unless this reader has done so before.
pub(in crate::ifc) fn read(reader: &mut Reader, id: Id) -> Arc<Path> {
    let first_use = reader.caches.paths.used.len();
    let path = shared(reader, id);
    note_problems(reader, first_use);
    path
}

/// As [`read`], but no problem is noted for a path with no arc.
pub(in crate::ifc) fn read_if_it_has_an_arc(reader: &mut Reader, id: Id) -> Option<Arc<Path>> {
    let (first_note, first_use) = (reader.notes.len(), reader.caches.paths.used.len());
    let path = shared(reader, id);
    let Some(arc) = path.first_arc else {
        reader.caches.paths.used.truncate(first_use);
        reader.notes.truncate(first_note);
        return None;
    };
    note_problems(reader, first_use);
    for note in &mut reader.notes[first_note..] {
        note.curve = Some(arc);
    }
    Some(path)
}

/// Notes the problems that are kept with the paths which were used from `first_use` on.
fn note_problems(reader: &mut Reader, first_use: usize) {
    while reader.caches.paths.used.len() > first_use {
        let paths = &mut reader.caches.paths;
        let Some(known) = paths.used.pop().and_then(|id| paths.entry(id)) else {
            continue;
        };
        let (mut nested, problems) = (
            std::mem::take(&mut known.nested),
            std::mem::take(&mut known.problems),
        );
        paths.used.append(&mut nested);
        for observation in problems {
            reader.note(observation);
        }
    }
}

/// Holds the paths that are searched for a crossing or a nearest point to their limit.
pub(in crate::ifc) fn admit_to_search(reader: &mut Reader, path: &Path) -> Result<(), Skip> {
    let paths = &mut reader.caches.paths;
    if path.size < WORTH_KEEPING || paths.searched.contains(&path.id) {
        return Ok(());
    }
    if path.size > answer::SEARCHED_SEGMENTS - paths.searched_segments {
        reader.fault(Fault::TooManySearchedSegments(path.id));
        return Err(SkipReason::OverLimit.of(path.id));
    }
    paths.searched.insert(path.id);
    paths.searched_segments += path.size;
    Ok(())
}

fn shared(reader: &mut Reader, id: Id) -> Arc<Path> {
    let mut segments = Vec::new();
    append_or_nest(reader, id, &mut segments).unwrap_or_else(|| Arc::new(Path::new(id, segments)))
}

/// Appends the curve `id` as exactly one segment.
fn append(reader: &mut Reader, id: Id, out: &mut Vec<Segment>) {
    if let Some(path) = append_or_nest(reader, id, out) {
        out.push(Segment::nesting(path));
    }
}

/// Appends a curve that is a single line, arc or spiral, and gives any other as a path.
fn append_or_nest(reader: &mut Reader, id: Id, out: &mut Vec<Segment>) -> Option<Arc<Path>> {
    let kind = reader.records.kind(id).unwrap_or(Kind::Unknown);
    if kind.can_be_listed() && kind != Kind::IndexedPolyCurve {
        let first = out.len();
        if plain::arcs(reader, id, out) {
            return (out.len() > first + 1).then(|| Arc::new(Path::new(id, out.split_off(first))));
        }
    }
    if let Some(path) = reader.caches.paths.get(id) {
        return Some(path);
    }
    let paths = &mut reader.caches.paths;
    paths.records_read += 1;
    let (first, first_note) = (out.len(), reader.notes.len());
    let (first_use, records_before) = (paths.used.len(), paths.records_read);
    let path =
        enter(reader, id, |reader| read_afresh(reader, id, kind, out)).and_then(
            |path| match path {
                Some(path) if path.depth > answer::CHAIN_DEPTH => Err(too_deep(reader, id)),
                None if out.len() == first => Err(SkipReason::Damaged.of(id)),
                path => Ok(path),
            },
        );
    let paths = &mut reader.caches.paths;
    let cost = paths.records_read - records_before + (out.len() - first) as u64;
    let path = path.unwrap_or_else(|skip| {
        out.truncate(first);
        out.push(Segment::unknown(skip));
        None
    });
    let is_plain = out.len() == first + 1 && out[first].nested().is_none() && cost < WORTH_KEEPING;
    if is_plain {
        return None;
    }
    let path = Arc::new(path.unwrap_or_else(|| Path::new(id, out.split_off(first))));
    if cost.max(path.size) >= WORTH_KEEPING {
        let problems = reader
            .notes
            .drain(first_note..)
            .map(|note| note.observation)
            .collect();
        let nested = paths.used.split_off(first_use);
        paths.known.insert(
            id,
            KnownPath {
                path: Arc::clone(&path),
                problems,
                nested,
            },
        );
        paths.used.push(id);
    }
    Some(path)
}

/// Runs `read` one record further down, unless that would close a cycle or pass the depth limit.
#[inline]
fn enter<T>(
    reader: &mut Reader,
    id: Id,
    read: impl FnOnce(&mut Reader) -> Result<T, Skip>,
) -> Result<T, Skip> {
    let open = &mut reader.caches.paths.open;
    if open.contains(&id) {
        return Err(SkipReason::Cycle.of(id));
    } else if open.len() >= answer::CHAIN_DEPTH {
        return Err(too_deep(reader, id));
    }
    open.push(id);
    let result = read(reader);
    reader.caches.paths.open.pop();
    result
}

fn too_deep(reader: &mut Reader, id: Id) -> Skip {
    reader.fault(Fault::ChainTooDeep(id));
    SkipReason::OverLimit.of(id)
}

/// Gives the curve's path, or appends its segments if those are all that there is to say of it.
fn read_afresh(
    reader: &mut Reader,
    id: Id,
    kind: Kind,
    out: &mut Vec<Segment>,
) -> Result<Option<Path>, Skip> {
    let damaged = SkipReason::Damaged.of(id);
    if kind == Kind::Line {
        let line = Line::read(reader, id).ok_or(damaged)?;
        let step = SegmentKind::Line([line.origin, line.point(1.0)], Some(line.direction));
        let mut path = Path::new(id, vec![Segment::new(id, step, 1.0)]);
        path.is_endless = true;
        return Ok(Some(path));
    }
    let record = reader.examine(id).ok_or(damaged)?;
    match kind {
        Kind::CompositeCurve | Kind::Alignment2DHorizontal | Kind::RelNests => {
            return composite(reader, record).map(Some);
        }
        Kind::GradientCurve | Kind::AlignmentCurve | Kind::SurfaceCurve => {
            return over_another(reader, &record).map(Some);
        }
        Kind::IndexedPolyCurve => {
            return Ok(Some(PolyCurve::read(reader, &record).path(reader.units)));
        }
        Kind::Polyline => plain::polyline(reader, record, out).ok_or(damaged)?,
        Kind::RectangleProfileDef => plain::rectangle(reader, &record, out).ok_or(damaged)?,
        Kind::TrimmedCurve => trimmed(reader, &record, out)?,
        Kind::CurveSegment => out.push(curve_segment(reader, &record).ok_or(damaged)?),
        Kind::EdgeCurve => out.push(plain::edge(reader, &record).ok_or(damaged)?),
        Kind::AlignmentHorizontalSegment | Kind::LineSegment2D | Kind::CurveSegment2D => {
            out.push(alignment::horizontal(reader, &record).ok_or(damaged)?);
        }
        Kind::SegmentedReferenceCurve => return Err(SkipReason::Cant.of(id)),
        _ => return Err(SkipReason::Unsupported.of(id)),
    }
    Ok(None)
}

/// A record that lists segments. The path has one segment for each.
fn composite(reader: &mut Reader, record: Instance) -> Result<Path, Skip> {
    let damaged = SkipReason::Damaged.of(record.id);
    let attribute = record.kind.segments_attribute().ok_or(damaged)?;
    let mut path = Path::new(
        record.id,
        listed_segments(reader, &record, attribute).ok_or(damaged)?,
    );
    path.start_distance = reader
        .number_or(&record, Attribute::StartDistAlong, 0.0)
        .ok_or(damaged)?;
    let dim = path.segments[0].dim;
    if dim.is_none() || path.segments.iter().any(|segment| segment.dim != dim) {
        reader.note_record(record);
    }
    Ok(path)
}

/// `None` if the list is empty.
fn listed_segments(
    reader: &mut Reader,
    record: &Instance,
    attribute: Attribute,
) -> Option<Vec<Segment>> {
    let items = record.get(attribute).items();
    let mut segments = Vec::with_capacity(items.clone().count());
    for item in items {
        if item
            .reference()
            .and_then(|id| plain_segment(reader, id, &mut segments))
            .is_some()
        {
            continue;
        }
        let id = match record.kind {
            Kind::CompositeCurve => reader.target(record, attribute, item, Expected::Segment),
            _ => reader.target(record, attribute, item, Expected::Record),
        };
        let read = id
            .ok_or(SkipReason::Damaged.of(record.id))
            .and_then(|id| listed_segment(reader, id, &mut segments));
        if let Err(skip) = read {
            segments.push(Segment {
                record: id.unwrap_or(record.id),
                ..Segment::unknown(skip)
            });
        }
    }
    (!segments.is_empty()).then_some(segments)
}

/// The quick way, for an IfcCompositeCurveSegment that is written plainly, has no fault, and is a
/// single line or arc. It appends that segment, or else nothing.
#[inline(never)]
fn plain_segment(reader: &mut Reader, id: Id, out: &mut Vec<Segment>) -> Option<()> {
    let (same_sense, curve) = quick::composite_segment(reader, id)?;
    if reader.records.is(curve, Kind::TrimmedCurve) {
        plain::arcs(reader, curve, out).then_some(())?;
    } else {
        out.push(quick::single_line(reader, curve)?);
    }
    reader.caches.paths.records_read += 1;
    let segment = out.last_mut()?;
    (segment.record, segment.same_sense) = (id, Some(same_sense));
    if !same_sense {
        segment.reverse();
    }
    Some(())
}

/// Appends one segment, or fails and appends none.
fn listed_segment(reader: &mut Reader, id: Id, out: &mut Vec<Segment>) -> Result<(), Skip> {
    let (attribute, expected) = match reader.records.kind(id) {
        Some(Kind::CompositeCurveSegment) => (Attribute::ParentCurve, Expected::Curve),
        Some(Kind::Alignment2DHorizontalSegment) => (Attribute::CurveGeometry, Expected::Curve),
        Some(Kind::AlignmentSegment) => (Attribute::DesignParameters, Expected::Record),
        _ => {
            append(reader, id, out);
            return Ok(());
        }
    };
    let damaged = SkipReason::Damaged.of(id);
    let record = reader.examine(id).ok_or(damaged)?;
    let value = match attribute {
        Attribute::DesignParameters => record.design_parameters(),
        _ => record.get(attribute),
    };
    let curve = reader
        .target(&record, attribute, value, expected)
        .ok_or(damaged)?;
    enter(reader, id, |reader| {
        append(reader, curve, out);
        Ok(())
    })?;
    let Some(segment) = out.last_mut() else {
        return Ok(());
    };
    if segment.nested().is_some_and(|path| path.is_endless) {
        *segment = Segment::unknown(SkipReason::Damaged.of(id));
    }
    segment.same_sense = record.written(Attribute::SameSense).and_then(|flag| {
        flag.boolean().or_else(|| {
            reader.wrong_type(&record, Attribute::SameSense, flag, Expected::Flag);
            None
        })
    });
    if segment.same_sense == Some(false) {
        segment.reverse();
    }
    segment.record = id;
    if record.has(Attribute::ParamLength) {
        // A share that cannot be used is no error of the curve's shape, so the parent's own counts.
        let share = record.get(Attribute::ParamLength).number();
        match share.filter(|&share| share > 0.0 && share < answer::NUMBER) {
            Some(share) => segment.parameter_length = share,
            None => reader.skip(damaged),
        }
    }
    if !reader
        .records
        .class(curve)
        .is_some_and(|entity| entity.is_bounded_curve())
    {
        reader.note_record(record);
    }
    Ok(())
}

/// A curve that follows another, and may add heights to it.
#[inline(never)]
fn over_another(reader: &mut Reader, record: &Instance) -> Result<Path, Skip> {
    let damaged = SkipReason::Damaged.of(record.id);
    let (attribute, expected) = match record.kind {
        Kind::GradientCurve => (Attribute::BaseCurve, Expected::Curve),
        Kind::SurfaceCurve => (Attribute::Curve3D, Expected::Curve),
        _ => (
            Attribute::Horizontal,
            Expected::Entity(Kind::Alignment2DHorizontal),
        ),
    };
    let below = reader
        .reference(record, attribute, expected)
        .ok_or(damaged)?;
    let below = shared(reader, below);
    let mut path = Path::new(record.id, vec![Segment::nesting(Arc::clone(&below))]);
    (path.start_distance, path.is_endless) = (below.start_distance, below.is_endless);
    let heights = if record.kind == Kind::GradientCurve {
        listed_segments(reader, record, Attribute::Segments)
    } else if let Some(vertical) = record.get(Attribute::Vertical).reference() {
        let vertical = reader.examine(vertical).ok_or(damaged)?;
        let ids = vertical.get(Attribute::Segments).references();
        ids.map(|id| alignment::vertical(reader, id)).collect()
    } else {
        return Ok(path);
    };
    let mut heights: Vec<Segment> = heights
        .filter(|heights| !heights.is_empty())
        .ok_or(damaged)?;
    // An alignment ends with a segment of no length, which must not replace the one before it.
    if heights.iter().any(|segment| segment.length() > 0.0) {
        heights.retain(|segment| segment.length() > 0.0);
    }
    let starts = heights
        .iter()
        .map(|segment| Ok(segment.end_point(End::First)?.x))
        .collect::<Result<_, Skip>>()?;
    Ok(path.with_height_profile(heights, starts))
}

/// A trimmed curve that does not lie on a conic. It keeps the parameter scale of its basis.
#[inline(never)]
fn trimmed(reader: &mut Reader, record: &Instance, out: &mut Vec<Segment>) -> Result<(), Skip> {
    let damaged = SkipReason::Damaged.of(record.id);
    let basis = reader
        .reference(record, Attribute::BasisCurve, Expected::Curve)
        .ok_or(damaged)?;
    if reader.records.is(basis, Kind::Line) {
        out.push(plain::trimmed_line(reader, record, basis).ok_or(damaged)?);
        return Ok(());
    }
    let basis = shared(reader, basis);
    let [from, to] = End::BOTH.map(|end| {
        let trim = trim::read(reader, record, end);
        basis.position(match trim.ruling_point() {
            Some(point) => {
                admit_to_search(reader, &basis)?;
                Measure::Length(basis.distance_to_nearest(point)?)
            }
            None => Measure::Parameter(trim.parameter.ok_or(damaged)?),
        })
    });
    let (from, to) = (from?, to?);
    let sense = Sense::of(reader.flag(record, Attribute::SenseAgreement));
    let mut append_part = |from: Position, to: Position| {
        let sense = if from == to {
            sense
        } else {
            Sense::of(from.parameter < to.parameter)
        };
        let range = if sense == Sense::Agreeing {
            [from, to]
        } else {
            [to, from]
        };
        let kind = SegmentKind::cut(Arc::clone(&basis), sense, Cut { range, frame: None });
        out.push(Segment::new(
            record.id,
            kind,
            range[1].parameter - range[0].parameter,
        ));
    };
    let is_closed = || match End::BOTH.map(|end| basis.end_point(end)) {
        [Ok(start), Ok(end)] => start.distance(end) <= reader.units.tolerance_at(start),
        _ => false,
    };
    if (to.parameter - from.parameter) * sense.sign() < 0.0
        && basis.end().distance.is_finite()
        && is_closed()
    {
        // The curve runs over the seam of its basis.
        let mut seam = [basis.end(), basis.start()];
        if sense == Sense::Reversed {
            seam.reverse();
        }
        append_part(from, seam[0]);
        append_part(seam[1], to);
    } else {
        append_part(from, to);
    }
    Ok(())
}

/// An IfcCurveSegment whose parent is not a circle.
#[inline(never)]
fn curve_segment(reader: &mut Reader, record: &Instance) -> Option<Segment> {
    let Extent::Segment {
        placement,
        start,
        length,
        ..
    } = curve::extent_of_segment(reader, record)?
    else {
        return None;
    };
    let parent = reader.reference(record, Attribute::ParentCurve, Expected::Curve)?;
    let frame = placement.is_known.then_some(placement.frame)?;
    // On spirals and parabolas exporters write lengths, even where they name them parameters.
    let written = [start, length].map(|(Measure::Length(value) | Measure::Parameter(value))| value);
    let unsupported = SkipReason::Unsupported.of(parent);
    let kind = match (reader.records.kind(parent)?, length) {
        (Kind::Line, Measure::Length(length)) => Ok(alignment::line(&frame, length.abs())),
        (Kind::Line, Measure::Parameter(span)) => Ok(alignment::line(
            &frame,
            span.abs() * Line::read(reader, parent)?.magnitude,
        )),
        (Kind::Clothoid, _) => {
            let parent = reader.records.instance(parent)?;
            alignment::clothoid(reader, &parent, frame, written).ok_or(unsupported)
        }
        (Kind::PolynomialCurve, _) => {
            alignment::parabola(&reader.records.instance(parent)?, frame, written)
                .ok_or(unsupported)
        }
        _ => moved_part(shared(reader, parent), frame, [start, length]),
    };
    let kind = kind.unwrap_or_else(|skip| {
        SegmentKind::unknown(skip, Some(frame.translation), written[1].abs())
    });
    // A report names the spiral or the parabola, which says more than the segment's entity.
    let is_transition = matches!(kind, SegmentKind::Spiral(..) | SegmentKind::Parabola(..));
    let curve = if is_transition { parent } else { record.id };
    Some(Segment {
        record: record.id,
        ..Segment::by_length(curve, kind)
    })
}

/// A part of any path, moved so that it starts at the origin of `frame`, along its x.
fn moved_part(
    parent: Arc<Path>,
    frame: DAffine3,
    [start, length]: [Measure; 2],
) -> Result<SegmentKind, Skip> {
    let from = parent.position(start)?;
    let to = parent.position(match length {
        Measure::Length(length) => Measure::Length(from.distance + length),
        Measure::Parameter(span) => Measure::Parameter(from.parameter + span),
    })?;
    let (sense, range, corner) = match from.distance <= to.distance {
        true => (Sense::Agreeing, [from, to], Corner::outgoing(0.0)),
        false => (Sense::Reversed, [to, from], Corner::incoming(0.0)),
    };
    let mut pose = parent.pose(from.distance, corner)?;
    pose.tangent *= sense.sign();
    let axes = pose
        .upright_axes()
        .unwrap_or_else(|| frame::build_axes(Some(glam::DVec3::X), Some(pose.tangent)));
    let frame = Some(frame * DAffine3::from_mat3_translation(axes, pose.point).inverse());
    Ok(SegmentKind::cut(parent, sense, Cut { range, frame }))
}
