//! Where a document came from, and what is known of its file.

use std::path::PathBuf;

use crate::step::Packing;
use crate::step::disk::{Fingerprint, Stamp};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    /// The start document, in which the unit switch rewrites the text.
    BuiltIn,
    Lesson {
        title: String,
        rewrites_unit: bool,
    },
    /// A sample, or pasted text.
    Named(String),
    File(DiskFile),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DiskFile {
    /// Absolute, with its links unresolved, so that it follows one that is retargeted.
    pub path: PathBuf,
    pub packing: Packing,
    /// Of the bytes that were last read from it or saved to it.
    pub fingerprint: Fingerprint,
    /// The version that `status` speaks of.
    pub stamp: Option<Stamp>,
    pub status: DiskStatus,
    /// Whether those bytes end early, so that a program may still be writing them.
    pub is_cut_short: bool,
}

/// How the file on disk stands to the bytes that were last read or saved.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum DiskStatus {
    Same,
    Missing,
    Changed,
    /// It has changed, and ends early.
    Unfinished,
    /// It has changed, and cannot be opened for this reason.
    Unreadable(String),
    /// A save to it was cut short, and left its whole new content in this file.
    Torn(PathBuf),
}
