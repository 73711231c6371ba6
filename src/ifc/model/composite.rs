//! The composite curves and alignments that have an arc.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::path::Path;
use super::usage::{Node, Part};
use crate::ifc::read::{Observation, Reader};
use crate::ifc::schema::{Kind, Records};
use crate::ifc::value::{Curve, CurveKey};
use crate::step::Id;

/// How many composite curves inside one are searched for an arc. This also ends a cycle.
const MAX_NESTED: usize = 32;

pub(in crate::ifc) struct Composite<'a> {
    pub path: Path,
    pub first_arc: CurveKey,
    is_sound: bool,
    reader: &'a CompositeReader<'a>,
}

pub(in crate::ifc) struct CompositeReader<'a> {
    records: &'a Records,
    /// The model's, sorted.
    curves: &'a [Curve],
    /// What the profiles of areas refer to. Few files make it worth finding.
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
        let path = Path::read(reader, Some(self.curves), &record);
        Some(Composite {
            path,
            first_arc,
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
        let mut waiting = Vec::new();
        let mut path = composite;
        for _ in 0..MAX_NESTED {
            for segment in self.records.references(path) {
                for id in std::iter::once(segment).chain(self.records.references(segment)) {
                    if let Some(arc) = listed(id) {
                        return Some(arc);
                    } else if self.records.is(id, Kind::CompositeCurve) && id != segment {
                        waiting.push(id);
                    }
                }
            }
            path = waiting.pop()?;
        }
        None
    }

    fn closed_curves(&self) -> &FxHashSet<Id> {
        self.closed.get_or_init(|| {
            let profiles = self
                .records
                .ids_where(|entity| entity.kind() == Kind::ArbitraryClosedProfileDef);
            let mut closed = FxHashSet::default();
            for profile in profiles.filter_map(|id| self.records.instance(id)) {
                if profile.bounds_an_area() {
                    closed.extend(profile.references());
                }
            }
            closed
        })
    }
}

impl Composite<'_> {
    /// This goes by its use, since exporters mark open curves as continuous too.
    pub(in crate::ifc) fn must_close(&self) -> bool {
        self.reader.closed_curves().contains(&self.path.id)
    }

    /// Its node, if it is plain and sound. That spares the walk from reading its segments again.
    pub(in crate::ifc) fn node(&self) -> Option<Node> {
        let Path { id, segments } = &self.path;
        if !self.is_sound || !segments.iter().all(|segment| segment.is_plain) {
            return None;
        }
        let arcs = segments.iter().filter_map(|segment| segment.arc);
        let parts = arcs.map(|key| Part::Curves(Curve::range_of(self.reader.curves, key.id)));
        Some(Node::new(*id, None, parts.collect())).filter(|node| node.count > 0)
    }
}
