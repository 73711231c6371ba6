//! The Source pane: the selected curve's records, to read, to follow and to type in.

mod excerpt;
mod memory;
mod pane;
mod syntax;

pub(crate) use excerpt::Excerpt;
pub(crate) use memory::SourceMemory;
pub(crate) use pane::show;
