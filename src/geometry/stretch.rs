//! A piece of a path, measured by the distance along it.

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::arc::ConicArc;
use super::frame;

/// The nodes and weights of five-point Gauss-Legendre quadrature, on −1 to 1.
const GAUSS: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189),
    (-0.538_469_310_105_683, 0.478_628_670_499_366),
    (0.0, 0.568_888_888_888_889),
    (0.538_469_310_105_683, 0.478_628_670_499_366),
    (0.906_179_845_938_664, 0.236_926_885_056_189),
];
/// The quadrature is exact to rounding over a step that turns by no more than this, in radians.
const TURN_PER_STEP: f64 = 0.25;
const MAX_STEPS: f64 = 64.0;
const NEWTON_STEPS: usize = 12;

/// A point of a path, and the unit vector along the path there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pose {
    pub point: DVec3,
    pub tangent: DVec3,
}

impl Pose {
    /// x ahead, y level and to the left, and z upward. A vertical path has no left.
    pub(crate) fn upright_axes(&self) -> Option<DMat3> {
        let up = frame::across(self.tangent, DVec3::Z)?;
        Some(DMat3::from_cols(self.tangent, up.cross(self.tangent), up))
    }

    /// So far on along its tangent.
    pub(crate) fn ahead(self, distance: f64) -> Self {
        Self {
            point: self.point + self.tangent * distance,
            ..self
        }
    }

    fn in_frame(frame: &DAffine3, point: DVec2, tangent: DVec2) -> Self {
        Self {
            point: frame.transform_point3(point.extend(0.0)),
            tangent: frame.transform_vector3(tangent.extend(0.0)),
        }
    }
}

/// One with a frame starts at its origin, along its x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Course {
    Line(Pose),
    Arc(ConicArc),
    /// Its curvature, to the left, grows by `rate` for each unit of length.
    Clothoid {
        frame: DAffine3,
        curvature: f64,
        rate: f64,
    },
    /// The graph of slope·x + bend·x², turned so that it starts along the frame's x.
    Parabola {
        frame: DAffine3,
        slope: f64,
        bend: f64,
    },
    /// Only its start is known.
    Unknown(DVec3),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub course: Course,
    pub length: f64,
    /// How much of its curve's own parameter it takes up.
    pub parameter_length: f64,
}

impl Stretch {
    /// One whose parameter is its length.
    pub(crate) fn new(course: Course, length: f64) -> Self {
        Self {
            course,
            length,
            parameter_length: length,
        }
    }

    pub(crate) fn start(&self) -> Option<DVec3> {
        match self.course {
            Course::Unknown(start) => Some(start),
            _ => Some(self.pose(0.0)?.point),
        }
    }

    /// It goes on beyond its ends.
    pub(crate) fn pose(&self, distance: f64) -> Option<Pose> {
        let pose = match self.course {
            Course::Line(start) => start.ahead(distance),
            Course::Arc(arc) => on_arc(&arc, distance, self.length)?,
            Course::Clothoid {
                frame,
                curvature,
                rate,
            } => {
                let heading = |s: f64| DVec2::from_angle(s * (curvature + 0.5 * rate * s));
                let turn = distance.abs() * (curvature.abs() + (rate * distance).abs());
                Pose::in_frame(&frame, integral(heading, distance, turn), heading(distance))
            }
            Course::Parabola { frame, slope, bend } => {
                let x = parabola_run(slope, bend, distance);
                let level = DVec2::new(1.0, -slope).normalize();
                let point = DVec2::new(x, x * (slope + bend * x));
                let tangent = DVec2::new(1.0, slope + 2.0 * bend * x).normalize();
                Pose::in_frame(&frame, level.rotate(point), level.rotate(tangent))
            }
            Course::Unknown(_) => return None,
        };
        (pose.point.is_finite() && pose.tangent.is_finite()).then_some(pose)
    }

    /// The distance at which it reaches this x, for one that runs on along X.
    pub(crate) fn distance_at_x(&self, x: f64) -> Option<f64> {
        let mut distance = 0.0;
        for _ in 0..NEWTON_STEPS {
            let pose = self.pose(distance)?;
            let step = (x - pose.point.x) / pose.tangent.x;
            distance += step;
            if step.abs() <= 1e-11 * (x.abs() + self.length) {
                return Some(distance);
            }
        }
        None
    }
}

fn on_arc(arc: &ConicArc, distance: f64, length: f64) -> Option<Pose> {
    let mut fraction = distance / length;
    if !arc.conic.is_circle() {
        for _ in 0..NEWTON_STEPS {
            let covered = ConicArc {
                sweep: arc.sweep * fraction,
                ..*arc
            }
            .length();
            let speed = arc.conic.derivative(arc.parameter(fraction)).length() * arc.sweep.0.abs();
            fraction = (fraction + (distance - covered) / speed).clamp(0.0, 1.0);
        }
    }
    let along = arc.conic.derivative(arc.parameter(fraction)) * arc.sense().sign();
    Some(Pose {
        point: arc.at(fraction),
        tangent: frame::unit(along)?,
    })
}

/// How far along x the graph of slope·x + bend·x² has come after this distance.
pub(crate) fn parabola_run(slope: f64, bend: f64, distance: f64) -> f64 {
    let speed = |x: f64| (slope + 2.0 * bend * x).hypot(1.0);
    let mut run = distance / speed(0.0);
    for _ in 0..NEWTON_STEPS {
        let covered = integral(|x| DVec2::X * speed(x), run, (2.0 * bend * run).abs()).x;
        let step = (distance - covered) / speed(run);
        run += step;
        if step.abs() <= 1e-14 * distance.abs() {
            break;
        }
    }
    run
}

/// From 0 to `end`, over which the direction changes by at most `turn`.
fn integral(f: impl Fn(f64) -> DVec2, end: f64, turn: f64) -> DVec2 {
    let steps = (turn / TURN_PER_STEP).ceil().clamp(1.0, MAX_STEPS);
    let half = end / steps / 2.0;
    let mut sum = DVec2::ZERO;
    for step in 0..steps as u32 {
        let middle = half * f64::from(2 * step + 1);
        for (node, weight) in GAUSS {
            sum += f(middle + half * node) * weight;
        }
    }
    sum * half
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing::assert_near;

    #[test]
    fn a_clothoid_follows_the_fresnel_integrals() {
        let course = Course::Clothoid {
            frame: DAffine3::IDENTITY,
            curvature: 0.0,
            rate: std::f64::consts::PI,
        };
        let pose = Stretch::new(course, 1.0).pose(1.0).unwrap();
        assert_near(pose.point, [0.779_893_400, 0.438_259_147, 0.0]);
        assert_near(pose.tangent, DVec3::Y);
    }

    #[test]
    fn a_parabola_is_measured_along_itself() {
        let length = 5f64.sqrt() / 2.0 + 2f64.asinh() / 4.0;
        let course = Course::Parabola {
            frame: DAffine3::IDENTITY,
            slope: 0.0,
            bend: 1.0,
        };
        let stretch = Stretch::new(course, length);
        assert_near(stretch.pose(length).unwrap().point, [1.0, 1.0, 0.0]);
        assert!((stretch.distance_at_x(1.0).unwrap() - length).abs() < 1e-9);
    }
}
