//! Runs every rule on what is read.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::causes::without_blind_measures;
use super::finding::{Code, Finding, sorted};
use super::problem::Report;
use super::rule::{
    CompositeTest, CurveTest, FaultTest, ModelTest, ObservationTest, PlacementTest, RecordTest,
    Rule, Use, UseTest,
};
use crate::ifc::model::composite::Composite;
use crate::ifc::model::{Model, NoPlace, Study};
use crate::ifc::read::{Fault, Note, Observation};
use crate::ifc::schema::Records;
use crate::ifc::value::{Curve, CurveKey, Definition, Units};
use crate::step::{Id, work};

/// The uses are judged in this many runs of products, on all cores.
const SHARES: usize = 16;

pub(in crate::ifc) struct Judge<'a> {
    report: Report<'a>,
    findings: Vec<Finding>,
    tests: &'static Tests,
}

/// The tests of each kind, gathered once, since most run for every curve of a model.
struct Tests {
    on_fault: Vec<(Code, FaultTest)>,
    on_observation: Vec<(Code, ObservationTest)>,
    on_record: Vec<(Code, RecordTest)>,
    on_placement: Vec<(Code, PlacementTest)>,
    on_curve: Vec<(Code, CurveTest)>,
    on_composite: Vec<(Code, CompositeTest)>,
    on_use: Vec<(Code, UseTest)>,
    on_model: Vec<(Code, ModelTest)>,
}

static TESTS: LazyLock<Tests> = LazyLock::new(|| Tests {
    on_fault: gather(|rule| rule.on_fault),
    on_observation: gather(|rule| rule.on_observation),
    on_record: gather(|rule| rule.on_record),
    on_placement: gather(|rule| rule.on_placement),
    on_curve: gather(|rule| rule.on_curve),
    on_composite: gather(|rule| rule.on_composite),
    on_use: gather(|rule| rule.on_use),
    on_model: gather(|rule| rule.on_model),
});

fn gather<Test>(test_of: fn(&Rule) -> Option<Test>) -> Vec<(Code, Test)> {
    Code::all()
        .filter_map(|code| Some((code, test_of(code.rule())?)))
        .collect()
}

/// What is wrong with one curve and its chain.
pub(crate) fn findings_of_study(records: &Records, study: &Study) -> Vec<Finding> {
    let mut judge = Judge::new(records, &study.units, &[]);
    judge.notes(study.notes.iter().cloned());
    if let Some((curve, definition)) = study.curve().zip(study.definition.as_ref()) {
        judge.curve(curve, definition);
    }
    without_blind_measures(sorted(judge.findings, records), records)
}

impl<'a> Judge<'a> {
    pub(in crate::ifc) fn new(records: &'a Records, units: &'a Units, curves: &'a [Curve]) -> Self {
        Self {
            report: Report {
                records,
                units,
                curves,
                problems: Vec::new(),
                bends: FxHashMap::default(),
            },
            findings: Vec::new(),
            tests: &TESTS,
        }
    }

    pub(in crate::ifc) fn absorb(&mut self, mut other: Self) {
        self.findings.append(&mut other.findings);
    }

    pub(in crate::ifc) fn into_findings(self) -> Vec<Finding> {
        self.findings
    }

    pub(in crate::ifc) fn notes(&mut self, notes: impl IntoIterator<Item = Note>) {
        for Note { curve, observation } in notes {
            match &observation {
                Observation::Fault(fault) => self.fault(curve, fault),
                Observation::Record(id) => self.record(curve, *id),
                Observation::Placement(placement) => {
                    self.run(curve, &self.tests.on_placement, |test, report| {
                        test(report, placement)
                    });
                }
                other => self.run(curve, &self.tests.on_observation, |test, report| {
                    test(report, other)
                }),
            }
        }
    }

    pub(in crate::ifc) fn fault(&mut self, curve: Option<CurveKey>, fault: &Fault) {
        self.run(curve, &self.tests.on_fault, |test, report| {
            test(report, fault)
        });
    }

