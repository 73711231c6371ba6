//! The lines, spirals and parabolas of alignments, each as a stretch.

use glam::{DAffine3, DVec2, DVec3};

use super::note::Observation;
use super::reader::Reader;
use super::{alignment, curve, placement};
use crate::geometry::{ConicArc, Course, Pose, Radians, Sense, Stretch, frame, parabola_run};
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{Extent, Measure};
use crate::step::Id;

pub(super) struct Line {
    pub origin: DVec3,
    /// What one unit of its parameter covers.
    pub step: DVec3,
}

pub(super) fn line(reader: &mut Reader, id: Id) -> Option<Line> {
    let line = reader
        .records
        .instance(id)
        .filter(|line| line.kind == Kind::Line)?;
    let origin = reader.point(&line, Attribute::Pnt)?;
    let vector = reader.follow(&line, Attribute::Dir, Kind::Vector)?;
    let direction = frame::unit(reader.direction(&vector, Attribute::Orientation)?)?;
    let magnitude = reader.number(&vector, Attribute::Magnitude)?;
    let ratios = reader.coordinates(vector.get(Attribute::Orientation).reference()?)?;
    if ratios.dim != origin.dim {
        reader.note(Observation::Record(id));
    }
    if magnitude < 0.0 {
        reader.note(Observation::Record(vector.id));
    }
    Some(Line {
        origin: origin.value,
        step: direction * magnitude,
    })
}

fn straight(frame: &DAffine3) -> Course {
    Course::Line(Pose {
        point: frame.translation,
        tangent: frame.matrix3.x_axis,
    })
}

/// An IfcCurveSegment whose parent is no circle.
pub(super) fn of_curve_segment(reader: &mut Reader, segment: &Instance) -> Option<Stretch> {
    let Extent::Segment {
        placement,
        start,
        length,
        ..
    } = curve::extent_of_segment(reader, segment)?
    else {
        return None;
    };
    let parent = segment
        .get(Attribute::ParentCurve)
        .reference()
        .filter(|_| placement.is_known)?;
    let (parent, frame) = (reader.records.instance(parent)?, placement.frame);
    // Exporters write lengths, even where they name them parameters.
    let (Measure::Length(start) | Measure::Parameter(start)) = start;
    let length = match length {
        Measure::Parameter(span) if parent.kind == Kind::Line => {
            span * line(reader, parent.id)?.step.length()
        }
        Measure::Length(length) | Measure::Parameter(length) => length,
    };
    let course = match parent.kind {
        Kind::Line => Some(straight(&frame)),
        Kind::Clothoid => clothoid(&parent, frame, start * length.signum()),
        Kind::PolynomialCurve if length >= 0.0 => parabola(&parent, frame, start),
        _ => None,
    };
    Some(Stretch::new(
        course.unwrap_or(Course::Unknown(frame.translation)),
        length.abs(),
    ))
}

/// Its curvature at a distance s from its inflection is s / (A·|A|).
fn clothoid(parent: &Instance, frame: DAffine3, start: f64) -> Option<Course> {
    let constant = parent.get(Attribute::ClothoidConstant).number()?;
    let rate = (constant * constant.abs()).recip();
    rate.is_normal().then_some(Course::Clothoid {
        frame,
        curvature: start * rate,
        rate,
    })
}

/// A polynomial curve whose x is linear, and whose y is at most quadratic.
fn parabola(parent: &Instance, frame: DAffine3, start: f64) -> Option<Course> {
    let coefficients = |attribute, count: usize| {
        let written = parent.get(attribute).items().map(|item| item.number());
        let mut numbers: Vec<f64> = written.collect::<Option<_>>()?;
        let is_of_low_degree = numbers.iter().skip(count).all(|&number| number == 0.0);
        numbers.resize(count, 0.0);
        is_of_low_degree.then_some(numbers)
    };
    coefficients(Attribute::CoefficientsZ, 1)?;
    let run = Some(coefficients(Attribute::CoefficientsX, 2)?[1]).filter(|&run| run > 0.0)?;
    let rise = coefficients(Attribute::CoefficientsY, 3)?;
    let (slope, bend) = (rise[1] / run, rise[2] / (run * run));
    let slope = slope + 2.0 * bend * parabola_run(slope, bend, start);
    Some(Course::Parabola { frame, slope, bend })
}

/// An IfcTransitionCurveSegment2D, from before IFC4X3.
pub(super) fn of_transition(reader: &mut Reader, segment: &Instance) -> Option<Stretch> {
    let frame = placement::read(reader, segment.id)
        .filter(|start| start.is_known)?
        .frame;
    let length = alignment::length(reader, segment)?;
    if !segment
        .get(Attribute::TransitionCurveType)
        .is("CLOTHOIDCURVE")
    {
        return Some(Stretch::new(Course::Unknown(frame.translation), length));
    }
    // No radius is a straight end.
    let mut curvature_of = |radius, turns_left| {
        let radius = Some(reader.number_or(segment, radius, 0.0)?).filter(|&radius| radius != 0.0);
        Some(radius.map_or(0.0, |radius| {
            Sense::of(reader.flag(segment, turns_left)).sign() / radius
        }))
    };
    let curvature = curvature_of(Attribute::StartRadius, Attribute::IsStartRadiusCCW)?;
    let rate =
        (curvature_of(Attribute::EndRadius, Attribute::IsEndRadiusCCW)? - curvature) / length;
    Some(Stretch::new(
        Course::Clothoid {
            frame,
            curvature,
            rate,
        },
        length,
    ))
}

/// An IfcAlignment2DVerticalSegment, from before IFC4X3, with the distance in plan as x.
pub(super) fn of_vertical(reader: &mut Reader, segment: &Instance) -> Option<Stretch> {
    let [distance, height, slope, run] = [
        Attribute::StartDistAlong,
        Attribute::StartHeight,
        Attribute::StartGradient,
        Attribute::HorizontalLength,
    ]
    .map(|attribute| reader.number(segment, attribute));
    let (slope, run) = (slope?, run?);
    let axes = frame::build_axes(None, Some(DVec2::new(1.0, slope).extend(0.0)));
    let frame = DAffine3::from_mat3_translation(axes, DVec3::new(distance?, height?, 0.0));
    let mut radius_of = |attribute| {
        let rises = Sense::of(!reader.flag(segment, Attribute::IsConvex));
        Some(reader.number(segment, attribute)? * rises.sign())
    };
    let course = if segment.has(Attribute::ParabolaConstant) {
        Course::Parabola {
            frame,
            slope,
            bend: 0.5 / radius_of(Attribute::ParabolaConstant)?,
        }
    } else if segment.has(Attribute::Radius) {
        let radius = radius_of(Attribute::Radius)?;
        Course::Arc(ConicArc::heading(
            &frame,
            radius.abs(),
            Radians(0.0),
            Radians(run / radius),
        ))
    } else {
        straight(&frame)
    };
    // So far it is as long as its run, and it must reach to the end of that.
    let length = Stretch::new(course, run).distance_at_x(frame.translation.x + run)?;
    let course = match course {
        Course::Arc(arc) => Course::Arc(ConicArc {
            sweep: arc.sweep * (length / run),
            ..arc
        }),
        other => other,
    };
    Some(Stretch::new(course, length))
}
