//! All that a record refers to, directly or through others.

use std::collections::BTreeSet;

use crate::ifc::schema::Records;
use crate::step::Id;

enum Visit {
    Enter(Id),
    Leave(Id),
}

/// `roots` and all that they refer to, each after what it refers to, and at most `limit`.
pub(crate) fn closure(
    records: &Records,
    roots: impl IntoIterator<Item = Id>,
    limit: usize,
) -> Vec<Id> {
    let mut waiting: Vec<Visit> = roots.into_iter().map(Visit::Enter).collect();
    waiting.reverse();
    let mut seen = BTreeSet::new();
    let mut found = Vec::new();
    while let Some(visit) = waiting.pop() {
        match visit {
            Visit::Leave(id) => found.push(id),
            Visit::Enter(id) => {
                if records.kind(id).is_none() || seen.len() >= limit || !seen.insert(id) {
                    continue;
                }
                waiting.push(Visit::Leave(id));
                let first = waiting.len();
                waiting.extend(records.references(id).take(limit).map(Visit::Enter));
                waiting[first..].reverse();
            }
        }
    }
    found
}
