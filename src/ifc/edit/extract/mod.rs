//! A minimal IFC file with one curve in its place, fit for a public bug report.

mod file;
mod links;
mod spatial;
mod units;
mod writer;

pub(crate) use file::{without_place, write};
