//! The walk from each product down to its curves. What is met on the way counts only if a conic
//! turns out to lie under it.

use std::collections::VecDeque;
use std::sync::Arc;

use glam::DAffine3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::link::{self, WORLD_FRAME};
use super::owners::{Owner, VERTICAL};
use super::usage::{Node, Part};
use crate::geometry::frame;
use crate::ifc::read::{Expected, Fault, MAX_DEPTH, Note, Observation, Reader, Unplaced};
use crate::ifc::schema::{Attribute, Entity, Instance, Kind, Records};
use crate::ifc::value::Curve;
use crate::step::Id;

const GRID_AXES: [Attribute; 3] = [Attribute::UAxes, Attribute::VAxes, Attribute::WAxes];

const DAMAGED_PRODUCT: Unplaced = Unplaced("lies in the damaged product");
const NO_PLACEMENT: Unplaced = Unplaced("has no usable placement in");
const BROKEN_CHAIN: Unplaced = Unplaced("is placed by a chain that cannot be evaluated, from");

/// What every walker needs to know of the whole file.
pub(in crate::ifc) struct Groundwork<'a> {
    curves: &'a [Curve],
    /// Without edge curves, no B-rep can hold a conic, and all its faces can be skipped.
    has_edges: bool,
    /// The segments of vertical and cant alignments, with their curve.
    vertical: FxHashMap<Id, Id>,
    /// The composite curves that are read already.
    pub composites: FxHashMap<Id, Arc<Node>>,
}

impl<'a> Groundwork<'a> {
    pub(in crate::ifc) fn new(
        records: &Records,
        curves: &'a [Curve],
        has_edges: bool,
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
            has_edges,
            vertical,
            composites: FxHashMap::default(),
        }
    }
}

pub(in crate::ifc) struct Walker<'a> {
    reader: Reader<'a>,
    groundwork: &'a Groundwork<'a>,
    done: FxHashMap<Id, Option<Arc<Node>>>,
    stack: Vec<Id>,
    /// The owners and curves that are noted as not placed.
    unplaced: FxHashSet<Id>,
    /// Notes that stand whether or not a conic turns out to be placed under them.
    kept: Vec<Note>,
}

impl<'a> Walker<'a> {
    pub(in crate::ifc) fn new(reader: Reader<'a>, groundwork: &'a Groundwork<'a>) -> Self {
        Self {
            reader,
            groundwork,
            done: FxHashMap::default(),
            stack: Vec::new(),
            unplaced: FxHashSet::default(),
            kept: Vec::new(),
        }
    }

    pub(in crate::ifc) fn take_notes(&mut self) -> impl Iterator<Item = Note> {
        self.kept.drain(..).chain(self.reader.notes.drain(..))
    }

    /// The product as a node whose transform is its place in the world, if it holds a curve.
    pub(in crate::ifc) fn product(&mut self, id: Id) -> Option<Node> {
        let records = self.reader.records;
        let is_shape = |id: &Id| records.is(*id, Kind::ProductDefinitionShape);
        // Looking at the references alone is much cheaper than parsing.
        let shape = records
            .references(id)
            .find(is_shape)
            .and_then(|shape| self.part(shape));
        if shape.is_none() && !records.is(id, Kind::Grid) {
            return None;
        }
        let first_note = self.reader.notes.len();
        self.reader.curve = None;
        let product = self.reader.examine(id);
        let mut parts = Vec::from_iter(shape);
        if let Some(product) = &product {
            // An unknown entity may refer to a shape without being a product.
            if !product
                .get(Attribute::Representation)
                .reference()
                .as_ref()
                .is_some_and(is_shape)
            {
                parts.clear();
            }
            if product.kind == Kind::Grid {
                parts.append(&mut self.parts(product, &GRID_AXES));
            }
        }
        if parts.is_empty() {
            self.reader.notes.truncate(first_note);
            return None;
        }
        let frame = match &product {
            Some(product) => self.world_frame(product),
            None => Err((DAMAGED_PRODUCT, id)),
        };
        let node = Node::new(id, frame.ok(), parts);
        self.attach_notes(first_note, &node);
        if let Err((reason, cause)) = frame {
            self.note_unplaced(&Part::Owner(Arc::new(node)), reason, cause);
            return None;
        }
        Some(node)
    }

    /// A snippet has no product to start from, and its owners can still be faulty.
    pub(in crate::ifc) fn loose_owners(&mut self) {
        let records = self.reader.records;
        let is_owner = |entity: Entity| {
            use Kind::*;
            matches!(
                entity.kind(),
                CompositeCurve | MappedItem | DerivedProfileDef | MirroredProfileDef
            )
        };
        for id in records.ids_where(is_owner) {
            self.part(id);
        }
    }

    /// Fails with the reason and the record to blame.
    fn world_frame(&mut self, product: &Instance) -> Result<DAffine3, (Unplaced, Id)> {
        use Kind::{
            AlignmentCant, AlignmentCantSegment, AlignmentVertical, AlignmentVerticalSegment,
        };
        let parameters = product.get(Attribute::DesignParameters).reference();
        let kind = parameters
            .and_then(|id| self.reader.records.kind(id))
            .unwrap_or(product.kind);
        if matches!(
            kind,
            AlignmentVertical | AlignmentCant | AlignmentVerticalSegment | AlignmentCantSegment
        ) {
            return Err((VERTICAL, product.id));
        }
        if product.get(Attribute::ObjectPlacement).is_null() {
            return Ok(DAffine3::IDENTITY);
        }
        let placement = self.reader.reference(
            product,
            Attribute::ObjectPlacement,
            Expected::ObjectPlacement,
        );
        let placement = placement.ok_or((NO_PLACEMENT, product.id))?;
        WORLD_FRAME
            .resolve(&mut self.reader, placement)
            .ok_or((BROKEN_CHAIN, placement))
    }

