//! A curve and a camera to plain drawing primitives, and those to SVG, PNG and GIF.
//! Knows nothing of egui.

mod axes;
mod camera;
mod chain;
mod constructions;
mod crowd;
mod curve;
mod description;
pub(crate) mod export;
mod faults;
mod flatten;
pub(crate) mod formula;
mod grid;
mod handles;
mod labels;
mod mark;
mod overlay;
mod palette;
mod scene;
mod sheet;
mod tangents;
#[cfg(test)]
mod tests;
mod ticks;

pub(crate) use camera::{Camera, Lens, View};
pub(crate) use crowd::{Crowd, Member};
pub(crate) use handles::Handle;
pub(crate) use mark::{Figure, Layer, Mark, Shape};
pub(crate) use overlay::Overlay;
pub(crate) use palette::{Ink, Paint, Theme};
pub(crate) use scene::{Look, Scene};
