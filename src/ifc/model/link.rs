//! The links between the world and a curve: each record that moves what lies under it.

use glam::{DAffine3, DMat3, DVec3};

use super::owners::{Holder, Mover};
use crate::ifc::read::{Ancestry, Expected, MAX_DEPTH, Observation, Reader, placement};
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{CurveKey, Definition, Dim, Extent, Notation, Placement};
use crate::step::Id;

/// The way down from a product to one occurrence of a curve.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Route {
    pub product: Id,
    /// The owners on the way, from the top.
    pub owners: Vec<Id>,
}

/// The way to a placement. An edit copies whatever is shared along it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Address {
    Record(Id),
    /// An attribute of `holder`, or of the record that its attribute `via` refers to.
    Attribute {
        holder: Id,
        via: Option<Attribute>,
        attribute: Attribute,
    },
    /// The Position of the conic that this curve is, or lies on.
    OfConic(Id),
    /// An attribute of the product's ObjectPlacement.
    OfProduct {
        product: Id,
        attribute: Attribute,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    ObjectPlacement,
    MappingTarget,
    MappingOrigin,
    /// Of a solid, a surface or a half space.
    Position,
    ProfileOperator,
    /// The curve's own placement.
    Curve,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub role: Role,
    /// The record that holds the placement, such as an IfcLocalPlacement or a solid.
    pub holder: Id,
    pub placement: Placement,
    /// `None` where there is nothing to edit, as in a mirrored profile.
    pub address: Option<Address>,
}

/// An object placement's frame in the world.
pub(super) const WORLD_FRAME: Ancestry<DAffine3> = Ancestry {
    cache: |caches| &mut caches.world_frames,
    step: |reader, id| {
        let (link, parent) = of_object_placement(reader, id)?;
        link.placement
            .is_known
            .then_some((link.placement.frame, parent))
    },
    combine: |parent, own| parent * own,
};

impl Link {
    pub(crate) fn role_name(&self) -> &'static str {
        match self.role {
            Role::ObjectPlacement => "Object placement",
            Role::MappingTarget => "MappingTarget",
            Role::MappingOrigin => "MappingOrigin",
            Role::Position => "Solid position",
            Role::ProfileOperator => "Profile operator",
            Role::Curve => "Curve position",
        }
    }

    pub(crate) fn is_object_placement(&self) -> bool {
        self.role == Role::ObjectPlacement
    }
}

/// The link in an attribute of `holder`, which must be of the `expected` kind.
fn required(
    reader: &mut Reader,
    role: Role,
    holder: &Instance,
    attribute: Attribute,
    expected: Expected,
) -> Link {
    let placement = placement::required(reader, holder, attribute, expected);
    // An edit can make a missing axis placement, but not a missing operator.
    let is_editable = placement.id.is_some() || matches!(expected, Expected::AxisPlacement);
    let address = Address::Attribute {
        holder: holder.id,
        via: None,
        attribute,
    };
    Link {
        role,
        holder: holder.id,
        placement,
        address: is_editable.then_some(address),
    }
}

/// The link that an owner makes, if it moves what it holds.
pub(super) fn of_owner(reader: &mut Reader, record: &Instance) -> Option<Link> {
    let position = |placement, via| Link {
        role: Role::Position,
        holder: record.id,
        placement,
        address: Some(Address::Attribute {
            holder: record.id,
            via,
            attribute: Attribute::Position,
        }),
    };
    let (role, attribute, expected) = match Holder::of(record.entity)?.owner.mover? {
        Mover::Position => (Role::Position, Attribute::Position, Expected::AxisPlacement),
        Mover::MappingTarget => (
            Role::MappingTarget,
            Attribute::MappingTarget,
            Expected::Operator,
        ),
        Mover::MappingOrigin => (
            Role::MappingOrigin,
            Attribute::MappingOrigin,
            Expected::AxisPlacement,
        ),
        Mover::Operator => (
            Role::ProfileOperator,
            Attribute::Operator,
            Expected::Operator,
        ),
        Mover::OptionalPosition => {
            return Some(position(
                placement::optional(reader, record, Attribute::Position, Dim::Three),
                None,
            ));
        }
        Mover::BasisSurface => {
            return Some(position(
                basis_plane(reader, record),
                Some(Attribute::BasisSurface),
            ));
        }
        Mover::Mirror => return Some(mirror(record.id)),
    };
    Some(required(reader, role, record, attribute, expected))
}

