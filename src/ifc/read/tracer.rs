//! Any curve, profile or loop as arcs and straight pieces: the shape that an arc belongs to.

use glam::DVec3;

use super::note::{Coordinates, Expected, Observation};
use super::reader::Reader;
use super::segment::Line;
use super::{alignment, curve, placement, poly_curve, segment, trim};
use crate::geometry::{ConicArc, Course, Track};
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{Curve, CurveKey, Dim, End, Piece, Trim};
use crate::step::Id;

/// Deeper nesting of paths is left undrawn, which also ends a cycle.
const MAX_NESTING: usize = 8;

pub(in crate::ifc) struct Tracer<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    /// The model's curves, sorted, which saves reading them again.
    known: Option<&'r [Curve]>,
    pub pieces: Vec<Piece>,
    /// How many more records may be visited.
    pub budget: usize,
}

impl<'r, 'a> Tracer<'r, 'a> {
    pub(in crate::ifc) fn new(
        reader: &'r mut Reader<'a>,
        known: Option<&'r [Curve]>,
        budget: usize,
    ) -> Self {
        Self {
            reader,
            known,
            pieces: Vec::new(),
            budget,
        }
    }

    /// Appends the pieces of `id`, in the order that it runs.
    pub(in crate::ifc) fn trace(&mut self, id: Id) {
        self.trace_nested(id, 0);
    }

    fn trace_nested(&mut self, id: Id, depth: usize) {
        self.budget = self.budget.saturating_sub(1);
        if self.budget == 0 || depth > MAX_NESTING || self.try_trace(id, depth).is_none() {
            self.pieces.push(Piece::Other(None));
        }
    }

    fn try_trace(&mut self, id: Id, depth: usize) -> Option<()> {
        let kind = self.reader.records.kind(id)?;
        if kind.can_be_listed() && kind != Kind::IndexedPolyCurve && self.arcs(id) {
            return Some(());
        }
        let record = self.reader.examine(id)?;
        match kind {
            Kind::Polyline => self.polyline(&record),
            Kind::IndexedPolyCurve => self.poly_curve(&record),
            Kind::TrimmedCurve => {
                let basis = record.get(Attribute::BasisCurve).reference()?;
                if self.reader.records.is(basis, Kind::Polyline) {
                    self.trimmed_polyline(&record, basis)
                } else {
                    self.trimmed_line(&record)
                }
            }
            Kind::CurveSegment => self.curve_segment(&record),
            Kind::RectangleProfileDef => self.rectangle(&record),
            Kind::EdgeCurve => self.edge(&record),
            Kind::CompositeCurveSegment => self.composite_segment(&record, depth),
            Kind::AlignmentHorizontalSegment | Kind::LineSegment2D | Kind::CurveSegment2D => {
                self.alignment_segment(&record)
            }
            _ if kind.is_path() => {
                let parts = match kind {
                    Kind::RelNests => record.get(Attribute::RelatedObjects),
                    Kind::AlignmentSegment => record.design_parameters(),
                    _ => record.record.attributes(),
                };
                for part in parts.references().take(self.budget) {
                    self.trace_nested(part, depth + 1);
                }
                Some(())
            }
            _ => None,
        }
    }

    /// Appends the record's arcs, and says whether it has any.
    fn arcs(&mut self, id: Id) -> bool {
        let piece = |curve: &Curve| match curve.arc {
            Some(arc) if curve.has_position => Piece::Arc(curve.key, arc),
            _ => Piece::Other(None),
        };
        let before = self.pieces.len();
        match self.known {
            Some(curves) => self
                .pieces
                .extend(curves[Curve::range_of(curves, id)].iter().map(piece)),
            None => curve::read_all(self.reader, id, |curve, _| self.pieces.push(piece(&curve))),
        }
        self.pieces.len() > before
    }

    fn lines(&mut self, points: &[DVec3]) {
        self.pieces
            .extend(points.array_windows().copied().map(Piece::Line));
    }

    fn composite_segment(&mut self, segment: &Instance, depth: usize) -> Option<()> {
        let first = self.pieces.len();
        let parent = self
            .reader
            .reference(segment, Attribute::ParentCurve, Expected::Curve)?;
        self.trace_nested(parent, depth + 1);
        if !self.reader.flag(segment, Attribute::SameSense) {
            self.pieces[first..].reverse();
            for piece in &mut self.pieces[first..] {
                piece.reverse();
            }
        }
        Some(())
    }

    fn edge(&mut self, edge: &Instance) -> Option<()> {
        let geometry = self
            .reader
            .records
            .kind(edge.get(Attribute::EdgeGeometry).reference()?)?;
        let [start, end] = End::BOTH.map(|end| trim::vertex(self.reader, edge, end).point);
        let is_straight = matches!(geometry, Kind::Line | Kind::Polyline | Kind::TrimmedCurve);
        self.pieces.push(if is_straight {
            Piece::Line([start?, end?])
        } else {
            Piece::Other(start)
        });
        Some(())
    }

    fn polyline(&mut self, polyline: &Instance) -> Option<()> {
        let mut previous: Option<Coordinates> = None;
        for item in polyline.get(Attribute::Points).items() {
            let id = self
                .reader
                .target(polyline, Attribute::Points, item, Expected::POINT)?;
            let point = self.reader.coordinates(id)?;
            if let Some(from) = previous {
                self.pieces.push(Piece::Line([from.value, point.value]));
                if from.dim != point.dim {
                    self.reader.note(Observation::Record(polyline.id));
                }
            }
            previous = Some(point);
        }
        Some(())
    }

