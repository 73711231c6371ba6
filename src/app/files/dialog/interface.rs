//! What the state machine needs of a file dialog.

use std::path::PathBuf;

use crate::app::task::Workers;
use crate::step::disk::Stamp;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DialogSpec {
    pub title: &'static str,
    pub filter_name: &'static str,
    pub extensions: Vec<&'static str>,
    /// One that exists, since some dialogs do not start otherwise.
    pub folder: Option<PathBuf>,
    /// `None` asks for a file to open.
    pub name_to_save: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Choice {
    Path {
        path: PathBuf,
        /// The version that the dialog has asked about replacing.
        confirmed: Option<Stamp>,
    },
    Cancelled,
    /// The system has no dialog.
    Unavailable,
}

impl Choice {
    /// To be made as the dialog closes.
    pub(crate) fn of(path: PathBuf) -> Self {
        Self::Path {
            confirmed: Stamp::of(&path),
            path,
        }
    }
}

pub(crate) trait Dialogs {
    /// `None` where it is known at once that there is no dialog.
    fn show(&self, spec: DialogSpec, workers: &Workers) -> Option<Box<dyn OpenDialog>>;
}

/// Dropping it closes the dialog, where the system lets us.
pub(crate) trait OpenDialog {
    fn choice(&self) -> Option<Choice>;
}

/// For the time before there is a window, and for tests, which must open nothing on the desktop.
pub(crate) struct NoDialogs;

impl Dialogs for NoDialogs {
    fn show(&self, _: DialogSpec, _: &Workers) -> Option<Box<dyn OpenDialog>> {
        None
    }
}
