//! Undoes what pasting does to records, in a copy of the text that is only for reading.
//!
//! Bytes are blanked or moved within their record, and none is added or dropped. So a place in the
//! copy is that place in the text, which is what a save writes out.

mod diff;
mod pass;
mod tokens;

pub(super) use pass::{PASTE_BYTES, tidied};
