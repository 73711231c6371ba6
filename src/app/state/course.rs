//! A lesson or practice under way. The user's own session waits in it, untouched.

use super::lesson::LessonPlace;
use super::pane::Pane;
use super::practice::{Practice, Task};
use super::session::Session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Next,
    Back,
    Restart,
    Leave,
}

pub(crate) enum Activity {
    Lesson(LessonPlace),
    Practice(Box<Practice>),
}

pub(crate) struct Course {
    pub activity: Activity,
    pub pane: Option<Pane>,
    pub own: Session,
}

impl Course {
    pub(crate) fn lesson(&self) -> Option<&LessonPlace> {
        match &self.activity {
            Activity::Lesson(place) => Some(place),
            Activity::Practice(_) => None,
        }
    }

    /// Whether the panes would show other records than the task's, or give its answer away.
    pub(crate) fn hides_panes(&self) -> bool {
        matches!(&self.activity, Activity::Practice(practice) if practice.drill.task != Task::Match)
    }
}
