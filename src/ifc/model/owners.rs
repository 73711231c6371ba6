//! How each entity places the curves under it. The schema says which attributes can lead to one,
//! and a curve in such an attribute that no row names is not placed.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::ifc::read::Unplaced;
use crate::ifc::schema::Attribute::{self, *};
use crate::ifc::schema::{Entity, PerEntity, Reach};

/// A row serves its entity and every subtype that has no row of its own. An attribute that only
/// a subtype has may be named too.
#[rustfmt::skip]
static OWNERS: &[Owner] = &[
    owner("IfcProductRepresentation", &[Representations]),
    owner("IfcRepresentation", &[Items]),
    owner("IfcShapeAspect", &[]).mentions(&[PartOfProductDefinitionShape]),
    owner("IfcMappedItem", &[MappingSource]).moved_by(Mover::MappingTarget),
    owner("IfcRepresentationMap", &[MappedRepresentation]).moved_by(Mover::MappingOrigin),
    owner("IfcGeometricSet", &[Elements]),
    owner("IfcAnnotationFillArea", &[OuterBoundary, InnerBoundaries]),
    owner("IfcAnnotationOccurrence", &[Item]).mentions(&[FillStyleTarget, AnnotatedCurve]),
    owner("IfcAnnotationSurface", &[Item]),
    owner("IfcDraughtingCallout", &[Contents]),
    owner("IfcGridAxis", &[AxisCurve]),

    // Curves
    owner("IfcCompositeCurve", &[Segments]),
    owner("IfcCompositeCurveSegment", &[ParentCurve]),
    owner("IfcTrimmedCurve", &[]).carries(BasisCurve, IN_PART),
    owner("IfcCurveSegment", &[]).carries(ParentCurve, NOT_EVALUATED),
    owner("IfcGradientCurve", &[BaseCurve]).carries(Segments, VERTICAL),
    owner("IfcSegmentedReferenceCurve", &[BaseCurve]).carries(Segments, VERTICAL),
    owner("IfcSurfaceCurve", &[Curve3D]),
    owner("IfcOffsetCurve", &[]).carries(BasisCurve, OFFSET),
    owner("IfcPcurve", &[]).carries(ReferenceCurve, ON_SURFACE).mentions(&[BasisSurface]),

    // Alignments before IFC4X3
    owner("IfcAlignmentCurve", &[Horizontal]).mentions(&[Vertical]),
    owner("IfcAlignment2DHorizontal", &[Segments]),
    owner("IfcAlignment2DHorizontalSegment", &[CurveGeometry]),
    owner("IfcAlignmentHorizontal", &[Segments]).mentions(&[Representation]),
    owner("IfcLinearAxisWithInclination", &[Directrix]),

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
    owner("IfcDirectrixCurveSweptAreaSolid", &[Directrix, ReferenceSurface])
        .moved_by(Mover::OptionalPosition)
        .carries(SweptArea, SWEPT),
    owner("IfcDirectrixDistanceSweptAreaSolid", &[Directrix])
        .moved_by(Mover::OptionalPosition)
        .carries(SweptArea, SWEPT),
    owner("IfcSweptDiskSolid", &[Directrix]),
    owner("IfcSectionedSpine", &[SpineCurve]).carries(CrossSections, SWEPT),
    owner("IfcSectionedSolid", &[Directrix]).carries(CrossSections, SWEPT),
    owner("IfcSectionedSurface", &[Directrix]).carries(CrossSections, SWEPT),
    owner("IfcCsgSolid", &[TreeRootExpression]),
    owner("IfcBooleanResult", &[FirstOperand, SecondOperand]),
    owner("IfcHalfSpaceSolid", &[BaseSurface]),
    owner("IfcPolygonalBoundedHalfSpace", &[PolygonalBoundary]).moved_by(Mover::Position),
    owner("IfcSweptSurface", &[SweptCurve]).moved_by(Mover::OptionalPosition),
    owner("IfcRectangularTrimmedSurface", &[]).carries(BasisSurface, IN_PART),
    owner("IfcCurveBoundedSurface", &[]).carries(BasisSurface, IN_PART),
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
    topology("IfcOrientedEdge", &[EdgeElement]).mentions(VERTICES),
    owner("IfcEdge", &[]).mentions(VERTICES),
    owner("IfcEdgeCurve", &[EdgeGeometry]).mentions(VERTICES),
    owner("IfcSubedge", &[]).carries(ParentEdge, IN_PART).mentions(VERTICES),
];

