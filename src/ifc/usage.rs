//! Which curves lie under a representation, as a graph in which shared parts are read once.
//! Each node knows how many occurrences it holds, so nothing is expanded to find that out.

use std::ops::Range;
use std::sync::Arc as Shared;

use glam::DAffine3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::owners::{self, Owner, VERTICAL};
use super::reader::{Instance, Reader};
use super::schema::entity_name;
use super::{Code, Curve, Finding, Kind, MAX_DEPTH};
use crate::geometry::frame;
use crate::step::{self, Id};

/// An owner with at least one curve under it.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub id: Id,
    pub transform: Option<Box<DAffine3>>,
    pub parts: Vec<Part>,
    /// Occurrences under it. Saturates.
    pub count: u64,
    height: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Part {
    /// Places in the model's list of curves.
    Curves(Range<usize>),
    Owner(Shared<Node>),
}

impl Node {
    pub(super) fn new(id: Id, transform: Option<DAffine3>, parts: Vec<Part>) -> Self {
        let count = parts.iter().map(Part::count).fold(0, u64::saturating_add);
        let height = 1 + parts.iter().map(Part::height).max().unwrap_or(0);
        Self { id, transform: transform.map(Box::new), parts, count, height }
    }

    pub(super) fn first_curve(&self) -> Option<usize> {
        let mut node = self;
        loop {
            match node.parts.first()? {
                Part::Curves(range) => return Some(range.start),
                Part::Owner(inner) => node = inner,
            }
        }
    }
}

impl Part {
    pub(super) fn count(&self) -> u64 {
        match self {
            Self::Curves(range) => range.len() as u64,
            Self::Owner(node) => node.count,
        }
    }

    fn height(&self) -> usize {
        if let Self::Owner(node) = self { node.height } else { 0 }
    }
}

/// What every walker needs to know of the whole file.
pub(super) struct Survey<'a> {
    pub curves: &'a [Curve],
    /// Without edge curves, no B-rep can hold a conic, and all its faces can be skipped.
    pub has_edges: bool,
    /// The segments of vertical and cant alignments, with their curve.
    pub vertical: FxHashMap<Id, Id>,
    /// The composite curves that are read already.
    pub composites: FxHashMap<Id, Shared<Node>>,
}

pub(super) struct Walker<'a> {
    pub reader: Reader<'a>,
    survey: &'a Survey<'a>,
    done: FxHashMap<Id, Option<Shared<Node>>>,
    stack: Vec<Id>,
    /// Owners whose curves have been reported as not placed.
    unplaced: FxHashSet<Id>,
    /// Findings that stand whether or not a conic turns out to be placed under them.
    kept: Vec<Finding>,
}

impl<'a> Walker<'a> {
    pub(super) fn new(reader: Reader<'a>, survey: &'a Survey<'a>) -> Self {
        Self {
            reader,
            survey,
            done: FxHashMap::default(),
            stack: Vec::new(),
            unplaced: FxHashSet::default(),
            kept: Vec::new(),
        }
    }

    pub(super) fn into_findings(mut self) -> Vec<Finding> {
        self.kept.append(&mut self.reader.findings);
        self.kept
    }

    /// What lies at or under a record.
    pub(super) fn part(&mut self, id: Id, kind: Kind) -> Option<Part> {
        if kind.can_be_listed() {
            let range = Curve::range_of(self.survey.curves, id);
            if !range.is_empty() {
                let vertical = (kind == Kind::CurveSegment).then(|| self.survey.vertical.get(&id)).flatten();
                let Some(&alignment) = vertical else { return Some(Part::Curves(range)) };
                self.report_unplaced(&Part::Curves(range), VERTICAL, alignment);
                return None;
            }
        }
        let owner = owners::owner(kind).filter(|_| self.survey.has_edges || !owners::is_topology(kind))?;
        // Only an owner with several parts can multiply the work, so only those are remembered.
        let is_remembered = !matches!(kind, Kind::CompositeCurveSegment | Kind::MappedItem);
        let node = match is_remembered.then(|| self.done.get(&id)).flatten() {
            Some(known) => known.clone(),
            None if kind == Kind::CompositeCurve && self.survey.composites.contains_key(&id) => {
                self.survey.composites.get(&id).cloned()
            }
            None if self.stack.contains(&id) => return self.keep(|reader| reader.report_cycle(id)),
            None if self.stack.len() >= MAX_DEPTH => return self.keep(|reader| reader.report_too_deep(id)),
            None => {
                let node = self.node(id, kind, &owner).map(Shared::new);
                if is_remembered {
                    self.done.insert(id, node.clone());
                }
                node
            }
        }?;
        if self.stack.len() + node.height > MAX_DEPTH {
            return self.keep(|reader| reader.report_too_deep(id));
        }
        Some(Part::Owner(node))
    }

