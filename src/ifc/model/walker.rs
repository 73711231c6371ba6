//! The walk from an owner down to its curves. What is met on the way counts only if a conic
//! turns out to lie under it.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::owners::{Holder, Owner, VERTICAL};
use super::usage::{Node, Part};
use super::{link, sweep};
use crate::geometry::frame;
use crate::ifc::read::{Fault, MAX_DEPTH, Note, Observation, Reader, Unplaced};
use crate::ifc::schema::{Attribute, Entity, Instance, Kind, Records};
use crate::ifc::value::Curve;
use crate::step::{Id, Token};

pub(super) const NO_PLACEMENT: Unplaced = Unplaced("has no usable placement in");

/// What every walker needs to know of the whole file.
pub(in crate::ifc) struct Groundwork<'a> {
    curves: &'a [Curve],
    /// Without edge curves and face surfaces, no B-rep holds a conic, and its faces are skipped.
    has_curved_topology: bool,
    /// The segments of vertical and cant alignments, with their curve.
    vertical: FxHashMap<Id, Id>,
    /// The composite curves that are read already.
    pub composites: FxHashMap<Id, Arc<Node>>,
}

impl<'a> Groundwork<'a> {
    pub(in crate::ifc) fn new(
        records: &Records,
        curves: &'a [Curve],
        has_curved_topology: bool,
        vertical_curves: &[Id],
    ) -> Self {
        let mut vertical = FxHashMap::default();
        for curve in vertical_curves
            .iter()
            .filter_map(|&id| records.instance(id))
        {
            vertical.extend(
                curve
                    .get(Attribute::Segments)
                    .references()
                    .map(|segment| (segment, curve.id)),
            );
        }
        Self {
            curves,
            has_curved_topology,
            vertical,
            composites: FxHashMap::default(),
        }
    }
}

pub(in crate::ifc) struct Walker<'a> {
    pub(super) reader: Reader<'a>,
    groundwork: &'a Groundwork<'a>,
    done: FxHashMap<Id, Option<Arc<Node>>>,
    stack: Vec<Id>,
    /// Whether an entity is of a type.
    fitting: FxHashMap<(Entity, &'static str), bool>,
    /// Notes that stand whether or not a conic turns out to lie under them.
    kept: Vec<Note>,
}

impl<'a> Walker<'a> {
    pub(in crate::ifc) fn new(reader: Reader<'a>, groundwork: &'a Groundwork<'a>) -> Self {
        Self {
            reader,
            groundwork,
            done: FxHashMap::default(),
            stack: Vec::new(),
            fitting: FxHashMap::default(),
            kept: Vec::new(),
        }
    }

    pub(in crate::ifc) fn take_notes(&mut self) -> impl Iterator<Item = Note> {
        self.kept.drain(..).chain(self.reader.notes.drain(..))
    }

    /// Reads an owner that no product uses, since it can still be faulty.
    pub(in crate::ifc) fn visit(&mut self, id: Id) {
        self.part(id);
    }

    /// What lies under any record that `id` refers to. That takes no parsing, so it also tells
    /// what a damaged record seems to own.
    pub(super) fn referred_parts(&mut self, id: Id) -> Vec<Part> {
        let records = self.reader.records;
        records
            .references(id)
            .filter_map(|id| self.part(id))
            .collect()
    }

