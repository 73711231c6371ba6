//! The four arcs that two trims can give, and an arc written as three points.

use glam::DVec2;

use crate::figure::Ink;
use crate::figure::scene::Subject;
use crate::figure::sheet::{Sheet, dashed, solid};
use crate::geometry::notation::tuple;
use crate::geometry::{Conic, ConicArc, Sense};
use crate::ifc::Definition;

pub(in crate::figure) fn four_arcs(sheet: &mut Sheet, subject: &Subject) {
    let (arc, unit) = (&subject.arc, subject.look.unit);
    if arc.is_whole() {
        return sheet.caption("Trim the curve to see its four arcs.", Ink::Muted);
    }
    let (first, second) = (arc.start, arc.parameter(1.0).wrapped());
    let choices = [
        (first, second, Sense::Agreeing),
        (first, second, Sense::Reversed),
        (second, first, Sense::Agreeing),
        (second, first, Sense::Reversed),
    ];
    for (index, (from, to, sense)) in choices.into_iter().enumerate() {
        let (ink, ratio) = (Ink::Series(index), if sense == Sense::Agreeing { 1.2 } else { 0.8 });
        let shown =
            ConicArc::between(Conic { a: arc.conic.a * ratio, b: arc.conic.b * ratio, ..arc.conic }, from, to, sense);
        // Each stops short of its ends, so that two on one ring stay apart.
        let shown = ConicArc { start: shown.parameter(0.02), sweep: shown.sweep * 0.96, ..shown };
        let is_this = from == first && sense == arc.sense();
        sheet.arc(&shown, if is_this { solid(ink, 2.6) } else { dashed(ink, 1.6) });
        let tip = sheet.lens.point(shown.at(1.0));
        let along =
            sheet.lens.direction(shown.conic.derivative(shown.parameter(1.0)) * sense.sign()).normalize_or_zero();
        sheet.arrow(tip - along * 10.0 * sheet.scale, tip + along * 2.0, solid(ink, 2.6));
        let flag = if sense == Sense::Agreeing { ".T." } else { ".F." };
        let side = subject.outward(&sheet.lens, shown.parameter(0.5)) * sense.sign();
        sheet.label(
            format!("{} → {} {flag}", unit.label(from), unit.label(to)),
            sheet.lens.point(shown.at(0.5)),
            side,
            ink,
        );
    }
}

pub(in crate::figure) fn three_points(sheet: &mut Sheet, subject: &Subject) {
    let own = &subject.own;
    if own.is_whole() || !own.conic.is_circle() {
        return sheet.caption("Three points can give only a part of a circle.", Ink::Muted);
    }
    let definition = subject.study.definition;
    let points = if let Some(Definition::ThreePoints { points, .. }) = definition { points } else { own.points::<3>() };
    let pixels = points.map(|point| sheet.lens.point(subject.map.transform_point3(point)));
    pixels.array_windows().for_each(|ends| sheet.line(*ends, dashed(Ink::Construction.faded(0.6), 1.2)));
    let centre = sheet.lens.point(subject.arc.conic.centre);
    for ((number, point), pixel) in (1..).zip(points).zip(pixels) {
        let coordinates = tuple(point, definition.map_or(3, |definition| definition.dim().count()), own.conic.size());
        let side: DVec2 = if definition.is_some_and(|definition| definition.trims().is_some()) {
            centre - pixel
        } else {
            pixel - centre
        };
        sheet.dot(pixel, 4.4, Ink::Construction);
        sheet.label(format!("{number}: {coordinates}"), pixel, side, Ink::Construction);
    }
    sheet.caption("IFCARCINDEX((1,2,3)) needs no centre, angle unit or sense", Ink::Construction);
}
