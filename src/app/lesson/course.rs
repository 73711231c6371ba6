//! A lesson under way. The user's own session waits in it, untouched.

use super::{BUILT_IN, Lesson, Step};
use crate::app::panels::Pane;
use crate::app::session::Session;
use crate::app::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Move {
    Next,
    Back,
    Restart,
    Leave,
}

pub(in crate::app) struct Course {
    pub lesson: Lesson,
    pub index: usize,
    pub pane: Option<Pane>,
    pub own: Session,
}

impl Course {
    pub(in crate::app) fn step(&self) -> Option<&Step> {
        self.lesson.steps.get(self.index)
    }

    pub(in crate::app) fn is_last_step(&self) -> bool {
        self.index + 1 >= self.lesson.steps.len()
    }

    /// The built-in lesson after this one.
    pub(in crate::app) fn sequel(&self) -> Option<&'static Lesson> {
        BUILT_IN.iter().skip_while(|lesson| lesson.title != self.lesson.title).nth(1)
    }

    pub(in crate::app) fn record_progress(&self, session: &Session, settings: &mut Settings) {
        if self.step().is_some_and(|step| step.task.as_ref().is_none_or(|task| task.goal.is_met(session))) {
            settings.lessons.entry(self.lesson.title.clone()).or_default().insert(self.index);
        }
    }
}

impl Lesson {
    /// The first step that is not done yet.
    pub(in crate::app) fn first_open_step(&self, settings: &Settings) -> Option<usize> {
        (0..self.steps.len()).find(|step| settings.lessons.get(&self.title).is_none_or(|done| !done.contains(step)))
    }
}
