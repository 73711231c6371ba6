//! The list of curves or of products.

mod curves;
mod lines;
mod names;
mod panel;
mod products;
mod slot;

pub(crate) use panel::{ListMemory, show};
