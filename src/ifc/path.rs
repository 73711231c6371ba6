//! Any curve, profile or loop as arcs and straight pieces: the shape that an arc belongs to.

use glam::{DAffine3, DVec3};

use super::definition::Measure;
use super::placement::AXIS_PLACEMENT;
use super::poly_arc::{ARC_INDEX, point_index};
use super::reader::{Instance, POINT, Reader};
use super::{Curve, CurveKey, Dim, End, Extent, Kind};
use crate::geometry::{Arc, frame};
use crate::step::Id;

/// Deeper nesting of paths is left undrawn, which also ends a cycle.
const MAX_NESTING: usize = 8;
const CLOTHOID_STEPS: u8 = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Piece {
    Line([DVec3; 2]),
    Arc(CurveKey, Arc),
    /// A kind of curve that is not evaluated here. Its start may be known.
    Other(Option<DVec3>),
}

impl Piece {
    pub(super) fn end(&self, end: End) -> Option<DVec3> {
        match self {
            Self::Line(ends) => Some(ends[end as usize]),
            Self::Arc(_, arc) => Some(arc.at(f64::from(end as u8))),
            Self::Other(start) => start.filter(|_| end == End::First),
        }
    }

    fn reverse(&mut self) {
        match self {
            Self::Line(ends) => ends.reverse(),
            Self::Arc(_, arc) => (arc.start, arc.sweep) = (arc.start + arc.sweep, -arc.sweep),
            Self::Other(start) => *start = None,
        }
    }
}

pub(super) struct Tracer<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    /// The model's curves, sorted, which saves reading them again.
    pub known: Option<&'r [Curve]>,
    pub pieces: Vec<Piece>,
    /// How many more records may be visited.
    pub budget: usize,
}

impl Tracer<'_, '_> {
    /// Appends the pieces of `id`, in the order that it runs.
    pub(super) fn trace(&mut self, id: Id, depth: usize) {
        self.budget = self.budget.saturating_sub(1);
        if self.budget == 0 || depth > MAX_NESTING || self.try_trace(id, depth).is_none() {
            self.pieces.push(Piece::Other(None));
        }
    }

    fn try_trace(&mut self, id: Id, depth: usize) -> Option<()> {
        let kind = self.reader.kind(id)?;
        if kind.can_be_listed() && kind != Kind::IndexedPolyCurve {
            let before = self.pieces.len();
            let mut push = |curve: &Curve| {
                let arc = curve.arc.filter(|_| curve.has_position);
                self.pieces.push(arc.map_or(Piece::Other(None), |arc| Piece::Arc(curve.key, arc)));
            };
            match self.known {
                Some(curves) => curves[Curve::range_of(curves, id)].iter().for_each(push),
                None => self.reader.curves(id, |curve, _| push(&curve)),
            }
            if self.pieces.len() > before {
                return Some(());
            }
        }
        let record = self.reader.examine(id)?;
        match kind {
            Kind::Polyline => self.polyline(&record),
            Kind::IndexedPolyCurve => self.poly_curve(&record),
            Kind::TrimmedCurve => self.trimmed_line(&record),
            Kind::CurveSegment => self.curve_segment(&record),
            Kind::RectangleProfileDef => self.rectangle(&record),
            Kind::EdgeCurve => {
                let parent = self.reader.kind(record.attribute(2).reference()?)?;
                let [start, end] = End::BOTH.map(|end| self.reader.vertex(&record, end).point);
                let is_straight = matches!(parent, Kind::Line | Kind::Polyline | Kind::TrimmedCurve);
                self.pieces.push(if is_straight { Piece::Line([start?, end?]) } else { Piece::Other(start) });
                Some(())
            }
            Kind::CompositeCurveSegment => {
                let first = self.pieces.len();
                let parent = self.reader.reference(&record, 2, super::reader::CURVE)?;
                self.trace(parent, depth + 1);
                if !self.reader.flag(&record, 1) {
                    self.pieces[first..].reverse();
                    self.pieces[first..].iter_mut().for_each(Piece::reverse);
                }
                Some(())
            }
            _ if is_path(kind) => {
                record.attributes().references().take(self.budget).for_each(|part| self.trace(part, depth + 1));
                Some(())
            }
            _ => None,
        }
    }

    fn polyline(&mut self, record: &Instance) -> Option<()> {
        let mut previous = None;
        for item in record.attribute(0).items() {
            let id = self.reader.target(record, 0, item, POINT)?;
            let point = self.reader.coordinates(id)?.value;
            self.pieces.extend(previous.replace(point).map(|from| Piece::Line([from, point])));
        }
        Some(())
    }

    fn lines(&mut self, points: &[DVec3]) {
        self.pieces.extend(points.array_windows().copied().map(Piece::Line));
    }

