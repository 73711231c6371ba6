//! Reads and checks a whole file.

mod ids;
mod stages;

pub(crate) use stages::{Analysis, Scope};