fn basis_plane(reader: &mut Reader, surface: &Instance) -> Placement {
    match reader.follow(surface, Attribute::BasisSurface, Kind::Plane) {
        Some(plane) => {
            placement::required(reader, &plane, Attribute::Position, Expected::AxisPlacement)
        }
        None => Placement::unknown(Dim::Three),
    }
}

fn mirror(profile: Id) -> Link {
    let placement = Placement {
        notation: Notation::Operator,
        directions: [Some(DVec3::NEG_X), Some(DVec3::Y), None],
        frame: DAffine3::from_mat3(DMat3::from_cols(DVec3::NEG_X, DVec3::Y, DVec3::Z)),
        ..Placement::identity(Dim::Two)
    };
    Link {
        role: Role::ProfileOperator,
        holder: profile,
        placement,
        address: None,
    }
}

/// An object placement's link, and the placement that it is relative to.
fn of_object_placement(reader: &mut Reader, id: Id) -> Option<(Link, Option<Id>)> {
    let record = reader.examine(id)?;
    let attribute = match record.kind {
        Kind::LocalPlacement => Attribute::RelativePlacement,
        Kind::LinearPlacement if !record.get(Attribute::CartesianPosition).is_null() => {
            Attribute::CartesianPosition
        }
        _ => return None,
    };
    let link = required(
        reader,
        Role::ObjectPlacement,
        &record,
        attribute,
        Expected::AxisPlacement,
    );
    // In IFC4X1 the attribute of that name holds the curve.
    let can_have_parent = record.type_of(Attribute::PlacementRelTo) == Some("IfcObjectPlacement");
    if !can_have_parent || record.get(Attribute::PlacementRelTo).is_null() {
        return Some((link, None));
    }
    let parent = reader.reference(
        &record,
        Attribute::PlacementRelTo,
        Expected::ObjectPlacement,
    )?;
    let is_flat = |id: Id| reader.records.is(id, Kind::Axis2Placement2D);
    if reader.records.references(parent).any(is_flat) {
        reader.note(Observation::Record(id));
    }
    Some((link, Some(parent)))
}

/// The link that puts a curve in its parent's system. Three points need none.
pub(super) fn of_curve(key: CurveKey, definition: &Definition) -> Option<Link> {
    let (holder, address) = match *definition.extent()? {
        Extent::Segment { placement, .. } if placement.is_heading() => {
            (key.id, Address::Record(key.id))
        }
        Extent::Segment {
            placed_by: attribute,
            ..
        } => (
            key.id,
            Address::Attribute {
                holder: key.id,
                via: None,
                attribute,
            },
        ),
        _ => (definition.basis()?.id, Address::OfConic(key.id)),
    };
    Some(Link {
        role: Role::Curve,
        holder,
        placement: *definition.placement()?,
        address: Some(address),
    })
}

/// The links from the world down to the curve's parent system.
pub(in crate::ifc) fn chain(reader: &mut Reader, route: &Route) -> Option<Vec<Link>> {
    let mut links = Vec::new();
    let mut next = reader
        .records
        .instance(route.product)?
        .get(Attribute::ObjectPlacement)
        .reference();
    while let Some(id) = next {
        let (link, parent) = of_object_placement(reader, id).filter(|_| links.len() < MAX_DEPTH)?;
        links.push(link);
        next = parent;
    }
    // The product's own placement is reached through it, so that an edit can give it a copy.
    if let Some(own) = links.first_mut()
        && let Some(Address::Attribute { attribute, .. }) = own.address
    {
        own.address = Some(Address::OfProduct {
            product: route.product,
            attribute,
        });
    }
    links.reverse();
    for &id in &route.owners {
        let owner = reader.examine(id)?;
        links.extend(of_owner(reader, &owner));
    }
    Some(links)
}