    fn poly_curve(&mut self, record: &Instance) -> Option<()> {
        let (_, list) = self.reader.point_list(record)?;
        if record.attribute(1).is_null() {
            self.lines(&list);
        }
        for (place, segment) in (1..).zip(record.attribute(1).items()) {
            let points = segment.item(0).items().map(|index| Some(list[point_index(index.number()?, list.len())?]));
            let points: Vec<DVec3> = points.collect::<Option<_>>()?;
            let three = <[DVec3; 3]>::try_from(points.as_slice()).ok().filter(|_| segment.is(ARC_INDEX));
            match three.and_then(|three| Arc::through(three, self.reader.units.tolerance_at(three[0]))) {
                Some(arc) => self
                    .pieces
                    .push(Piece::Arc(CurveKey { id: record.id, segment: std::num::NonZero::new(place) }, arc)),
                None => self.lines(&points),
            }
        }
        Some(())
    }

    /// A line's origin, and the step that one unit of its parameter takes.
    fn line(&mut self, id: Id) -> Option<(DVec3, DVec3)> {
        let line = Instance::peek(self.reader.records, id).filter(|line| line.kind == Kind::Line)?;
        let origin = self.reader.point(&line, 0)?.value;
        let vector =
            self.reader.follow(&line, 1, super::reader::Expected("an IfcVector", |kind| kind == Kind::Vector))?;
        let direction = frame::unit(self.reader.coordinates(vector.attribute(0).reference()?)?.value)?;
        Some((origin, direction * self.reader.number(&vector, 1)?))
    }

    fn trimmed_line(&mut self, record: &Instance) -> Option<()> {
        let line = self.line(record.attribute(0).reference()?);
        let [start, end] = End::BOTH.map(|end| {
            let trim = self.reader.trim(record, end);
            trim.ruling_point().or_else(|| line.zip(trim.parameter).map(|((origin, step), t)| origin + step * t))
        });
        let Some((_, step)) = line else {
            self.pieces.push(Piece::Other(start));
            return Some(());
        };
        let piece = Piece::Line([start?, end?]);
        // Where the order of the trims contradicts the sense, readers differ on which way the
        // line runs, and the standard's own examples are like that. Its ends then prove no gap.
        if ((end? - start?).dot(step) >= 0.0) == self.reader.flag(record, 3) {
            self.pieces.push(piece);
        } else {
            self.pieces.extend([Piece::Other(None), piece, Piece::Other(None)]);
        }
        Some(())
    }

    fn curve_segment(&mut self, record: &Instance) -> Option<()> {
        let Extent::Segment { placement, start, length } = self.reader.segment(record)? else { return None };
        let parent =
            Instance::peek(self.reader.records, record.attribute(4).reference()?).filter(|_| placement.is_known)?;
        let along = |distance: f64| placement.frame.transform_point3(DVec3::X * distance.abs());
        match (parent.kind, start, length) {
            (Kind::Line, _, Measure::Length(length)) => self.lines(&[placement.location, along(length)]),
            (Kind::Line, _, Measure::Parameter(span)) => {
                let step = self.line(parent.id)?.1.length();
                self.lines(&[placement.location, along(span * step)]);
            }
            // Exporters write the start as a length, even where they name it a parameter.
            (Kind::Clothoid, Measure::Length(start) | Measure::Parameter(start), Measure::Length(length)) => {
                let constant = parent.attribute(1).number().filter(|constant| constant.is_normal())?;
                self.lines(&clothoid(&placement.frame, constant, start, length));
                // Good enough to draw, but not to measure a gap from.
                self.pieces.push(Piece::Other(None));
            }
            _ => self.pieces.push(Piece::Other(Some(placement.location))),
        }
        Some(())
    }

    fn rectangle(&mut self, record: &Instance) -> Option<()> {
        let position = self.reader.placement(record, 2, AXIS_PLACEMENT, Some(Dim::Two));
        let half = DVec3::new(self.reader.number(record, 3)?, self.reader.number(record, 4)?, 0.0) / 2.0;
        let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0), (1.0, 1.0)];
        position
            .is_known
            .then(|| self.lines(&corners.map(|(x, y)| position.frame.transform_point3(half * DVec3::new(x, y, 0.0)))))
    }
}

/// Whether the entity is a collection of curves in one system, and refers to nothing else.
pub(super) fn is_path(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, CompositeCurve | GeometricSet | AnnotationFillArea | EdgeLoop | Path | OrientedEdge)
        || matches!(kind, ArbitraryClosedProfileDef | ArbitraryOpenProfileDef | CompositeProfileDef)
}

/// Points along a spiral whose curvature at distance s from its inflection is s / (A·|A|).
fn clothoid(placement: &DAffine3, constant: f64, start: f64, length: f64) -> Vec<DVec3> {
    let heading = |s: f64| s * s / (2.0 * constant * constant.abs());
    let step = length / f64::from(CLOTHOID_STEPS);
    let points = (0..CLOTHOID_STEPS).scan(DVec3::ZERO, |point, i| {
        let (sin, cos) = (heading(start + step * (f64::from(i) + 0.5)) - heading(start)).sin_cos();
        *point += DVec3::new(cos, sin, 0.0) * step.abs();
        Some(placement.transform_point3(*point))
    });
    std::iter::once(placement.translation).chain(points).collect()
}
