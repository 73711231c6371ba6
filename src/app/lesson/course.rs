//! A lesson under way. The user's own session waits in it, untouched.

use super::{BUILT_IN, Lesson, Step};
use crate::app::panels::Pane;
use crate::app::session::Session;
use crate::app::{App, Settings};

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

impl App {
    /// The session that holds the user's file, whether or not a lesson covers it.
    pub(in crate::app) fn own_session(&self) -> &Session {
        self.course.as_ref().map_or(&self.session, |course| &course.own)
    }

    pub(in crate::app) fn start_built_in_lesson(&mut self, index: usize) {
        BUILT_IN.get(index).into_iter().for_each(|lesson| self.start_lesson(lesson.clone()));
    }

    pub(in crate::app) fn start_lesson(&mut self, lesson: Lesson) {
        let index = lesson.first_open_step(&self.settings).unwrap_or(0);
        self.show_step(lesson, index);
    }

    fn show_step(&mut self, lesson: Lesson, index: usize) {
        match lesson.session(index) {
            Ok(session) => {
                let covered = std::mem::replace(&mut self.session, session);
                let own = self.course.take().map_or(covered, |course| course.own);
                self.course =
                    Some(Course { pane: lesson.steps.get(index).and_then(|step| step.pane), lesson, index, own });
                self.panels.forget_document();
                self.notice = None;
            }
            Err(error) => self.fail(format!("The lesson was not opened: {error}")),
        }
    }

    pub(in crate::app) fn move_in_lesson(&mut self, step: Move) {
        let Some(course) = &self.course else { return };
        let (lesson, index) = (course.lesson.clone(), course.index);
        match (step, course.is_last_step(), course.sequel()) {
            (Move::Next, false, _) => self.show_step(lesson, index + 1),
            (Move::Next, true, Some(sequel)) => self.show_step(sequel.clone(), 0),
            (Move::Back, ..) => self.show_step(lesson, index.saturating_sub(1)),
            (Move::Restart, ..) => self.show_step(lesson, index),
            (Move::Next | Move::Leave, ..) => self.leave_lesson(),
        }
    }

    pub(in crate::app) fn leave_lesson(&mut self) {
        if let Some(course) = self.course.take() {
            self.session = course.own;
            self.panels.forget_document();
        }
    }
}
