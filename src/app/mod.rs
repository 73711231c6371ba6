//! The window: state, panels and input. Panels show state and report [`Action`]s, and
//! [`App::apply`] is the one place that carries them out.

mod action;
#[cfg(feature = "bench")]
pub(crate) mod bench;
mod entry;
mod files;
mod launch;
mod layout;
mod lesson;
mod panels;
mod plot;
mod samples;
mod session;
mod settings;
mod settings_file;
mod shortcuts;
mod style;
mod task;
#[cfg(test)]
mod tests;
mod workspace;

pub(crate) use launch::launch;

use std::path::Path;

use egui::{Context, ViewportCommand};

use action::Action;
use files::{Dialogs, Files, Request, State};
use settings::Settings;
use settings_file::SettingsFile;
use task::Workers;
use workspace::{Notice, Workspace};

pub(crate) struct App {
    workspace: Workspace,
    files: Files,
    /// `None` where the user has no data folder, or it cannot be written.
    settings_file: Option<SettingsFile>,
    workers: Workers,
    panels: panels::State,
    plot: plot::State,
}

impl App {
    /// The context that it is shown in needs [`style::install`] first.
    fn new(
        workers: Workers,
        dialogs: Box<dyn Dialogs>,
        data_folder: Option<&Path>,
    ) -> Result<Self, session::OpenError> {
        let (settings_file, settings) = data_folder.map(SettingsFile::open).unzip();
        Ok(Self {
            workspace: Workspace::new(settings.unwrap_or_else(|| Settings::from_text("")))?,
            files: Files::new(workers.clone(), dialogs, data_folder),
            settings_file,
            workers,
            panels: panels::State::default(),
            plot: plot::State::default(),
        })
    }

    /// All that must go on while the window is minimised, when no frame is drawn.
    fn tend_files(&mut self, ctx: &Context) {
        let is_close_requested = ctx.input(|input| input.viewport().close_requested());
        if is_close_requested {
            self.request(Request::Quit);
        }
        self.files.poll(&mut self.workspace);
        self.store_settings();
        if matches!(self.files.state(), State::Closed) {
            ctx.send_viewport_cmd(ViewportCommand::Close);
        } else if is_close_requested {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            // The question, or the write that is waited for, must be seen.
            ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
            ctx.send_viewport_cmd(ViewportCommand::Focus);
        }
    }

    fn store_settings(&mut self) {
        if let Some(Err(error)) = self.settings_file.as_mut().map(|file| file.store(&mut self.workspace.settings)) {
            self.settings_file = None;
            self.workspace.fail(format!("Settings and lesson progress cannot be stored: {error}."));
        }
    }
}

impl eframe::App for App {
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        self.tend_files(ctx);
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }
}
