//! Tries a repair on a copy of the records, before it is offered.

use std::collections::BTreeSet;

use super::miss::{self, Miss};
use crate::ifc::edit::{self, Edit, Sharing};
use crate::ifc::model::path::Path;
use crate::ifc::schema::{Kind, Records};
use crate::ifc::value::Units;
use crate::step::Id;

/// The records and units after edits that each name their record, or the unit.
pub(super) fn after(records: &Records, units: &Units, edits: &[Edit]) -> Option<(Records, Units)> {
    let no_curve = Id(0).into();
    let editor = edit::apply(records, units, no_curve, Sharing::Copy, edits)?;
    Some((editor.records, editor.units))
}

/// Whether the edits leave no gap, and no trim at odds with its point, where none is reported.
/// The misses of the records in `explained` are not reported, so the edits must mend those.
pub(super) fn is_harmless(
    records: &Records,
    units: &Units,
    edits: &[Edit],
    explained: &BTreeSet<Id>,
) -> bool {
    let Some((new_records, new_units)) = after(records, units, edits) else {
        return false;
    };
    affected(records, edits).into_iter().all(|id| {
        // Finding users among many edited records is slow, and the edits change none.
        let mut users = records.users(id).filter_map(|user| records.instance(user));
        let must_close = users.any(|user| user.bounds_an_area());
        let before = misses(records, units, id, must_close);
        let is_reported = |place: usize| match before.get(place) {
            Some((entity, Some(miss))) => miss.is_fault() && !explained.contains(entity),
            _ => false,
        };
        let mut after = misses(&new_records, &new_units, id, must_close)
            .into_iter()
            .enumerate();
        after.all(|(place, (_, miss))| !miss.is_some_and(Miss::is_fault) || is_reported(place))
    })
}

fn can_miss(kind: Kind) -> bool {
    matches!(kind, Kind::TrimmedCurve | Kind::EdgeCurve) || kind.segments_attribute().is_some()
}

/// Each with the entity that a finding on it would have.
fn misses(records: &Records, units: &Units, id: Id, must_close: bool) -> Vec<(Id, Option<Miss>)> {
    let Some(kind) = records.kind(id).filter(|&kind| can_miss(kind)) else {
        return Vec::new();
    };
    let mut misses = Vec::new();
    if kind.segments_attribute().is_none() {
        let at_trims = miss::of_trims(records, units, id).unwrap_or_default();
        misses.extend(at_trims.map(|miss| (id, miss)));
    }
    if let Some(path) = Path::trace(records, units, id) {
        let count = path.segments.len().saturating_sub(usize::from(!must_close));
        let joints = path.joints().take(count);
        misses.extend(joints.map(|joint| (joint.earlier.id, Miss::at_joint(units, joint))));
    }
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
