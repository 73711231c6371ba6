//! Reads a whole file, on all cores, and has each thing judged as it is read.

use std::sync::Arc;

use super::check::{Finding, Judge, one_for_each_cause, sorted};
use super::model::composite::CompositeReader;
use super::model::{Accounts, Budget, Groundwork, Model, NestedArc, Nesting, Node, Walker, roots};
use super::read::{self, Fault, Reader};
use super::schema::{Kind, PerEntity, Records};
use super::value::{Curve, Units};
use crate::geometry::AngleUnit;
use crate::step::{Id, Progress, Refusal, work};

pub(crate) struct Analysis {
    pub model: Model,
    /// Sorted by code, gravest first, and then by line.
    pub findings: Vec<Finding>,
}

impl Analysis {
    pub(crate) fn read(
        records: &Records,
        angle_unit: Option<AngleUnit>,
        progress: &Progress,
    ) -> Result<Self, Refusal> {
        work::on_deep_stack(|| Self::read_on_this_stack(records, angle_unit, progress))
    }

    fn read_on_this_stack(
        records: &Records,
        angle_unit: Option<AngleUnit>,
        progress: &Progress,
    ) -> Result<Self, Refusal> {
        let ids = Ids::of(records);
        let (units, unit_notes) = read::units::read(records, &ids.units, &ids.curves, angle_unit);
        let mut stages = Stages {
            records,
            units: &units,
            progress,
            judge: Judge::new(records, &units),
        };
        let nesting = Nesting::read(records, &ids.nests, &ids.products);
        let mut model = Model {
            units,
            curves: stages.curves(&ids, &nesting)?,
            products: Vec::new(),
            types: Vec::new(),
            reasons: Vec::new(),
            has_other_shapes: false,
            revolved: ids.revolved.clone(),
        };
        // Only what bears on a conic is examined.
        if !model.curves.is_empty() {
            stages.judge.notes(unit_notes);
            let mut groundwork = Groundwork::new(
                records,
                &model.curves,
                !ids.topology.is_empty(),
                &ids.vertical,
            );
            stages.composites(&ids.composites, &model.curves, &mut groundwork)?;
            if !nesting.arcs.is_empty() {
                stages.composites(&ids.nests, &model.curves, &mut groundwork)?;
            }
            let products = stages.products(&ids, &nesting.arcs, &groundwork)?;
            model.types = stages.walk(&ids.types, &groundwork, roots::product_type)?;
            let accounts = Accounts::settle(records, &model.curves, &products, &model.types);
            stages.judge.notes(accounts.notes);
            let mut loose = Vec::from_iter(accounts.loose_owners);
            // A cycle is reported where it is entered, and a curve says more than its segment.
            loose.sort_by_key(|&id| !records.is(id, Kind::CompositeCurve));
            stages.walk(&loose, &groundwork, |walker, id| {
                walker.visit(id);
                None
            })?;
            model.reasons = accounts.reasons;
            model.products = stages.within_budget(products);
            if model.is_loose() {
                let mut reader = Reader::new(records, &units);
                for &id in &ids.products {
                    model.has_other_shapes |= roots::examine_shape(&mut reader, id);
                }
                stages.judge.notes(reader.notes);
            }
        }
        stages
            .judge
            .notes(nesting.unlisted(records, &ids.vertical, !model.curves.is_empty()));
        stages.judge.model(&model);
        let findings = sorted(stages.judge.into_findings(), records);
        Ok(Self {
            findings: one_for_each_cause(findings, records, &units),
            model,
        })
    }
}

/// The records that reading starts from, each list in the order of the file.
struct Ids {
    /// What can be a curve, other than an edge.
    curves: Vec<Id>,
    /// Edge curves and face surfaces.
    topology: Vec<Id>,
    composites: Vec<Id>,
    /// The curves of vertical and cant alignments, and the vertical arcs from before IFC4X3.
    vertical: Vec<Id>,
    products: Vec<Id>,
    types: Vec<Id>,
    connections: Vec<Id>,
    nests: Vec<Id>,
    units: Vec<Id>,
    revolved: Vec<Id>,
}

/// A field of [`Ids`], in their order.
#[derive(Clone, Copy)]
enum List {
    Curves,
    Topology,
    Composites,
    Vertical,
    Products,
    Types,
    Connections,
    Nests,
    Units,
    Revolved,
}

fn list_of(kind: Kind) -> Option<List> {
    match kind {
        Kind::EdgeCurve | Kind::FaceSurface => Some(List::Topology),
        kind if kind.can_be_listed() => Some(List::Curves),
        Kind::CompositeCurve | Kind::Alignment2DHorizontal => Some(List::Composites),
        Kind::GradientCurve
        | Kind::SegmentedReferenceCurve
        | Kind::Alignment2DVerSegCircularArc => Some(List::Vertical),
        kind if kind.can_be_product() => Some(List::Products),
        Kind::TypeProduct => Some(List::Types),
        kind if kind.is_connection() => Some(List::Connections),
        Kind::RelNests => Some(List::Nests),
        Kind::RevolvedAreaSolid => Some(List::Revolved),
        kind if read::units::bears_on_units(kind) => Some(List::Units),
        _ => None,
    }
}

