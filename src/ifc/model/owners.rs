//! The entities that curves are found under, and which of their attributes lead down.

use std::sync::LazyLock;

use crate::ifc::read::Unplaced;
use crate::ifc::schema::Attribute::{self, *};
use crate::ifc::schema::{Entity, PerEntity};

/// A row serves its entity and every subtype that has no row of its own. An attribute that only
/// a subtype has may be named too.
#[rustfmt::skip]
static OWNERS: &[Owner] = &[
    owner("IfcProductDefinitionShape", &[Representations]),
    owner("IfcShapeModel", &[Items]),
    owner("IfcMappedItem", &[MappingSource]).moved_by(Mover::MappingTarget),
    owner("IfcRepresentationMap", &[MappedRepresentation]).moved_by(Mover::MappingOrigin),
    owner("IfcGeometricSet", &[Elements]),
    owner("IfcAnnotationFillArea", &[OuterBoundary, InnerBoundaries]),
    owner("IfcGridAxis", &[AxisCurve]),

    // Curves
    owner("IfcCompositeCurve", &[Segments]),
    owner("IfcCompositeCurveSegment", &[ParentCurve]),
    owner("IfcCurveSegment", &[]).carries(ParentCurve, NOT_EVALUATED),
    owner("IfcGradientCurve", &[BaseCurve]).carries(Segments, VERTICAL),
    owner("IfcSegmentedReferenceCurve", &[BaseCurve]).carries(Segments, VERTICAL),
    owner("IfcSurfaceCurve", &[Curve3D]),
    owner("IfcOffsetCurve", &[]).carries(BasisCurve, OFFSET),
    owner("IfcPcurve", &[]).carries(ReferenceCurve, ON_SURFACE),

    // Profiles
    owner("IfcArbitraryClosedProfileDef", &[OuterCurve, InnerCurves]),
    owner("IfcArbitraryOpenProfileDef", &[Curve]),
    owner("IfcCompositeProfileDef", &[Profiles]),
    owner("IfcDerivedProfileDef", &[ParentProfile]).moved_by(Mover::Operator),
    owner("IfcMirroredProfileDef", &[ParentProfile]).moved_by(Mover::Mirror),

    // Solids and surfaces
    owner("IfcSweptAreaSolid", &[SweptArea])
        .moved_by(Mover::OptionalPosition)
        .carries(EndSweptArea, TAPERED),
    owner("IfcDirectrixCurveSweptAreaSolid", &[Directrix])
        .moved_by(Mover::OptionalPosition)
        .carries(SweptArea, SWEPT),
    owner("IfcSweptDiskSolid", &[Directrix]),
    owner("IfcSectionedSpine", &[SpineCurve]).carries(CrossSections, SWEPT),
    owner("IfcSectionedSolid", &[Directrix]).carries(CrossSections, SWEPT),
    owner("IfcCsgSolid", &[TreeRootExpression]),
    owner("IfcBooleanResult", &[FirstOperand, SecondOperand]),
    owner("IfcHalfSpaceSolid", &[BaseSurface]),
    owner("IfcPolygonalBoundedHalfSpace", &[PolygonalBoundary]).moved_by(Mover::Position),
    owner("IfcSweptSurface", &[SweptCurve]).moved_by(Mover::OptionalPosition),
    owner("IfcCurveBoundedPlane", &[OuterBoundary, InnerBoundaries]).moved_by(Mover::BasisSurface),

    // Topology
    topology("IfcManifoldSolidBrep", &[Outer, Voids]),
    topology("IfcShellBasedSurfaceModel", &[SbsmBoundary]),
    topology("IfcFaceBasedSurfaceModel", &[FbsmFaces]),
    topology("IfcConnectedFaceSet", &[CfsFaces]),
    topology("IfcFace", &[Bounds, FaceSurface]),
    topology("IfcFaceBound", &[Bound]),
    topology("IfcEdgeLoop", &[EdgeList]),
    topology("IfcPath", &[EdgeList]),
    topology("IfcOrientedEdge", &[EdgeElement]),
    owner("IfcEdgeCurve", &[EdgeGeometry]),
    owner("IfcSubedge", &[]).carries(ParentEdge, IN_PART),
];

pub(super) const VERTICAL: Unplaced =
    Unplaced("is given in distance and height along an alignment by");
const SWEPT: Unplaced = Unplaced("is a profile that is carried along a path by");
const TAPERED: Unplaced = Unplaced("is the far profile of the tapered solid");
const OFFSET: Unplaced = Unplaced("is only the basis of the offset curve");
const ON_SURFACE: Unplaced = Unplaced("is given in a surface's parameters by");
const IN_PART: Unplaced = Unplaced("is used only in part by");
const NOT_EVALUATED: Unplaced = Unplaced("is cut and moved in a way that is not evaluated by");

pub(super) struct Owner {
    entity: &'static str,
    /// What lies in these attributes is in the owner's own system.
    pub holds: &'static [Attribute],
    /// What lies in this one has no single place, for the reason given.
    pub carries: Option<(Attribute, Unplaced)>,
    /// What sets the owner's system up, where that is not its parent's.
    pub mover: Option<Mover>,
    /// An edge that is met twice under it is still one use.
    pub is_topology: bool,
}

/// Each is named after its attribute, where it has one.
#[derive(Clone, Copy)]
pub(super) enum Mover {
    Position,
    OptionalPosition,
    MappingTarget,
    MappingOrigin,
    Operator,
    /// The Position of that plane.
    BasisSurface,
    /// About the y axis.
    Mirror,
}

const fn owner(entity: &'static str, holds: &'static [Attribute]) -> Owner {
    Owner {
        entity,
        holds,
        carries: None,
        mover: None,
        is_topology: false,
    }
}

const fn topology(entity: &'static str, holds: &'static [Attribute]) -> Owner {
    Owner {
        is_topology: true,
        ..owner(entity, holds)
    }
}

impl Owner {
    const fn moved_by(self, mover: Mover) -> Self {
        Self {
            mover: Some(mover),
            ..self
        }
    }

    const fn carries(self, attribute: Attribute, reason: Unplaced) -> Self {
        Self {
            carries: Some((attribute, reason)),
            ..self
        }
    }

    #[inline]
    pub(super) fn of(entity: Entity) -> Option<&'static Self> {
        static ROWS: LazyLock<PerEntity<Option<&Owner>>> = LazyLock::new(|| {
            let own_rows = PerEntity::new(|entity| {
                OWNERS.iter().find(|row| entity.name() == Some(row.entity))
            });
            PerEntity::new(|entity| {
                entity
                    .with_supertypes()
                    .find_map(|ancestor| *own_rows.get(ancestor))
            })
        });
        *ROWS.get(entity)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_names_attributes_that_its_entity_or_a_subtype_has() {
        for row in OWNERS {
            let entity = Entity::named(row.entity).unwrap();
            let served: Vec<Entity> = Entity::all()
                .filter(|other| other.with_supertypes().any(|up| up == entity))
                .collect();
            for &attribute in row
                .holds
                .iter()
                .chain(row.carries.iter().map(|(attribute, _)| attribute))
            {
                assert!(
                    served.iter().any(|entity| entity.has(attribute)),
                    "{}.{attribute}",
                    row.entity
                );
            }
        }
    }
}
