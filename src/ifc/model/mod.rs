//! Who uses what, and where it lies: owners, chains, occurrences, and the study of one curve.

mod closure;
pub(super) mod composite;
mod link;
pub(crate) mod misreading;
mod occurrences;
pub(crate) mod outline;
mod owners;
mod study;
mod usage;
mod walker;

pub(crate) use closure::closure;
pub(super) use link::Role;
pub(crate) use link::{Address, Link, Route};
pub(crate) use occurrences::{Model, Occurrence};
pub(crate) use study::{Study, System};
pub(super) use usage::{Budget, Node};
pub(super) use walker::{Groundwork, Walker};