    fn record(&mut self, curve: Option<CurveKey>, id: Id) {
        if let Some(entity) = self.report.records.class(id) {
            self.run(curve, &self.tests.on_record, |test, report| {
                test(report, id, entity)
            });
        }
    }

    pub(in crate::ifc) fn curve(&mut self, curve: &Curve, definition: &Definition) {
        self.run(Some(curve.key), &self.tests.on_curve, |test, report| {
            test(report, curve, definition)
        });
    }

    pub(in crate::ifc) fn composite(&mut self, composite: &Composite) {
        self.run(
            Some(composite.first_arc),
            &self.tests.on_composite,
            |test, report| test(report, composite),
        );
    }

    pub(in crate::ifc) fn model(&mut self, model: &Model) {
        self.uses(model);
        self.run(None, &self.tests.on_model, |test, report| {
            test(report, model)
        });
    }

    /// Only the first use of a curve that has a problem is reported.
    fn uses(&mut self, model: &Model) {
        let (records, units) = (self.report.records, self.report.units);
        let count = model.products.len();
        let step = count.div_ceil(SHARES).max(1);
        let shares: Vec<_> = (0..count)
            .step_by(step)
            .map(|first| first..count.min(first + step))
            .collect();
        let found = work::map(&shares, |products| {
            Judge::new(records, units, &model.curves).uses_in(model, products.clone())
        });
        let mut reported = FxHashSet::default();
        for (curve, findings) in found.into_iter().flatten() {
            if reported.insert(curve) {
                self.findings.extend(findings);
            }
        }
        // In a snippet, a curve's own system stands for the world.
        if model.is_loose() {
            for (curve, &reason) in model.curves.iter().zip(&model.reasons) {
                if reason != NoPlace::Basis {
                    self.one_use(&Use {
                        curve,
                        in_world: curve.arc,
                        product: None,
                        owners: &[],
                    });
                }
            }
        }
    }

    /// The findings on the first faulty use of each curve in these products, by the curve's place.
    fn uses_in(mut self, model: &Model, products: Range<usize>) -> Vec<(usize, Vec<Finding>)> {
        let mut found = Vec::new();
        let mut reported = FxHashSet::default();
        model.for_each_use_in(products, |occurrence, to_world, owners| {
            if reported.contains(&occurrence.curve) {
                return;
            }
            self.one_use(&Use {
                curve: &model.curves[occurrence.curve],
                in_world: model.world_arc(occurrence, to_world),
                product: Some(occurrence.product),
                owners,
            });
            if !self.findings.is_empty() {
                reported.insert(occurrence.curve);
                found.push((occurrence.curve, std::mem::take(&mut self.findings)));
            }
        });
        found
    }

    fn one_use(&mut self, used: &Use) {
        if used.curve.arc.is_some() {
            self.run(Some(used.curve.key), &self.tests.on_use, |test, report| {
                test(report, used)
            });
        }
    }

    /// `curve` is the one that was being read.
    #[inline]
    fn run<Test: Copy>(
        &mut self,
        curve: Option<CurveKey>,
        tests: &[(Code, Test)],
        call: impl Fn(Test, &mut Report),
    ) {
        for &(code, test) in tests {
            call(test, &mut self.report);
            if !self.report.problems.is_empty() {
                self.take_problems(code, curve);
            }
        }
    }

    #[cold]
    fn take_problems(&mut self, code: Code, curve: Option<CurveKey>) {
        self.findings
            .extend(self.report.problems.drain(..).map(|problem| Finding {
                code,
                entity: problem.entity,
                line: problem.line,
                message: problem.message,
                curves: if problem.curves.is_empty() {
                    Vec::from_iter(curve)
                } else {
                    problem.curves
                },
                evidence: problem.evidence,
                repair: problem.repair,
                explains: Vec::new(),
                blame: problem.blame,
            }));
    }
}
