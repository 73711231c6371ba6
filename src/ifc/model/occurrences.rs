//! The curves of a whole file, and each use of one in a product.

use std::ops::Range;

use glam::DAffine3;

use super::link::Route;
use super::usage::{Node, Part};
use crate::geometry::ConicArc;
use crate::ifc::read::Identity;
use crate::ifc::schema::Records;
use crate::ifc::value::{Curve, CurveKey, Units};
use crate::step::Id;

pub(crate) struct Model {
    pub units: Units,
    /// Sorted by key. Those that a fault leaves undrawn are here too.
    pub curves: Vec<Curve>,
    pub(in crate::ifc) products: Vec<Node>,
}

/// One use of a curve in one product. [`Model::route`] gives the way to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Occurrence {
    /// A place in [`Model::curves`].
    pub curve: usize,
    pub product: Id,
    /// The product's place among those with curves.
    product_place: u32,
    /// This use's place in the product.
    ordinal: u32,
}

impl Model {
    pub(crate) fn index_of(&self, key: CurveKey) -> Option<usize> {
        self.curves
            .binary_search_by_key(&key, |curve| curve.key)
            .ok()
    }

    /// Gives `visit` each use, with the map from its curve's parent system to the world, and with
    /// its owners.
    pub(crate) fn for_each_use(&self, visit: impl FnMut(Occurrence, &DAffine3, &[Id])) {
        self.for_each_use_in(0..self.products.len(), visit);
    }

    /// As [`Self::for_each_use`], for a run of the products.
    pub(in crate::ifc) fn for_each_use_in(
        &self,
        products: Range<usize>,
        mut visit: impl FnMut(Occurrence, &DAffine3, &[Id]),
    ) {
        let mut owners = Vec::new();
        let mut stack = Vec::new();
        for (product_place, product) in (products.start as u32..).zip(&self.products[products]) {
            let mut ordinal = 0;
            stack.push((
                product.parts.iter(),
                product.transform.as_deref().copied().unwrap_or_default(),
            ));
            while let Some((parts, to_world)) = stack.last_mut() {
                match parts.next() {
                    Some(Part::Curves(range)) => {
                        for curve in range.clone() {
                            visit(
                                Occurrence {
                                    curve,
                                    product: product.id,
                                    product_place,
                                    ordinal,
                                },
                                to_world,
                                &owners,
                            );
                            ordinal += 1;
                        }
                    }
                    Some(Part::Owner(node)) => {
                        let to_world = node
                            .transform
                            .as_ref()
                            .map_or(*to_world, |own| *to_world * **own);
                        owners.push(node.id);
                        stack.push((node.parts.iter(), to_world));
                    }
                    None => {
                        stack.pop();
                        owners.pop();
                    }
                }
            }
        }
    }

    /// The use in world coordinates and file units, unless that would be a wrong place.
    pub(crate) fn world_arc(
        &self,
        occurrence: Occurrence,
        to_world: &DAffine3,
    ) -> Option<ConicArc> {
        let curve = self
            .curves
            .get(occurrence.curve)
            .filter(|curve| curve.has_position)?;
        Some(curve.arc?.transformed(to_world)).filter(|arc| arc.conic.is_computable())
    }

    pub(crate) fn route(&self, occurrence: Occurrence) -> Option<Route> {
        let mut node = self.products.get(occurrence.product_place as usize)?;
        let mut ordinal = u64::from(occurrence.ordinal);
        let mut route = Route {
            product: node.id,
            owners: Vec::new(),
        };
        while let (Part::Owner(inner), within) = node.part_at(ordinal)? {
            route.owners.push(inner.id);
            node = inner;
            ordinal = within;
        }
        Some(route)
    }

    /// The curve that a user means by an id, `id:segment` or a GlobalId, and its first use.
    /// For a product that is its first curve.
    pub(crate) fn find(
        &self,
        records: &Records,
        name: &str,
    ) -> Option<(CurveKey, Option<Occurrence>)> {
        let key = name.parse::<CurveKey>().ok();
        let curve = key.and_then(|key| match key.segment {
            Some(_) => self.index_of(key),
            None => Curve::range_of(&self.curves, key.id).next(),
        });
        let product = self
            .products
            .iter()
            .map(|product| product.id)
            .find(|&id| match key {
                Some(key) => key == id.into(),
                None => Identity::of(records, id).global_id == name,
            });
        let mut first = None;
        self.for_each_use(|occurrence, _, _| {
            if first.is_none()
                && (Some(occurrence.curve) == curve || Some(occurrence.product) == product)
            {
                first = Some(occurrence);
            }
        });
        let index = first.map(|first| first.curve).or(curve)?;
        Some((self.curves.get(index)?.key, first))
    }

    /// For each curve, whether another is a part of it.
    pub(crate) fn bases(&self) -> Vec<bool> {
        let mut is_basis = vec![false; self.curves.len()];
        for index in self
            .curves
            .iter()
            .filter_map(|curve| self.index_of(curve.basis?.into()))
        {
            is_basis[index] = true;
        }
        is_basis
    }
}
