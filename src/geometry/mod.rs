//! Frames, conics, arcs and angles, in `f64`. Knows nothing of IFC text or of drawing.

mod angle;
mod arc;
mod conic;
mod crossing;
pub(crate) mod frame;
pub(crate) mod notation;
mod stretch;
#[cfg(test)]
pub(crate) mod testing;
mod track;

pub(crate) use angle::{AngleUnit, Radians};
pub(crate) use arc::{ConicArc, Sense};
pub(crate) use conic::{Conic, LARGEST};
pub(crate) use crossing::{Crossing, crossing};
pub(crate) use stretch::{Course, Pose, Stretch, parabola_run};
pub(crate) use track::Track;
