//! The curve itself, its basis conic, its neighbours and the point at u.

use std::collections::BTreeSet;

use glam::DVec2;

use super::labels::Rank;
use super::scene::Subject;
use super::sheet::{Sheet, dashed, solid};
use super::{Handle, Ink, Layer, Overlay};
use crate::geometry::notation::tuple;
use crate::geometry::{ConicArc, Radians};
use crate::ifc::{CurveStyle, Definition, End, Kind, Piece};

const WIDTH: f64 = 2.6;

/// A style's width is that of a pen on paper, so it is drawn at 96 pixels to the inch.
pub(super) fn styled(style: CurveStyle, ink: Ink, width: f64) -> (Ink, f64) {
    (
        style.colour.map_or(ink, Ink::Given),
        style.width_metres.map_or(width, |metres| (metres * 96.0 / 0.0254).clamp(1.0, 8.0)),
    )
}

pub(super) fn draw(sheet: &mut Sheet, subject: &Subject, is_speck: bool) {
    let (study, look, arc) = (subject.study, subject.look, &subject.arc);
    sheet.layer = Layer::Caption;
    if !study.curve.has_position {
        super::faults::caption(sheet, study, "has no usable position. It is drawn at the default placement.");
    }
    if let Some(written) = study.arc_in(look.system, &BTreeSet::new()).filter(|written| written != arc) {
        sheet.arc(&written, dashed(Ink::Muted, 1.6));
        sheet.label("with every link", sheet.lens.point(written.at(0.5)), DVec2::NEG_Y, Ink::Muted);
    }
    sheet.layer = Layer::Curve;
    let (ink, width) = styled(look.style, Ink::Curve, WIDTH);
    if is_speck {
        let middle = sheet.lens.point(arc.at(0.5));
        sheet.dot(middle, 11.0, Ink::Highlight.faded(0.45));
        sheet.arc(arc, solid(Ink::Parameter, WIDTH));
        return sheet.label(
            format!("{} {}", study.curve.key, study.curve.title()),
            middle,
            DVec2::new(1.0, -1.0),
            Ink::Parameter,
        );
    }
    sheet.arc(arc, solid(ink, width));
    let names = match study.curve.kind {
        kind @ (Kind::TrimmedCurve | Kind::EdgeCurve) => End::BOTH.map(|end| end.attribute_of(kind).name()),
        Kind::CurveSegment => ["start", "end"],
        _ => return draw_given_points(sheet, subject),
    };
    for (end, name) in End::BOTH.into_iter().zip(names) {
        let u = arc.parameter(end.fraction());
        let (point, outward) = (sheet.lens.point(arc.conic.point(u)), subject.outward(&sheet.lens, u));
        sheet.layer = Layer::Trim(end);
        sheet.dot(point, 3.6, Ink::Trim);
        let text = if study.curve.kind == Kind::CurveSegment {
            name.to_owned()
        } else {
            format!("{name} = {}", look.unit.label(u.wrapped()))
        };
        sheet.label(text, point + outward * super::handles::TRIM_STEM * sheet.scale, outward, Ink::Trim);
    }
}

fn draw_given_points(sheet: &mut Sheet, subject: &Subject) {
    let Some(Definition::ThreePoints { points, .. }) = subject.study.definition else { return };
    for (number, point) in (1..).zip(points) {
        let pixel = sheet.lens.point(subject.map.transform_point3(point));
        sheet.layer = Layer::Trim(if number == 3 { End::Second } else { End::First });
        sheet.dot(pixel, 3.6, Ink::Trim);
        if !subject.look.shows(Overlay::ThreePoints) {
            sheet.label(
                format!("Point {number}"),
                pixel,
                subject.outward(&sheet.lens, subject.own.conic.parameter_of(point)),
                Ink::Trim,
            );
        }
    }
}

pub(super) fn draw_basis(sheet: &mut Sheet, subject: &Subject) {
    let arc = &subject.arc;
    if !arc.is_whole() {
        let rest =
            ConicArc { start: arc.parameter(1.0), sweep: Radians::TURN * arc.sense().sign() - arc.sweep, ..*arc };
        sheet.arc(&rest, dashed(Ink::Muted.faded(0.6), 1.2));
    }
}

pub(super) fn draw_neighbours(sheet: &mut Sheet, subject: &Subject) {
    let pen = solid(Ink::Muted.faded(0.85), 1.5);
    for piece in &subject.study.neighbours {
        match piece {
            Piece::Line(ends) => sheet.segment(ends.map(|end| subject.map.transform_point3(end)), pen),
            Piece::Arc(_, arc) => drop(sheet.arc(&arc.transformed(&subject.map), pen)),
            Piece::Other(_) => {}
        }
    }
}

pub(super) fn draw_point(sheet: &mut Sheet, subject: &Subject) {
    let (look, conic) = (subject.look, &subject.arc.conic);
    let point = conic.point(look.u);
    let (pixel, outward) = (sheet.lens.point(point), subject.outward(&sheet.lens, look.u));
    sheet.dot(pixel, 7.2, Ink::Background);
    if subject.arc.contains(look.u) {
        sheet.dot(pixel, 5.8, Ink::Parameter);
    } else {
        sheet.ring(pixel, 5.8, Ink::Parameter);
    }
    let coordinates = tuple(point, subject.dim(), conic.size().min(300.0 * sheet.lens.pixel));
    let text = format!("λ({}) = {coordinates}", look.unit.label(look.u));
    sheet.ranked_label(Rank::Essential, text, pixel + outward * 4.0 * sheet.scale, outward, Ink::Parameter);
    sheet.figure.handles.insert(0, (Handle::U, pixel));
}
