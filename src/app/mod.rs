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
mod shortcuts;
mod style;
#[cfg(test)]
mod tests;

pub(crate) use launch::launch;

use action::Action;
use files::Files;
use lesson::Course;
use session::Session;
use settings::Settings;

pub(crate) struct App {
    session: Session,
    /// The lesson under way, which holds the user's own session meanwhile.
    course: Option<Course>,
    settings: Settings,
    files: Files,
    panels: panels::State,
    plot: plot::State,
    notice: Option<Notice>,
}

/// The outcome of the last command.
#[derive(Clone, Debug, PartialEq)]
enum Notice {
    Done(String),
    Failed(String),
}

impl App {
    /// The context that it is shown in needs [`style::install`] first.
    fn new(settings: Settings) -> Result<Self, session::OpenError> {
        let mut session = Session::built_in()?;
        session.look.overlays.clone_from(&settings.overlays);
        let (files, panels, plot, notice) = Default::default();
        Ok(Self { session, course: None, settings, files, panels, plot, notice })
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        storage.set_string(Settings::KEY, self.settings.to_text());
    }
}
