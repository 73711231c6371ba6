//! Sorts the records of a file into the lists that reading starts from.

use crate::ifc::read;
use crate::ifc::schema::{Kind, PerEntity, Records};
use crate::step::Id;

/// The records that reading starts from, each list in the order of the file.
pub(super) struct Ids {
    /// What can be a curve, other than an edge.
    pub curves: Vec<Id>,
    /// Edge curves and face surfaces.
    pub topology: Vec<Id>,
    pub composites: Vec<Id>,
    /// The curves of vertical and cant alignments, and the vertical arcs from before IFC4X3.
    pub vertical: Vec<Id>,
    pub products: Vec<Id>,
    pub types: Vec<Id>,
    pub connections: Vec<Id>,
    pub nests: Vec<Id>,
    pub units: Vec<Id>,
    pub revolved: Vec<Id>,
    pub placements: Vec<Id>,
}

/// A field of [`Ids`], in their order.
#[derive(Clone, Copy)]
enum List {
    Curves,
    Topology,
    Composites,
    Vertical,
    Products,
    Types,
    Connections,
    Nests,
    Units,
    Revolved,
    Placements,
}

fn list_of(kind: Kind) -> Option<List> {
    match kind {
        Kind::EdgeCurve | Kind::FaceSurface => Some(List::Topology),
        kind if kind.can_be_listed() => Some(List::Curves),
        Kind::CompositeCurve | Kind::Alignment2DHorizontal => Some(List::Composites),
        Kind::GradientCurve
        | Kind::SegmentedReferenceCurve
        | Kind::Alignment2DVerSegCircularArc => Some(List::Vertical),
        kind if kind.can_be_product() => Some(List::Products),
        Kind::TypeProduct => Some(List::Types),
        kind if kind.is_connection() => Some(List::Connections),
        kind if kind.is_object_placement() => Some(List::Placements),
        Kind::RelNests => Some(List::Nests),
        Kind::RevolvedAreaSolid => Some(List::Revolved),
        kind if read::units::bears_on_units(kind) => Some(List::Units),
        _ => None,
    }
}

impl Ids {
    pub(super) fn of(records: &Records) -> Self {
        let lists = PerEntity::new(|entity| list_of(entity.kind()));
        let [
            curves,
            topology,
            composites,
            vertical,
            products,
            types,
            connections,
            nests,
            units,
            revolved,
            placements,
        ] = records.grouped(|entity| lists.get(entity).map(|list| list as usize));
        Self {
            curves,
            topology,
            composites,
            vertical,
            products,
            types,
            connections,
            nests,
            units,
            revolved,
            placements,
        }
    }
}
