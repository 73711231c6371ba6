//! Runs every rule on what is read.

use std::sync::LazyLock;

use super::finding::{Code, Finding, sorted};
use super::problem::Report;
use super::rule::{
    CompositeTest, CurveTest, FaultTest, ModelTest, ObservationTest, PlacementTest, Rule, UseTest,
};
use crate::geometry::ConicArc;
use crate::ifc::model::composite::Composite;
use crate::ifc::model::{Model, Study};
use crate::ifc::read::{Fault, Note, Observation};
use crate::ifc::schema::Records;
use crate::ifc::value::{Curve, CurveKey, Definition, Units};

pub(in crate::ifc) struct Judge<'a> {
    report: Report<'a>,
    findings: Vec<Finding>,
    tests: &'static Tests,
}

/// The tests of each kind, gathered once, since most run for every curve of a model.
struct Tests {
    on_fault: Vec<(Code, FaultTest)>,
    on_observation: Vec<(Code, ObservationTest)>,
    on_placement: Vec<(Code, PlacementTest)>,
    on_curve: Vec<(Code, CurveTest)>,
    on_composite: Vec<(Code, CompositeTest)>,
    on_use: Vec<(Code, UseTest)>,
    on_model: Vec<(Code, ModelTest)>,
}

static TESTS: LazyLock<Tests> = LazyLock::new(|| Tests {
    on_fault: gather(|rule| rule.on_fault),
    on_observation: gather(|rule| rule.on_observation),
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
    let mut judge = Judge::new(records, &study.units);
    judge.notes(study.notes.iter().cloned());
    if let Some(definition) = &study.definition {
        judge.curve(&study.curve, definition);
    }
    sorted(judge.findings, records)
}

impl<'a> Judge<'a> {
    pub(in crate::ifc) fn new(records: &'a Records, units: &'a Units) -> Self {
        Self {
            report: Report {
                records,
                units,
                problems: Vec::new(),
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

    fn uses(&mut self, model: &Model) {
        let mut is_reported = vec![false; model.curves.len()];
        let mut judge_use = |index: usize, arc: Option<ConicArc>| {
            let curve = &model.curves[index];
            if is_reported[index] || curve.arc.is_none() {
                return;
            }
            let before = self.findings.len();
            self.run(Some(curve.key), &self.tests.on_use, |test, report| {
                test(report, curve, arc.as_ref())
            });
            is_reported[index] = self.findings.len() > before;
        };
        model.for_each_use(|occurrence, to_world, _| {
            judge_use(occurrence.curve, model.world_arc(occurrence, to_world))
        });
        // In a snippet, a curve's own system stands for the world.
        if model.products.is_empty() {
            for (index, is_basis) in model.bases().into_iter().enumerate() {
                if !is_basis {
                    judge_use(index, model.curves[index].arc);
                }
            }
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
                curves: problem.curve.or(curve).into_iter().collect(),
                evidence: problem.evidence,
                repair: problem.repair,
            }));
    }
}
