//! Edits to axis placements and transformation operators.

use glam::DVec3;

use super::{Change, Editor, Sharing, placed_products, real};
use crate::geometry::frame;
use crate::ifc::chain::OBJECT_PLACEMENT_ATTRIBUTE;
use crate::ifc::schema::kind_of;
use crate::ifc::{Address, Dim, Direction, Kind, Placement};
use crate::step::Id;

impl Editor {
    pub(super) fn change_placement(&mut self, address: Address, change: Change) -> Option<()> {
        let id = self.own_placement(address)?;
        let placement = self.reader().placement_record(id)?;
        match change {
            Change::Location(point) => {
                self.set_coordinates(id, placement.location_attribute().1, Kind::CartesianPoint, point, placement.dim)
            }
            Change::Direction(direction, Some(ratios)) => {
                self.set_coordinates(id, placement.attribute(direction)?.1, Kind::Direction, ratios, placement.dim)
            }
            Change::Direction(direction, None) => self.clear(id, placement.attribute(direction)?.1),
            Change::Scale(axis, scale) => self.set(id, placement.scale_attributes().get(axis)?.1, &real(scale)?),
            Change::Dim(dim) if placement.is_operator || dim == placement.dim => None,
            Change::Dim(dim) => self.set_dim(id, &placement, dim),
        }
    }

    /// The placement to write to. Where there is none, a default one is made.
    fn own_placement(&mut self, address: Address) -> Option<Id> {
        let (holder, attribute) = match address {
            Address::Record(id) => return Some(id),
            Address::Attribute { holder, via: None, attribute } => (holder, attribute),
            Address::Attribute { holder, via: Some(via), attribute } => (self.own(holder, via)?, attribute),
            Address::OfProduct { product, attribute } => (self.own_object_placement(product)?, attribute),
        };
        let is_placement =
            |kind: Kind| kind.is_operator() || matches!(kind, Kind::Axis2Placement2D | Kind::Axis2Placement3D);
        let current =
            self.reference(holder, attribute).filter(|&id| kind_of(&self.records, id).is_some_and(is_placement));
        if current.and_then(|id| self.reader().placement_record(id)).is_some() {
            return self.own(holder, attribute);
        }
        let is_flat = kind_of(&self.records, holder)?.can_be_listed();
        let origin =
            self.records.add(if is_flat { "IFCCARTESIANPOINT((0.,0.))" } else { "IFCCARTESIANPOINT((0.,0.,0.))" });
        let body = if is_flat {
            format!("IFCAXIS2PLACEMENT2D({origin},$)")
        } else {
            format!("IFCAXIS2PLACEMENT3D({origin},$,$)")
        };
        let id = self.records.add(&body);
        self.set(holder, attribute, &id.to_string())?;
        Some(id)
    }

    /// Placements that are relative to it do not share it: they are meant to move with it.
    fn own_object_placement(&mut self, product: Id) -> Option<Id> {
        let id = self.reference(product, OBJECT_PLACEMENT_ATTRIBUTE)?;
        if self.sharing == Sharing::ChangeForAll || placed_products(&self.records, id).nth(1).is_none() {
            return Some(id);
        }
        self.copy_for(product, OBJECT_PLACEMENT_ATTRIBUTE)
    }

    fn clear(&mut self, id: Id, attribute: usize) -> Option<()> {
        let old = self.reference(id, attribute);
        self.set(id, attribute, "$")?;
        old.into_iter().for_each(|old| self.release(old));
        Some(())
    }

    fn set_dim(&mut self, id: Id, old: &Placement, dim: Dim) -> Option<()> {
        if let Some((_, axis)) = old.attribute(Direction::Z) {
            self.clear(id, axis)?;
        }
        let (location, x) = (self.written(id, 0)?, self.written(id, old.attribute(Direction::X)?.1)?);
        let body = match dim {
            Dim::Two => format!("{id}=IFCAXIS2PLACEMENT2D({location},{x});"),
            Dim::Three => format!("{id}=IFCAXIS2PLACEMENT3D({location},$,{x});"),
        };
        self.records.put_typed(&body);
        self.set_coordinates(id, 0, Kind::CartesianPoint, old.location.with_z(0.0), dim)?;
        let Some(x) = old.given(Direction::X).map(|x| x.with_z(0.0)) else { return Some(()) };
        let x = if frame::unit(x).is_some() { x } else { DVec3::X };
        self.set_coordinates(id, dim.count() - 1, Kind::Direction, x, dim)?;
        // The standard wants Axis wherever RefDirection is given.
        if dim == Dim::Three { self.set_coordinates(id, 1, Kind::Direction, DVec3::Z, dim) } else { Some(()) }
    }
}
