//! Everything about the conics of a file: units, curves, occurrences and findings.

use std::sync::{Arc as Shared, OnceLock};

use glam::DAffine3;

use super::gaps::GapCheck;
use super::reader::Reader;
use super::schema::Class;
use super::trim::RadianSigns;
use super::usage::{Node, Part, Survey, Walker};
use super::{Code, Curve, CurveKey, Finding, Identity, Kind, Records, Route, Units, finding};
use crate::geometry::notation::number;
use crate::geometry::{AngleUnit, Arc};
use crate::step::{Ending, Id, Progress, Refusal, work};

const MAX_OCCURRENCES: u64 = 2_000_000;

pub(crate) struct Model {
    pub units: Units,
    /// Sorted by key. Those that a fault leaves undrawn are here too.
    pub curves: Vec<Curve>,
    /// Sorted by code, gravest first, and then by line.
    pub findings: Vec<Finding>,
    products: Vec<Node>,
}

/// One use of a curve in one product. [`Model::route`] gives the way to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Occurrence {
    /// A place in [`Model::curves`].
    pub curve: usize,
    pub product: Id,
    /// The product's place among those with curves, and this use's place in the product.
    place: [u32; 2],
}

/// The split does not depend on the number of cores, so neither does the result.
fn shares(ids: &[Id]) -> std::slice::Chunks<'_, Id> {
    ids.chunks(ids.len().div_ceil(16).max(512))
}

impl Model {
    pub(crate) fn read(records: &Records, angle_unit: Option<AngleUnit>, progress: &Progress) -> Result<Self, Refusal> {
        work::on_deep_stack(|| Self::read_on_this_stack(records, angle_unit, progress))
    }

    fn read_on_this_stack(
        records: &Records,
        angle_unit: Option<AngleUnit>,
        progress: &Progress,
    ) -> Result<Self, Refusal> {
        use Kind::*;
        let [mut listed, edges, composites, vertical, products, unit_records] =
            records.grouped(|class| match class.kind {
                EdgeCurve => Some(1),
                kind if kind.can_be_listed() => Some(0),
                CompositeCurve => Some(2),
                GradientCurve | SegmentedReferenceCurve => Some(3),
                kind if kind.can_be_product() => Some(4),
                Project | UnitAssignment | SIUnit | ConversionBasedUnit | GeometricRepresentationContext => Some(5),
                _ => None,
            });
        let (units, mut findings) = Units::read(records, &unit_records, &listed, angle_unit);
        listed.extend(&edges);
        listed.sort_unstable();
        let curves = read_curves(records, &units, &listed, &mut findings, progress)?;
        let mut model = Self { units, curves, findings: Vec::new(), products: Vec::new() };
        if model.curves.is_empty() {
            findings.clear();
        } else {
            let segments_of =
                |id| Vec::from_iter(records.parse(id).iter().flat_map(|curve| curve.attribute(0).references()));
            let vertical =
                vertical.iter().flat_map(|&id| segments_of(id).into_iter().map(move |segment| (segment, id))).collect();
            let mut survey = Survey {
                curves: &model.curves,
                has_edges: !edges.is_empty(),
                vertical,
                composites: Default::default(),
            };
            let gaps = GapCheck { curves: &model.curves, closed: OnceLock::new() };
            let checked = progress.stage(shares(&composites), |ids| {
                let mut reader = Reader::new(records, &units);
                (
                    Vec::from_iter(gaps.run(&mut reader, ids).into_iter().map(|node| (node.id, Shared::new(node)))),
                    reader.findings,
                )
            })?;
            for (nodes, mut found) in checked {
                survey.composites.extend(nodes);
                findings.append(&mut found);
            }
            let walked = progress.stage(shares(&products), |ids| {
                let mut walker = Walker::new(Reader::new(records, &units), &survey);
                (Vec::from_iter(ids.iter().filter_map(|&id| walker.product(id))), walker.into_findings())
            })?;

            let mut budget = MAX_OCCURRENCES;
            for (products, mut found) in walked {
                findings.append(&mut found);
                model
                    .products
                    .extend(products.into_iter().map(|product| within_budget(product, &mut budget, 3, &mut findings)));
            }
            if model.products.is_empty() {
                // A snippet has no product to start from, and its owners can still be faulty.
                let mut walker = Walker::new(Reader::new(records, &units), &survey);
                let is_owner = |class: Class| {
                    matches!(class.kind, CompositeCurve | MappedItem | DerivedProfileDef | MirroredProfileDef)
                };
                for (id, class) in records.ids_where(is_owner).filter_map(|id| Some((id, records.class(id)?))) {
                    walker.part(id, class.kind);
                }
                findings.append(&mut walker.into_findings());
            }
            model.check_world(&mut findings);
        }
        check_text(records, &units, &mut findings);
        model.findings = finding::settle(findings, records);
        Ok(model)
    }

