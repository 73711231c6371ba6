//! What a report covers: what was checked, and what could not be evaluated.

use std::collections::BTreeMap;

use crate::ifc::schema::Records;
use crate::ifc::value::{Skip, SkipReason};
use crate::step::Id;

/// The records of one entity that could not be evaluated, all for one reason.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Skipped {
    pub entity: String,
    pub count: usize,
    /// The lowest of their ids.
    pub first: Id,
    /// Whole sentences about one such record.
    pub reason: &'static str,
}

impl Skipped {
    /// Each record is counted once. The result is sorted by entity.
    pub(crate) fn summarise(records: &Records, skips: impl IntoIterator<Item = Skip>) -> Vec<Self> {
        let mut skips = Vec::from_iter(skips);
        skips.sort_unstable();
        skips.dedup_by_key(|skip| skip.record);
        let mut groups: BTreeMap<(String, SkipReason), (Id, usize)> = BTreeMap::new();
        for Skip { record, reason } in skips {
            groups
                .entry((records.entity_name(record), reason))
                .or_insert((record, 0))
                .1 += 1;
        }
        let rows = groups.into_iter();
        rows.map(|((entity, reason), (first, count))| Self {
            entity,
            count,
            first,
            reason: sentence(reason),
        })
        .collect()
    }

    /// `3 IfcBSplineCurveWithKnots, 1 IfcOffsetCurve2D`
    pub(crate) fn in_brief(all: &[Self]) -> String {
        let parts = all.chunk_by(|a, b| a.entity == b.entity).map(|rows| {
            let count: usize = rows.iter().map(|row| row.count).sum();
            format!("{count} {}", rows[0].entity)
        });
        parts.collect::<Vec<_>>().join(", ")
    }
}

impl std::fmt::Display for Skipped {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ({})", self.first, self.entity)?;
        if self.count > 1 {
            write!(f, " and {} more", self.count - 1)?;
        }
        write!(f, ": {}", self.reason)
    }
}

fn sentence(reason: SkipReason) -> &'static str {
    match reason {
        SkipReason::MissingReference => {
            "The record refers to another that is not in the text. What that record holds was not checked."
        }
        SkipReason::Damaged => "The record cannot be parsed, or has a value that cannot be used.",
        SkipReason::Cycle => "The record refers to itself, directly or through others.",
        SkipReason::OverLimit => {
            "The record is past a limit. An over-limit finding names the limit."
        }
        SkipReason::Unsupported => {
            "This program cannot evaluate such a record, so no gap or distance was measured on it."
        }
        SkipReason::Cant => "This program does not evaluate cant.",
        SkipReason::AgainstSense => {
            "The trims of this line contradict its SenseAgreement, so no gap or distance was measured on it."
        }
        SkipReason::TransitionEnd => {
            "No gap is measured at the end of a spiral or a parabola, because exporters round their constants."
        }
        SkipReason::NotPlaced => {
            "The record holds a conic whose place in the world cannot be evaluated."
        }
        SkipReason::NotListed => "This arc has only design parameters, so it was not checked.",
    }
}
