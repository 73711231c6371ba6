//! Records to units, curves, occurrences and findings, and edits to records. Draws nothing.

mod caution;
mod chain;
mod curve;
mod definition;
pub(crate) mod edit;
pub(crate) mod extract;
mod finding;
mod gaps;
mod lineage;
pub(crate) mod misreading;
mod model;
pub(crate) mod outline;
mod owners;
mod path;
mod placement;
mod poly_arc;
mod presentation;
mod product;
mod reader;
pub(crate) mod schema;
mod study;
#[cfg(test)]
pub(crate) mod tests;
mod trim;

mod units;
mod usage;

pub(crate) use caution::cautions;
pub(crate) use chain::{Link, Route};
pub(crate) use curve::{Curve, CurveKey};
pub(crate) use definition::{Basis, Definition, End, Extent, Trim};
pub(crate) use finding::{Code, Evidence, Finding, Severity};
pub(crate) use model::{Model, Occurrence};
pub(crate) use path::Piece;
pub(crate) use placement::{Address, Dim, Direction, Placement};
pub(crate) use presentation::{CurveStyle, Presentation};
pub(crate) use product::Identity;
pub(crate) use schema::Kind;
pub(crate) use study::{Study, System, closure};
pub(crate) use units::{AngleSource, Units};

use crate::step::{File, Progress, Refusal};

pub(crate) type Records = crate::step::Records<schema::Class>;

/// The longest chain of references that is followed.
const MAX_DEPTH: usize = 1000;

pub(crate) fn records_of(bytes: &[u8]) -> Result<Records, Refusal> {
    File::read(bytes, &Progress::default()).map(Records::new)
}
