//! What entity names mean: their kind, their attributes and their supertypes.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Records;
use crate::step::{self, Id, text};

macro_rules! kinds {
    ($($name:ident)*) => {
        /// The entities that are treated differently. A subtype has the kind of its nearest
        /// supertype that is named here.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind {
            $($name,)*
            /// Known to be no product, and not to bear on a conic.
            Inert,
            /// Not in the table, so perhaps a product of another edition.
            Unknown,
        }

        const KINDS: &[(&str, Kind)] = &[$((stringify!($name), Kind::$name)),*];
    };
}

kinds! {
    CartesianPoint CartesianPointList Direction Vector VertexPoint Plane
    Axis2Placement2D Axis2Placement3D Axis2PlacementLinear LocalPlacement LinearPlacement GridPlacement
    CartesianTransformationOperator2D CartesianTransformationOperator3D
    Circle Ellipse TrimmedCurve IndexedPolyCurve EdgeCurve CurveSegment
    CircleProfileDef CircleHollowProfileDef EllipseProfileDef RectangleProfileDef
    Curve Line Polyline Clothoid CompositeCurve CompositeCurveSegment GradientCurve SegmentedReferenceCurve
    SurfaceCurve OffsetCurve Pcurve GeometricSet AnnotationFillArea GridAxis
    ArbitraryClosedProfileDef ArbitraryOpenProfileDef CompositeProfileDef DerivedProfileDef MirroredProfileDef
    ExtrudedAreaSolid RevolvedAreaSolid DirectrixCurveSweptAreaSolid SweptSurface SweptDiskSolid
    SectionedSpine SectionedSolid CsgSolid BooleanResult HalfSpaceSolid PolygonalBoundedHalfSpace CurveBoundedPlane
    ManifoldSolidBrep ShellBasedSurfaceModel FaceBasedSurfaceModel ConnectedFaceSet Face FaceBound
    EdgeLoop Path OrientedEdge Subedge
    MappedItem RepresentationMap ShapeModel ProductDefinitionShape
    Product Grid AlignmentSegment AlignmentVertical AlignmentCant AlignmentVerticalSegment AlignmentCantSegment
    Project UnitAssignment SIUnit ConversionBasedUnit MeasureWithUnit GeometricRepresentationContext
    StyledItem PresentationStyleAssignment CurveStyle ColourRgb DraughtingPreDefinedColour PresentationLayerAssignment
}

impl Kind {
    pub(crate) fn is_conic(self) -> bool {
        matches!(self, Self::Circle | Self::Ellipse)
    }

    pub(crate) fn is_conic_profile(self) -> bool {
        matches!(self, Self::CircleProfileDef | Self::CircleHollowProfileDef | Self::EllipseProfileDef)
    }

    /// Whether a record of this kind can be a row of the curve list.
    pub(crate) fn can_be_listed(self) -> bool {
        self.is_conic()
            || self.is_conic_profile()
            || matches!(self, Self::TrimmedCurve | Self::IndexedPolyCurve | Self::EdgeCurve | Self::CurveSegment)
    }

    pub(crate) fn is_curve(self) -> bool {
        use Kind::*;
        self.is_conic()
            || matches!(self, TrimmedCurve | IndexedPolyCurve | Curve | Line | Polyline | Clothoid | CompositeCurve)
            || matches!(self, GradientCurve | SegmentedReferenceCurve | SurfaceCurve | OffsetCurve | Pcurve)
    }

    pub(crate) fn is_operator(self) -> bool {
        matches!(self, Self::CartesianTransformationOperator2D | Self::CartesianTransformationOperator3D)
    }

    pub(crate) fn can_be_product(self) -> bool {
        use Kind::*;
        matches!(self, Product | Grid | AlignmentSegment | AlignmentVertical | AlignmentCant | Unknown)
    }

    /// Styles and layers refer to an item without using its geometry.
    pub(crate) fn is_presentation(self) -> bool {
        matches!(self, Self::StyledItem | Self::PresentationLayerAssignment)
    }

