//! The states of the files, and what each carries.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::dialog::OpenDialog;
use super::recovery::{Offer, Restored, Slot};
use super::request::{Export, Request};
use super::reread::Reread;
use super::source::Content;
use crate::app::state::{Document, DocumentId, Glimpse, OpenError};
use crate::app::task::Task;
use crate::ifc::Records;
use crate::step::Packing;
use crate::step::disk::{Stamp, WriteError, Written};

#[derive(Default)]
pub(crate) enum State {
    #[default]
    Idle,
    /// The open document can be edited meanwhile, and is touched only once the new one is good.
    Loading(Loading),
    /// The file dialog is open, and the window takes no other input.
    Choosing(Purpose, Box<dyn OpenDialog>),
    /// The window takes no input but the answer.
    Asking(Question),
    /// The document can be edited meanwhile, since what is written was taken before.
    Writing(Box<Writing>),
    /// The window may close.
    Closed,
}

pub(crate) struct Loading {
    pub name: String,
    pub(super) cause: Cause,
    /// Whether a glimpse is to be expected.
    pub is_large: bool,
    /// Set on the way, for a large model.
    pub glimpse: Arc<OnceLock<Glimpse>>,
    pub task: Task<Loaded>,
}

/// Why something is loading. What the user did not ask for gives way to what they do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Request,
    ChangeOnDisk,
    Recovery,
}

pub(crate) enum Loaded {
    Opened {
        content: Result<Content, OpenError>,
        select: Option<String>,
    },
    Reread(DocumentId, Reread),
    Restored(Restored),
}

/// What a path is wanted for.
pub(crate) enum Purpose {
    Open,
    OpenLesson,
    Write(Output),
}

impl Purpose {
    pub(crate) fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open IFC",
            Self::OpenLesson => "Open a lesson",
            Self::Write(output) => match output.kind {
                OutputKind::Document => "Save as",
                OutputKind::Extract(_) => "Extract the selection",
                OutputKind::Picture(_) => "Export the view",
            },
        }
    }
}

/// Something that is to be written.
pub(crate) struct Output {
    pub(super) document: DocumentId,
    pub(super) kind: OutputKind,
    /// It follows only if this very output is written.
    pub(super) then: Option<Next>,
}

pub(super) enum OutputKind {
    Document,
    Extract(Records),
    Picture(Box<Export>),
}

/// What takes the place of the user's document.
pub(crate) enum Next {
    Open {
        document: Box<Document>,
        select: Option<String>,
    },
    Quit,
}

pub(crate) enum Question {
    Unsaved(Next),
    /// The file has changed on disk while there are edits.
    Reload(Box<Document>),
    Replace {
        output: Output,
        path: PathBuf,
        /// The version that the question is about. The answer covers no later one.
        stamp: Option<Stamp>,
        conflict: Conflict,
    },
    Path {
        purpose: Purpose,
        text: String,
        lacks_dialog: bool,
    },
    /// A window ended with these edits unsaved.
    Recover(Slot, Offer),
    /// Its record cannot be used, for this reason.
    Unrecoverable(Slot, String),
}

/// Why a file is not replaced without asking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conflict {
    Exists,
    Changed,
    /// It ends early, so a program may still be writing it.
    Unfinished,
}

pub(crate) struct Writing {
    pub(super) output: Output,
    pub path: PathBuf,
    /// What is written, where that is a document.
    pub(super) saved: Option<(Records, Packing)>,
    pub task: Task<Result<Written, WriteError>>,
    /// What the user has asked for meanwhile.
    pub(super) waiting: Vec<Request>,
}

impl Writing {
    pub(crate) fn is_followed_by_quit(&self) -> bool {
        matches!(self.output.then, Some(Next::Quit)) || self.waiting.contains(&Request::Quit)
    }
}
