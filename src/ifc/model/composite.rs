//! The segments of a composite curve that has an arc: where each begins and ends.

use std::sync::OnceLock;

use glam::DVec3;
use rustc_hash::FxHashSet;

use super::usage::{Node, Part};
use crate::ifc::read::{Expected, Observation, Reader, Tracer};
use crate::ifc::schema::{Attribute, Instance, Kind, Records};
use crate::ifc::value::{Curve, CurveKey, End, Piece};
use crate::step::{Id, Value};

/// How many records one segment may take to trace.
const SEGMENT_BUDGET: usize = 256;

#[derive(Clone, Copy)]
pub(in crate::ifc) struct Segment {
    pub id: Id,
    /// Each is `None` where it is not known.
    pub start: Option<DVec3>,
    pub end: Option<DVec3>,
    pub arc: Option<CurveKey>,
    /// Whether it is one known piece, right under the segment.
    is_plain: bool,
}

impl Segment {
    pub(in crate::ifc) fn reversed(self) -> Self {
        Self {
            start: self.end,
            end: self.start,
            ..self
        }
    }
}

pub(in crate::ifc) struct Composite<'a> {
    id: Id,
    pub first_arc: CurveKey,
    pub segments: Vec<Segment>,
    is_sound: bool,
    reader: &'a CompositeReader<'a>,
}

pub(in crate::ifc) struct CompositeReader<'a> {
    records: &'a Records,
    /// The model's, sorted.
    curves: &'a [Curve],
    /// What closed profiles refer to. Few files make it worth finding.
    closed: OnceLock<FxHashSet<Id>>,
}

impl<'a> CompositeReader<'a> {
    pub(in crate::ifc) fn new(records: &'a Records, curves: &'a [Curve]) -> Self {
        Self {
            records,
            curves,
            closed: OnceLock::new(),
        }
    }

    /// `None` if no segment is an arc, and then nothing is examined.
    pub(in crate::ifc) fn read(&self, reader: &mut Reader, id: Id) -> Option<Composite<'_>> {
        let first_arc = self.first_arc(id)?;
        let first_note = reader.notes.len();
        reader.curve = Some(first_arc);
        let record = reader.examine(id)?;
        reader.note(Observation::Record(id));
        let mut tracer = Tracer::new(reader, Some(self.curves), 0);
        let segments = record
            .get(Attribute::Segments)
            .items()
            .map(|item| segment(&mut tracer, &record, item))
            .collect();
        Some(Composite {
            id,
            first_arc,
            segments,
            is_sound: !reader.has_fault_since(first_note),
            reader: self,
        })
    }

    fn first_arc(&self, composite: Id) -> Option<CurveKey> {
        let listed = |id: Id| {
            self.records.kind(id).filter(|kind| kind.can_be_listed())?;
            self.curves[Curve::range_of(self.curves, id)]
                .first()
                .map(|curve| curve.key)
        };
        let in_segment = |segment: Id| {
            listed(segment).or_else(|| self.records.references(segment).find_map(listed))
        };
        self.records.references(composite).find_map(in_segment)
    }

    fn closed_curves(&self) -> &FxHashSet<Id> {
        self.closed.get_or_init(|| {
            let profiles = self
                .records
                .ids_where(|entity| entity.kind() == Kind::ArbitraryClosedProfileDef);
            let mut closed = FxHashSet::default();
            for profile in profiles.filter_map(|id| self.records.instance(id)) {
                closed.extend(profile.references());
            }
            closed
        })
    }
}

impl Composite<'_> {
    /// This goes by its use, since exporters mark open curves as continuous too.
    pub(in crate::ifc) fn must_close(&self) -> bool {
        self.reader.closed_curves().contains(&self.id)
    }

    /// Its node, if it is plain and sound. That spares the walk from reading its segments again.
    pub(in crate::ifc) fn node(&self) -> Option<Node> {
        if !self.is_sound || !self.segments.iter().all(|segment| segment.is_plain) {
            return None;
        }
        let arcs = self.segments.iter().filter_map(|segment| segment.arc);
        let parts = arcs.map(|key| Part::Curves(Curve::range_of(self.reader.curves, key.id)));
        Some(Node::new(self.id, None, parts.collect())).filter(|node| node.count > 0)
    }
}

fn segment(tracer: &mut Tracer, composite: &Instance, item: Value) -> Segment {
    tracer.pieces.clear();
    tracer.budget = SEGMENT_BUDGET;
    let id = tracer
        .reader
        .target(composite, Attribute::Segments, item, Expected::Segment);
    if let Some(id) = id {
        tracer.trace(id);
    }
    let pieces = &tracer.pieces;
    let visited = SEGMENT_BUDGET - tracer.budget;
    let is_whole = tracer.budget > 0;
    // A whole arc may be a bare conic.
    let is_plain = visited == 2
        && match pieces[..] {
            [Piece::Line(_)] => true,
            [Piece::Arc(_, arc)] => !arc.is_whole(),
            _ => false,
        };
    if let Some(id) = id
        && !is_plain
    {
        tracer.reader.note(Observation::Record(id));
    }
    Segment {
        id: id.unwrap_or(composite.id),
        start: pieces.first().and_then(|piece| piece.end(End::First)),
        end: pieces
            .last()
            .filter(|_| is_whole)
            .and_then(|piece| piece.end(End::Second)),
        arc: pieces.iter().find_map(Piece::key),
        is_plain,
    }
}
