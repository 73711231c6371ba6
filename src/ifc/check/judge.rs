//! Runs every rule on what is read.

use super::finding::{Code, Finding, sorted};
use super::problem::Report;
use super::rule::Rule;
use crate::geometry::ConicArc;
use crate::ifc::model::composite::Composite;
use crate::ifc::model::{Model, Study};
use crate::ifc::read::{Fault, Note, Observation};
use crate::ifc::schema::Records;
use crate::ifc::value::{Curve, CurveKey, Definition, Units};

pub(in crate::ifc) struct Judge<'a> {
    report: Report<'a>,
    findings: Vec<Finding>,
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
        Self { report: Report { records, units, problems: Vec::new() }, findings: Vec::new() }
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
                    self.run(curve, |rule| rule.on_placement, |test, report| test(report, placement));
                }
                other => self.run(curve, |rule| rule.on_observation, |test, report| test(report, other)),
            }
        }
    }

    pub(in crate::ifc) fn fault(&mut self, curve: Option<CurveKey>, fault: &Fault) {
        self.run(curve, |rule| rule.on_fault, |test, report| test(report, fault));
    }

    pub(in crate::ifc) fn curve(&mut self, curve: &Curve, definition: &Definition) {
        self.run(Some(curve.key), |rule| rule.on_curve, |test, report| test(report, curve, definition));
    }

    pub(in crate::ifc) fn composite(&mut self, composite: &Composite) {
        self.run(Some(composite.first_arc), |rule| rule.on_composite, |test, report| test(report, composite));
    }

    pub(in crate::ifc) fn model(&mut self, model: &Model) {
        self.uses(model);
        self.run(None, |rule| rule.on_model, |test, report| test(report, model));
    }

    fn uses(&mut self, model: &Model) {
        let mut is_reported = vec![false; model.curves.len()];
        let mut judge_use = |index: usize, arc: Option<ConicArc>| {
            let curve = &model.curves[index];
            if is_reported[index] || curve.arc.is_none() {
                return;
            }
            let before = self.findings.len();
            self.run(Some(curve.key), |rule| rule.on_use, |test, report| test(report, curve, arc.as_ref()));
            is_reported[index] = self.findings.len() > before;
        };
        model
            .for_each_use(|occurrence, to_world, _| judge_use(occurrence.curve, model.world_arc(occurrence, to_world)));
        // In a snippet, a curve's own system stands for the world.
        if model.products.is_empty() {
            for (index, is_basis) in model.bases().into_iter().enumerate() {
                if !is_basis {
                    judge_use(index, model.curves[index].arc);
                }
            }
        }
    }

    /// Runs one kind of test of each rule that has it. `curve` is the one that was being read.
    #[inline]
    fn run<Test>(
        &mut self,
        curve: Option<CurveKey>,
        test_of: impl Fn(&Rule) -> Option<Test>,
        call: impl Fn(Test, &mut Report),
    ) {
        for code in Code::all() {
            let Some(test) = test_of(code.rule()) else { continue };
            call(test, &mut self.report);
            if !self.report.problems.is_empty() {
                self.take_problems(code, curve);
            }
        }
    }

    #[cold]
    fn take_problems(&mut self, code: Code, curve: Option<CurveKey>) {
        self.findings.extend(self.report.problems.drain(..).map(|problem| Finding {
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
