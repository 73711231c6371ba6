//! Which records hold each curve, or each thing that can hold one. This is a small part of the
//! index of all referrers, which takes longer to build than a whole check.

use super::owners::Holder;
use crate::ifc::schema::{Kind, PerEntity, Records};
use crate::step::{Id, work};

const IDS_PER_SHARE: usize = 4096;

/// Pairs of what is held and its holder, sorted.
pub(super) struct Holdings(Vec<(Id, Id)>);

/// Most records of a model are of these, and none can lead to a curve.
const BULK: [&str; 6] = [
    "IfcCartesianPoint",
    "IfcDirection",
    "IfcCartesianPointList",
    "IfcPolyLoop",
    "IfcIndexedPolygonalFace",
    "IfcPropertySingleValue",
];

impl Holdings {
    /// Without `has_curved_topology`, no B-rep holds a conic, and its faces are skipped.
    pub(super) fn read(records: &Records, has_curved_topology: bool) -> Self {
        let can_hold = PerEntity::new(|entity| {
            let is_topology = Holder::of(entity).is_some_and(|holder| holder.owner.is_topology);
            (has_curved_topology || !is_topology) && !BULK.iter().any(|name| entity.is_a(name))
        });
        // A search ends at a product or a relationship.
        let can_be_held = PerEntity::new(|entity| {
            *can_hold.get(entity) && (entity.kind() == Kind::Unknown || !entity.is_a("IfcRoot"))
        });
        let [holders] = records.grouped(|entity| can_hold.get(entity).then_some(0));
        let shares: Vec<&[Id]> = holders.chunks(IDS_PER_SHARE).collect();
        let parts = work::map(&shares, |share| {
            let mut pairs = Vec::new();
            for &holder in *share {
                let is_held = |id: &Id| {
                    records
                        .class(*id)
                        .is_some_and(|entity| *can_be_held.get(entity))
                };
                pairs.extend(
                    records
                        .references(holder)
                        .filter(is_held)
                        .map(|held| (held, holder)),
                );
            }
            pairs
        });
        let mut pairs = work::concat(&parts);
        pairs.sort_unstable();
        Self(pairs)
    }

    pub(super) fn holders_of(&self, held: Id) -> impl Iterator<Item = Id> {
        let first = self.0.partition_point(|&(id, _)| id < held);
        let pairs = self.0[first..]
            .iter()
            .take_while(move |&&(id, _)| id == held);
        pairs.map(|&(_, holder)| holder)
    }
}
