//! What is drawn whichever overlays are on: the curve, its faults and the rest of the model.

mod axes;
pub(crate) mod curve;
mod description;
pub(crate) mod faults;
mod model;

pub(crate) use axes::{AXIS_LENGTH, END_ON, draw_axis, draw_named_frame};
pub(crate) use curve::TRIM_STEM;
pub(crate) use description::describe;
pub(crate) use model::{ModelCurves, PlacedCurve};
