//! Gaps between the segments of a composite curve that has an arc.

use glam::DVec3;

use crate::geometry::notation::{number, tuple};
use crate::ifc::check::problem::{Evidence, Report};
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::edit::{Edit, flag_text};
use crate::ifc::model::composite::{Composite, Segment};
use crate::ifc::schema::Attribute;
use crate::ifc::value::Units;
use crate::step::Id;

pub(super) const SEGMENT_GAP: Rule = Rule {
    on_composite: Some(gaps),
    ..Rule::warning("segment-gap", Topic::Other)
};

/// Where one segment meets the next, with the segments on either side of those.
struct Joint<'a> {
    before: Option<&'a Segment>,
    earlier: &'a Segment,
    later: &'a Segment,
    after: Option<&'a Segment>,
}

fn gaps(report: &mut Report, composite: &Composite) {
    let segments = &composite.segments;
    for (place, earlier) in segments.iter().enumerate() {
        let is_closing = place + 1 == segments.len();
        let later = &segments[if is_closing { 0 } else { place + 1 }];
        let Some(ends) = gap(report.units, earlier, later) else {
            continue;
        };
        if !is_closing || composite.must_close() {
            let before = place.checked_sub(1).map(|place| &segments[place]);
            report_gap(
                report,
                &Joint {
                    before,
                    earlier,
                    later,
                    after: segments.get(place + 2),
                },
                ends,
            );
        }
    }
}

/// The end of one segment and the start of the next, if both are known and they are apart.
fn gap(units: &Units, earlier: &Segment, later: &Segment) -> Option<[DVec3; 2]> {
    let (end, start) = (earlier.end?, later.start?);
    (end.distance(start) > units.tolerance_at(end)).then_some([end, start])
}

fn report_gap(report: &mut Report, joint: &Joint, [end, start]: [DVec3; 2]) {
    let (units, size) = (report.units, end.distance(start));
    let dim = if end.z == 0.0 && start.z == 0.0 { 2 } else { 3 };
    let message = format!(
        "{} ends at {}, and the next segment, {}, begins at {}: a gap of {} {}. They must meet to \
         within {}. Each is drawn where it lies.",
        joint.earlier.id,
        tuple(end, dim, size),
        joint.later.id,
        tuple(start, dim, size),
        number(size),
        units.length_symbol(),
        number(units.tolerance),
    );
    let backwards = running_backwards(units, joint);
    let same_sense = backwards.and_then(|id| {
        report
            .records
            .instance(id)?
            .get(Attribute::SameSense)
            .boolean()
    });
    let problem = report.add(joint.earlier.id, message);
    problem.shown_by(Evidence::Apart([
        (end, "ends here"),
        (start, "next begins here"),
    ]));
    if let Some(arc) = joint.earlier.arc.or(joint.later.arc) {
        problem.on_curve(arc);
    }
    if let Some((id, same_sense)) = backwards.zip(same_sense) {
        let flipped = Edit::Attribute {
            id,
            attribute: Attribute::SameSense,
            text: flag_text(!same_sense).to_owned(),
        };
        problem.repaired_by(format!("Flip SameSense of {id}"), flipped);
    }
}

/// The segment at the joint that would meet both its neighbours if it were turned round.
fn running_backwards(units: &Units, joint: &Joint) -> Option<Id> {
    let fits_reversed = |before: Option<&Segment>, segment: &Segment, after: Option<&Segment>| {
        let turned = segment.reversed();
        segment.start.is_some()
            && segment.end.is_some()
            && before.is_none_or(|before| gap(units, before, &turned).is_none())
            && after.is_none_or(|after| gap(units, &turned, after).is_none())
    };
    if fits_reversed(Some(joint.earlier), joint.later, joint.after) {
        Some(joint.later.id)
    } else {
        fits_reversed(joint.before, joint.earlier, Some(joint.later)).then_some(joint.earlier.id)
    }
}

#[cfg(test)]
mod tests {
    use crate::ifc::testing::{codes, trimmed};

    /// A quarter circle that ends at (2, 0), then a line from 0 to 2 along x with this sense.
    fn arc_then_line(sense: &str) -> String {
        trimmed("IFCCIRCLE(#3,2.)", "1.,0.", [90.0, 0.0], "F")
            + &format!(
                "#6=IFCVECTOR(#2,1.);#7=IFCLINE(#1,#6);
                #8=IFCTRIMMEDCURVE(#7,(0.),(2.),.{sense}.,.PARAMETER.);
                #9=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#5);
                #10=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#8);
                #11=IFCCOMPOSITECURVE((#9,#10),.F.);"
            )
    }

    #[test]
    fn a_line_that_starts_elsewhere_leaves_a_gap() {
        assert!(codes(&arc_then_line("T")).contains(&"segment-gap"));
    }

    #[test]
    fn a_line_trimmed_against_its_sense_proves_no_gap() {
        assert!(!codes(&arc_then_line("F")).contains(&"segment-gap"));
    }
}
