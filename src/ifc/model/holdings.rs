//! Which records hold each curve, or each thing that can hold one. This is a small part of the
//! index of all referrers, which takes longer to build than a whole check.

use super::owners::Holder;
use crate::ifc::schema::{Entity, Kind, PerEntity, Records};
use crate::step::{Id, work};

const IDS_PER_SHARE: usize = 4096;

/// Pairs of what is held and its holder, sorted.
pub(super) struct Holdings(Vec<(Id, Id)>);

/// The walk does not enter these, but a product can depend on a curve through them, as when it is
/// placed along one. Plain placements are many, and lead to none in practice.
fn is_side_way(entity: Entity) -> bool {
    let is_plain = entity.kind().is_axis_placement() || entity.kind() == Kind::LocalPlacement;
    Holder::of(entity).is_none()
        && Holder::can_lead_to_curve(entity)
        && !is_plain
        && !entity.is_a("IfcRoot")
}

impl Holdings {
    /// Without `has_curved_topology`, no B-rep holds a conic, and its faces are skipped.
    pub(super) fn read(records: &Records, has_curved_topology: bool) -> Self {
        let can_be_held = PerEntity::new(|entity| {
            let holder = Holder::of(entity)
                .filter(|holder| has_curved_topology || !holder.owner.is_topology);
            holder.is_some()
                || is_side_way(entity)
                || entity.kind().can_be_listed()
                || entity.kind() == Kind::Unknown
        });
        let can_hold = PerEntity::new(|entity| {
            *can_be_held.get(entity)
                || (entity.is_a("IfcRoot") && Holder::can_lead_to_curve(entity))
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