    /// What lies at or under a record.
    fn part(&mut self, id: Id) -> Option<Part> {
        let entity = self.reader.records.class(id)?;
        let kind = entity.kind();
        if kind.can_be_listed() {
            let range = Curve::range_of(self.groundwork.curves, id);
            if !range.is_empty() {
                return self.curves(id, kind, Part::Curves(range));
            }
        }
        let owner =
            Owner::of(entity).filter(|owner| self.groundwork.has_edges || !owner.is_topology)?;
        let node = self.shared_node(id, kind, owner)?;
        if self.stack.len() + node.height > MAX_DEPTH {
            self.keep(Fault::ChainTooDeep(id));
            return None;
        }
        Some(Part::Owner(node))
    }

    fn curves(&mut self, id: Id, kind: Kind, curves: Part) -> Option<Part> {
        if kind == Kind::CurveSegment
            && let Some(&alignment) = self.groundwork.vertical.get(&id)
        {
            self.note_unplaced(&curves, VERTICAL, alignment);
            return None;
        }
        Some(curves)
    }

    fn shared_node(&mut self, id: Id, kind: Kind, owner: &Owner) -> Option<Arc<Node>> {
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
        if self.stack.contains(&id) {
            self.keep(Fault::Cycle(id));
            return None;
        }
        if self.stack.len() >= MAX_DEPTH {
            self.keep(Fault::ChainTooDeep(id));
            return None;
        }
        let node = self.node(id, owner).map(Arc::new);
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

    fn node(&mut self, id: Id, owner: &Owner) -> Option<Node> {
        let first_note = self.reader.notes.len();
        self.reader.curve = None;
        self.stack.push(id);
        let record = self.reader.examine(id);
        let parts = match &record {
            Some(record) => self.held_parts(record, owner),
            // What a damaged record seems to own.
            None => self
                .reader
                .records
                .references(id)
                .filter_map(|id| self.part(id))
                .collect(),
        };
        self.stack.pop();
        if parts.is_empty() {
            self.reader.notes.truncate(first_note);
            return None;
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
            self.kept.extend(self.reader.notes.drain(first_note..));
            self.note_unplaced(&Part::Owner(Arc::new(node)), NO_PLACEMENT, id);
            return None;
        }
        Some(node)
    }

    /// What the owner holds in its own system. What it carries is noted as not placed.
    fn held_parts(&mut self, record: &Instance, owner: &Owner) -> Vec<Part> {
        let parts = if owner.is_topology {
            self.edges(record, owner)
        } else {
            self.parts(record, owner.holds)
        };
        if let Some((attribute, reason)) = owner.carries {
            for part in self.parts(record, &[attribute]) {
                self.note_unplaced(&part, reason, record.id);
            }
        }
        parts
    }

    fn parts(&mut self, record: &Instance, attributes: &[Attribute]) -> Vec<Part> {
        let mut parts = Vec::new();
        for &attribute in attributes {
            for id in record.get(attribute).references() {
                match self.part(id) {
                    Some(part) => parts.push(part),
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

    /// Each edge and surface under a topological record, once.
    fn edges(&mut self, record: &Instance, owner: &Owner) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut seen = FxHashSet::default();
        let mut waiting: VecDeque<Id> = held_ids(record, owner).collect();
        while let Some(id) = waiting.pop_front() {
            let Some(entity) = self.reader.records.class(id) else {
                continue;
            };
            let owner = Owner::of(entity);
            let can_hold_curve = owner.is_some() || entity.kind().can_be_listed();
            if !can_hold_curve || !seen.insert(id) {
                continue;
            }
            match owner.filter(|owner| owner.is_topology) {
                Some(owner) => {
                    if let Some(inner) = self.reader.examine(id) {
                        waiting.extend(held_ids(&inner, owner));
                    }
                }
                None => parts.extend(self.part(id)),
            }
        }
        parts
    }

    /// Attaches the notes from `first` on, which belong to no curve yet, to one under `node`.
    fn attach_notes(&mut self, first: usize, node: &Node) {
        for note in self.reader.notes[first..]
            .iter_mut()
            .filter(|note| note.curve.is_none())
        {
            note.curve = node
                .first_curve()
                .map(|index| self.groundwork.curves[index].key);
        }
    }

    /// Notes each curve under `part`, once.
    fn note_unplaced(&mut self, part: &Part, reason: Unplaced, cause: Id) {
        match part {
            Part::Owner(node) => {
                if self.unplaced.insert(node.id) {
                    for part in &node.parts {
                        self.note_unplaced(part, reason, cause);
                    }
                }
            }
            Part::Curves(range) => {
                for curve in &self.groundwork.curves[range.clone()] {
                    if self.unplaced.insert(curve.key.id) {
                        let observation = Observation::Unplaced {
                            curve: curve.key.id,
                            reason,
                            cause,
                        };
                        self.kept.push(Note {
                            curve: Some(curve.key),
                            observation,
                        });
                    }
                }
            }
        }
    }
}

pub(super) fn held_ids(record: &Instance, owner: &Owner) -> impl Iterator<Item = Id> {
    owner
        .holds
        .iter()
        .flat_map(|&attribute| record.get(attribute).references())
}
