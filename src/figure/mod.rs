//! A curve and a camera to plain drawing primitives, and those to SVG, PNG and GIF.
//! Knows nothing of egui.

mod canvas;
mod drawing;
pub(crate) mod export;
mod fit;
pub(crate) mod formula;
pub(crate) mod graph;
#[cfg(test)]
mod limit_tests;
mod look;
pub(crate) mod overlay;
mod readout;
mod scene;
mod subject;
#[cfg(test)]
mod testing;

pub(crate) use canvas::{
    Camera, Figure, Handle, Ink, Layer, Overlay, Paint, Projection, Shape, Theme, View,
};
pub(crate) use drawing::{AXIS_LENGTH, ModelCurves, Pick, PlacedCurve};
pub(crate) use look::{Look, Target};
pub(crate) use scene::Scene;
pub(crate) use subject::Subject;
