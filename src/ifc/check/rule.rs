//! One kind of finding, and what it is tested on.

use super::joints::PathWithGaps;
use super::problem::Report;
use crate::geometry::ConicArc;
use crate::ifc::model::{Model, Node};
use crate::ifc::read::{Fault, Observation};
use crate::ifc::schema::Instance;
use crate::ifc::value::{Curve, Definition, Placement};
use crate::step::Id;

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

/// What a finding is about. The window shows it beside the controls for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    /// A record that cannot be read.
    Record,
    Size,
    Trims,
    /// Those of a three-point arc.
    Points,
    Axes,
    Direction,
    /// It belongs to one use of a curve, and not to the curve.
    Mirror,
    /// A use that has no place in the world.
    Place,
    /// A grid or linear placement, or the map conversion.
    Link,
    Other,
}

/// One use of a curve that can be drawn.
pub(super) struct Use<'a> {
    pub curve: &'a Curve,
    /// `None` where it has no place in the world.
    pub in_world: Option<ConicArc>,
    /// `None` in a snippet, where a curve's own system stands for the world.
    pub product: Option<Id>,
    /// Those between the product and the curve, from the top.
    pub owners: &'a [&'a Node],
}

pub(super) type FaultTest = fn(&mut Report, &Fault);
pub(super) type ObservationTest = fn(&mut Report, &Observation);
pub(super) type RecordTest = fn(&mut Report, &Instance);
pub(super) type PlacementTest = fn(&mut Report, &Placement);
pub(super) type CurveTest = fn(&mut Report, &Curve, &Definition);
pub(super) type GapTest = fn(&mut Report, &PathWithGaps);
pub(super) type UseTest = fn(&mut Report, &Use);
pub(super) type ModelTest = fn(&mut Report, &Model);

/// A rule has one test or more, each run on all that is read of its kind.
pub(super) struct Rule {
    /// It is stable: programs match on it.
    pub name: &'static str,
    pub severity: Severity,
    pub topic: Topic,
    /// What stopped the reading of a record.
    pub on_fault: Option<FaultTest>,
    /// What else the walk down to the curves has met.
    pub on_observation: Option<ObservationTest>,
    /// A record that bears on a conic, as the reader has parsed it.
    pub on_record: Option<RecordTest>,
    pub on_placement: Option<PlacementTest>,
    pub on_curve: Option<CurveTest>,
    pub on_gaps: Option<GapTest>,
    /// Only the first use of a curve that has a problem is reported.
    pub on_use: Option<UseTest>,
    /// The whole file, once.
    pub on_model: Option<ModelTest>,
}

impl Rule {
    pub(super) const fn error(name: &'static str, topic: Topic) -> Self {
        Self {
            name,
            severity: Severity::Error,
            topic,
            on_fault: None,
            on_observation: None,
            on_record: None,
            on_placement: None,
            on_curve: None,
            on_gaps: None,
            on_use: None,
            on_model: None,
        }
    }

    pub(super) const fn warning(name: &'static str, topic: Topic) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(name, topic)
        }
    }

    pub(super) const fn note(name: &'static str, topic: Topic) -> Self {
        Self {
            severity: Severity::Note,
            ..Self::error(name, topic)
        }
    }
}
