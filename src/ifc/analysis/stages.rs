//! Reads a whole file, on all cores, and has each thing judged as it is read.

use std::sync::Arc;

use super::ids::{Ids, List};
use crate::geometry::AngleUnit;
use crate::ifc::check::{Finding, Judge, one_for_each_cause, sorted};
use crate::ifc::model::composite::CompositeReader;
use crate::ifc::model::{
    Accounts, Budget, Groundwork, Model, NestedArc, Nesting, Node, Placed, Placements, Product,
    Walker, roots,
};
use crate::ifc::read::{self, Fault, Reader};
use crate::ifc::schema::{Kind, Records};
use crate::ifc::value::{Curve, Units};
use crate::step::{Id, Progress, Refusal, work};

pub(crate) struct Analysis {
    pub model: Model,
    /// Sorted by code, gravest first, and then by line.
    pub findings: Vec<Finding>,
}

/// What is examined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Only what bears on a conic.
    Conics,
    /// Every placement too.
    Placements,
}

impl Analysis {
    pub(crate) fn read(
        records: &Records,
        scope: Scope,
        angle_unit: Option<AngleUnit>,
        progress: &Progress,
    ) -> Result<Self, Refusal> {
        work::on_deep_stack(|| Self::read_on_this_stack(records, scope, angle_unit, progress))
    }

    fn read_on_this_stack(
        records: &Records,
        scope: Scope,
        angle_unit: Option<AngleUnit>,
        progress: &Progress,
    ) -> Result<Self, Refusal> {
        let ids = Ids::of(records);
        let (units, unit_notes) =
            read::units::read(records, &ids[List::Units], &ids[List::Curves], angle_unit);
        let mut stages = Stages {
            records,
            units: &units,
            progress,
            curves: &[],
            judge: Judge::new(records, &units, &[]),
        };
        let nesting = Nesting::read(records, &ids[List::Nests], &ids[List::Products]);
        let curves = stages.curves(&ids, &nesting)?;
        let mut stages = Stages {
            curves: &curves,
            ..stages
        };
        let mut model = Model {
            units,
            curves: Vec::new(),
            products: Vec::new(),
            types: Vec::new(),
            reasons: Vec::new(),
            has_other_shapes: false,
            revolved: ids[List::Revolved].to_vec(),
            placements: Placements::default(),
        };
        if scope == Scope::Placements {
            model.placements = stages.placements(&ids)?;
        }
        if !curves.is_empty() || !model.placements.all.is_empty() {
            stages.judge.notes(unit_notes);
        }
        if !curves.is_empty() {
            let mut groundwork = Groundwork::new(
                records,
                &curves,
                !ids[List::Topology].is_empty(),
                &ids[List::Vertical],
            );
            stages.composites(&ids[List::Composites], &curves, &mut groundwork)?;
            if !nesting.arcs.is_empty() {
                stages.composites(&ids[List::Nests], &curves, &mut groundwork)?;
            }
            let products = stages.products(&ids, &nesting.arcs, &groundwork)?;
            model.types = stages.walk(&ids[List::Types], &groundwork, roots::product_type)?;
            let accounts = Accounts::settle(records, &curves, &products, &model.types);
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
                for &id in &ids[List::Products] {
                    model.has_other_shapes |= roots::examine_shape(&mut reader, id);
                }
                stages.judge.notes(reader.notes);
            }
        }
        stages
            .judge
            .notes(nesting.unlisted(records, &ids[List::Vertical], !curves.is_empty()));
        let mut findings = stages.judge.into_findings();
        model.curves = curves;
        let mut judge = Judge::new(records, &units, &model.curves);
        judge.model(&model);
        findings.append(&mut judge.into_findings());
        let findings = sorted(findings, records);
        Ok(Self {
            findings: one_for_each_cause(findings, records, &units),
            model,
        })
    }
}

struct Stages<'a> {
    records: &'a Records,
    units: &'a Units,
    progress: &'a Progress,
    /// Empty until they are read.
    curves: &'a [Curve],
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
        let (records, units, curves) = (self.records, self.units, self.curves);
        let shares = self
            .progress
            .stage(ids.chunks(ids.len().div_ceil(16).max(512)), |share| {
                let mut judge = Judge::new(records, units, curves);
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
        let mut ids = [&ids[List::Curves], &ids[List::Topology]].concat();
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
        Ok(work::concat(shares))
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

    fn placements(&mut self, ids: &Ids) -> Result<Placements, Refusal> {
        let mut placements = ids[List::Placements].to_vec();
        if placements.is_empty() {
            placements = Placements::loose(self.records);
        }
        placements.sort_unstable();
        let all = self.read_each(&placements, |reader, id| Some(Placed::read(reader, id)))?;
        let products = self.read_each(&ids[List::Products], Product::read)?;
        let mut reader = Reader::new(self.records, self.units);
        let map = Placements::read_map(&mut reader);
        self.judge.notes(reader.notes);
        Ok(Placements { all, products, map })
    }

    fn read_each<T: Copy + Send + Sync>(
        &mut self,
        ids: &[Id],
        read: fn(&mut Reader, Id) -> Option<T>,
    ) -> Result<Vec<T>, Refusal> {
        let shares = self.run(ids, |ids, mut reader, judge| {
            let mut values = Vec::with_capacity(ids.len());
            for &id in ids {
                values.extend(read(&mut reader, id));
                judge.notes(reader.notes.drain(..));
            }
            values
        })?;
        Ok(work::concat(shares))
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
        let mut products = self.walk(&ids[List::Products], groundwork, roots::product)?;
        roots::merge(
            &mut products,
            self.walk(&ids[List::Connections], groundwork, roots::connection)?,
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
