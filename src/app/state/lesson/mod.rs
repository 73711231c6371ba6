//! Lessons: data files of steps, and the way through one.

mod format;
mod goal;
mod place;

#[cfg(test)]
pub(crate) use format::AnswerStep;
pub(crate) use format::{BUILT_IN, Exercise, Lesson};
pub(crate) use place::LessonPlace;
