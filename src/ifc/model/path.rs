//! Segments that should follow each other: where each begins and ends.

use glam::DVec3;

use crate::ifc::read::{Expected, Observation, Reader, Tracer};
use crate::ifc::schema::{Attribute, Instance, Kind, Records};
use crate::ifc::value::{Curve, CurveKey, End, Piece, Units};
use crate::step::Id;

/// How many records one segment may take to trace.
const SEGMENT_BUDGET: usize = 256;

#[derive(Clone, Copy)]
pub(in crate::ifc) struct Segment {
    pub id: Id,
    /// Each is `None` where it is not known.
    pub start: Option<DVec3>,
    pub end: Option<DVec3>,
    /// Its first arc.
    pub arc: Option<CurveKey>,
    /// Whether it is one known piece, right under the segment.
    pub(super) is_plain: bool,
}

impl Segment {
    fn trace(tracer: &mut Tracer, id: Id) -> Self {
        tracer.pieces.clear();
        tracer.budget = SEGMENT_BUDGET;
        tracer.trace(id);
        let pieces = &tracer.pieces;
        let visited = SEGMENT_BUDGET - tracer.budget;
        let is_complete = tracer.budget > 0;
        // A whole arc may be a bare conic.
        let is_plain = visited == 2
            && match pieces[..] {
                [Piece::Line(_)] => true,
                [Piece::Arc(_, arc)] => !arc.is_whole(),
                _ => false,
            };
        let segment = Self {
            id,
            start: pieces.first().and_then(|piece| piece.end(End::First)),
            end: pieces
                .last()
                .filter(|_| is_complete)
                .and_then(|piece| piece.end(End::Second)),
            arc: pieces.iter().find_map(Piece::key),
            is_plain,
        };
        if !is_plain {
            tracer.reader.note(Observation::Record(id));
        }
        segment
    }

    fn unknown(id: Id) -> Self {
        Self {
            id,
            start: None,
            end: None,
            arc: None,
            is_plain: false,
        }
    }

    pub(in crate::ifc) fn at(&self, end: End) -> Option<DVec3> {
        match end {
            End::First => self.start,
            End::Second => self.end,
        }
    }

    pub(in crate::ifc) fn reversed(self) -> Self {
        Self {
            start: self.end,
            end: self.start,
            ..self
        }
    }
}

/// Where one segment should meet the next.
#[derive(Clone, Copy)]
pub(in crate::ifc) struct Joint<'a> {
    pub earlier: &'a Segment,
    pub later: &'a Segment,
}

impl Joint<'_> {
    /// The end of the earlier segment and the start of the later, if both are known.
    pub(in crate::ifc) fn ends(&self) -> Option<[DVec3; 2]> {
        Some([self.earlier.end?, self.later.start?])
    }

    pub(in crate::ifc) fn arcs(&self) -> impl Iterator<Item = CurveKey> + use<> {
        self.earlier.arc.into_iter().chain(self.later.arc)
    }
}

pub(in crate::ifc) struct Path {
    pub id: Id,
    pub segments: Vec<Segment>,
}

impl Path {
    /// `known` is the model's curves, if it has been read from these records and units.
    pub(super) fn read(reader: &mut Reader, known: Option<&[Curve]>, record: &Instance) -> Self {
        let id = record.id;
        let mut tracer = Tracer::new(reader, known, 0);
        let Some(attribute) = record.kind.segments_attribute() else {
            let segments = vec![Segment::trace(&mut tracer, id)];
            return Self { id, segments };
        };
        let mut segments = Vec::new();
        for item in record.get(attribute).items() {
            let part = if record.kind == Kind::CompositeCurve {
                tracer
                    .reader
                    .target(record, Attribute::Segments, item, Expected::Segment)
            } else {
                item.reference()
            };
            segments.push(match part {
                Some(part) => Segment::trace(&mut tracer, part),
                None => Segment::unknown(id),
            });
        }
        Self { id, segments }
    }

    /// Reads it afresh. A curve that lists no segments is a path of one.
    pub(in crate::ifc) fn trace(records: &Records, units: &Units, id: Id) -> Option<Self> {
        let record = records.instance(id)?;
        Some(Self::read(&mut Reader::new(records, units), None, &record))
    }

    /// The one after the segment at `place`. After the last segment comes the first.
    pub(in crate::ifc) fn joint(&self, place: usize) -> Joint<'_> {
        Joint {
            earlier: &self.segments[place],
            later: self.segments.get(place + 1).unwrap_or(&self.segments[0]),
        }
    }

    pub(in crate::ifc) fn joints(&self) -> impl Iterator<Item = Joint<'_>> {
        (0..self.segments.len()).map(|place| self.joint(place))
    }
}
