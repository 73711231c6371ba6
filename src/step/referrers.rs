//! Which records refer to a record. Built on first use, since only editing needs it.

use super::{Class, File, Id, Records, references, work};

/// Pairs of target and referrer, sorted.
pub(super) struct Referrers(Vec<(Id, Id)>);

impl Referrers {
    fn build<C: Class>(file: &File<C>) -> Self {
        let parts = work::map(&file.index.pieces, |piece| {
            let mut pairs = Vec::new();
            for entry in piece {
                pairs.extend(references(&file.text[file.span(entry)]).map(|(target, _)| (target, entry.id)));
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
}

impl<C: Class> Records<C> {
    /// Each record that refers to `target`, once for each time that it does.
    pub(crate) fn referrers(&self, target: Id) -> impl Iterator<Item = Id> {
        let pairs = &self.file.referrers.get_or_init(|| Referrers::build(&self.file)).0;
        let in_file = pairs[pairs.partition_point(|pair| pair.0 < target)..].iter();
        let unedited = in_file.take_while(move |pair| pair.0 == target).map(|pair| pair.1);
        let edited = self.edits.iter().filter_map(|(id, change)| Some((*id, &change.as_ref()?.1)));
        unedited.filter(|&id| !self.is_edited(id)).chain(
            edited.flat_map(move |(id, text)| references(text).filter(move |(to, _)| *to == target).map(move |_| id)),
        )
    }
}