impl Ids {
    fn of(records: &Records) -> Self {
        let lists = PerEntity::new(|entity| list_of(entity.kind()));
        let [
            curves,
            topology,
            composites,
            vertical,
            products,
            types,
            connections,
            nests,
            units,
            revolved,
        ] = records.grouped(|entity| lists.get(entity).map(|list| list as usize));
        Self {
            curves,
            topology,
            composites,
            vertical,
            products,
            types,
            connections,
            nests,
            units,
            revolved,
        }
    }
}

struct Stages<'a> {
    records: &'a Records,
    units: &'a Units,
    progress: &'a Progress,
    judge: Judge<'a>,
}

impl<'a> Stages<'a> {
    /// Runs `read` on shares of `ids`, each with a reader and a judge of its own, and gives what
    /// each share gave. The shares do not depend on the number of cores, so neither does the
    /// result.
    fn run<I: Sync, T: Send>(
        &mut self,
        ids: &[I],
        read: impl Fn(&[I], Reader<'a>, &mut Judge) -> Vec<T> + Sync + Send,
    ) -> Result<Vec<Vec<T>>, Refusal> {
        let (records, units) = (self.records, self.units);
        let shares = self
            .progress
            .stage(ids.chunks(ids.len().div_ceil(16).max(512)), |share| {
                let mut judge = Judge::new(records, units);
                (read(share, Reader::new(records, units), &mut judge), judge)
            })?;
        let mut all = Vec::new();
        for (values, judge) in shares {
            all.push(values);
            self.judge.absorb(judge);
        }
        Ok(all)
    }

    /// Sorted by key.
    fn curves(&mut self, ids: &Ids, nesting: &Nesting) -> Result<Vec<Curve>, Refusal> {
        let mut ids = [ids.curves.as_slice(), &ids.topology].concat();
        if !nesting.superseded.is_empty() {
            ids.retain(|id| !nesting.superseded.contains(id));
        }
        ids.sort_unstable();
        let shares = self.run(&ids, |ids, mut reader, judge| {
            let mut curves = Vec::with_capacity(ids.len());
            for &id in ids {
                read::curve::read_all(&mut reader, id, |curve, definition| {
                    if let Some(definition) = definition {
                        judge.curve(&curve, definition);
                    }
                    curves.push(curve);
                });
                judge.notes(reader.notes.drain(..));
            }
            curves
        })?;
        Ok(work::concat(&shares))
    }

    fn composites(
        &mut self,
        ids: &[Id],
        curves: &[Curve],
        groundwork: &mut Groundwork,
    ) -> Result<(), Refusal> {
        let composites = CompositeReader::new(self.records, curves);
        let nodes = self.run(ids, |ids, mut reader, judge| {
            let mut nodes = Vec::new();
            for &id in ids {
                if let Some(composite) = composites.read(&mut reader, id) {
                    judge.composite(&composite);
                    nodes.extend(composite.node().map(|node| (id, Arc::new(node))));
                }
                judge.notes(reader.notes.drain(..));
            }
            nodes
        })?;
        groundwork
            .composites
            .reserve(nodes.iter().map(Vec::len).sum());
        groundwork.composites.extend(nodes.into_iter().flatten());
        Ok(())
    }

    /// The nodes that `start` gives for each of `roots`.
    fn walk<Root: Copy + Sync, Nodes: IntoIterator<Item = Node>>(
        &mut self,
        roots: &[Root],
        groundwork: &Groundwork,
        start: impl Fn(&mut Walker, Root) -> Nodes + Sync + Send,
    ) -> Result<Vec<Node>, Refusal> {
        let shares = self.run(roots, |roots, reader, judge| {
            let mut walker = Walker::new(reader, groundwork);
            let mut nodes = Vec::new();
            for &root in roots {
                nodes.extend(start(&mut walker, root));
                judge.notes(walker.take_notes());
            }
            nodes
        })?;
        Ok(shares.into_iter().flatten().collect())
    }

    fn products(
        &mut self,
        ids: &Ids,
        arcs: &[NestedArc],
        groundwork: &Groundwork,
    ) -> Result<Vec<Node>, Refusal> {
        let mut products = self.walk(&ids.products, groundwork, roots::product)?;
        roots::merge(
            &mut products,
            self.walk(&ids.connections, groundwork, roots::connection)?,
        );
        roots::merge(
            &mut products,
            self.walk(arcs, groundwork, roots::nested_arc)?,
        );
        Ok(products)
    }

    fn within_budget(&mut self, products: Vec<Node>) -> Vec<Node> {
        let mut budget = Budget::new();
        let products = products
            .into_iter()
            .map(|product| budget.admit(product))
            .collect();
        for id in budget.left_out {
            self.judge.fault(None, &Fault::TooManyOccurrences(id));
        }
        products
    }
}

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};

    use super::*;
    use crate::ifc::testing::{cases, inputs, saved};

    fn assert_saves_unchanged(paths: &[PathBuf]) {
        let mut opened = 0;
        for path in paths {
            let bytes = std::fs::read(path).unwrap();
            if let Ok(records) = Records::from_bytes(&bytes) {
                assert!(saved(&records) == bytes, "{path:?}");
                opened += 1;
            }
        }
        assert!(opened > 50);
    }

    #[test]
    fn saving_with_no_edit_gives_the_same_bytes() {
        assert_saves_unchanged(&cases());
    }

    #[test]
    #[ignore = "needs IFC_CONICS_CORPUS, a folder of real files"]
    fn saving_the_corpus_gives_the_same_bytes() {
        assert_saves_unchanged(&inputs(Path::new(
            &std::env::var("IFC_CONICS_CORPUS").unwrap(),
        )));
    }
}
