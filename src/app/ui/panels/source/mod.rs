//! The Source pane: the selected curve's records, to read, to follow and to type in.

mod memory;
mod pane;
mod syntax;

pub(crate) use memory::SourceMemory;
pub(crate) use pane::show;
