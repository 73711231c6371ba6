//! A path that things are placed along: stretches end to end, perhaps with heights of their own.

use std::rc::Rc;

use glam::DVec3;

use super::frame;
use super::stretch::{Course, Pose, Stretch};

/// Rounded lengths leave a station this part of the track's length past its end.
const OVERRUN: f64 = 1e-4;
/// About how many points a drawing of a track has.
const MAX_POINTS: usize = 2000;
const STEPS_PER_BEND: usize = 24;

/// Sums over the arcs of a track, or over its other stretches.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub count: f64,
    pub length: f64,
    pub parameter_length: f64,
    /// In radians.
    pub angle: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Track {
    /// Tracks that differ only in their heights share these.
    stretches: Rc<[Stretch]>,
    pub lines: Totals,
    pub arcs: Totals,
    /// The distance, and the parameter, at the end of each stretch.
    ends: Rc<[(f64, f64)]>,
    /// The distance at its start.
    first: f64,
    /// Where there are any, distances are in plan. Each lies over a distance as its x, from there.
    heights: Option<Vec<(f64, Stretch)>>,
    is_endless: bool,
}

impl Track {
    pub(crate) fn new(stretches: Vec<Stretch>, first: f64) -> Self {
        let mut end = (first, 0.0);
        let mut ends = Vec::new();
        let (mut lines, mut arcs) = (Totals::default(), Totals::default());
        for stretch in &stretches {
            let (totals, angle) = match stretch.course {
                Course::Arc(arc) => (&mut arcs, arc.sweep.0.abs()),
                _ => (&mut lines, 0.0),
            };
            totals.count += 1.0;
            totals.length += stretch.length;
            totals.parameter_length += stretch.parameter_length;
            totals.angle += angle;
            end = (end.0 + stretch.length, end.1 + stretch.parameter_length);
            ends.push(end);
        }
        Self {
            stretches: stretches.into(),
            lines,
            arcs,
            ends: ends.into(),
            first,
            ..Self::default()
        }
    }

    /// A line, along which one unit of the parameter is `step`.
    pub(crate) fn endless(start: Pose, step: f64) -> Self {
        let stretch = Stretch {
            course: Course::Line(start),
            length: step,
            parameter_length: 1.0,
        };
        Self {
            is_endless: true,
            ..Self::new(vec![stretch], 0.0)
        }
    }

    pub(crate) fn with_heights(self, heights: Vec<Stretch>) -> Self {
        let heights = heights
            .into_iter()
            .filter_map(|stretch| Some((stretch.start()?.x, stretch)));
        Self {
            heights: Some(heights.collect()),
            ..self
        }
    }

    pub(crate) fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    pub(crate) fn has_heights(&self) -> bool {
        self.heights.is_some()
    }

    pub(crate) fn is_endless(&self) -> bool {
        self.is_endless
    }

    /// The distances at its two ends.
    pub(crate) fn range(&self) -> [f64; 2] {
        [self.first, self.ends.last().map_or(self.first, |end| end.0)]
    }

    pub(crate) fn parameter_length(&self) -> f64 {
        self.ends.last().map_or(0.0, |end| end.1)
    }

    fn start_of(&self, place: usize) -> (f64, f64) {
        place
            .checked_sub(1)
            .map_or((self.first, 0.0), |before| self.ends[before])
    }

    /// The stretch in which `is_before` stops holding for its end, or else the last.
    fn place_where(&self, is_before: impl Fn(&(f64, f64)) -> bool) -> Option<usize> {
        Some(
            self.ends
                .partition_point(is_before)
                .min(self.ends.len().checked_sub(1)?),
        )
    }

    pub(crate) fn distance_at_parameter(&self, parameter: f64) -> Option<f64> {
        let place = self.place_where(|end| end.1 <= parameter)?;
        let ((distance, from), stretch) = (self.start_of(place), &self.stretches[place]);
        let fraction = (parameter - from) / stretch.parameter_length;
        let within = match stretch.course {
            Course::Arc(mut arc) if !arc.conic.is_circle() => {
                arc.sweep = arc.sweep * fraction;
                arc.length() * fraction.signum()
            }
            _ => fraction * stretch.length,
        };
        Some(distance + within).filter(|distance| distance.is_finite())
    }

