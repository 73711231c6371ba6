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
        let before = misses(records, units, id);
        let is_reported = |place: usize| match before.get(place) {
            Some((entity, Some(miss))) => miss.is_fault() && !explained.contains(entity),
            _ => false,
        };
        let mut after = misses(&new_records, &new_units, id).into_iter().enumerate();
        after.all(|(place, (_, miss))| !miss.is_some_and(Miss::is_fault) || is_reported(place))
    })
}

fn can_miss(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::TrimmedCurve | Kind::EdgeCurve | Kind::CompositeCurve
    )
}

/// Each with the entity that a finding on it would have.
fn misses(records: &Records, units: &Units, id: Id) -> Vec<(Id, Option<Miss>)> {
    match records.kind(id) {
        Some(Kind::CompositeCurve) => {
            let path = Path::trace(records, units, id);
            let mut joints: Vec<_> = path.iter().flat_map(Path::joints).collect();
            let mut users = records.users(id).filter_map(|user| records.instance(user));
            if !users.any(|user| user.bounds_an_area()) {
                joints.pop();
            }
            let joints = joints.into_iter();
            joints
                .map(|joint| (joint.earlier.id, Miss::at_joint(units, joint)))
                .collect()
        }
        Some(kind) if can_miss(kind) => {
            let misses = miss::of_trims(records, units, id).unwrap_or_default();
            misses.into_iter().map(|miss| (id, miss)).collect()
        }
        _ => Vec::new(),
    }
}

/// The edited records, and the curves that are made of them.
fn affected(records: &Records, edits: &[Edit]) -> BTreeSet<Id> {
    let Some(mut waiting) = edits.iter().map(Edit::record).collect::<Option<Vec<Id>>>() else {
        return BTreeSet::from_iter(records.ids_where(|entity| can_miss(entity.kind())));
    };
    let is_part_of_curve =
        |kind: Kind| kind.is_curve() || kind.can_be_listed() || kind == Kind::CompositeCurveSegment;
    let mut found = BTreeSet::new();
    while let Some(id) = waiting.pop() {
        if records.kind(id).is_some_and(is_part_of_curve) && found.insert(id) {
            waiting.extend(records.users(id));
        }
    }
    found
}
