//! Chains in which each record names one parent: placements, basis curves and units.
//! They are climbed without recursion and each link is read once, however long or circular.

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::reader::Reader;
use super::{Code, MAX_DEPTH};
use crate::step::Id;

/// The chains that one reader has resolved so far.
#[derive(Default)]
pub(super) struct Lineages {
    pub placements: Resolved<DAffine3>,
    pub bases: Resolved<Id>,
    pub units: Resolved<f64>,
}

pub(super) type Resolved<T> = FxHashMap<Id, State<T>>;

#[derive(Clone, Copy)]
pub(super) enum State<T> {
    Climbing,
    Broken,
    Known { value: T, depth: usize },
}

type OwnAndParent<T> = (T, Option<Id>);

/// One kind of chain.
pub(super) struct Lineage<T> {
    pub resolved: fn(&mut Lineages) -> &mut Resolved<T>,
    /// `None` if the record cannot be used.
    pub link: fn(&mut Reader, Id) -> Option<OwnAndParent<T>>,
    /// The parent's accumulated value with a child's own.
    pub combine: fn(T, T) -> T,
}

impl<T: Copy> Lineage<T> {
    pub(super) fn resolve(&self, reader: &mut Reader, start: Id) -> Option<T> {
        let mut climbed = Vec::new();
        let mut next = Some(start);
        let mut above = loop {
            let Some(id) = next else { break None };
            match (self.resolved)(&mut reader.lineages).get(&id).copied() {
                Some(State::Climbing) => {
                    reader.report_cycle(id);
                    break Some(State::Broken);
                }
                Some(state) => break Some(state),
                None => {}
            }
            let link = (self.link)(reader, id);
            let state = if link.is_some() { State::Climbing } else { State::Broken };
            (self.resolved)(&mut reader.lineages).insert(id, state);
            let Some((own, parent)) = link else { break Some(State::Broken) };
            climbed.push((id, own));
            next = parent;
        };
        for (id, own) in climbed.into_iter().rev() {
            let state = match above {
                None => State::Known { value: own, depth: 1 },
                Some(State::Known { depth: MAX_DEPTH, .. }) => {
                    reader.report_too_deep(id);
                    State::Broken
                }
                Some(State::Known { value, depth }) => {
                    State::Known { value: (self.combine)(value, own), depth: depth + 1 }
                }
                Some(_) => State::Broken,
            };
            (self.resolved)(&mut reader.lineages).insert(id, state);
            above = Some(state);
        }
        if let Some(State::Known { value, .. }) = above { Some(value) } else { None }
    }
}

impl Reader<'_> {
    pub(super) fn report_cycle(&mut self, id: Id) {
        let message = format!(
            "{id} refers to itself, directly or through others. A chain of references must end. What depends on it is left out."
        );
        self.report(Code::ReferenceCycle, id, message);
    }

    pub(super) fn report_too_deep(&mut self, id: Id) {
        let message =
            format!("At {id} a chain of references passes the depth limit of 1,000. What depends on it is left out.");
        self.report(Code::OverLimit, id, message);
    }
}
