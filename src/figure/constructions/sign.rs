//! The sign of C as a shading, its value under the pointer, and its gradient turned into T.

use glam::{DVec2, DVec3};

use crate::figure::scene::Subject;
use crate::figure::sheet::{Sheet, solid};
use crate::figure::{Ink, Lens, Shape, flatten};
use crate::geometry::notation::number;
use crate::geometry::{ConicArc, Radians};

const ARROW: f64 = 62.0;

pub(in crate::figure) fn sign(sheet: &mut Sheet, subject: &Subject, pointer: Option<DVec2>) {
    let (conic, own, lens) = (&subject.arc.conic, &subject.own.conic, sheet.lens);
    let as_circle = !subject.is_ellipse();
    let centre = lens.point(conic.centre);
    let local = |pixel: DVec2| lens.in_plane(pixel - centre, [conic.a, conic.b]) * DVec2::from(own.radii());
    let is_edge_on = conic.axes()[2].dot(lens.towards_viewer()).abs() < 0.03;
    if !is_edge_on {
        shade(sheet, subject, &|pixel| own.implicit(local(pixel), as_circle) < 0.0);
        for (share, text, ink) in [(0.55, "C < 0", Ink::Z), (1.25, "C > 0", Ink::Warning)] {
            let place = lens.point(conic.centre.lerp(conic.point(Radians::from_degrees(215.0)), share));
            sheet.label(text, place, DVec2::NEG_X, ink);
        }
    }
    if let Some(pointer) = pointer.filter(|_| !is_edge_on) {
        sheet.label(
            format!("C = {}", number(own.implicit(local(pointer), as_circle))),
            pointer,
            DVec2::new(1.0, -1.0),
            Ink::Text,
        );
    }
    let [x, y, _] = own.axes();
    let gradient = own.gradient(own.local(own.point(subject.look.u)), as_circle).normalize_or_zero();
    let length = ARROW * sheet.scale;
    let shown =
        |v: DVec2| lens.direction(subject.map.transform_vector3(x * v.x + y * v.y).normalize_or(DVec3::X)) * length;
    let from = lens.point(conic.point(subject.look.u));
    let [outward, along] = [gradient, gradient.perp()].map(shown);
    for (arrow, name, ink) in [(outward, "∇C", Ink::Construction), (along, "T", Ink::Tangent)] {
        sheet.arrow(from, from + arrow, solid(ink, 2.4));
        sheet.label(name, from + arrow, arrow, ink);
    }
    let corner = from + (outward + along) * 0.22;
    [outward, along].into_iter().for_each(|arrow| sheet.line([from + arrow * 0.22, corner], solid(Ink::Muted, 1.2)));
}

fn corners(lens: &Lens) -> [DVec2; 4] {
    [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|corner| corner * lens.size)
}

/// The inside is convex, so it is the hull of the visible curve and the corners inside it.
fn shade(sheet: &mut Sheet, subject: &Subject, is_inside: &dyn Fn(DVec2) -> bool) {
    let corners = corners(&sheet.lens);
    sheet.fill(&corners, Ink::Warning.faded(0.07));
    let runs = flatten::flatten(&sheet.lens, &ConicArc::whole(subject.arc.conic));
    let mut points: Vec<DVec2> =
        runs.into_iter().flat_map(|run| run.points).chain(corners.into_iter().filter(|&c| is_inside(c))).collect();
    let middle = points.iter().sum::<DVec2>() / points.len() as f64;
    points.sort_by(|a, b| (*a - middle).to_angle().total_cmp(&(*b - middle).to_angle()));
    points.dedup_by(|a, b| a.distance(*b) < 0.01);
    if points.len() >= 3 {
        sheet.push(Ink::Z.faded(0.16), Shape::Fill { points: points.iter().map(|point| point.as_vec2()).collect() });
    }
}