    /// Whether a distance lies between its ends, to within rounding.
    pub(crate) fn holds(&self, distance: f64) -> bool {
        let [first, last] = self.range();
        let slack = OVERRUN * (last - first);
        self.is_endless
            || self.turn().is_some()
            || (first - slack..=last + slack).contains(&distance)
    }

    /// Its length, if it is a whole conic.
    fn turn(&self) -> Option<f64> {
        match *self.stretches {
            [
                Stretch {
                    course: Course::Arc(arc),
                    length,
                    ..
                },
            ] if arc.is_whole() && self.heights.is_none() => Some(length),
            _ => None,
        }
    }

    /// Beyond its ends it goes straight on, or round again. `None` on a stretch whose course is
    /// not known.
    pub(crate) fn pose(&self, distance: f64) -> Option<Pose> {
        let distance = self
            .turn()
            .map_or(distance, |turn| distance.rem_euclid(turn));
        let place = self.place_where(|end| end.0 <= distance)?;
        let (stretch, within) = (&self.stretches[place], distance - self.start_of(place).0);
        let on_stretch = within.min(stretch.length).max(0.0);
        let plan = stretch.pose(on_stretch)?.ahead(within - on_stretch);
        let Some(heights) = &self.heights else {
            return Some(plan);
        };
        let over = heights.partition_point(|(start, _)| *start <= distance);
        let (_, stretch) = heights.get(over.saturating_sub(1))?;
        let [start, end] = [stretch.pose(0.0)?, stretch.pose(stretch.length)?];
        let profile = if distance <= start.point.x {
            start.ahead((distance - start.point.x) / start.tangent.x)
        } else if distance >= end.point.x {
            end.ahead((distance - end.point.x) / end.tangent.x)
        } else {
            stretch.pose(stretch.distance_at_x(distance)?)?
        };
        Some(Pose {
            point: plan.point.with_z(profile.point.y),
            tangent: frame::unit(plan.tangent * profile.tangent.x + DVec3::Z * profile.tangent.y)?,
        })
    }

    /// Enough poses between two distances to draw it by, with `None` where its course is not known.
    pub(crate) fn poses(&self, [from, to]: [f64; 2]) -> Vec<Option<Pose>> {
        let mut distances = vec![from];
        // Two points that differ only by rounding would give the drawing a false direction.
        let near = 1e-9 * (to - from);
        let steps_in_bend = (MAX_POINTS / self.stretches.len().max(1)).clamp(1, STEPS_PER_BEND);
        for (place, stretch) in self.stretches.iter().enumerate() {
            let is_straight = matches!(stretch.course, Course::Line(_)) && self.heights.is_none();
            let steps = if is_straight { 1 } else { steps_in_bend };
            let (start, step) = (self.start_of(place).0, stretch.length / steps as f64);
            // The last is just short of the joint, since the next stretch may not be known.
            let marks = (1..=steps).map(|count| (start + step * count as f64).next_down());
            distances
                .extend(marks.filter(|&distance| from + near < distance && distance < to - near));
        }
        let stride = distances.len().div_ceil(MAX_POINTS);
        let thinned = distances.into_iter().step_by(stride).chain([to]);
        thinned.map(|distance| self.pose(distance)).collect()
    }

    /// The points of each part whose course is known.
    pub(crate) fn runs(&self, range: [f64; 2]) -> Vec<Vec<DVec3>> {
        let poses = self.poses(range);
        let runs = poses.split(Option::is_none).filter(|run| run.len() > 1);
        runs.map(|run| run.iter().flatten().map(|pose| pose.point).collect())
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_drawing_of_a_straight_track_has_only_its_corners() {
        let leg = |point, tangent| Stretch::new(Course::Line(Pose { point, tangent }), 3.0);
        let legs = vec![leg(DVec3::ZERO, DVec3::X), leg(DVec3::X * 3.0, DVec3::Y)];
        let runs = Track::new(legs, 0.0).runs([0.0, 6.0]);
        let corners: Vec<_> = runs
            .concat()
            .iter()
            .map(|point| point.round().to_array())
            .collect();
        assert_eq!(corners, [[0.0; 3], [3.0, 0.0, 0.0], [3.0, 3.0, 0.0]]);
    }
}
