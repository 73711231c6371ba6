//! The questions that stand between a command and the loss of work.

use std::path::PathBuf;

use super::{Purpose, dialog};
use crate::app::App;
use crate::app::session::Document;

/// What replaces the open document.
pub(in crate::app) enum Next {
    Open(Box<Document>, Option<String>),
    Quit,
}

pub(in crate::app) enum Prompt {
    Unsaved(Next),
    /// The file changed on disk while there are edits.
    Reload(Box<Document>),
    Replace {
        purpose: Purpose,
        path: PathBuf,
        has_changed: bool,
    },
    Path {
        purpose: Purpose,
        text: String,
        is_fallback: bool,
    },
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Answer {
    /// Discard, reload, replace, or use the typed path.
    Proceed,
    Save,
    SaveElsewhere,
    Cancel,
}

impl App {
    pub(in crate::app) fn quit(&mut self, ctx: &egui::Context) {
        self.proceed_or_ask(ctx, Next::Quit);
    }

    pub(super) fn proceed_or_ask(&mut self, ctx: &egui::Context, next: Next) {
        if self.own_session().document.is_unsaved() {
            self.leave_lesson();
            self.files.prompt = Some(Prompt::Unsaved(next));
        } else {
            self.proceed(ctx, next);
        }
    }

    pub(super) fn proceed(&mut self, ctx: &egui::Context, next: Next) {
        match next {
            Next::Open(document, select) => self.adopt(*document, select),
            Next::Quit => {
                self.files.may_close = true;
                ctx.send_viewport_cmd(egui::ViewportCommand::Close);
            }
        }
    }

    pub(in crate::app) fn answer(&mut self, ctx: &egui::Context, answer: Answer) {
        match (self.files.prompt.take(), answer) {
            (Some(Prompt::Unsaved(next)), Answer::Proceed) => self.proceed(ctx, next),
            (Some(Prompt::Unsaved(next)), Answer::Save) => {
                self.files.after_saving = Some(next);
                self.save_document(ctx);
            }
            (Some(Prompt::Reload(document)), Answer::Proceed) => self.reload(*document),
            (Some(Prompt::Reload(_)), Answer::SaveElsewhere) => {
                self.leave_lesson();
                self.choose(ctx, Purpose::SaveAs);
            }
            (Some(Prompt::Replace { purpose, path, .. }), Answer::Proceed) => self.write(ctx, purpose, path),
            (Some(Prompt::Replace { purpose, .. }), Answer::SaveElsewhere) => self.choose(ctx, purpose),
            (Some(Prompt::Path { purpose, text, .. }), Answer::Proceed) => {
                self.use_path(ctx, purpose, dialog::typed_path(&text), false)
            }
            _ => self.files.after_saving = None,
        }
    }
}
