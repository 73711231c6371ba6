//! The one orthographic camera, and its projection to pixels.

use std::f64::consts::FRAC_PI_2;

use glam::{DVec2, DVec3};

use crate::geometry::{Conic, LARGEST, Radians, frame};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum View {
    #[default]
    Top,
    Front,
    Side,
    FaceOn,
    #[serde(rename = "3d")]
    Orbit,
}

impl View {
    pub(crate) const ALL: [Self; 5] = [Self::Top, Self::Front, Self::Side, Self::FaceOn, Self::Orbit];

    pub(crate) fn name(self) -> &'static str {
        ["Top", "Front", "Side", "Face-on", "3D"][self as usize]
    }

    /// The coordinates that run right and up, in the views where they do.
    pub(crate) fn coordinates(self) -> Option<[usize; 2]> {
        [[0, 1], [0, 2], [1, 2]].get(self as usize).copied()
    }

    /// The plainest view that shows a conic undistorted.
    pub(crate) fn facing(conic: &Conic) -> Self {
        let normal = conic.axes()[2].abs().to_array();
        let views = [Self::Side, Self::Front, Self::Top].into_iter().zip(normal);
        views.filter(|(_, along)| *along > 0.9999).map(|(view, _)| view).next().unwrap_or(Self::FaceOn)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub view: View,
    /// What the middle of the picture shows.
    pub target: DVec3,
    /// Length units per pixel.
    pub pixel: f64,
    yaw: Radians,
    pitch: Radians,
}

impl Camera {
    pub(crate) fn new(view: View) -> Self {
        Self {
            view,
            target: DVec3::ZERO,
            pixel: 0.02,
            yaw: Radians::from_degrees(28.0),
            pitch: Radians::from_degrees(27.0),
        }
    }

    pub(crate) fn orbit(&mut self, drag: DVec2) {
        self.yaw = (self.yaw - Radians(drag.x * 0.008)).wrapped();
        self.pitch = Radians((self.pitch.0 + drag.y * 0.008).clamp(-FRAC_PI_2, FRAC_PI_2));
    }

    /// Magnifies, and keeps still what is at `anchor`. It stops where `f64` has no more digits
    /// for a curve of `size`.
    pub(crate) fn zoom(&mut self, lens: &Lens, factor: f64, anchor: DVec2, size: f64) {
        let finest = 1e-14 * self.target.abs().max_element().max(size);
        let pixel = (self.pixel / factor).max(finest.min(self.pixel)).clamp(1e-3 / LARGEST, LARGEST);
        self.target += lens.shift(anchor - lens.size / 2.0) * (1.0 - pixel / lens.pixel);
        self.pixel = pixel;
    }

    /// Frames `points`, and leaves `margin` pixels for the labels around them.
    pub(super) fn fit(&mut self, lens: &Lens, points: &[DVec3], margin: f64) {
        let Some(&first) = points.first() else { return };
        let axes = [lens.right, lens.up, lens.towards_viewer()];
        let along = points.iter().map(|&point| DVec3::from(axes.map(|axis| axis.dot(point - first))));
        let (low, high) =
            along.fold((DVec3::ZERO, DVec3::ZERO), |(low, high), point| (low.min(point), high.max(point)));
        let (middle, extent) = ((low + high) / 2.0, high - low);
        let room = (lens.size - 2.0 * margin).max(lens.size * 0.4).max(DVec2::ONE);
        let pixel = (extent.truncate() / room).max_element().max(extent.max_element() * 1e-4);
        let target = first + axes[0] * middle.x + axes[1] * middle.y + axes[2] * middle.z;
        if target.is_finite() && pixel.is_finite() {
            self.target = target;
            self.pixel = if pixel > 0.0 { pixel } else { self.pixel }.max(1e-14 * target.abs().max_element());
        }
    }

