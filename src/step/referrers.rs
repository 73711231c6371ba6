//! Which records refer to a record. Built on first use, since only editing needs it.

use super::{Id, references, work};

/// Pairs of target and referrer, sorted.
pub(super) struct Referrers(Vec<(Id, Id)>);

impl Referrers {
    /// `records` gives each record of one of the `pieces`, with its text.
    pub(super) fn build<'a, P: Sync, R>(
        pieces: &'a [P],
        records: impl Fn(&'a P) -> R + Sync,
    ) -> Self
    where
        R: Iterator<Item = (Id, &'a [u8])>,
    {
        let parts = work::map(pieces, |piece| {
            let mut pairs = Vec::new();
            for (id, text) in records(piece) {
                pairs.extend(references(text).map(|(target, _)| (target, id)));
            }
            pairs.sort_unstable();
            pairs
        });
        let mut pairs = parts.concat();
        drop(parts);
        // The stable sort merges the runs that are sorted already.
        pairs.sort();
        Self(pairs)
    }

    pub(super) fn of(&self, target: Id) -> impl Iterator<Item = Id> {
        let first = self.0.partition_point(|&(to, _)| to < target);
        let pairs = self.0[first..]
            .iter()
            .take_while(move |&&(to, _)| to == target);
        pairs.map(|&(_, referrer)| referrer)
    }
}
