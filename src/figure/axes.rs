//! The placement's x, y and z, and the axes of the system that it is viewed in.

use glam::{DAffine3, DVec2, DVec3};

use super::labels::Rank;
use super::scene::Subject;
use super::sheet::{Sheet, solid};
use super::{Ink, Layer, flatten};
use crate::geometry::frame;
use crate::ifc::Direction;

/// The length of an axis arrow that lies in the picture's plane, in pixels.
pub(super) const ARROW: f64 = 54.0;

/// An axis shorter than this share of its length points at the viewer, or away.
const END_ON: f64 = 0.08;

pub(super) fn draw_parent(sheet: &mut Sheet) {
    let lens = sheet.lens;
    let origin = lens.point(DVec3::ZERO);
    let is_near = lens.shows(origin, 0.0);
    let corner = DVec2::new(lens.size.x - 56.0 * sheet.scale, lens.size.y - 78.0 * sheet.scale);
    for ((axis, ink), name) in DVec3::AXES.into_iter().zip(Ink::AXES).zip(["X", "Y", "Z"]) {
        let shown = lens.direction(axis);
        if shown.length() < END_ON {
            continue;
        }
        let far = shown.normalize() * (origin.length() + 2.0 * lens.size.max_element());
        sheet.line([origin - far, origin], solid(ink.faded(0.25), 1.0));
        sheet.line([origin, origin + far], solid(ink.faded(0.5), 1.2));
        match flatten::clipped(&lens, [origin, origin + far]).filter(|_| is_near) {
            Some([_, end]) => {
                let anchor =
                    end.clamp(DVec2::splat(10.0).min(lens.size / 2.0), (lens.size - 10.0).max(lens.size / 2.0));
                sheet.ranked_label(Rank::Extra, name, anchor, DVec2::from_angle(0.9).rotate(-shown), ink);
            }
            None => {
                let tip = corner + shown * 26.0 * sheet.scale;
                sheet.arrow(corner, tip, solid(ink.faded(0.7), 1.0));
                sheet.ranked_label(Rank::Extra, name, tip - shown * 4.0, shown, ink);
            }
        }
    }
}

pub(super) fn draw_placement(sheet: &mut Sheet, subject: &Subject) {
    let is_explained = subject.look.shows(super::Overlay::BuildAxes);
    let centre = sheet.lens.point(subject.arc.conic.centre);
    if let Some(placement) =
        subject.study.definition.as_ref().and_then(|definition| definition.placement()).filter(|_| !is_explained)
    {
        draw_named_frame(sheet, &(subject.map * placement.frame));
    }
    sheet.layer = Layer::Centre;
    sheet.dot(centre, 3.2, Ink::Centre);
    sheet.label("C", centre, DVec2::new(-1.0, 1.0), Ink::Centre);
}

pub(super) fn draw_named_frame(sheet: &mut Sheet, frame: &DAffine3) {
    for (direction, name) in [(Direction::Z, "z"), (Direction::Y, "y"), (Direction::X, "x")] {
        sheet.layer = Layer::Axis(direction);
        let (tip, side) = draw_axis(sheet, frame, direction as usize, ARROW, 2.0);
        sheet.label(name, tip, side, Ink::AXES[direction as usize]);
    }
}

/// Draws one axis as an arrow, or as ⊙ or ⊗ if it is seen end-on. Gives the place for a label.
pub(super) fn draw_axis(sheet: &mut Sheet, frame: &DAffine3, index: usize, length: f64, width: f64) -> (DVec2, DVec2) {
    let (origin, ink) = (sheet.lens.point(frame.translation), Ink::AXES[index]);
    let axis = frame::unit(frame::axes(frame)[index]).unwrap_or_default();
    let shown = sheet.lens.direction(axis);
    if shown.length() >= END_ON {
        let tip = origin + shown * length * sheet.scale;
        sheet.arrow(origin, tip, solid(ink, width));
        return (tip, shown);
    }
    let radius = length / 6.5;
    sheet.ring(origin, radius, ink);
    if axis.dot(sheet.lens.towards_viewer()) < 0.0 {
        for arm in [DVec2::ONE, DVec2::new(1.0, -1.0)].map(|arm| arm * radius * 0.65 * sheet.scale) {
            sheet.line([origin - arm, origin + arm], solid(ink, 1.4));
        }
    } else {
        sheet.dot(origin, 2.0, ink);
    }
    (origin + DVec2::new(-0.5, -0.5) * radius * sheet.scale, DVec2::NEG_ONE)
}
