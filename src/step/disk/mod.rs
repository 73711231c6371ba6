//! Files on disk: telling one version from the next, and writing so that a failure loses nothing.

mod address;
mod ownership;
mod version;
mod write;

pub(crate) use address::{argument_path, matching, pasted_path};
pub(crate) use version::{Fingerprint, Stamp, is_same_file};
pub(crate) use write::{Expected, Output, WriteError, Written, unfinished_save, write};