    fn holder(&self, entity: Entity) -> Option<&'static Holder> {
        Holder::of(entity)
            .filter(|holder| self.groundwork.has_curved_topology || !holder.owner.is_topology)
    }

    fn can_hold_curve(&self, id: Id) -> bool {
        let entity = self.reader.records.class(id);
        entity.is_some_and(|entity| entity.kind().can_be_listed() || self.holder(entity).is_some())
    }

    /// What lies at or under a record.
    pub(super) fn part(&mut self, id: Id) -> Option<Part> {
        let entity = self.reader.records.class(id)?;
        let kind = entity.kind();
        if kind.can_be_listed() {
            let range = Curve::range_of(self.groundwork.curves, id);
            if !range.is_empty() {
                return Some(self.curves(id, kind, Part::Curves(range)));
            }
        }
        let node = self.shared_node(id, kind, self.holder(entity)?)?;
        if self.stack.len() + node.height > MAX_DEPTH {
            self.keep(Fault::ChainTooDeep(id));
            return None;
        }
        Some(Part::Owner(node))
    }

    fn curves(&self, id: Id, kind: Kind, curves: Part) -> Part {
        if kind == Kind::CurveSegment
            && let Some(&alignment) = self.groundwork.vertical.get(&id)
        {
            return Part::unplaced(vec![curves], VERTICAL, alignment);
        }
        curves
    }

    fn shared_node(&mut self, id: Id, kind: Kind, holder: &Holder) -> Option<Arc<Node>> {
        // Only an owner with several parts can multiply the work, so only those are remembered.
        let is_remembered = !matches!(kind, Kind::CompositeCurveSegment | Kind::MappedItem);
        if is_remembered && let Some(known) = self.done.get(&id) {
            return known.clone();
        }
        if kind == Kind::CompositeCurve
            && let Some(known) = self.groundwork.composites.get(&id)
        {
            return Some(Arc::clone(known));
        }
        // Most owners are of meshes and rectangles, which shows without parsing them.
        if !self
            .reader
            .records
            .references(id)
            .any(|id| self.can_hold_curve(id))
        {
            if is_remembered {
                self.done.insert(id, None);
            }
            return None;
        }
        if self.stack.contains(&id) {
            self.keep(Fault::Cycle(id));
            return None;
        }
        if self.stack.len() >= MAX_DEPTH {
            self.keep(Fault::ChainTooDeep(id));
            return None;
        }
        let node = self.node(id, holder).map(Arc::new);
        if is_remembered {
            self.done.insert(id, node.clone());
        }
        node
    }

    fn keep(&mut self, fault: Fault) {
        self.kept.push(Note {
            curve: self.reader.curve,
            observation: Observation::Fault(fault),
        });
    }

    fn node(&mut self, id: Id, holder: &Holder) -> Option<Node> {
        let first_note = self.reader.notes.len();
        self.reader.curve = None;
        self.stack.push(id);
        let record = self.reader.examine(id);
        let parts = match &record {
            Some(record) => self.held_parts(record, holder),
            None => self.referred_parts(id),
        };
        self.stack.pop();
        if parts.is_empty() {
            self.reader.notes.truncate(first_note);
            return None;
        }
        if let Some(record) = &record {
            self.reader.note(Observation::Record(id));
            if record.kind == Kind::ExtrudedAreaSolid {
                self.reader.direction(record, Attribute::ExtrudedDirection);
            } else if is_swept(record.kind) {
                sweep::examine_range(&mut self.reader, record);
            }
        }
        let link = record
            .as_ref()
            .and_then(|record| link::of_owner(&mut self.reader, record));
        let placement = link.map(|link| link.placement);
        let node = Node::new(id, placement.map(|placement| placement.frame), parts);
        if let Some(placement) =
            placement.filter(|placement| placement.is_known && frame::is_mirrored(&placement.frame))
        {
            self.reader
                .note(Observation::Mirror(placement.id.unwrap_or(id)));
        }
        self.attach_notes(first_note, &node);
        if record.is_none() || placement.is_some_and(|placement| !placement.is_known) {
            let unplaced = Part::unplaced(node.parts, NO_PLACEMENT, id);
            return Some(Node::new(id, None, vec![unplaced]));
        }
        Some(node)
    }

    /// What the record holds in its own system, and what it carries.
    pub(super) fn held_parts(&mut self, record: &Instance, holder: &Holder) -> Vec<Part> {
        let mut parts = if holder.owner.is_topology {
            self.edges(record, holder.owner)
        } else {
            self.parts(record, holder.owner.holds)
        };
        if is_swept(record.kind) {
            self.cut_directrix(record, &mut parts);
        }
        for &(attribute, reason) in &holder.carries {
            let carried = self.parts(record, &[attribute]);
            if carried.is_empty() {
                continue;
            }
            let is_moved = sweep::moved_profile(record) == Some(attribute);
            let section = is_moved.then(|| sweep::section(&mut self.reader, record));
            parts.push(match section.flatten() {
                Some(frame) => Part::Owner(Arc::new(Node::new(record.id, Some(frame), carried))),
                None => Part::unplaced(carried, reason, record.id),
            });
        }
        parts
    }

    /// The directrix is the first thing that a swept solid holds.
    fn cut_directrix(&mut self, solid: &Instance, parts: &mut [Part]) {
        if let Some(part) = parts.first_mut()
            && let Part::Curves(range) = part
            && let Some(arc) = sweep::cut_conic(&mut self.reader, solid)
        {
            *part = Part::Cut(range.start, [arc.start, arc.sweep]);
        }
    }

    pub(super) fn parts(&mut self, record: &Instance, attributes: &[Attribute]) -> Vec<Part> {
        let mut parts = Vec::new();
        for &attribute in attributes {
            let value = record.get(attribute);
            let type_name = record.type_of(attribute).unwrap_or_default();
            // A list in the place of one reference could multiply the work at every level.
            let is_misplaced_list = value.token() == Token::List && !type_name.starts_with('[');
            if is_misplaced_list {
                self.reader.mistyped(record, attribute, value);
            }
            for id in value
                .references()
                .take(if is_misplaced_list { 1 } else { usize::MAX })
            {
                match self.part(id) {
                    Some(part) => {
                        if !self.fits(id, type_name) {
                            let written =
                                value.flattened().find(|item| item.reference() == Some(id));
                            self.reader
                                .mistyped(record, attribute, written.unwrap_or(value));
                        }
                        parts.push(part);
                    }
                    None if self.reader.records.class(id).is_none() => {
                        self.reader.fault(Fault::MissingReference {
                            record: record.id,
                            attribute,
                            missing: id,
                        });
                    }
                    None => {}
                }
            }
        }
        parts
    }

    fn fits(&mut self, id: Id, type_name: &'static str) -> bool {
        self.reader.records.class(id).is_none_or(|entity| {
            let known = self.fitting.entry((entity, type_name));
            *known.or_insert_with(|| entity.fits(type_name.trim_matches(['[', ']'])))
        })
    }

    /// Each edge and surface under a topological record, once.
    fn edges(&mut self, record: &Instance, owner: &Owner) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut seen = FxHashSet::default();
        let mut waiting: VecDeque<Id> = held_ids(record, owner).collect();
        while let Some(id) = waiting.pop_front() {
            let Some(entity) = self.reader.records.class(id) else {
                continue;
            };
            let owner = Holder::of(entity).map(|holder| holder.owner);
            if !self.can_hold_curve(id) || !seen.insert(id) {
                continue;
            }
            match owner.filter(|owner| owner.is_topology) {
                Some(owner) => {
                    if let Some(inner) = self.reader.examine(id) {
                        if matches!(inner.kind, Kind::EdgeLoop | Kind::Path) {
                            self.reader.note(Observation::Record(id));
                        }
                        waiting.extend(held_ids(&inner, owner));
                    }
                }
                None => parts.extend(self.part(id)),
            }
        }
        parts
    }

    /// Attaches the notes from `first` on, which belong to no curve yet, to one under `node`.
    pub(super) fn attach_notes(&mut self, first: usize, node: &Node) {
        for note in self.reader.notes[first..]
            .iter_mut()
            .filter(|note| note.curve.is_none())
        {
            note.curve = node
                .first_curve()
                .map(|index| self.groundwork.curves[index].key);
        }
    }
}

fn is_swept(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::SweptDiskSolid | Kind::DirectrixCurveSweptAreaSolid
    )
}

pub(super) fn held_ids(record: &Instance, owner: &Owner) -> impl Iterator<Item = Id> {
    owner
        .holds
        .iter()
        .flat_map(|&attribute| record.get(attribute).references())
}
