//! ISO 10303-21 text: bytes to indexed records with spans, and edits back to bytes.
//! Knows nothing of what an entity means.

mod archive;
mod buffer;
pub(crate) mod disk;
mod encoding;
mod file;
mod index;
mod lex;
mod lines;
mod packing;
mod parse;
mod record;
mod records;
mod referrers;
mod refusal;
mod save;
mod scan;
#[cfg(test)]
mod tests;
pub(crate) mod text;
pub(crate) mod work;

pub(crate) use file::{Ending, File};
pub(crate) use lex::references;
pub(crate) use lines::Line;
pub(crate) use packing::Packing;
pub(crate) use parse::{MAX_NESTING, SyntaxError, plain_vector};
pub(crate) use record::{Record, Token, Value};
pub(crate) use records::Records;
pub(crate) use refusal::Refusal;
pub(crate) use work::Progress;

/// The number after `#` that names a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) struct Id(pub u64);

impl std::fmt::Display for Id {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// What the caller makes of an entity name. The index keeps one for each record.
pub(crate) trait Class: Copy + Send + Sync + 'static {
    fn of(name: &[u8]) -> Self;
}
