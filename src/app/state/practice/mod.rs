//! Practice: endless exercises, which follow from a seed alone.

mod dice;
mod drill;
mod fault;
mod recipe;
mod round;
#[cfg(test)]
mod tests;

pub(crate) use dice::Seed;
pub(crate) use drill::Task;
pub(crate) use fault::Suspect;
pub(crate) use round::{Practice, PracticeMove, Verdict};
