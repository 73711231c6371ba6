//! One curve in depth. It is read from the few records that it depends on, after every edit.

use std::collections::BTreeSet;

use glam::DAffine3;

use super::link::{self, Link, Role, Route};
use crate::geometry::{ConicArc, frame};
use crate::ifc::read::{Note, Reader, Tracer, curve};
use crate::ifc::schema::{Attribute, Kind, Records};
use crate::ifc::value::{Curve, CurveKey, Definition, Piece, Units};
use crate::step::Id;

/// How many records the shape around a curve may take.
const NEIGHBOUR_BUDGET: usize = 1000;
/// How many owners above the curve that shape may be.
const MAX_ENCLOSING: usize = 5;
/// How many of a record's users are searched for one that encloses it.
const MAX_USERS: usize = 64;

/// The coordinate system that a curve is viewed in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum System {
    /// The product's own. For a curve with no product, the one that its position is given in.
    #[default]
    Object,
    World,
    /// The one that this link of the chain sets up.
    #[serde(skip)]
    Link(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub curve: Curve,
    pub definition: Option<Definition>,
    pub units: Units,
    /// `None` where the curve has no place in the world.
    pub route: Option<Route>,
    /// From the world down. The curve's own placement, if it has one, is the last.
    pub links: Vec<Link>,
    /// The rest of its profile or path, in its parent's system.
    pub neighbours: Vec<Piece>,
    /// What was met in reading the curve and its chain.
    pub(in crate::ifc) notes: Vec<Note>,
}

impl Study {
    pub(crate) fn read(
        records: &Records,
        units: &Units,
        key: CurveKey,
        route: Option<&Route>,
    ) -> Option<Self> {
        let mut reader = Reader::new(records, units);
        let (curve, definition) = curve::read(&mut reader, key)?;
        reader
            .notes
            .retain(|note| note.curve == Some(key) || note.curve == Some(key.id.into()));
        reader.curve = Some(key);
        let chain = route
            .filter(|_| curve.has_position)
            .and_then(|route| super::chain::chain(&mut reader, route));
        let route = route.filter(|_| chain.is_some()).cloned();
        let mut links = chain.unwrap_or_default();
        links.extend(definition.and_then(|definition| link::of_curve(key, &definition)));
        let notes = std::mem::take(&mut reader.notes);

        let mut tracer = Tracer::new(&mut reader, None, NEIGHBOUR_BUDGET);
        tracer.trace(enclosing_shape(records, key.id, route.as_ref()));
        let mut neighbours = tracer.pieces;
        neighbours.retain(|piece| piece.key() != Some(key));
        Some(Self {
            curve,
            definition,
            units: *units,
            route,
            links,
            neighbours,
            notes,
        })
    }

    /// How many links lie above the curve's own placement.
    pub(crate) fn parent_depth(&self) -> usize {
        self.links
            .iter()
            .take_while(|link| link.role != Role::Curve)
            .count()
    }

    /// How many links lie above a system.
    pub(crate) fn depth(&self, system: System) -> usize {
        match system {
            System::World => 0,
            System::Object => self
                .links
                .iter()
                .take_while(|link| link.is_object_placement())
                .count(),
            System::Link(index) => (index + 1).min(self.links.len()),
        }
    }

    /// The map from the system under `depth` links to `system`, without the links that are `off`.
    /// Only the links between the two are used, so a far world origin costs no digits.
    pub(crate) fn map(&self, depth: usize, system: System, off: &BTreeSet<usize>) -> DAffine3 {
        let target = self.depth(system);
        let between = self
            .links
            .iter()
            .enumerate()
            .take(depth.max(target))
            .skip(depth.min(target));
        let down = between
            .filter(|(index, _)| !off.contains(index))
            .fold(DAffine3::IDENTITY, |map, (_, link)| {
                map * link.placement.frame
            });
        if depth >= target {
            down
        } else {
            frame::inverse(&down).unwrap_or_default()
        }
    }

    /// The map from the curve's parent system to `system`. A curve whose own link is off
    /// is carried back to its parent's origin.
    pub(crate) fn curve_map(&self, system: System, off: &BTreeSet<usize>) -> DAffine3 {
        let depth = self.parent_depth();
        let own_link = self.links.get(depth).filter(|_| off.contains(&depth));
        let undone = own_link.and_then(|link| frame::inverse(&link.placement.frame));
        self.map(depth, system, off) * undone.unwrap_or_default()
    }

    pub(crate) fn arc_in(&self, system: System, off: &BTreeSet<usize>) -> Option<ConicArc> {
        Some(self.curve.arc?.transformed(&self.curve_map(system, off)))
            .filter(|arc| arc.conic.is_computable())
    }

    /// The product that an object placement belongs to, and else the link's own record.
    pub(crate) fn owner(&self, records: &Records, link: &Link) -> Id {
        if !link.is_object_placement() {
            return link.holder;
        }
        let is_placed_by_it = |product: &Id| {
            records.referred(*product, Attribute::ObjectPlacement) == Some(link.holder)
        };
        let own = self
            .route
            .as_ref()
            .map(|route| route.product)
            .filter(is_placed_by_it);
        own.or_else(|| records.placed_products(link.holder).next())
            .unwrap_or(link.holder)
    }
}

/// The outermost profile, path or loop that holds the curve in the curve's own system.
fn enclosing_shape(records: &Records, curve: Id, route: Option<&Route>) -> Id {
    let encloses = |id: &Id| {
        records
            .kind(*id)
            .is_some_and(|kind| kind.is_path() || kind == Kind::CompositeCurveSegment)
    };
    let owners = route
        .into_iter()
        .flat_map(|route| route.owners.iter().rev().copied());
    if let Some(on_route) = owners.take_while(encloses).take(MAX_ENCLOSING).last() {
        return on_route;
    }
    let above = std::iter::successors(Some(curve), |&id| {
        records.referrers(id).take(MAX_USERS).find(encloses)
    });
    above.take(MAX_ENCLOSING).last().unwrap_or(curve)
}
