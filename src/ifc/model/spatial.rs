//! Which site, building and storey each product lies in.

use rustc_hash::FxHashMap;

use crate::ifc::schema::{Attribute, Kind, PerEntity, Records};
use crate::step::Id;

/// The bound ends a cycle.
const MAX_LEVELS: usize = 16;

pub(crate) struct Containers<'a> {
    records: &'a Records,
    /// What contains, aggregates or nests each.
    parents: FxHashMap<Id, Id>,
    is_container: PerEntity<bool>,
}

impl<'a> Containers<'a> {
    pub(crate) fn read(records: &'a Records) -> Self {
        let is_relation = |kind| {
            matches!(
                kind,
                Kind::RelAggregates | Kind::RelNests | Kind::RelContainedInSpatialStructure
            )
        };
        let mut parents = FxHashMap::default();
        for relation in records
            .ids_where(|entity| is_relation(entity.kind()))
            .filter_map(|id| records.instance(id))
        {
            let (whole, parts) = match relation.kind {
                Kind::RelContainedInSpatialStructure => {
                    (Attribute::RelatingStructure, Attribute::RelatedElements)
                }
                _ => (Attribute::RelatingObject, Attribute::RelatedObjects),
            };
            if let Some(whole) = relation.get(whole).reference() {
                parents.extend(relation.get(parts).references().map(|part| (part, whole)));
            }
        }
        let is_container = PerEntity::new(|entity| {
            entity.is_a("IfcSpatialStructureElement") && !entity.is_a("IfcSpace")
        });
        Self {
            records,
            parents,
            is_container,
        }
    }

    pub(crate) fn is_container(&self, id: Id) -> bool {
        self.records
            .class(id)
            .is_some_and(|entity| *self.is_container.get(entity))
    }

    /// From the nearest up. A storey lies in itself.
    pub(crate) fn around(&self, product: Id) -> impl Iterator<Item = Id> {
        let above = std::iter::successors(Some(product), |id| self.parents.get(id).copied());
        above.take(MAX_LEVELS).filter(|&id| self.is_container(id))
    }
}