    /// Moves a share of the way to `goal`, and says whether it has arrived.
    pub(crate) fn approach(&mut self, goal: &Self, share: f64) -> bool {
        let pixel = self.pixel * (goal.pixel / self.pixel).powf(share);
        // The goal's offset shrinks on the screen too, however deep the zoom goes.
        self.target = goal.target + (self.target - goal.target) * (1.0 - share) * (pixel / self.pixel).min(1.0);
        self.pixel = pixel;
        let has_arrived =
            self.target.distance(goal.target) < 2.0 * goal.pixel && (pixel / goal.pixel - 1.0).abs() < 0.01;
        if has_arrived {
            (self.target, self.pixel) = (goal.target, goal.pixel);
        }
        has_arrived
    }

    /// `normal` is that of the curve, for the face-on view.
    pub(super) fn lens(&self, size: DVec2, normal: DVec3) -> Lens {
        let (right, up) = match (self.view.coordinates(), self.view) {
            (Some([right, up]), _) => (DVec3::AXES[right], DVec3::AXES[up]),
            (None, View::FaceOn) => {
                let upright = frame::across(normal, DVec3::Z).filter(|_| normal.z.abs() < 0.9999);
                let up = upright.or(frame::across(normal, DVec3::Y)).unwrap_or(DVec3::Y);
                (up.cross(normal), up)
            }
            (None, _) => {
                let ((sin, cos), (rise, level)) = (self.yaw.0.sin_cos(), self.pitch.0.sin_cos());
                (DVec3::new(cos, sin, 0.0), DVec3::new(-sin * rise, cos * rise, level))
            }
        };
        Lens { view: self.view, target: self.target, pixel: self.pixel, right, up, size: size.max(DVec2::ONE) }
    }
}

/// A camera on a picture of a given size. Pixels count from the top left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lens {
    pub view: View,
    pub target: DVec3,
    pub pixel: f64,
    pub size: DVec2,
    right: DVec3,
    up: DVec3,
}

impl Lens {
    /// The target is subtracted first, so map coordinates keep their digits.
    #[inline]
    pub(crate) fn point(&self, point: DVec3) -> DVec2 {
        self.size / 2.0 + self.vector(point - self.target)
    }

    #[inline]
    pub(crate) fn vector(&self, vector: DVec3) -> DVec2 {
        self.direction(vector) / self.pixel
    }

    /// As [`Self::vector`] without the zoom, so a unit vector is only foreshortened.
    #[inline]
    pub(super) fn direction(&self, vector: DVec3) -> DVec2 {
        DVec2::new(vector.dot(self.right), -vector.dot(self.up))
    }

    /// The move, parallel to the picture, that shows as `pixels`.
    pub(crate) fn shift(&self, pixels: DVec2) -> DVec3 {
        (self.right * pixels.x - self.up * pixels.y) * self.pixel
    }

    pub(crate) fn towards_viewer(&self) -> DVec3 {
        self.right.cross(self.up)
    }

    /// The multiples of two vectors whose sum shows nearest to `pixels`. Where their plane is
    /// seen edge-on, it is the least such move.
    pub(crate) fn in_plane(&self, pixels: DVec2, [first, second]: [DVec3; 2]) -> DVec2 {
        let (p, q) = (self.vector(first), self.vector(second));
        let (determinant, weight) = (p.perp_dot(q), p.length_squared() + q.length_squared());
        let solved = if determinant.abs() > 0.02 * first.length() * second.length() / (self.pixel * self.pixel) {
            DVec2::new(pixels.perp_dot(q), p.perp_dot(pixels)) / determinant
        } else {
            DVec2::new(p.dot(pixels), q.dot(pixels)) / weight
        };
        if solved.is_finite() { solved } else { DVec2::ZERO }
    }

    /// Whether a pixel is in the picture, or within `margin` of it.
    #[inline]
    pub(super) fn shows(&self, pixel: DVec2, margin: f64) -> bool {
        pixel.min_element() >= -margin && (pixel - self.size).max_element() <= margin && !pixel.is_nan()
    }
}
