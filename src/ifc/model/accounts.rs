//! Why a curve has no place in the world. Every curve gets an answer.
//!
//! The walk accounts for most. From each curve that it never met, the references are followed
//! upwards whatever their entities are, so that a use of any kind is still found.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::owners::{Holder, UNKNOWN_WAY};
use super::usage::{Node, Part};
use super::users::Users;
use crate::ifc::read::{Note, Observation, Unplaced};
use crate::ifc::schema::{Entity, Kind, Records};
use crate::ifc::value::Curve;
use crate::step::Id;

/// The first that holds is the one that counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum NoPlace {
    /// It is used, but not in a way that gives it a place.
    NotPlaced,
    /// Another curve is cut from it.
    Basis,
    /// Only a type holds it.
    Type,
    Unused,
}

impl NoPlace {
    /// It is stable: programs match on it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::NotPlaced => "not-placed",
            Self::Basis => "basis",
            Self::Type => "type",
            Self::Unused => "unused",
        }
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::NotPlaced => "Used, but not placed",
            Self::Basis => "Basis of another curve",
            Self::Type => "Only in a type",
            Self::Unused => "In no product",
        }
    }
}

pub(in crate::ifc) struct Accounts<'a> {
    records: &'a Records,
    curves: &'a [Curve],
    /// For each curve, what holds if it turns out to have no occurrence.
    pub reasons: Vec<NoPlace>,
    /// One for each record with a use that is not placed.
    pub notes: Vec<Note>,
    /// The owners that nothing but unused curves lie under, sorted.
    pub loose_owners: BTreeSet<Id>,
    noted: FxHashSet<Id>,
}

/// The curves that lie under some products or types. Each share of a walk makes its own.
#[derive(Default)]
pub(in crate::ifc) struct Tally {
    /// Indices into the model's curves, and how those are reached.
    reached: Vec<(Range<usize>, NoPlace)>,
    blocked: Vec<(Range<usize>, Way)>,
    /// The addresses of the large nodes that are counted, each with whether an obstacle lay above it.
    counted: FxHashSet<(usize, bool)>,
}

impl Tally {
    /// `reason` is what holds for a curve under `root` if it turns out to have no occurrence.
    pub(in crate::ifc) fn add(&mut self, root: &Node, reason: NoPlace) {
        self.count(
            root,
            Way {
                reason,
                obstacle: None,
            },
        );
    }

    fn count(&mut self, node: &Node, way: Way) {
        for part in &node.parts {
            let (inner, way) = match part {
                Part::Curves(range) => {
                    self.reach(range.clone(), way);
                    continue;
                }
                &Part::Cut(index, _) => {
                    self.reach(index..index + 1, way);
                    continue;
                }
                Part::Item(_) | Part::Extruded(..) => continue,
                Part::Owner(inner) => (inner, way),
                Part::Unplaced(inner, reason) => (inner, Way::blocked(*reason, inner.id)),
            };
            if inner.is_small()
                || self
                    .counted
                    .insert((Arc::as_ptr(inner).addr(), way.obstacle.is_some()))
            {
                self.count(inner, way);
            }
        }
    }

    fn reach(&mut self, curves: Range<usize>, way: Way) {
        match way.obstacle {
            Some(_) => self.blocked.push((curves, way)),
            None => self.reached.push((curves, way.reason)),
        }
    }
}

/// How a part of the graph is reached.
#[derive(Clone, Copy)]
struct Way {
    reason: NoPlace,
    /// The nearest record above that keeps it from having a place.
    obstacle: Option<(Unplaced, Id)>,
}

impl<'a> Accounts<'a> {
    pub(in crate::ifc) fn settle(
        records: &'a Records,
        curves: &'a [Curve],
        tallies: Vec<Tally>,
    ) -> Self {
        let mut accounts = Self {
            records,
            curves,
            reasons: vec![NoPlace::Unused; curves.len()],
            notes: Vec::new(),
            loose_owners: BTreeSet::new(),
            noted: FxHashSet::default(),
        };
        let is_snippet = tallies
            .iter()
            .all(|tally| tally.reached.is_empty() && tally.blocked.is_empty());
        for tally in tallies {
            for (curves, reason) in tally.reached {
                for known in &mut accounts.reasons[curves] {
                    *known = reason.min(*known);
                }
            }
            for (curves, way) in tally.blocked {
                curves.for_each(|index| accounts.credit(index, way));
            }
        }
        accounts.count_bases();
        accounts.search_above_the_rest(is_snippet);
        accounts
    }

