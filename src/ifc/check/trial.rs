//! Tries a repair on a copy of the records, before it is offered.

use std::collections::BTreeSet;

use super::joints::Joints;
use super::miss::{self, Miss};
use crate::ifc::edit::{self, Edit, Sharing};
use crate::ifc::schema::{Kind, Records};
use crate::ifc::value::Units;
use crate::step::Id;

/// The records and units after edits that each name their record, or the unit.
pub(super) fn after(records: &Records, units: &Units, edits: &[Edit]) -> Option<(Records, Units)> {
    let no_curve = Id(0).into();
    let editor = edit::apply(records, units, no_curve, Sharing::Copy, edits)?;
    Some((editor.records, editor.units))
}

/// The segments and curves at which the edits leave a gap, or a trim at odds with its point, where
/// none is reported. The misses of the records in `explained` are not reported, so the edits must
/// mend those. The result is `None` if the edits cannot be made.
pub(super) fn harmed(
    records: &Records,
    units: &Units,
    edits: &[Edit],
    explained: &BTreeSet<Id>,
) -> Option<Vec<Id>> {
    let (new_records, new_units) = after(records, units, edits)?;
    let mut harmed = Vec::new();
    for id in affected(records, edits) {
        let must_close = records.must_close(id);
        let before = misses(records, units, id, must_close);
        let is_reported = |index: usize| match before.get(index) {
            Some(([entity, _], Some(miss))) => miss.is_fault() && !explained.contains(entity),
            _ => false,
        };
        for (index, (beside, miss)) in misses(&new_records, &new_units, id, must_close)
            .into_iter()
            .enumerate()
        {
            if miss.is_some_and(Miss::is_fault) && !is_reported(index) {
                harmed.extend(beside);
            }
        }
    }
    Some(harmed)
}

fn can_miss(kind: Kind) -> bool {
    matches!(kind, Kind::TrimmedCurve | Kind::EdgeCurve) || kind.segments_attribute().is_some()
}

/// Each comes with the records on its two sides. A finding on it would name the first.
fn misses(
    records: &Records,
    units: &Units,
    id: Id,
    must_close: bool,
) -> Vec<([Id; 2], Option<Miss>)> {
    let Some(kind) = records.kind(id).filter(|&kind| can_miss(kind)) else {
        return Vec::new();
    };
    let mut misses = Vec::new();
    if kind.segments_attribute().is_none() {
        let at_trims = miss::of_trims(records, units, id).unwrap_or_default();
        misses.extend(at_trims.map(|miss| ([id; 2], miss)));
    }
    let path = Joints::read(records, units, id);
    let count = path.segments.len().saturating_sub(usize::from(!must_close));
    let joints = path.joints().take(count);
    misses.extend(joints.map(|joint| {
        (
            [joint.earlier.id, joint.later.id],
            Miss::at_joint(units, joint),
        )
    }));
    misses
}

/// The edited records, and the curves that are made of them.
fn affected(records: &Records, edits: &[Edit]) -> BTreeSet<Id> {
    let Some(mut waiting) = edits.iter().map(Edit::record).collect::<Option<Vec<Id>>>() else {
        return BTreeSet::from_iter(records.ids_where(|entity| can_miss(entity.kind())));
    };
    let is_part_of_curve = |kind: Kind| {
        let is_in_path = matches!(
            kind,
            Kind::CompositeCurveSegment
                | Kind::Alignment2DHorizontalSegment
                | Kind::AlignmentSegment
        );
        kind.is_curve() || kind.can_be_listed() || is_in_path || can_miss(kind)
    };
    let mut found = BTreeSet::new();
    while let Some(id) = waiting.pop() {
        if records.kind(id).is_some_and(is_part_of_curve) && found.insert(id) {
            waiting.extend(records.users(id));
        }
    }
    found
}
