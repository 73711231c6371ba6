//! The entities that curves are found under, and which of their attributes lead down.

use super::Kind;

pub(super) struct Owner {
    /// What lies in these attributes is in the owner's own system.
    pub placed: &'static [usize],
    /// What lies in these has no single place, for the reason given.
    pub carried: Option<(&'static [usize], &'static str)>,
}

const SWEPT: &str = "is a profile that is carried along a path by";
pub(super) const VERTICAL: &str = "is given in distance and height along an alignment by";

pub(super) fn owner(kind: Kind) -> Option<Owner> {
    use Kind::*;
    let (placed, carried): (&[usize], Option<(&[usize], &str)>) = match kind {
        CompositeCurve | GeometricSet | SurfaceCurve | SweptDiskSolid | CsgSolid | MappedItem | SweptSurface => {
            (&[0], None)
        }
        ShellBasedSurfaceModel | FaceBasedSurfaceModel | ConnectedFaceSet | FaceBound | EdgeLoop | Path => (&[0], None),
        HalfSpaceSolid => (&[0], None),
        AnnotationFillArea | ManifoldSolidBrep | Face => (&[0, 1], None),
        GridAxis | RepresentationMap => (&[1], None),
        BooleanResult | CurveBoundedPlane => (&[1, 2], None),
        CompositeCurveSegment | OrientedEdge | EdgeCurve | ProductDefinitionShape => (&[2], None),
        ArbitraryOpenProfileDef | CompositeProfileDef | DerivedProfileDef | MirroredProfileDef => (&[2], None),
        ArbitraryClosedProfileDef => (&[2, 3], None),
        PolygonalBoundedHalfSpace | ShapeModel => (&[3], None),
        ExtrudedAreaSolid | RevolvedAreaSolid => (&[0], Some((&[4], "is the far profile of the tapered solid"))),
        DirectrixCurveSweptAreaSolid => (&[2], Some((&[0], SWEPT))),
        SectionedSpine | SectionedSolid => (&[0], Some((&[1], SWEPT))),
        GradientCurve => (&[2], Some((&[0], VERTICAL))),
        SegmentedReferenceCurve => (&[2], Some((&[0], VERTICAL))),
        OffsetCurve => (&[], Some((&[0], "is only the basis of the offset curve"))),
        Pcurve => (&[], Some((&[1], "is given in a surface's parameters by"))),
        Subedge => (&[], Some((&[2], "is used only in part by"))),
        CurveSegment => (&[], Some((&[4], "is cut and moved in a way that is not evaluated by"))),
        _ => return None,
    };
    Some(Owner { placed, carried })
}

/// Whether an edge that is met twice under this entity is still one use.
pub(super) fn is_topology(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, ManifoldSolidBrep | ShellBasedSurfaceModel | FaceBasedSurfaceModel | ConnectedFaceSet)
        || matches!(kind, Face | FaceBound | EdgeLoop | Path | OrientedEdge)
}
