//! What a task asks for, checked against the curve as it is drawn.

use std::collections::BTreeSet;

use glam::DVec3;
use serde::Deserialize;

use crate::app::state::session::Session;
use crate::geometry::{AngleUnit, Radians, frame};
use crate::ifc::{Code, System};

/// Angles must be right to this many degrees.
const DEGREES_WITHIN: f64 = 1.0;

/// Two or three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "Vec<f64>")]
pub(crate) struct Vector(pub DVec3);

impl TryFrom<Vec<f64>> for Vector {
    type Error = &'static str;

    fn try_from(numbers: Vec<f64>) -> Result<Self, Self::Error> {
        match numbers[..] {
            [x, y] => Ok(Self(DVec3::new(x, y, 0.0))),
            [x, y, z] => Ok(Self(DVec3::new(x, y, z))),
            _ => Err("a point or direction has two or three numbers"),
        }
    }
}

/// Every part that is given must hold. Places are in world coordinates, and angles in degrees.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Goal {
    radius: Option<f64>,
    semi_axes: Option<[f64; 2]>,
    centre: Option<Vector>,
    point: Option<Vector>,
    start: Option<Vector>,
    end: Option<Vector>,
    focus: Option<Vector>,
    x_axis: Option<Vector>,
    z_axis: Option<Vector>,
    tangent: Option<Vector>,
    sweep: Option<f64>,
    polar_angle: Option<f64>,
    shown: Option<AngleUnit>,
    /// The code of a finding that must be gone.
    without: Option<String>,
    /// How near a length or a place must be.
    within: Option<f64>,
}

impl Goal {
    /// Why the goal could never be a task.
    pub(super) fn fault(&self) -> Option<String> {
        let unknown = self
            .without
            .as_ref()
            .filter(|name| Code::all().all(|code| code.name() != *name));
        let unknown = unknown.map(|name| {
            format!(
                "{} is not the code of a finding.",
                crate::step::text::printable(name)
            )
        });
        unknown.or_else(|| {
            (*self
                == Self {
                    within: self.within,
                    ..Self::default()
                })
            .then(|| "its goal is empty.".to_owned())
        })
    }

    pub(crate) fn is_met(&self, session: &Session) -> bool {
        let Some(arc) = session
            .study()
            .and_then(|study| study.arc_in(System::World, &BTreeSet::new()))
        else {
            return false;
        };
        let (conic, u, within) = (arc.conic, session.view.look.u, self.within.unwrap_or(0.06));
        let near = |wanted: f64, found: f64| (wanted - found).abs() <= within;
        let at = |wanted: Option<Vector>, found: DVec3| {
            wanted.is_none_or(|wanted| wanted.0.distance(found) <= within)
        };
        let along = |wanted: Option<Vector>, found: DVec3| {
            let angle = |wanted: DVec3| {
                Some(
                    frame::unit(wanted)?
                        .angle_between(frame::unit(found)?)
                        .to_degrees(),
                )
            };
            wanted.is_none_or(|wanted| angle(wanted.0).is_some_and(|angle| angle <= DEGREES_WITHIN))
        };
        let is_small = |angle: Radians| angle.0.to_degrees().abs() <= DEGREES_WITHIN;
        let ([r1, r2], [x, _, z]) = (conic.radii(), conic.axes());
        let findings = &session.document.index.findings;
        let conditions = [
            self.radius
                .is_none_or(|radius| near(radius, r1) && near(radius, r2)),
            self.semi_axes
                .is_none_or(|[first, second]| near(first, r1) && near(second, r2)),
            at(self.centre, conic.centre) && at(self.point, conic.point(u)),
            at(self.start, arc.at(0.0)) && at(self.end, arc.at(1.0)),
            conic.foci().into_iter().any(|focus| at(self.focus, focus)),
            along(self.x_axis, x)
                && along(self.z_axis, z)
                && along(self.tangent, conic.derivative(u) * arc.sense().sign()),
            self.sweep
                .is_none_or(|sweep| is_small(arc.sweep - Radians::from_degrees(sweep))),
            self.polar_angle.is_none_or(|angle| {
                is_small((conic.polar_angle(u) - Radians::from_degrees(angle)).centred())
            }),
            self.shown.is_none_or(|unit| unit == session.view.look.unit),
            self.without
                .as_ref()
                .is_none_or(|name| findings.iter().all(|finding| finding.code.name() != name)),
        ];
        conditions.into_iter().all(|holds| holds)
    }
}
