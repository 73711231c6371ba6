//! Why a command did not run, and how that is told.

use std::io::{self, Write};

/// The exit status for input that is refused, and for wrong usage.
pub(super) const REFUSED: u8 = 2;

#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error("{0}")]
    Said(String),
    #[error("the output cannot be written: {0}")]
    Output(#[from] io::Error),
}

pub(super) fn complain(message: &impl std::fmt::Display) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "ifc-conics: {message}");
}
