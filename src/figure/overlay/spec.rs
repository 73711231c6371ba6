//! What every overlay says of itself, and what it is given to draw from.

use glam::DVec2;

use crate::figure::canvas::{Overlay, Sheet};
use crate::figure::subject::Subject;

pub(crate) struct Spec {
    pub overlay: Overlay,
    /// Its name in the Show menu.
    pub title: &'static str,
    pub explanation: &'static str,
    pub(super) draw: fn(&mut Sheet, &Input),
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    /// `None` where the selected curve cannot be drawn.
    pub subject: Option<&'a Subject<'a>>,
    /// Among the model's curves, one that is a speck is only marked.
    pub is_speck: bool,
    pub length_unit: &'a str,
    pub pointer: Option<DVec2>,
    /// Whether there is a user to drag handles.
    pub is_live: bool,
}

impl<'a> Input<'a> {
    /// The subject, if it is large enough to draw on.
    pub(super) fn subject_in_detail(&self) -> Option<&'a Subject<'a>> {
        self.subject.filter(|_| !self.is_speck)
    }
}
