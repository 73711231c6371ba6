//! Who uses what, and where it lies: owners, chains, occurrences, and the study of one curve.

mod accounts;
mod closure;
pub(super) mod composite;
mod link;
pub(crate) mod misreading;
mod nesting;
mod occurrences;
pub(crate) mod outline;
mod owners;
pub(super) mod path;
pub(super) mod roots;
mod study;
mod usage;
mod walker;

pub(super) use accounts::Accounts;
pub(crate) use accounts::NoPlace;
pub(crate) use closure::closure;
pub(crate) use link::{Address, Link, Route};
pub(super) use link::{Role, chain};
pub(super) use nesting::{NestedArc, Nesting};
pub(crate) use occurrences::{Model, Occurrence};
pub(crate) use study::{Study, System};
pub(super) use usage::{Budget, Node};
pub(super) use walker::{Groundwork, Walker};
