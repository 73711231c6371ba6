//! Lessons: data files of steps, and the way through one.

mod course;
mod format;
mod goal;

pub(crate) use course::{Course, Move};
#[cfg(test)]
pub(crate) use format::AnswerStep;
pub(crate) use format::{BUILT_IN, Exercise, Lesson};
