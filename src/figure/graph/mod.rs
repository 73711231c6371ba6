//! What changes along a curve, graphed against u.

mod axis;
mod picture;
mod quantity;

pub(crate) use axis::{Interval, Scale};
pub(crate) use picture::picture;
pub(crate) use quantity::{Graph, Quantity, Series, kept_intervals};
