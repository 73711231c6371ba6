//! How a curve is looked at. None of it changes the file.

use std::collections::BTreeSet;

use glam::DVec3;

use super::canvas::Overlay;
use crate::geometry::notation::{round_step, snap};
use crate::geometry::{AngleUnit, ConicArc, Radians};
use crate::ifc::misreading::Misreading;
use crate::ifc::{CurveStyle, System};

/// Where u rests on a whole curve.
const RESTING_DEGREES: f64 = 50.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Look {
    pub unit: AngleUnit,
    pub u: Radians,
    pub overlays: BTreeSet<Overlay>,
    pub system: System,
    /// The links of the chain that are switched off.
    pub off: BTreeSet<usize>,
    pub ghosts: BTreeSet<Misreading>,
    pub style: CurveStyle,
    /// Points that a fit must hold beside the curve.
    pub framed: Vec<DVec3>,
    pub target: Option<Target>,
    /// The arc is a learner's guess at other records, so only its ends can be dragged, and they
    /// are not named by its own trims.
    pub is_guess: bool,
    /// Enlarges text, strokes and arrows.
    pub scale: f64,
}

/// An arc that a learner is to reach, in world coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Target {
    pub arc: ConicArc,
    pub name: &'static str,
}

impl Look {
    pub(crate) fn showing(overlays: BTreeSet<Overlay>) -> Self {
        Self {
            unit: AngleUnit::Degrees,
            u: Radians::from_degrees(RESTING_DEGREES),
            overlays,
            system: System::Object,
            off: BTreeSet::new(),
            ghosts: BTreeSet::new(),
            style: CurveStyle::default(),
            framed: Vec::new(),
            target: None,
            is_guess: false,
            scale: 1.0,
        }
    }

    pub(crate) fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.contains(&overlay)
    }

    /// Puts u on the arc, clear of its ends and its middle.
    pub(crate) fn rest_on(&mut self, arc: &ConicArc) {
        let degrees = arc.parameter(0.36).wrapped().0.to_degrees();
        let step = round_step(arc.sweep.0.abs().to_degrees() / 30.0).min(5.0);
        self.u = if arc.is_whole() {
            Radians::from_degrees(RESTING_DEGREES)
        } else {
            Radians::from_degrees(snap(degrees, step))
        };
    }
}