    fn credit(&mut self, place: usize, way: Way) {
        self.reasons[place] = self.reasons[place].min(way.reason);
        let key = self.curves[place].key;
        if let Some((reason, cause)) = way.obstacle
            && self.noted.insert(key.id)
        {
            self.notes.push(Note {
                curve: Some(key),
                observation: Observation::Unplaced {
                    curve: key.id,
                    reason,
                    cause,
                },
            });
        }
    }

    fn credit_record(&mut self, id: Id, way: Way) {
        for place in Curve::range_of(self.curves, id) {
            self.credit(place, way);
        }
    }

    fn count_bases(&mut self) {
        let way = Way {
            reason: NoPlace::Basis,
            obstacle: None,
        };
        for (place, curve) in self.curves.iter().enumerate() {
            // A curve that is broken has no definition, and is still cut from something.
            let of_broken = || {
                self.records
                    .references(curve.key.id)
                    .find(|&id| self.is_listed(id))
            };
            let Some(below) = curve.parent.or(curve.basis).or_else(|| {
                (curve.arc.is_none() && curve.key.segment.is_none())
                    .then(of_broken)
                    .flatten()
            }) else {
                continue;
            };
            // Exporters write a conic right before its arc, which spares a search.
            match place
                .checked_sub(1)
                .filter(|&before| self.curves[before].key == below.into())
            {
                Some(before) => self.credit(before, way),
                None => self.credit_record(below, way),
            }
        }
    }

    fn is_listed(&self, id: Id) -> bool {
        !Curve::range_of(self.curves, id).is_empty()
    }

    /// A search above every basis would be slow in a model, where the walk has met their users.
    fn search_above_the_rest(&mut self, is_snippet: bool) {
        let records = self.records;
        let unused = self
            .curves
            .iter()
            .zip(&self.reasons)
            .filter(|(_, reason)| is_snippet || **reason == NoPlace::Unused);
        let mut waiting: Vec<Id> = unused.map(|(curve, _)| curve.key.id).collect();
        waiting.dedup();
        if waiting.is_empty() {
            return;
        }

        let mut users = Users::read(records);
        let mut above: BTreeSet<Id> = waiting.iter().copied().collect();
        let mut roots = BTreeSet::new();
        while let Some(id) = waiting.pop() {
            for user in users.of(id) {
                if records.class(user).is_some_and(is_root) {
                    roots.insert(user);
                } else if above.insert(user) {
                    waiting.push(user);
                }
            }
        }
        // A type comes last, since any other use outranks it.
        let (types, others): (Vec<Id>, Vec<Id>) = roots
            .into_iter()
            .partition(|&id| records.is(id, Kind::TypeProduct));
        for root in others.into_iter().chain(types) {
            self.descend_from(root, &mut above);
        }
        self.loose_owners = above;
    }

    /// Credits the curves that `root` leads to through `open`, and takes the way out of `open`.
    fn descend_from(&mut self, root: Id, open: &mut BTreeSet<Id>) {
        let records = self.records;
        let mut waiting = vec![(root, root)];
        while let Some((id, cause)) = waiting.pop() {
            for inner in records.references(id) {
                if !open.remove(&inner) {
                    continue;
                }
                let way = if records.is(root, Kind::TypeProduct) {
                    Way {
                        reason: NoPlace::Type,
                        obstacle: None,
                    }
                } else {
                    Way::blocked(UNKNOWN_WAY, cause)
                };
                self.credit_record(inner, way);
                let has_rule = records
                    .class(inner)
                    .and_then(Holder::of)
                    .is_some_and(Holder::has_rule);
                waiting.push((inner, if has_rule { cause } else { inner }));
            }
        }
    }
}

impl Way {
    fn blocked(reason: Unplaced, cause: Id) -> Self {
        Self {
            reason: NoPlace::NotPlaced,
            obstacle: Some((reason, cause)),
        }
    }
}

/// Whether a reference from it is a use. A shape aspect is a part of the product that it names.
fn is_root(entity: Entity) -> bool {
    entity.kind() != Kind::Unknown && (entity.is_a("IfcRoot") || entity.is_a("IfcShapeAspect"))
}

#[cfg(test)]
mod tests;
