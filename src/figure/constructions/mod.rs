//! The constructions that a teacher draws on the board, each an overlay.

mod arcs;
mod auxiliary;
mod build_axes;
mod distances;
mod sign;
mod steps;

pub(super) use arcs::{four_arcs, three_points};
pub(super) use auxiliary::{auxiliary, auxiliary_circles};
pub(super) use build_axes::build_axes;
pub(super) use distances::distances;
pub(super) use sign::sign;
pub(super) use steps::steps;