/// A product, where a way down starts. Design parameters belong to the alignment above it.
static PRODUCT: Owner = owner("IfcProduct", &[Representation, UAxes, VAxes, WAxes, Axis])
    .mentions(&[DesignParameters, GeometricParameters, Segments]);

static WITHOUT_RULE: Owner = owner("", &[]);

const VERTICES: &[Attribute] = &[EdgeStart, EdgeEnd];

pub(super) const VERTICAL: Unplaced =
    Unplaced("is given in distance and height along an alignment by");
pub(super) const UNKNOWN_WAY: Unplaced = Unplaced("is used in a way that is not evaluated by");
const SWEPT: Unplaced = Unplaced("is a profile whose place along a path is not evaluated for");
const TAPERED: Unplaced = Unplaced("is the far profile, whose place cannot be read, of");
const OFFSET: Unplaced = Unplaced("is only the basis of the offset curve");
const ON_SURFACE: Unplaced = Unplaced("is given in a surface's parameters by");
const IN_PART: Unplaced = Unplaced("is used only in part by");
const NOT_EVALUATED: Unplaced = Unplaced("is cut and moved in a way that is not evaluated by");

pub(super) struct Owner {
    entity: &'static str,
    /// What lies in these attributes is in the owner's own system.
    pub holds: &'static [Attribute],
    /// What lies in this one has no place, for the reason given, unless `sweep` finds it one.
    carries: Option<(Attribute, Unplaced)>,
    /// These only point at a curve that is used elsewhere. They count if nothing else leads to it.
    mentions: &'static [Attribute],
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
        mentions: &[],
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

    const fn mentions(self, mentions: &'static [Attribute]) -> Self {
        Self { mentions, ..self }
    }
}

/// An entity's row, with all that the schema lets it hold beyond that.
pub(super) struct Holder {
    pub owner: &'static Owner,
    /// What lies in these has no single place.
    pub carries: Vec<(Attribute, Unplaced)>,
}

struct Holders {
    under_products: PerEntity<Option<Holder>>,
    products: PerEntity<Holder>,
}

static HOLDERS: LazyLock<Holders> = LazyLock::new(|| {
    let reach = Reach::derive();
    let rows: FxHashMap<Entity, &Owner> = OWNERS
        .iter()
        .filter_map(|row| Some((Entity::named(row.entity)?, row)))
        .collect();
    let under_product = |entity: Entity| {
        let leading = reach.leading_attributes(entity);
        let can_lead = !leading.is_empty() && !reach.is_end(entity);
        let row = entity
            .with_supertypes()
            .find_map(|ancestor| rows.get(&ancestor).copied());
        Some(Holder::new(
            row.or(can_lead.then_some(&WITHOUT_RULE))?,
            leading,
        ))
    };
    Holders {
        under_products: PerEntity::new(under_product),
        products: PerEntity::new(|entity| Holder::new(&PRODUCT, reach.leading_attributes(entity))),
    }
});

impl Holder {
    fn new(owner: &'static Owner, leading: &[Attribute]) -> Self {
        let mut carries = Vec::from_iter(owner.carries);
        for attribute in leading {
            let is_named = owner.holds.contains(attribute)
                || owner.mentions.contains(attribute)
                || owner
                    .carries
                    .is_some_and(|(carried, _)| carried == *attribute);
            if !is_named {
                carries.push((*attribute, UNKNOWN_WAY));
            }
        }
        Self { owner, carries }
    }

    /// `None` if no curve can lie under such a record.
    #[inline]
    pub(super) fn of(entity: Entity) -> Option<&'static Self> {
        HOLDERS.under_products.get(entity).as_ref()
    }

    pub(super) fn of_product(entity: Entity) -> &'static Self {
        HOLDERS.products.get(entity)
    }

    /// Whether every owner that it can refer to is a part of it.
    pub(super) fn only_holds(&self) -> bool {
        self.has_rule() && self.owner.mentions.is_empty() && !self.owner.is_topology
    }

    pub(super) fn has_rule(&self) -> bool {
        !self.owner.entity.is_empty()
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
                .chain(row.mentions)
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

    #[test]
    fn topology_carries_nothing_since_its_walk_would_miss_that() {
        for holder in Entity::all().filter_map(Holder::of) {
            assert!(
                !holder.owner.is_topology || holder.carries.is_empty(),
                "{}",
                holder.owner.entity
            );
        }
    }
}
