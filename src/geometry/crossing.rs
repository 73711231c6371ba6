//! Where two paths of lines and circular arcs cross in plan, once each is moved to one side.

use std::f64::consts::TAU;

use glam::{DVec2, Vec3Swizzles};

use super::stretch::{Course, Stretch};

/// Grid axes have a few stretches each.
const MAX_PAIRS: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    pub point: DVec2,
    /// Of each path there.
    pub tangents: [DVec2; 2],
}

/// A stretch that is moved to its left, and goes on beyond its ends.
#[derive(Clone, Copy)]
enum Carrier {
    Line {
        start: DVec2,
        along: DVec2,
        length: f64,
    },
    /// `start` is a unit vector, and the sweep is anticlockwise where it is positive.
    Circle {
        centre: DVec2,
        radius: f64,
        start: DVec2,
        sweep: f64,
    },
}

impl Carrier {
    fn beside(stretch: &Stretch, offset: f64) -> Option<Self> {
        match stretch.course {
            Course::Line(pose) => {
                let along = pose.tangent.xy().try_normalize()?;
                Some(Self::Line {
                    start: pose.point.xy() + along.perp() * offset,
                    along,
                    length: stretch.length,
                })
            }
            Course::Arc(arc) if arc.conic.is_circle() => {
                let sweep = arc.sweep.0 * arc.conic.axes()[2].z.signum();
                let (centre, radius) = (
                    arc.conic.centre.xy(),
                    arc.conic.size() - offset * sweep.signum(),
                );
                let start = (arc.at(0.0).xy() - centre).try_normalize()?;
                (radius > 0.0).then_some(Self::Circle {
                    centre,
                    radius,
                    start,
                    sweep,
                })
            }
            _ => None,
        }
    }

    fn tangent(self, point: DVec2) -> DVec2 {
        match self {
            Self::Line { along, .. } => along,
            Self::Circle {
                centre,
                radius,
                sweep,
                ..
            } => (point - centre).perp() / radius * sweep.signum(),
        }
    }

    /// How far a point on it is beyond the stretch's own ends.
    fn overshoot(self, point: DVec2) -> f64 {
        match self {
            Self::Line {
                start,
                along,
                length,
            } => {
                let distance = (point - start).dot(along);
                (-distance).max(distance - length).max(0.0)
            }
            Self::Circle {
                centre,
                radius,
                start,
                sweep,
            } => {
                let angle = (start.angle_to(point - centre) * sweep.signum()).rem_euclid(TAU);
                radius * (angle - sweep.abs()).min(TAU - angle).max(0.0)
            }
        }
    }

    fn meets(self, other: Self) -> Vec<DVec2> {
        use Carrier::{Circle, Line};
        match (self, other) {
            (
                Line { start, along, .. },
                Line {
                    start: second,
                    along: across,
                    ..
                },
            ) => {
                let sine = along.perp_dot(across);
                let point = start + along * (second - start).perp_dot(across) / sine;
                Vec::from_iter((sine.abs() > 1e-10).then_some(point))
            }
            (Line { start, along, .. }, Circle { centre, radius, .. })
            | (Circle { centre, radius, .. }, Line { start, along, .. }) => chord(
                centre,
                radius,
                start + along * (centre - start).dot(along),
                along,
            ),
            (
                Circle { centre, radius, .. },
                Circle {
                    centre: second,
                    radius: other,
                    ..
                },
            ) => {
                let (towards, apart) = (second - centre).normalize_and_length();
                let reach = (apart * apart + radius * radius - other * other) / (2.0 * apart);
                chord(centre, radius, centre + towards * reach, towards.perp())
            }
        }
    }
}

/// The ends of a circle's chord that has this middle.
fn chord(centre: DVec2, radius: f64, middle: DVec2, along: DVec2) -> Vec<DVec2> {
    let half = (radius * radius - middle.distance_squared(centre)).sqrt();
    let ends = [middle - along * half, middle + along * half];
    ends.into_iter().filter(|end| end.is_finite()).collect()
}

/// The crossing that needs the paths drawn out the least. Each offset is to its path's left.
pub(crate) fn crossing(paths: [&[Stretch]; 2], offsets: [f64; 2]) -> Option<Crossing> {
    if paths[0].len().saturating_mul(paths[1].len()) > MAX_PAIRS {
        return None;
    }
    let [firsts, seconds] = [0, 1].map(|which| {
        let carriers = paths[which]
            .iter()
            .map(|stretch| Carrier::beside(stretch, offsets[which]));
        carriers.collect::<Option<Vec<_>>>()
    });
    let (firsts, seconds) = (firsts?, seconds?);
    let mut best: Option<(f64, Crossing)> = None;
    for &first in &firsts {
        for &second in &seconds {
            for point in first.meets(second) {
                let overshoot = first.overshoot(point) + second.overshoot(point);
                if best.is_none_or(|(least, _)| overshoot < least) {
                    let tangents = [first.tangent(point), second.tangent(point)];
                    best = Some((overshoot, Crossing { point, tangents }));
                }
            }
        }
    }
    best.map(|(_, crossing)| crossing)
}
