//! The links between the world and a curve: each record that moves what lies under it.

use glam::{DAffine3, DMat3, DVec3};

use super::lineage::Lineage;
use super::placement::{AXIS_PLACEMENT, OPERATOR};
use super::reader::{Expected, Instance, Reader};
use super::{Address, Dim, Kind, MAX_DEPTH, Placement};
use crate::step::Id;

pub(super) const OBJECT_PLACEMENT: Expected = Expected("an IfcObjectPlacement", |kind| {
    matches!(kind, Kind::LocalPlacement | Kind::LinearPlacement | Kind::GridPlacement)
});

pub(super) const OBJECT_PLACEMENT_ATTRIBUTE: usize = 5;

/// The way down from a product to one occurrence of a curve.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Route {
    pub product: Id,
    /// The owners on the way, from the top.
    pub owners: Vec<Id>,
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

pub(super) const WORLD_FRAME: Lineage<DAffine3> = Lineage {
    resolved: |lineages| &mut lineages.placements,
    link: |reader, id| {
        let (link, parent) = reader.object_link(id)?;
        link.placement.is_known.then_some((link.placement.frame, parent))
    },
    combine: |parent, own| parent * own,
};

impl Reader<'_> {
    /// The link that a record makes, if it is of a kind that moves what it owns.
    pub(super) fn link(&mut self, record: &Instance) -> Option<Link> {
        use Kind::*;
        let (role, attribute, expected, optional) = match record.kind {
            LocalPlacement => (Role::ObjectPlacement, 1, AXIS_PLACEMENT, None),
            LinearPlacement if !record.attribute(2).is_null() => (Role::ObjectPlacement, 2, AXIS_PLACEMENT, None),
            MappedItem => (Role::MappingTarget, 1, OPERATOR, None),
            RepresentationMap => (Role::MappingOrigin, 0, AXIS_PLACEMENT, None),
            DerivedProfileDef => (Role::ProfileOperator, 3, OPERATOR, None),
            PolygonalBoundedHalfSpace => (Role::Position, 2, AXIS_PLACEMENT, None),
            ExtrudedAreaSolid | RevolvedAreaSolid | DirectrixCurveSweptAreaSolid | SweptSurface => {
                (Role::Position, 1, AXIS_PLACEMENT, Some(Dim::Three))
            }
            CurveBoundedPlane => {
                let plane = self.follow(record, 0, Expected("an IfcPlane", |kind| kind == Plane));
                let placement = plane
                    .map_or(Placement::unknown(Dim::Three), |plane| self.placement(&plane, 0, AXIS_PLACEMENT, None));
                let address = Address::Attribute { holder: record.id, via: Some(0), attribute: 0 };
                return Some(Link { role: Role::Position, holder: record.id, placement, address: Some(address) });
            }
            MirroredProfileDef => {
                let placement = Placement {
                    is_operator: true,
                    directions: [Some(DVec3::NEG_X), Some(DVec3::Y), None],
                    frame: DAffine3::from_mat3(DMat3::from_cols(DVec3::NEG_X, DVec3::Y, DVec3::Z)),
                    ..Placement::identity(Dim::Two)
                };
                return Some(Link { role: Role::ProfileOperator, holder: record.id, placement, address: None });
            }
            _ => return None,
        };
        let placement = self.placement(record, attribute, expected, optional);
        let is_editable = placement.id.is_some() || !matches!(role, Role::MappingTarget | Role::ProfileOperator);
        let address = is_editable.then_some(Address::Attribute { holder: record.id, via: None, attribute });
        Some(Link { role, holder: record.id, placement, address })
    }

    /// An object placement's link, and the placement that it is relative to.
    pub(super) fn object_link(&mut self, id: Id) -> Option<(Link, Option<Id>)> {
        let record = self.examine(id)?;
        let link = self.link(&record)?;
        let parent =
            if record.attribute(0).is_null() { None } else { Some(self.reference(&record, 0, OBJECT_PLACEMENT)?) };
        Some((link, parent))
    }

    /// The links from the world down to the curve's parent system.
    pub(super) fn chain(&mut self, route: &Route) -> Option<Vec<Link>> {
        let mut links = Vec::new();
        let mut next = self.records.parse(route.product)?.attribute(OBJECT_PLACEMENT_ATTRIBUTE).reference();
        while let Some(id) = next {
            let (link, parent) = self.object_link(id).filter(|_| links.len() < MAX_DEPTH)?;
            links.push(link);
            next = parent;
        }
        // The product's own placement is reached through it, so that an edit can give it a copy.
        if let Some(own) = links.first_mut()
            && let Some(Address::Attribute { attribute, .. }) = own.address
        {
            own.address = Some(Address::OfProduct { product: route.product, attribute });
        }
        links.reverse();
        for &id in &route.owners {
            let record = self.examine(id)?;
            links.extend(self.link(&record));
        }
        Some(links)
    }
}