    fn keep(&mut self, report: impl FnOnce(&mut Reader)) -> Option<Part> {
        report(&mut self.reader);
        self.kept.extend(self.reader.findings.pop());
        None
    }

    fn node(&mut self, id: Id, kind: Kind, owner: &Owner) -> Option<Node> {
        let known = self.reader.findings.len();
        self.reader.curve = None;
        self.stack.push(id);
        let record = self.reader.examine(id);
        let parts = match &record {
            Some(record) if owners::is_topology(kind) => self.edges(record, owner),
            Some(record) => self.parts(record, owner.placed),
            None => self.parts_of_damaged(id),
        };
        if let Some((record, (attributes, reason))) = record.as_ref().zip(owner.carried) {
            for part in self.parts(record, attributes) {
                self.report_unplaced(&part, reason, id);
            }
        }
        self.stack.pop();
        if parts.is_empty() {
            self.reader.findings.truncate(known);
            return None;
        }
        let link = record.as_ref().and_then(|record| self.reader.link(record));
        let node = Node::new(id, link.map(|link| link.placement.frame), parts);
        if let Some(link) = link.filter(|link| link.placement.is_known && frame::is_mirrored(&link.placement.frame)) {
            let operator = link.placement.id.unwrap_or(id);
            let message = format!(
                "{operator} mirrors what it places, so curves under it turn the other way. That is allowed, but some readers lose it. Drawn mirrored."
            );
            self.reader.report(Code::Mirrored, operator, message);
        }
        self.attach(known, &node);
        if record.is_none() || link.is_some_and(|link| !link.placement.is_known) {
            self.kept.extend(self.reader.findings.drain(known..));
            self.report_unplaced(&Part::Owner(Shared::new(node)), "has no usable placement in", id);
            return None;
        }
        Some(node)
    }

    /// Attaches the findings from `first` on, which belong to no curve yet, to one under `node`.
    pub(super) fn attach(&mut self, first: usize, node: &Node) {
        for finding in self.reader.findings[first..].iter_mut().filter(|finding| finding.curves.is_empty()) {
            finding.curves.extend(node.first_curve().map(|index| self.survey.curves[index].key));
        }
    }

    pub(super) fn parts(&mut self, record: &Instance, attributes: &[usize]) -> Vec<Part> {
        let mut parts = Vec::new();
        for &attribute in attributes {
            for id in record.attribute(attribute).references() {
                match self.reader.kind(id) {
                    Some(kind) => parts.extend(self.part(id, kind)),
                    None => self.reader.report_missing(record.id, attribute, id),
                }
            }
        }
        parts
    }

    /// What a record that cannot be parsed seems to own.
    pub(super) fn parts_of_damaged(&mut self, id: Id) -> Vec<Part> {
        let text = self.reader.records.get(id).map_or(&[][..], |(_, text)| text);
        step::references(text).filter_map(|(id, _)| self.part(id, self.reader.kind(id)?)).collect()
    }

    /// Each edge and surface under a topological record, once.
    fn edges(&mut self, record: &Instance, owner: &Owner) -> Vec<Part> {
        let below = |record: &Instance, owner: &Owner| -> Vec<Id> {
            owner.placed.iter().flat_map(|&attribute| record.attribute(attribute).references()).collect()
        };
        let (mut parts, mut seen) = (Vec::new(), FxHashSet::default());
        let mut waiting = std::collections::VecDeque::from(below(record, owner));
        while let Some(id) = waiting.pop_front() {
            let Some(kind) = self.reader.kind(id).filter(|&kind| kind != Kind::Inert && seen.insert(id)) else {
                continue;
            };
            match owners::owner(kind).filter(|_| owners::is_topology(kind)) {
                Some(owner) => waiting.extend(self.reader.examine(id).iter().flat_map(|inner| below(inner, &owner))),
                None => parts.extend(self.part(id, kind)),
            }
        }
        parts
    }

    /// Reports each curve under `part`. The reason reads "#5 {reason} #9".
    pub(super) fn report_unplaced(&mut self, part: &Part, reason: &str, cause: Id) {
        match part {
            Part::Owner(node) if self.unplaced.insert(node.id) => {
                node.parts.iter().for_each(|part| self.report_unplaced(part, reason, cause));
            }
            Part::Owner(_) => {}
            Part::Curves(range) => {
                for key in self.survey.curves[range.clone()].iter().map(|curve| curve.key) {
                    if self.unplaced.insert(key.id) {
                        let name = entity_name(self.reader.records, cause);
                        let message = format!(
                            "{} {reason} {cause} ({name}), so that use has no place in the world. Drawn in its own system only.",
                            key.id
                        );
                        self.kept.push(Finding::new(Code::NotPlaced, key.id, Some(key), message));
                    }
                }
            }
        }
    }
}
