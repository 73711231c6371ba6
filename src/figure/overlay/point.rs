//! The point at u.

use super::spec::{Input, Spec};
use crate::figure::canvas::{Handle, Ink, Overlay, Rank, Sheet};
use crate::geometry::notation::tuple;

pub(crate) const POINT: Overlay = Overlay("point");

pub(super) const SPEC: Spec = Spec {
    overlay: POINT,
    title: "Point at u",
    explanation: "The point λ(u), with its coordinates.",
    draw,
};

fn draw(sheet: &mut Sheet, input: &Input) {
    let Some(subject) = input.subject_in_detail() else {
        return;
    };
    let (look, conic) = (subject.look, &subject.arc.conic);
    let point = conic.point(look.u);
    let (pixel, outward) = (
        sheet.projection.point(point),
        subject.outward(&sheet.projection, look.u),
    );
    sheet.dot(pixel, 7.2, Ink::Background);
    if subject.arc.contains(look.u) {
        sheet.dot(pixel, 5.8, Ink::Parameter);
    } else {
        sheet.ring(pixel, 5.8, Ink::Parameter);
    }
    let coordinates = tuple(
        point,
        subject.dim(),
        conic.size().min(300.0 * sheet.projection.pixel),
    );
    let text = format!("λ({}) = {coordinates}", look.unit.label(look.u));
    sheet.ranked_label(
        Rank::Essential,
        text,
        pixel + outward * 4.0 * sheet.scale,
        outward,
        Ink::Parameter,
    );
    sheet.figure.handles.insert(0, (Handle::U, pixel));
}
