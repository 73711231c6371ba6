//! The three-point arcs of an IfcIndexedPolyCurve.

use std::num::NonZeroU32;
use std::rc::Rc;

use glam::DVec3;

use super::edit::Edit;
use super::reader::{Expected, Instance, Reader};
use super::{Code, CurveKey, Definition, Dim, Evidence, Kind};
use crate::geometry::Arc;
use crate::geometry::notation::tuple;
use crate::step::{Id, Value, text};

pub(super) const ARC_INDEX: &str = "IFCARCINDEX";

impl Reader<'_> {
    pub(super) fn poly_arcs(&mut self, id: Id, mut emit: impl FnMut(CurveKey, Option<&Definition>, Option<Arc>)) {
        let mentions_arc = |text: &[u8]| text.windows(8).any(|word| word.eq_ignore_ascii_case(b"ARCINDEX"));
        if !self.records.get(id).is_some_and(|(_, text)| mentions_arc(text)) {
            return;
        }
        let Some(record) = self.examine(id) else { return emit(id.into(), None, None) };
        let key = |place: usize| CurveKey { id, segment: NonZeroU32::new(place as u32 + 1) };
        let arcs = || record.attribute(1).items().enumerate().filter(|(_, segment)| segment.is(ARC_INDEX));
        self.curve = arcs().next().map(|(place, _)| key(place));
        let list = self.point_list(&record);
        for (place, segment) in arcs() {
            self.curve = Some(key(place));
            let definition = list.as_ref().and_then(|(dim, points)| {
                let indices = self.arc_indices(&record, segment, points.len())?;
                Some(Definition::ThreePoints { points: indices.map(|index| points[index]), indices, dim: *dim })
            });
            let arc = definition.as_ref().and_then(|definition| definition.arc(self.units));
            if let (Some(Definition::ThreePoints { points, dim, .. }), None) = (definition, arc) {
                self.report_in_line(&record, (place, segment), points, dim);
            }
            emit(key(place), definition.as_ref(), arc);
        }
    }

    pub(super) fn point_list(&mut self, curve: &Instance) -> Option<(Dim, Rc<[DVec3]>)> {
        let id =
            self.reference(curve, 0, Expected("an IfcCartesianPointList", |kind| kind == Kind::CartesianPointList))?;
        if let Some((_, dim, points)) = self.point_list.as_ref().filter(|(known, ..)| *known == id) {
            return Some((*dim, Rc::clone(points)));
        }
        let list = self.examine(id)?;
        if !(1..=2).contains(&list.attributes().items().count()) {
            self.report_count(&list, list.attributes(), "attributes", 1..=2);
            return None;
        }
        let dim = if list.name().iter().rev().nth(1) == Some(&b'2') { Dim::Two } else { Dim::Three };
        let points = list.attribute(0).items().map(|point| self.vector(&list, point).map(|(point, _)| point));
        let points: Rc<[DVec3]> = points.collect::<Option<_>>()?;
        self.point_list = Some((id, dim, Rc::clone(&points)));
        Some((dim, points))
    }

    fn arc_indices(&mut self, curve: &Instance, segment: Value, count: usize) -> Option<[usize; 3]> {
        let list = segment.item(0);
        if list.items().count() != 3 {
            self.report_count(curve, list, "indices in an IfcArcIndex", 3..=3);
            return None;
        }
        let [first, middle, last] = [0, 1, 2].map(|place| {
            let index = self.number_in(curve, 1, list.item(place))?;
            let found = point_index(index, count);
            if found.is_none() {
                let message = format!("{} uses point {index} of a list of {count}. An index must be from 1 to {count}. That arc is not drawn.", curve.id);
                self.report(Code::IndexOutOfRange, curve.id, message);
            }
            found
        });
        Some([first?, middle?, last?])
    }

    fn report_in_line(&mut self, curve: &Instance, (place, segment): (usize, Value), points: [DVec3; 3], dim: Dim) {
        if Arc::through(points, self.units.tolerance_at(points[0])).is_some() {
            return self.report_incomputable(curve.id);
        }
        let [first, middle, last] = points.map(|point| tuple(point, dim.count(), points[0].distance(points[2])));
        let message = format!(
            "Segment {} of {} is an arc through {first}, {middle} and {last}, which are in line. No circle passes through them. It counts as a polyline.",
            place + 1,
            curve.id
        );
        let straight = format!("IFCLINEINDEX({})", text::decode(segment.item(0).raw()));
        let finding = self.report(Code::ArcCollinear, curve.id, message).shown_by(Evidence::InLine(points));
        // The whole record is kept for the repair, which would add up on a very long one.
        if curve.text().len() < 4096 {
            finding.repaired_by("Write it as an IfcLineIndex", [Edit::Record(curve.splice(segment.span(), &straight))]);
        }
    }
}

/// The place in a list of `count` that a written index, from 1, stands for.
pub(super) fn point_index(index: f64, count: usize) -> Option<usize> {
    (index.fract() == 0.0 && (1.0..=count as f64).contains(&index)).then(|| index as usize - 1)
}
