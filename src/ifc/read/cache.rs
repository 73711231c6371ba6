//! What a reader remembers.

use glam::DVec3;
use rustc_hash::FxHashMap;

use crate::geometry::Sense;
use crate::step::Id;

/// The last few values that were read without a fault. Neighbouring records share a lot.
pub(super) struct Recent<T, const N: usize>([Option<(Id, T)>; N]);

impl<T: Copy, const N: usize> Default for Recent<T, N> {
    fn default() -> Self {
        Self([None; N])
    }
}

impl<T: Copy, const N: usize> Recent<T, N> {
    #[inline]
    pub(super) fn get(&self, id: Id) -> Option<T> {
        match &self.0[id.0 as usize % N] {
            Some((known, value)) if *known == id => Some(*value),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn put(&mut self, id: Id, value: T) {
        self.0[id.0 as usize % N] = Some((id, value));
    }
}

/// What an object placement is relative to.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::ifc) enum Parent {
    World,
    Placement(Id),
    /// It is missing, or is no placement.
    Lost,
}

/// How far each record of one kind of chain is resolved.
pub(in crate::ifc) type Resolutions<T> = FxHashMap<Id, Resolution<T>>;

#[derive(Clone, Copy)]
pub(in crate::ifc) enum Resolution<T> {
    Climbing,
    Broken,
    Known { value: T, depth: usize },
}

/// How a curve lies on the one at the bottom of its chain of trimmed and surface curves.
#[derive(Clone, Copy)]
pub(super) struct Underlying {
    pub bottom: Id,
    /// The topmost trimmed curve of the chain.
    pub trimmed: Option<Id>,
    /// Its own parameter is 0 this far on from that point, or from the bottom curve's 0.
    pub zero_parameter: f64,
    pub zero_point: Option<DVec3>,
    pub sense: Sense,
}

impl Underlying {
    pub(super) fn itself(id: Id) -> Self {
        Self {
            bottom: id,
            trimmed: None,
            zero_parameter: 0.0,
            zero_point: None,
            sense: Sense::Agreeing,
        }
    }
}
