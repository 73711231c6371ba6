//! What a user can ask of the files, and answer to their questions.

use super::source::Opening;
use crate::figure::export::Format;
use crate::figure::{Look, Theme};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Request {
    Open(Opening),
    /// Through the file dialog.
    Browse,
    BrowseLessons,
    TypePath,
    /// Reads the open file again, even if it is unfinished.
    Reload,
    /// A place in the built-in lessons.
    StartLesson(usize),
    StartPractice,
    Save,
    SaveAs,
    Extract,
    Export(Box<Export>),
    Quit,
}

impl Request {
    pub(crate) fn writes(&self) -> bool {
        matches!(
            self,
            Self::Save | Self::SaveAs | Self::Extract | Self::Export(_)
        )
    }
}

/// The view, as it is when a picture of it is asked for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Export {
    /// It counts where the file's name asks for no other.
    pub format: Format,
    pub look: Look,
    pub theme: Theme,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    /// Reload, replace, recover, or use the typed path.
    Proceed,
    Discard,
    Save,
    SaveElsewhere,
    /// In place of the file dialog.
    TypePath,
    /// It also stops a load or a write.
    Cancel,
}
