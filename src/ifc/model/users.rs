//! Which records refer to a curve or an owner, found without indexing the bulk of a file.

use rustc_hash::FxHashMap;

use crate::ifc::schema::{Entity, PerEntity, Records};
use crate::step::{Id, work};

/// Most records of a building are of these entities, and none of them can hold a curve itself.
const BULK: [&str; 14] = [
    "IfcCartesianPoint",
    "IfcDirection",
    "IfcAxis2Placement2D",
    "IfcAxis2Placement3D",
    "IfcLocalPlacement",
    "IfcPolyline",
    "IfcPolyLoop",
    "IfcFaceBound",
    "IfcFaceOuterBound",
    "IfcFace",
    "IfcConnectedFaceSet",
    "IfcPropertySingleValue",
    "IfcPropertySet",
    "IfcRelDefinesByProperties",
];

pub(super) struct Users<'a> {
    records: &'a Records,
    /// Pairs of a target and a record outside the bulk that refers to it, sorted.
    pairs: Vec<(Id, Id)>,
    /// Whether the schema lets a record of the bulk refer to an entity.
    is_held_by_bulk: FxHashMap<Entity, bool>,
    bulk: Vec<Entity>,
}

impl<'a> Users<'a> {
    /// The users of an IfcRoot cannot be asked for.
    pub(super) fn read(records: &'a Records, is_root: &PerEntity<bool>) -> Self {
        let bulk: Vec<Entity> = BULK.into_iter().filter_map(Entity::named).collect();
        let is_bulk = PerEntity::new(|entity| bulk.contains(&entity));
        let mut pairs = records.references_where(
            |source| !is_bulk.get(source),
            |target| target.is_some_and(|target| !is_bulk.get(target) && !is_root.get(target)),
        );
        work::sort(&mut pairs);
        Self {
            records,
            pairs,
            is_held_by_bulk: FxHashMap::default(),
            bulk,
        }
    }

    /// Only a record that the bulk can refer to needs the index of the whole file.
    pub(super) fn of(&mut self, id: Id) -> Vec<Id> {
        let Some(entity) = self.records.class(id) else {
            return Vec::new();
        };
        let is_held = || {
            self.bulk
                .iter()
                .any(|&holder| holder == entity || holder.can_hold(entity))
        };
        if *self.is_held_by_bulk.entry(entity).or_insert_with(is_held) {
            return self.records.referrers(id).collect();
        }
        let first = self.pairs.partition_point(|&(target, _)| target < id);
        let pairs = self.pairs[first..]
            .iter()
            .take_while(|&&(target, _)| target == id);
        pairs.map(|&(_, user)| user).collect()
    }
}