    fn poly_curve(&mut self, curve: &Instance) -> Option<()> {
        let list = poly_curve::point_list(self.reader, curve)?;
        poly_curve::examine_segments(self.reader, curve, &list);
        let segments = curve.get(Attribute::Segments);
        if segments.is_null() {
            self.lines(&list.points);
        }
        for (place, segment) in segments.items().enumerate() {
            let mut points = Vec::new();
            for index in poly_curve::indices(segment).items() {
                points.push(
                    list.points[poly_curve::point_index(index.number()?, list.points.len())?],
                );
            }
            let arc = match points[..] {
                [first, middle, last] if segment.is(poly_curve::ARC_INDEX) => {
                    ConicArc::through([first, middle, last], self.reader.units.tolerance_at(first))
                }
                _ => None,
            };
            match arc {
                Some(arc) => self
                    .pieces
                    .push(Piece::Arc(CurveKey::of_segment(curve.id, place), arc)),
                None => self.lines(&points),
            }
        }
        Some(())
    }

    /// A polyline's parameter counts its points from 0.
    fn trimmed_polyline(&mut self, curve: &Instance, polyline: Id) -> Option<()> {
        let ids = self.reader.records.references(polyline).take(self.budget);
        let points: Vec<DVec3> = ids
            .map(|id| Some(self.reader.coordinates(id)?.value))
            .collect::<Option<_>>()?;
        let parameter_of = |trim: Trim| match trim.ruling_point() {
            Some(point) => nearest_parameter(&points, point),
            None => trim.parameter,
        };
        let at = |parameter: f64| {
            let place = (parameter.max(0.0) as usize).min(points.len().checked_sub(2)?);
            Some(points[place].lerp(points[place + 1], parameter - place as f64))
        };
        let [from, to] = End::BOTH.map(|end| parameter_of(trim::read(self.reader, curve, end)));
        let (from, to) = (from?, to?);
        let is_between = |&(place, _): &(usize, &DVec3)| {
            from.min(to) < place as f64 && (place as f64) < from.max(to)
        };
        let mut between: Vec<DVec3> = points
            .iter()
            .enumerate()
            .filter(is_between)
            .map(|(_, point)| *point)
            .collect();
        if to < from {
            between.reverse();
        }
        self.lines(&[vec![at(from)?], between, vec![at(to)?]].concat());
        Some(())
    }

    fn trimmed_line(&mut self, curve: &Instance) -> Option<()> {
        let line = segment::line(self.reader, curve.get(Attribute::BasisCurve).reference()?);
        let [first, second] = End::BOTH.map(|end| trim::read(self.reader, curve, end));
        let Some(Line { origin, step }) = line else {
            self.pieces.push(Piece::Other(first.ruling_point()));
            return Some(());
        };
        let [start, end] = [first, second].map(|trim| {
            trim.ruling_point()
                .or(trim.parameter.map(|t| origin + step * t))
        });
        let (start, end) = (start?, end?);
        let piece = Piece::Line([start, end]);
        // Where the order of the trims contradicts the sense, readers differ on which way the
        // line runs, and the standard's own examples are like that. Its ends then prove no gap.
        let is_rising = (end - start).dot(step) >= 0.0;
        if is_rising == self.reader.flag(curve, Attribute::SenseAgreement) {
            self.pieces.push(piece);
        } else {
            self.pieces
                .extend([Piece::Other(None), piece, Piece::Other(None)]);
        }
        Some(())
    }

    fn curve_segment(&mut self, record: &Instance) -> Option<()> {
        let stretch = segment::of_curve_segment(self.reader, record)?;
        let start = stretch.start()?;
        match stretch.course {
            Course::Line(_) => self.lines(&[start, stretch.pose(stretch.length)?.point]),
            Course::Clothoid { .. } => {
                self.lines(
                    &Track::new(vec![stretch], 0.0)
                        .runs([0.0, stretch.length])
                        .concat(),
                );
                // Exporters round a spiral's constant, so no gap is measured from its end.
                self.pieces.push(Piece::Other(None));
            }
            _ => self.pieces.push(Piece::Other(Some(start))),
        }
        Some(())
    }

    /// One that is no arc. Of a spiral only the start is known.
    fn alignment_segment(&mut self, segment: &Instance) -> Option<()> {
        let start = placement::read(self.reader, segment.id).filter(|start| start.is_known)?;
        if segment.kind == Kind::LineSegment2D || segment.get(Attribute::PredefinedType).is("LINE")
        {
            let end = DVec3::X * alignment::length(self.reader, segment)?;
            self.lines(&[start.location, start.frame.transform_point3(end)]);
        } else {
            self.pieces.push(Piece::Other(Some(start.location)));
        }
        Some(())
    }

    fn rectangle(&mut self, profile: &Instance) -> Option<()> {
        let position = placement::optional(self.reader, profile, Attribute::Position, Dim::Two);
        let width = self.reader.number(profile, Attribute::XDim)?;
        let height = self.reader.number(profile, Attribute::YDim)?;
        if !position.is_known {
            return None;
        }
        let corners = [
            (1.0, 1.0),
            (-1.0, 1.0),
            (-1.0, -1.0),
            (1.0, -1.0),
            (1.0, 1.0),
        ];
        let corner = |(x, y): (f64, f64)| DVec3::new(x * width, y * height, 0.0) / 2.0;
        self.lines(&corners.map(|signs| position.frame.transform_point3(corner(signs))));
        Some(())
    }
}

fn nearest_parameter(polyline: &[DVec3], point: DVec3) -> Option<f64> {
    let feet = polyline
        .array_windows()
        .enumerate()
        .map(|(place, &[start, end])| {
            let share =
                ((point - start).dot(end - start) / start.distance_squared(end)).clamp(0.0, 1.0);
            (place as f64 + share, start.lerp(end, share).distance(point))
        });
    let (parameter, _) = feet
        .filter(|(_, apart)| apart.is_finite())
        .min_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(parameter)
}
