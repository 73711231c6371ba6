//! The panels around the plot. Each shows state, and reports what the user asked for.

mod bars;
mod entity;
mod findings;
mod formulas;
mod help;
mod inspector;
mod lesson;
mod list;
mod menu;
mod misreadings;
mod panes;
mod placement;
mod prompt;
mod source;
mod typeset;

pub(super) use bars::{banner, status, toolbar};
pub(super) use inspector::inspector;
pub(super) use lesson::lesson;
pub(super) use list::list;
pub(super) use menu::menu;
pub(super) use panes::{Pane, panes};
pub(super) use prompt::prompt;

use egui::{Response, RichText, Ui};

use super::session::{DocumentId, Session};
use super::{Action, style};
use crate::figure::{Ink, Layer};
use crate::step::Id;

/// What the panels keep between frames. None of it is part of the document.
#[derive(Default)]
pub(super) struct State {
    pub list: list::State,
    pub source: source::State,
    /// The part of the plot that a panel points at in this frame.
    pub lit: Option<Layer>,
    /// The window's title, as last sent.
    pub title: String,
    pub is_help_open: bool,
    /// The session's first document, and its present one, when the panels last followed it.
    followed: Option<[DocumentId; 2]>,
}

impl State {
    /// Forgets what belongs to a document that is no longer in view.
    pub(super) fn follow(&mut self, session: &Session) {
        let Some([first, present]) = self.followed.replace([session.first_document, session.document.id]) else {
            return;
        };
        if first != session.first_document {
            (self.list, self.source) = Default::default();
        } else if present != session.document.id {
            self.source.stop_typing();
        }
    }
}

/// Reports an action when a widget is clicked.
trait Asks {
    fn asks(&self, actions: &mut Vec<Action>, action: Action);
}

impl Asks for Response {
    fn asks(&self, actions: &mut Vec<Action>, action: Action) {
        if self.clicked() {
            actions.push(action);
        }
    }
}

fn inked(ui: &Ui, text: impl Into<String>, ink: Ink) -> RichText {
    RichText::new(text).color(style::colour(ui, ink))
}

fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(style::bold(12.5))
}

fn scrolling<R>(ui: &mut Ui, name: &str, show: impl FnOnce(&mut Ui) -> R) -> R {
    egui::ScrollArea::vertical().id_salt(name).auto_shrink(false).min_scrolled_height(0.0).show(ui, show).inner
}

/// A link that shows a record in the Source pane.
fn record_link(ui: &mut Ui, id: Id, text: impl Into<String>, actions: &mut Vec<Action>) {
    ui.link(text.into()).on_hover_text(format!("Show {id} in the Source pane")).asks(actions, Action::ShowRecord(id));
}
