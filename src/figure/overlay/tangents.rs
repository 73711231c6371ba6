//! Arrows along the tangent: in the positive sense T, or in an arc's own sense.

use super::spec::{Input, Spec};
use crate::figure::canvas::{Ink, Overlay, Rank, Sheet, flatten, solid};

pub(crate) const TANGENTS: Overlay = Overlay("tangents");

pub(super) const SPEC: Spec = Spec {
    overlay: TANGENTS,
    title: "Tangent arrows",
    explanation: "The positive sense T, or a trimmed curve's own sense.",
    draw,
};

const LENGTH: f64 = 48.0;
const SPACING: f64 = 130.0;
const SHORTEST_RUN: f64 = 24.0;

fn draw(sheet: &mut Sheet, input: &Input) {
    let Some(subject) = input.subject_in_detail() else {
        return;
    };
    let arc = &subject.arc;
    let mut name = Some(if arc.sweep.0 > 0.0 { "T" } else { "−T" });
    for run in flatten(&sheet.projection, arc) {
        if run.length() <= SHORTEST_RUN {
            continue;
        }
        let room = (run.length() / (SPACING * sheet.scale)).round();
        // Four or eight on a whole curve fall midway between its labelled ticks.
        let count = if room < 3.0 {
            room.max(1.0)
        } else if room < 9.0 {
            4.0
        } else {
            8.0
        };
        for step in (0..count as u8).rev() {
            let u =
                run.range[0] + (run.range[1] - run.range[0]) * ((f64::from(step) + 0.5) / count);
            let tangent = sheet
                .projection
                .direction(arc.conic.derivative(u).normalize_or_zero() * arc.sense().sign());
            if tangent.length() < 0.1 {
                continue;
            }
            let from = sheet.projection.point(arc.conic.point(u));
            let tip = from + tangent.normalize() * LENGTH * sheet.scale;
            sheet.arrow(from, tip, solid(Ink::Tangent, 1.9));
            if let Some(name) = name.take() {
                sheet.ranked_label(
                    Rank::Extra,
                    name,
                    from.lerp(tip, 0.8),
                    subject.outward(&sheet.projection, u),
                    Ink::Tangent,
                );
            }
        }
    }
}