    pub(crate) fn index_of(&self, key: CurveKey) -> Option<usize> {
        self.curves.binary_search_by_key(&key, |curve| curve.key).ok()
    }

    /// Gives `visit` each use, with the map from its curve's parent system to the world, and its owners.
    pub(crate) fn for_each_use(&self, mut visit: impl FnMut(Occurrence, &DAffine3, &[Id])) {
        let mut owners = Vec::new();
        let mut stack = Vec::new();
        for (place, product) in (0..).zip(&self.products) {
            let mut ordinal = 0;
            stack.push((product.parts.iter(), product.transform.as_deref().copied().unwrap_or_default()));
            while let Some((parts, to_world)) = stack.last_mut() {
                match parts.next() {
                    Some(Part::Curves(range)) => {
                        for curve in range.clone() {
                            visit(
                                Occurrence { curve, product: product.id, place: [place, ordinal] },
                                to_world,
                                &owners,
                            );
                            ordinal += 1;
                        }
                    }
                    Some(Part::Owner(node)) => {
                        let to_world = node.transform.as_ref().map_or(*to_world, |own| *to_world * **own);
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
    pub(crate) fn world_arc(&self, occurrence: Occurrence, to_world: &DAffine3) -> Option<Arc> {
        let curve = self.curves.get(occurrence.curve).filter(|curve| curve.has_position)?;
        Some(curve.arc?.transformed(to_world)).filter(|arc| arc.conic.is_computable())
    }

    pub(crate) fn route(&self, occurrence: Occurrence) -> Option<Route> {
        let mut node = self.products.get(occurrence.place[0] as usize)?;
        let mut ordinal = u64::from(occurrence.place[1]);
        let mut route = Route { product: node.id, owners: Vec::new() };
        loop {
            let holds_it = |part: &&Part| ordinal.checked_sub(part.count()).map(|rest| ordinal = rest).is_none();
            match node.parts.iter().find(holds_it)? {
                Part::Curves(_) => return Some(route),
                Part::Owner(inner) => node = inner,
            }
            route.owners.push(node.id);
        }
    }

    /// The curve that a user means by an id, `id:segment` or a GlobalId, and its first use.
    /// For a product that is its first curve.
    pub(crate) fn find(&self, records: &Records, name: &str) -> Option<(CurveKey, Option<Occurrence>)> {
        let key = name.parse::<CurveKey>().ok();
        let curve = key.and_then(|key| match key.segment {
            Some(_) => self.index_of(key),
            None => Curve::range_of(&self.curves, key.id).next(),
        });
        let is_named =
            |id: &Id| key == Some((*id).into()) || (key.is_none() && Identity::of(records, *id).global_id == name);
        let product = self.products.iter().map(|product| product.id).find(is_named);
        let mut first = None;
        self.for_each_use(|occurrence, _, _| {
            if first.is_none() && (Some(occurrence.curve) == curve || Some(occurrence.product) == product) {
                first = Some(occurrence);
            }
        });
        Some((self.curves.get(first.map(|first| first.curve).or(curve)?)?.key, first))
    }

    /// Notes the curves that are too far out for single precision, or that have no place.
    fn check_world(&self, findings: &mut Vec<Finding>) {
        let mut is_noted = vec![false; self.curves.len()];
        let mut check = |index: usize, arc: Option<Arc>| {
            let curve = &self.curves[index];
            let finding = match arc {
                _ if is_noted[index] || curve.arc.is_none() => None,
                Some(arc) => self.far_from_origin(curve.key, &arc),
                None => {
                    let cause = if curve.has_position {
                        "is scaled or moved past the limit of 1e100"
                    } else {
                        "has no usable position of its own"
                    };
                    let message = format!(
                        "{} {cause}, so it has no place in the world. Drawn in its own system only.",
                        curve.key
                    );
                    Some(Finding::new(Code::NotPlaced, curve.key.id, Some(curve.key), message))
                }
            };
            is_noted[index] |= finding.is_some();
            findings.extend(finding);
        };
        self.for_each_use(|occurrence, to_world, _| {
            check(occurrence.curve, self.world_arc(occurrence, to_world));
        });
        if self.products.is_empty() {
            let is_basis = self.bases();
            (0..self.curves.len())
                .filter(|&index| !is_basis[index])
                .for_each(|index| check(index, self.curves[index].arc));
        }
    }

    /// For each curve, whether another is a part of it.
    pub(crate) fn bases(&self) -> Vec<bool> {
        let mut is_basis = vec![false; self.curves.len()];
        for index in self.curves.iter().filter_map(|curve| self.index_of(curve.basis?.into())) {
            is_basis[index] = true;
        }
        is_basis
    }

    fn far_from_origin(&self, key: CurveKey, arc: &Arc) -> Option<Finding> {
        let metres = self.units.metres_per_length;
        let step_at = |distance: f64| distance * metres * f64::from(f32::EPSILON);
        let visible = (0.05 * arc.conic.size() * metres).min(1e-3);
        if step_at(arc.conic.centre.abs().max_element() + 2.0 * arc.conic.size()) <= visible {
            return None;
        }
        let distance = arc.at(0.0).abs().max_element();
        (step_at(distance) > visible).then(|| {
            let (far, step) = (number((distance * metres).round()), crate::geometry::notation::significant(1e3 * step_at(distance), 2));
            let message = format!("{key} lies {far} m from the origin, where single precision has steps of up to {step} mm. Viewers that use it will distort the curve. Drawn in double precision.");
            Finding::new(Code::FarFromOrigin, key.id, Some(key), message)
        })
    }
}

fn read_curves(
    records: &Records,
    units: &Units,
    ids: &[Id],
    findings: &mut Vec<Finding>,
    progress: &Progress,
) -> Result<Vec<Curve>, Refusal> {
    let shares = progress.stage(shares(ids), |ids| {
        let mut reader = Reader::new(records, units);
        let (mut curves, mut signs) = (Vec::with_capacity(ids.len()), RadianSigns::default());
        for &id in ids {
            reader.curves(id, |curve, definition| {
                curves.push(curve);
                definition.into_iter().for_each(|definition| signs.note(id, definition));
            });
        }
        (curves, reader.findings, signs)
    })?;
    let mut all = Vec::with_capacity(shares.iter().map(|(curves, ..)| curves.len()).sum());
    let mut all_signs = Vec::new();
    for (mut curves, mut found, signs) in shares {
        all.append(&mut curves);
        findings.append(&mut found);
        all_signs.push(signs);
    }
    let mut reader = Reader::new(records, units);
    RadianSigns::report(&all_signs, &mut reader);
    findings.append(&mut reader.findings);
    Ok(all)
}

/// Leaves out the parts that do not fit, looking `levels` down: shape, representation, item.
fn within_budget(node: Node, budget: &mut u64, levels: u8, findings: &mut Vec<Finding>) -> Node {
    if let Some(rest) = budget.checked_sub(node.count) {
        *budget = rest;
        return node;
    }
    let mut parts = Vec::new();
    for part in node.parts {
        match (budget.checked_sub(part.count()), part) {
            (Some(rest), part) => {
                *budget = rest;
                parts.push(part);
            }
            (None, Part::Owner(inner)) if levels > 1 => {
                parts.push(Part::Owner(Shared::new(within_budget(
                    Shared::unwrap_or_clone(inner),
                    budget,
                    levels - 1,
                    findings,
                ))));
            }
            (None, part) => {
                let id = if let Part::Owner(inner) = part { inner.id } else { node.id };
                let message = format!(
                    "With {id} the file passes the limit of 2,000,000 occurrences. Its curves are listed, but not placed here."
                );
                findings.push(Finding::new(Code::OverLimit, id, None, message));
            }
        }
    }
    Node::new(node.id, node.transform.map(|transform| *transform), parts)
}

/// Reports a cut-off text, and curves that are lost to an earlier record with their id.
fn check_text(records: &Records, units: &Units, findings: &mut Vec<Finding>) {
    let mut reader = Reader::new(records, units);
    let mut lost: Vec<Id> =
        records.file().duplicates().filter(|(_, class)| class.kind.can_be_listed()).map(|(id, _)| id).collect();
    lost.dedup();
    lost.into_iter().for_each(|id| reader.report_duplicates(id));
    let cut = match records.file().ending() {
        Ending::InsideRecord(id) if !records.is_edited(id) => Some((id, "inside")),
        Ending::WithoutTrailer(id) => Some((id, "without END-ISO-10303-21; after")),
        _ => None,
    };
    if let Some((id, place)) = cut {
        let message =
            format!("The text ends {place} {id}. It was cut short in writing or copying. What is complete is drawn.");
        reader.report(Code::Truncated, id, message);
    }
    findings.append(&mut reader.findings);
}
