//! Input that passes a stated limit. Each message names the limit.

use crate::geometry::LARGEST;
use crate::ifc::check::problem::Report;
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::read::Fault;
use crate::step::{MAX_NESTING, SyntaxError};

pub(super) const OVER_LIMIT: Rule = Rule {
    on_fault: Some(over_limit),
    ..Rule::error("over-limit", Topic::Record)
};

fn over_limit(report: &mut Report, fault: &Fault) {
    let smallest = 1.0 / LARGEST;
    let (id, message) = match *fault {
        Fault::Syntax(id, SyntaxError::TooDeep) => (
            id,
            format!(
                "{id} nests lists deeper than the limit of {MAX_NESTING}. The record is left out."
            ),
        ),
        Fault::ChainTooDeep(id) => (
            id,
            format!(
                "At {id} a chain of references passes the depth limit of 1,000. What depends on \
                 it is left out."
            ),
        ),
        Fault::NumberTooLarge(id, number) => (
            id,
            format!(
                "{id} holds {number:e}, past the limit of {LARGEST:e} for a number. The record is \
                 left out."
            ),
        ),
        Fault::FactorOutOfRange(id, factor) => (
            id,
            format!(
                "{id} has a factor of {factor:e}, past the limits of 1e-30 and 1e30. {}",
                report.units.summary()
            ),
        ),
        Fault::Incomputable(id) => (
            id,
            format!(
                "{id} has a size or a sweep past the limits of {smallest:e} and {LARGEST:e}. It \
                 is not drawn."
            ),
        ),
        Fault::TooManyOccurrences(id) => (
            id,
            format!(
                "With {id} the file passes the limit of 2,000,000 occurrences. Its curves are \
                 listed, but not placed here."
            ),
        ),
        _ => return,
    };
    report.add(id, message);
}
