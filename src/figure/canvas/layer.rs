//! What the marks of a figure stand for.

use crate::ifc::misreading::Misreading;
use crate::ifc::{Direction, End};

/// A part of a figure that can be turned on and off, by the name that settings and lessons store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub(crate) struct Overlay(pub &'static str);

/// A mark that a user can drag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Handle {
    /// The placement's Location.
    Centre,
    XDirection,
    ZDirection,
    /// Radius or SemiAxis1 at 0, and SemiAxis2 at 1.
    Size(usize),
    Trim(End),
    U,
    ArcPoint(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    /// Labels may cover it.
    Backdrop,
    /// The conic's plane. Labels may cover it too.
    Plane,
    Curve,
    Centre,
    Axis(Direction),
    Trim(End),
    Overlay(Overlay),
    Handle(Handle),
    Link(usize),
    Ghost(Misreading),
    /// Where the subject was in the last version of the file.
    Earlier,
    Target,
    Evidence,
    /// The other curves of the model.
    OtherCurves,
    /// The straight lines of the model.
    Outline,
    /// The way to a subject that is out of view.
    Signpost,
    Caption,
    Halo,
}
