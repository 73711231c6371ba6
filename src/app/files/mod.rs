//! Opening, saving, exporting and watching, and the questions that they raise.

mod dialog;
mod export;
mod open;
mod prompt;
mod save;
mod task;
mod watch;

pub(super) use dialog::Purpose;
pub(super) use open::Source;
pub(super) use prompt::{Answer, Prompt};
pub(super) use task::Task;

use super::{App, Notice};

#[derive(Default)]
pub(super) struct Files {
    pub prompt: Option<Prompt>,
    pub loading: Option<Task<open::Loaded>>,
    /// The name of what is loading.
    pub loading_name: String,
    pub exporting: Option<Task<Notice>>,
    /// Tests set this, so that no dialog opens on the desktop of whoever runs them.
    pub lacks_dialog: bool,
    dialog: Option<Task<dialog::Choice>>,
    /// What to go on with once the document is saved.
    after_saving: Option<prompt::Next>,
    watch: Option<watch::Watch>,
    may_close: bool,
}

impl Files {
    pub(super) fn cancel_loading(&mut self) {
        self.loading = None;
    }
}

impl App {
    pub(super) fn poll_files(&mut self, ctx: &egui::Context) {
        if ctx.input(|input| input.viewport().close_requested())
            && !self.files.may_close
            && self.own_session().document.is_unsaved()
        {
            ctx.send_viewport_cmd(egui::ViewportCommand::CancelClose);
            self.quit(ctx);
        }
        if let Some(notice) = Task::take_result(&mut self.files.exporting) {
            self.notice = Some(notice);
        }
        // These can raise a question, and only one is asked at a time.
        if self.files.prompt.is_none() {
            if let Some(choice) = Task::take_result(&mut self.files.dialog) {
                self.take_choice(ctx, choice);
            } else if let Some(loaded) = Task::take_result(&mut self.files.loading) {
                self.take_loaded(ctx, loaded);
            }
        }
        self.watch_file(ctx);
    }
}
