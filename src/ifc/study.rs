//! One curve in depth. It is read from the few records that it depends on, after every edit.

use std::collections::BTreeSet;

use glam::DAffine3;

use super::chain::Role;
use super::path::{Tracer, is_path};
use super::reader::Reader;
use super::schema::kind_of;
use super::{Curve, CurveKey, Definition, Finding, Kind, Link, Piece, Records, Route, Units, finding};
use crate::geometry::{Arc, frame};
use crate::step::{self, Id};

/// How many records the shape around a curve may take.
const NEIGHBOUR_BUDGET: usize = 1000;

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
    /// What is wrong with the curve and its chain as they are now.
    pub findings: Vec<Finding>,
}

impl Study {
    pub(crate) fn read(records: &Records, units: &Units, key: CurveKey, route: Option<&Route>) -> Option<Self> {
        let mut reader = Reader::new(records, units);
        let (curve, definition) = reader.curve(key)?;
        reader.findings.retain(|finding| finding.curves.contains(&key) || finding.curves.contains(&key.id.into()));
        reader.curve = Some(key);
        let chain = route.filter(|_| curve.has_position).and_then(|route| reader.chain(route));
        let route = route.filter(|_| chain.is_some()).cloned();
        let mut links = chain.unwrap_or_default();
        links.extend(definition.as_ref().and_then(|definition| {
            let holder =
                definition.basis().filter(|_| curve.kind != Kind::CurveSegment).map_or(key.id, |basis| basis.id);
            Some(Link {
                role: Role::Curve,
                holder,
                placement: *definition.placement()?,
                address: definition.address(key),
            })
        }));
        let findings = finding::settle(std::mem::take(&mut reader.findings), records);
        let mut tracer = Tracer { reader: &mut reader, known: None, pieces: Vec::new(), budget: NEIGHBOUR_BUDGET };
        tracer.trace(enclosing_shape(records, key.id, route.as_ref()), 0);
        let mut neighbours = tracer.pieces;
        neighbours.retain(|piece| !matches!(piece, Piece::Arc(other, _) if *other == key));
        Some(Self { curve, definition, units: *units, route, links, neighbours, findings })
    }

    /// How many links lie above the curve's own placement.
    pub(crate) fn parent_depth(&self) -> usize {
        self.links.iter().take_while(|link| link.role != Role::Curve).count()
    }

    /// How many links lie above a system.
    pub(crate) fn depth(&self, system: System) -> usize {
        match system {
            System::World => 0,
            System::Object => self.links.iter().take_while(|link| link.is_object_placement()).count(),
            System::Link(index) => (index + 1).min(self.links.len()),
        }
    }

    /// The map from the system under `depth` links to `system`, without the links that are `off`.
    /// Only the links between the two are used, so a far world origin costs no digits.
    pub(crate) fn map(&self, depth: usize, system: System, off: &BTreeSet<usize>) -> DAffine3 {
        let target = self.depth(system);
        let between = self.links.iter().enumerate().take(depth.max(target)).skip(depth.min(target));
        let down = between
            .filter(|(index, _)| !off.contains(index))
            .fold(DAffine3::IDENTITY, |map, (_, link)| map * link.placement.frame);
        if depth >= target { down } else { frame::inverse(&down).unwrap_or_default() }
    }

    /// The map from the curve's parent system to `system`. A curve whose own link is off
    /// is carried back to its parent's origin.
    pub(crate) fn curve_map(&self, system: System, off: &BTreeSet<usize>) -> DAffine3 {
        let depth = self.parent_depth();
        let own = self
            .links
            .get(depth)
            .filter(|_| off.contains(&depth))
            .and_then(|link| frame::inverse(&link.placement.frame));
        self.map(depth, system, off) * own.unwrap_or_default()
    }

    pub(crate) fn arc_in(&self, system: System, off: &BTreeSet<usize>) -> Option<Arc> {
        Some(self.curve.arc?.transformed(&self.curve_map(system, off))).filter(|arc| arc.conic.is_computable())
    }

    /// The product or type of record that a link belongs to.
    pub(crate) fn owner(&self, records: &Records, link: &Link) -> Id {
        let is_product =
            |id: &Id| link.is_object_placement() && kind_of(records, *id).is_some_and(Kind::can_be_product);
        let own = self.route.as_ref().map(|route| route.product);
        let own = own.filter(|&id| {
            records.parse(id).is_some_and(|product| product.attribute(5).reference() == Some(link.holder))
        });
        own.or_else(|| records.referrers(link.holder).find(is_product)).unwrap_or(link.holder)
    }
}

/// `roots` and all that they refer to, each after what it refers to, and at most `limit`.
pub(crate) fn closure(records: &Records, roots: impl IntoIterator<Item = Id>, limit: usize) -> Vec<Id> {
    let mut waiting: Vec<(Id, bool)> = roots.into_iter().map(|id| (id, false)).collect();
    waiting.reverse();
    let (mut seen, mut found) = (BTreeSet::new(), Vec::new());
    while let Some((id, is_expanded)) = waiting.pop() {
        if is_expanded {
            found.push(id);
        } else if let Some((_, text)) = records.get(id).filter(|_| seen.len() < limit && seen.insert(id)) {
            waiting.push((id, true));
            let first = waiting.len();
            waiting.extend(step::references(text).take(limit).map(|(id, _)| (id, false)));
            waiting[first..].reverse();
        }
    }
    found
}

/// The outermost profile, path or loop that holds the curve in the curve's own system.
fn enclosing_shape(records: &Records, curve: Id, route: Option<&Route>) -> Id {
    let encloses =
        |id: &Id| kind_of(records, *id).is_some_and(|kind| is_path(kind) || kind == Kind::CompositeCurveSegment);
    let on_route = route.and_then(|route| route.owners.iter().rev().copied().take_while(encloses).take(5).last());
    on_route.unwrap_or_else(|| {
        let above = std::iter::successors(Some(curve), |&id| records.referrers(id).take(64).find(encloses));
        above.take(5).last().unwrap_or(curve)
    })
}
