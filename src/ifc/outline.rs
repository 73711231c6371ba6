//! The straight outlines of a model's products: a plan against which its curves can be found.

use glam::{DAffine3, DVec3};

use super::chain::WORLD_FRAME;
use super::path::Tracer;
use super::reader::{Instance, Reader};
use super::{Kind, Model, Piece, Records, owners};
use crate::geometry::{LARGEST, frame};
use crate::step::Id;

/// Beyond this many records visited the outlines would be a blur, and are left out.
const MAX_VISITS: usize = 400_000;
const MAX_NESTING: usize = 24;

/// The lines of every profile and path, in world coordinates and file units.
pub(crate) fn read(records: &Records, model: &Model) -> Vec<[DVec3; 2]> {
    let mut reader = Reader::new(records, &model.units);
    let tracer = Tracer { reader: &mut reader, known: Some(&model.curves), pieces: Vec::new(), budget: MAX_VISITS };
    let mut outliner = Outliner { tracer, lines: Vec::new() };
    for product in records.ids_where(|class| class.kind.can_be_product()).filter_map(|id| Instance::peek(records, id)) {
        let reader = &mut *outliner.tracer.reader;
        let is_in_plan =
            !matches!(product.kind, Kind::AlignmentSegment | Kind::AlignmentVertical | Kind::AlignmentCant);
        let shape = product
            .attribute(6)
            .reference()
            .filter(|&id| is_in_plan && reader.kind(id) == Some(Kind::ProductDefinitionShape));
        let Some(shape) = shape else { continue };
        let frame =
            product.attribute(5).reference().map_or(Some(DAffine3::IDENTITY), |id| WORLD_FRAME.resolve(reader, id));
        frame.into_iter().for_each(|frame| outliner.descend(shape, &frame, 0));
        if outliner.tracer.budget == 0 {
            return Vec::new();
        }
    }
    outliner.lines
}

struct Outliner<'r, 'a> {
    tracer: Tracer<'r, 'a>,
    lines: Vec<[DVec3; 2]>,
}

impl Outliner<'_, '_> {
    /// Adds two long edges to the profile whose lines begin at `first`, so a beam reads as a beam.
    fn extrude(&mut self, solid: &Instance, to_world: &DAffine3, first: usize) -> Option<()> {
        let direction = frame::unit(self.tracer.reader.coordinates(solid.attribute(2).reference()?)?.value)?;
        let along = to_world.transform_vector3(direction * solid.attribute(3).number()?);
        for place in [first, first.midpoint(self.lines.len())] {
            let [corner, _] = *self.lines.get(place).filter(|_| along.length() < LARGEST)?;
            self.lines.push([corner, corner + along]);
        }
        Some(())
    }

    fn descend(&mut self, id: Id, to_world: &DAffine3, depth: usize) {
        use Kind::*;
        let Some(kind) = self.tracer.reader.kind(id).filter(|_| depth < MAX_NESTING && self.tracer.budget > 0) else {
            return;
        };
        self.tracer.budget -= 1;
        if matches!(kind, Polyline | CompositeCurve | IndexedPolyCurve | TrimmedCurve | EdgeCurve | RectangleProfileDef)
        {
            self.tracer.trace(id, 0);
            let lines = self
                .tracer
                .pieces
                .drain(..)
                .filter_map(|piece| if let Piece::Line(ends) = piece { Some(ends) } else { None });
            let placed = lines.map(|ends| ends.map(|end| to_world.transform_point3(end)));
            return self.lines.extend(placed.filter(|ends| ends.iter().all(|end| end.length() < LARGEST)));
        }
        // What is cut away is no part of the building.
        let Some(owner) =
            owners::owner(kind).filter(|_| !matches!(kind, PolygonalBoundedHalfSpace | FaceBasedSurfaceModel))
        else {
            return;
        };
        let Some(record) = Instance::peek(self.tracer.reader.records, id) else { return };
        let placement = self.tracer.reader.link(&record).map(|link| link.placement);
        if placement.is_none_or(|placement| placement.is_known) {
            let to_world = *to_world * placement.map(|placement| placement.frame).unwrap_or_default();
            let first = self.lines.len();
            for part in owner.placed.iter().flat_map(|&attribute| record.attribute(attribute).references()) {
                self.descend(part, &to_world, depth + 1);
            }
            if kind == ExtrudedAreaSolid {
                self.extrude(&record, &to_world, first);
            }
        }
    }
}
