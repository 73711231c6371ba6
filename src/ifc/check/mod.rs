//! Judges what is read. Each finding's test, words, evidence and repair are together in `rules`.

mod angle_reading;
mod causes;
mod finding;
mod judge;
mod miss;
mod problem;
mod rule;
mod rules;
#[cfg(test)]
mod tests;
mod trial;

pub(super) use causes::one_for_each_cause;
pub(super) use finding::sorted;
pub(crate) use finding::{Code, Finding, why_no_place};
pub(super) use judge::Judge;
pub(crate) use judge::findings_of_study;
pub(crate) use problem::Evidence;
pub(crate) use rule::{Severity, Topic};
