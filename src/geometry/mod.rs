//! Frames, conics, arcs and angles, in `f64`. Knows nothing of IFC text or of drawing.

mod angle;
mod arc;
mod conic;
pub(crate) mod frame;
pub(crate) mod notation;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use angle::{AngleUnit, Radians};
pub(crate) use arc::{ConicArc, Sense};
pub(crate) use conic::{Conic, LARGEST};
