//! Lists of the wrong length, which a decimal comma often explains.

use crate::ifc::check::problem::Report;
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::edit::Edit;
use crate::ifc::read::{Counted, Fault};
use crate::step::{Token, Value};

pub(super) const ATTRIBUTE_COUNT: Rule = Rule {
    on_fault: Some(wrong_count),
    ..Rule::error("attribute-count", Topic::Record)
};

fn wrong_count(report: &mut Report, fault: &Fault) {
    let Fault::Count {
        record: id,
        list,
        what,
        wanted,
    } = fault
    else {
        return;
    };
    let records = report.records;
    let Some(record) = records.parse(*id) else {
        return;
    };
    let Some(list) = record.attributes().part_at(list) else {
        return;
    };
    let count = list.items().count();
    let commas = decimal_commas(list);
    let is_comma = count > *wanted.end() && !commas.is_empty();

    let name = records.entity_name(*id);
    let what = match what {
        Counted::Attributes => "attributes",
        Counted::Coordinates => "coordinates",
        Counted::NumbersInValue => "numbers in one value",
        Counted::ArcIndices => "indices in an IfcArcIndex",
    };
    let amount = wanted
        .clone()
        .map(|count| count.to_string())
        .collect::<Vec<_>>()
        .join(" or ");
    let cause = if is_comma {
        " A decimal comma is the likely cause: a real is written 2.5, not 2,5."
    } else {
        ""
    };
    let message = format!(
        "{id} ({name}) has {count} {what} where it must have {amount}.{cause} The record is left \
         out."
    );
    let problem = report.add(*id, message);

    // With a whole number left over, it is not plain which commas are decimal.
    let is_plain = list.items().filter(|item| is_whole_number(*item)).count() == 2 * commas.len();
    if is_comma && is_plain && wanted.contains(&(count - commas.len())) {
        let mut mended = record.text().to_vec();
        for comma in commas {
            mended[comma] = b'.';
        }
        problem.repaired_by("Write a decimal point", Edit::Record(mended));
    }
}

fn is_whole_number(value: Value) -> bool {
    matches!(value.token(), Token::Number(_)) && !value.raw().contains(&b'.')
}

/// Where a comma stands between a whole number and bare digits, as in `2,5`.
fn decimal_commas(list: Value) -> Vec<usize> {
    let mut commas = Vec::new();
    let mut items = list.items().peekable();
    while let Some(item) = items.next() {
        let is_fraction = |next: &Value| {
            is_whole_number(*next)
                && next.span().start == item.span().end + 1
                && next.raw().first().is_some_and(u8::is_ascii_digit)
        };
        if is_whole_number(item) && items.next_if(is_fraction).is_some() {
            commas.push(item.span().end);
        }
    }
    commas
}
