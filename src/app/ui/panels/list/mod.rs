//! The list of curves or of products.

mod curves;
mod panel;
mod products;

pub(crate) use panel::{ListMemory, show};
