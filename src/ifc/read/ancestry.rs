//! Chains in which each record names one parent: placements, basis curves and units.
//! They are climbed without recursion and each link is read once, however long or circular.

use super::cache::{Resolution, Resolutions};
use super::note::Fault;
use super::reader::{Caches, Reader};
use crate::limits::answer;
use crate::step::Id;

/// A record's own value, and its parent if it has one.
type Step<T> = (T, Option<Id>);

/// One kind of chain.
pub(in crate::ifc) struct Ancestry<T> {
    pub cache: fn(&mut Caches) -> &mut Resolutions<T>,
    /// `None` if the record cannot be used.
    pub step: fn(&mut Reader, Id) -> Option<Step<T>>,
    /// The parent's accumulated value with a child's own.
    pub combine: fn(T, T) -> T,
}

impl<T: Copy> Ancestry<T> {
    /// The value that is accumulated from the top of the chain down to `start`.
    pub(in crate::ifc) fn resolve(&self, reader: &mut Reader, start: Id) -> Option<T> {
        let mut climbed = Vec::new();
        let mut above = self.climb(reader, start, &mut climbed);
        for (id, own) in climbed.into_iter().rev() {
            let resolution = match above {
                None => Resolution::Known {
                    value: own,
                    depth: 1,
                },
                Some(Resolution::Known {
                    depth: answer::CHAIN_DEPTH,
                    ..
                }) => {
                    reader.fault(Fault::ChainTooDeep(id));
                    Resolution::Broken
                }
                Some(Resolution::Known { value, depth }) => Resolution::Known {
                    value: (self.combine)(value, own),
                    depth: depth + 1,
                },
                Some(Resolution::Climbing | Resolution::Broken) => Resolution::Broken,
            };
            (self.cache)(&mut reader.caches).insert(id, resolution);
            above = Some(resolution);
        }
        if let Some(Resolution::Known { value, .. }) = above {
            Some(value)
        } else {
            None
        }
    }

    /// Collects the records that are not resolved yet, and gives what lies above them, if anything.
    fn climb(
        &self,
        reader: &mut Reader,
        start: Id,
        climbed: &mut Vec<(Id, T)>,
    ) -> Option<Resolution<T>> {
        let mut id = start;
        loop {
            match (self.cache)(&mut reader.caches).get(&id).copied() {
                Some(Resolution::Climbing) => {
                    reader.fault(Fault::Cycle(id));
                    return Some(Resolution::Broken);
                }
                Some(resolution) => return Some(resolution),
                None => {}
            }
            let Some((own, parent)) = (self.step)(reader, id) else {
                (self.cache)(&mut reader.caches).insert(id, Resolution::Broken);
                return Some(Resolution::Broken);
            };
            (self.cache)(&mut reader.caches).insert(id, Resolution::Climbing);
            climbed.push((id, own));
            id = parent?;
        }
    }
}