    /// `IfcCircle`
    pub(crate) fn name(self) -> String {
        format!("Ifc{self:?}")
    }
}

/// What the index keeps of each record's entity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Class {
    pub kind: Kind,
    /// Zero where the number differs between schemas, or is not known.
    pub attribute_count: u8,
}

impl step::Class for Class {
    fn of(name: &[u8]) -> Self {
        let Some(entity) = Entity::named(name) else {
            let starts =
                |prefix: &&str| name.get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix.as_bytes()));
            let is_inert =
                ["IFCREL", "IFCPROPERTY", "IFCQUANTITY", "IFCELEMENTQUANTITY", "IFCMATERIAL"].iter().any(starts);
            return Self { kind: if is_inert { Kind::Inert } else { Kind::Unknown }, attribute_count: 0 };
        };
        let named = |entity: &Entity| KINDS.iter().find(|(name, _)| *name == entity.name).map(|(_, kind)| *kind);
        let kind = entity.lineage().find_map(named).unwrap_or(Kind::Inert);
        let varies =
            kind.can_be_product() || matches!(kind, Kind::CartesianPointList | Kind::GridPlacement | Kind::CurveStyle);
        let count = if varies { 0 } else { entity.lineage().map(|entity| entity.own_attributes().count()).sum() };
        Self { kind, attribute_count: count as u8 }
    }
}

pub(crate) struct Entity {
    name: &'static str,
    supertype: &'static str,
    attributes: &'static str,
}

static ENTITIES: LazyLock<FxHashMap<Vec<u8>, Entity>> = LazyLock::new(|| {
    let lines = include_str!("../../assets/entities.txt").lines().filter(|line| !line.starts_with('#'));
    let entities = lines.filter_map(|line| {
        let mut words = line.splitn(3, ' ');
        let entity =
            Entity { name: words.next()?, supertype: words.next()?, attributes: words.next().unwrap_or_default() };
        Some((entity.name.to_ascii_uppercase().into_bytes(), entity))
    });
    entities.collect()
});

impl Entity {
    pub(crate) fn named(name: &[u8]) -> Option<&'static Self> {
        ENTITIES.get(name.to_ascii_uppercase().strip_prefix(b"IFC")?)
    }

    pub(crate) fn of(records: &Records, id: Id) -> Option<&'static Self> {
        Self::named(records.name(id)?)
    }

    pub(crate) fn name(&self) -> String {
        format!("Ifc{}", self.name)
    }

    /// This entity, then each supertype.
    pub(crate) fn lineage(&'static self) -> impl Iterator<Item = &'static Self> {
        std::iter::successors(Some(self), |entity| ENTITIES.get(entity.supertype.to_ascii_uppercase().as_bytes()))
    }

    fn own_attributes(&self) -> impl DoubleEndedIterator<Item = &'static str> + use<> {
        self.attributes.split_whitespace()
    }

    pub(crate) fn attributes(&'static self) -> Vec<&'static str> {
        let mut names: Vec<_> = self.lineage().flat_map(|entity| entity.own_attributes().rev()).collect();
        names.reverse();
        names
    }
}

pub(crate) fn kind_of(records: &Records, id: Id) -> Option<Kind> {
    records.class(id).map(|class| class.kind)
}

/// `IfcWallStandardCase`, or the file's own spelling of a name that is not known.
pub(crate) fn entity_name(records: &Records, id: Id) -> String {
    let name = records.name(id).unwrap_or(b"missing record");
    Entity::named(name).map_or_else(|| text::decode(name).into_owned(), Entity::name)
}

pub(crate) fn attribute_name(records: &Records, id: Id, index: usize) -> String {
    let known = Entity::of(records, id).and_then(|entity| entity.attributes().get(index).copied());
    known.map_or_else(|| format!("attribute {}", index + 1), str::to_owned)
}
