//! Lists of the wrong length, which a decimal comma often explains.

use crate::ifc::check::problem::{Blame, Cause, Report};
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::edit::Edit;
use crate::ifc::read::{Counted, Fault, Observation};
use crate::ifc::schema::Instance;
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
        Counted::GridAxes => "IntersectingAxes",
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
    let consequence = report.consequence(*id, "The record is left out.");
    let message = format!(
        "{id} ({name}) has {count} {what} where it must have {amount}.{cause} {consequence}"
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

pub(super) const OTHER_EDITION: Rule = Rule {
    on_observation: Some(other_edition),
    ..Rule::warning("attribute-count", Topic::Record)
};

fn other_edition(report: &mut Report, observation: &Observation) {
    let Observation::OtherEdition(id) = *observation else {
        return;
    };
    let (records, header) = (report.records, report.records.edition());
    let record = records.instance(id);
    let (Some(record), Some(declared), Some(fitting)) =
        (&record, header, record.as_ref().and_then(Instance::edition))
    else {
        return;
    };
    let count = record.attributes().count();
    let wanted = record.entity.attribute_counts(header);
    let difference = if wanted.contains(&count) {
        format!("is no entity of {}", declared.name())
    } else {
        format!(
            "has {count} attributes, and must have {} in {}",
            wanted.start(),
            declared.name()
        )
    };
    let message = format!(
        "{id} ({}) {difference}, which the header declares. A strict reader drops it. Read as in \
         {}.",
        records.entity_name(id),
        fitting.name()
    );
    report.add(id, message).blames(Blame::Names(Cause::Header));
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

#[cfg(test)]
mod tests {
    use crate::ifc::Severity;
    use crate::ifc::testing::{findings, in_edition, read};

    const ARC: &str = "#1=IFCCARTESIANPOINTLIST2D(((2.,0.),(0.,2.),(-2.,0.)),$);
        #2=IFCINDEXEDPOLYCURVE(#1,(IFCARCINDEX((1,2,3))),$);";

    #[test]
    fn a_record_of_another_edition_is_read_with_a_warning() {
        let (_, analysis) = read(in_edition("IFC4", ARC)).unwrap();
        assert!(analysis.model.curves[0].arc.is_some());
        let [finding] = &analysis.findings[..] else {
            panic!("{:?}", analysis.findings)
        };
        assert_eq!(
            (finding.code.name(), finding.severity()),
            ("attribute-count", Severity::Warning)
        );
    }

    #[test]
    fn an_entity_that_the_edition_lacks_is_named() {
        assert!(
            findings(&in_edition("IFC2X3", ARC))[0]
                .message
                .contains("is no entity of IFC2X3")
        );
    }

    #[test]
    fn a_record_of_its_own_edition_or_without_a_header_is_sound() {
        assert_eq!(findings(&in_edition("IFC4X1", ARC)), []);
        assert_eq!(findings(ARC), []);
    }
}
