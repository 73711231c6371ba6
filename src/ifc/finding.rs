//! What is wrong with a file, or worth knowing about it.

use glam::DVec3;

use super::edit::Edit;
use super::{CurveKey, Records};
use crate::step::{Id, Line};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    pub(crate) const ALL: [Self; 3] = [Self::Error, Self::Warning, Self::Note];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

macro_rules! codes {
    ($($severity:ident: $($code:ident $name:literal),*;)*) => {
        /// The names are stable: programs match on them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Code { $($($code,)*)* }

        impl Code {
            pub(crate) const ALL: &[Self] = &[$($(Self::$code,)*)*];

            pub(crate) fn name(self) -> &'static str {
                match self { $($(Self::$code => $name,)*)* }
            }

            pub(crate) fn severity(self) -> Severity {
                match self { $($(Self::$code)|* => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    Error: Syntax "syntax", Truncated "truncated", DuplicateId "duplicate-id", AttributeCount "attribute-count",
        WrongType "wrong-type", MissingReference "missing-reference", ReferenceCycle "reference-cycle",
        OverLimit "over-limit", SizeNotPositive "size-not-positive", ZeroDirection "zero-direction",
        AxesParallel "axes-parallel", DimensionMismatch "dimension-mismatch", TrimMissing "trim-missing",
        IndexOutOfRange "index-out-of-range";
    Warning: AxisWithoutPartner "axis-without-partner", AngleUnitGuessed "angle-unit-guessed",
        AngleUnitSuspect "angle-unit-suspect", AngleFactorInexact "angle-factor-inexact", TrimsEqual "trims-equal",
        TrimOffCurve "trim-off-curve", TrimsDisagree "trims-disagree", ArcCollinear "arc-collinear",
        SegmentGap "segment-gap";
    Note: AngleUnitMissing "angle-unit-missing", TrimOutOfRange "trim-out-of-range",
        RefDirectionProjected "ref-direction-projected", Mirrored "mirrored", FarFromOrigin "far-from-origin",
        NotPlaced "not-placed";
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Finding {
    pub code: Code,
    pub entity: Id,
    /// `None` for a record that was added and is not saved yet.
    pub line: Option<Line>,
    pub message: String,
    /// The curves that it was met on.
    pub curves: Vec<CurveKey>,
    pub evidence: Option<Box<Evidence>>,
    pub repair: Option<Box<Repair>>,
}

/// What to draw to show a fault, in the system that the faulty record is given in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Evidence {
    /// Two labelled places that should be one.
    Apart([(DVec3, &'static str); 2]),
    /// Axis and RefDirection, as they are given.
    Directions {
        origin: DVec3,
        axis: DVec3,
        ref_direction: DVec3,
    },
    InLine([DVec3; 3]),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Repair {
    pub label: String,
    pub edits: Vec<Edit>,
}

impl Finding {
    pub(super) fn new(code: Code, entity: Id, curve: Option<CurveKey>, message: String) -> Self {
        Self { code, entity, line: None, message, curves: curve.into_iter().collect(), evidence: None, repair: None }
    }

    pub(super) fn shown_by(&mut self, evidence: Evidence) -> &mut Self {
        self.evidence = Some(Box::new(evidence));
        self
    }

    pub(super) fn repaired_by(&mut self, label: impl Into<String>, edits: impl Into<Vec<Edit>>) {
        self.repair = Some(Box::new(Repair { label: label.into(), edits: edits.into() }));
    }

    pub(crate) fn severity(&self) -> Severity {
        self.code.severity()
    }
}

/// Merges findings that several curves share, gives each its line, and sorts by code and line.
pub(super) fn settle(mut findings: Vec<Finding>, records: &Records) -> Vec<Finding> {
    for finding in &mut findings {
        finding.line = finding.line.or_else(|| records.line(finding.entity));
    }
    let place = |finding: &Finding| (finding.code, finding.line, finding.entity);
    findings.sort_by(|a, b| place(a).cmp(&place(b)).then_with(|| a.message.cmp(&b.message)));
    findings.dedup_by(|later, kept| {
        let is_same = place(later) == place(kept) && later.message == kept.message;
        if is_same {
            kept.curves.append(&mut later.curves);
        }
        is_same
    });
    findings
}
