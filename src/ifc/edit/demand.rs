//! What a record demands of the curves, placements and points that it uses.

use crate::ifc::schema::{Attribute, Kind, Records};
use crate::ifc::value::Dim;
use crate::step::{Id, Value};

/// From a composite curve down to a point.
const MAX_DIM_STEPS: usize = 16;

pub(super) enum DimDemand {
    Either,
    Only(Dim),
    Unknown,
}

pub(super) fn dim_demand(records: &Records, user: Id, kind: Kind, part: Id) -> DimDemand {
    use Kind::*;
    match kind {
        ArbitraryClosedProfileDef | ArbitraryOpenProfileDef | GridAxis | Pcurve => {
            DimDemand::Only(Dim::Two)
        }
        SweptDiskSolid | SurfaceCurve | SectionedSolid | SectionedSpine | VertexPoint => {
            DimDemand::Only(Dim::Three)
        }
        ShapeModel => {
            let representation_type = records
                .instance(user)
                .and_then(|shape| shape.get(Attribute::RepresentationType).string());
            match representation_type
                .unwrap_or_default()
                .to_lowercase()
                .as_str()
            {
                "curve2d" | "annotation2d" => DimDemand::Only(Dim::Two),
                "curve3d" => DimDemand::Only(Dim::Three),
                _ => DimDemand::Either,
            }
        }
        _ => match declared_type(records, user, part) {
            Some("IfcAxis2Placement2D") => DimDemand::Only(Dim::Two),
            Some("IfcAxis2Placement3D") => DimDemand::Only(Dim::Three),
            _ => DimDemand::Unknown,
        },
    }
}

/// The type of the attribute of `user` that refers to `part`.
fn declared_type(records: &Records, user: Id, part: Id) -> Option<&'static str> {
    let user = records.instance(user)?;
    let (attribute, _) = user
        .attributes()
        .find(|(_, value)| value.reference() == Some(part))?;
    user.type_of(attribute)
}

/// Whether the entity has the dimension of what it is made of.
pub(super) fn takes_form_of_parts(kind: Kind) -> bool {
    use Kind::*;
    kind.is_conic()
        || matches!(
            kind,
            Axis2Placement2D | Axis2Placement3D | TrimmedCurve | EdgeCurve | IndexedPolyCurve
        )
        || matches!(kind, CompositeCurveSegment | CompositeCurve | GeometricSet)
}

pub(super) fn takes_whole_conic(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        ShapeModel
            | GeometricSet
            | ArbitraryClosedProfileDef
            | AnnotationFillArea
            | CurveBoundedPlane
    ) || matches!(
        kind,
        SweptDiskSolid | DirectrixCurveSweptAreaSolid | SurfaceCurve | OffsetCurve | Pcurve
    ) || matches!(kind, EdgeCurve | TrimmedCurve | CurveSegment | GridAxis)
}

pub(super) fn references(records: &Records, id: Id) -> Vec<Id> {
    records.references(id).collect()
}

pub(super) fn has_mixed_dims(records: &Records, parts: &[Id]) -> bool {
    let mut dims = parts.iter().filter_map(|&part| dim_of(records, part));
    dims.next()
        .is_some_and(|first| dims.any(|dim| dim != first))
}

/// The standard derives a curve's dimension from the first thing that it refers to.
pub(super) fn dim_of(records: &Records, mut id: Id) -> Option<Dim> {
    for _ in 0..MAX_DIM_STEPS {
        match records.kind(id)? {
            Kind::Axis2Placement2D => return Some(Dim::Two),
            Kind::Axis2Placement3D => return Some(Dim::Three),
            Kind::CartesianPoint => {
                return dim_of_vector(records.instance(id)?.get(Attribute::Coordinates));
            }
            Kind::Direction => {
                return dim_of_vector(records.instance(id)?.get(Attribute::DirectionRatios));
            }
            Kind::CartesianPointList => {
                return dim_of_vector(records.instance(id)?.get(Attribute::CoordList).item(0));
            }
            kind if kind.is_curve() || takes_form_of_parts(kind) || kind == Kind::VertexPoint => {
                id = records.references(id).next()?;
            }
            _ => return None,
        }
    }
    None
}

fn dim_of_vector(numbers: Value) -> Option<Dim> {
    Dim::of_count(numbers.items().count())
}
