//! Who uses what, and where it lies: owners, chains, occurrences, and the study of one curve.

mod accounts;
mod chain;
mod closure;
pub(super) mod composite;
mod link;
pub(crate) mod misreading;
mod nesting;
mod occurrences;
pub(crate) mod outline;
mod owners;
pub(super) mod path;
mod placements;
pub(super) mod roots;
mod study;
pub(super) mod sweep;
mod usage;
mod walker;

pub(super) use accounts::Accounts;
pub(crate) use accounts::NoPlace;
pub(super) use chain::{chain, top_of_chain};
pub(crate) use closure::closure;
pub(super) use link::Role;
pub(crate) use link::{Address, Link, Route};
pub(super) use nesting::{NestedArc, Nesting};
pub(crate) use occurrences::{Model, Occurrence};
pub(crate) use placements::{Placed, Placements, Product, find_body};
pub(crate) use study::{Study, System};
pub(super) use usage::{Budget, Node};
pub(super) use walker::{Groundwork, Walker};
