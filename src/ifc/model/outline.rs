//! The straight outlines of a model's products: a plan against which its curves can be found.

use glam::{DAffine3, DVec3};

use super::chain::WORLD_FRAME;
use super::link;
use super::occurrences::Model;
use super::owners::{Holder, Owner};
use super::walker::held_ids;
use crate::geometry::{LARGEST, frame};
use crate::ifc::read::{Reader, Tracer};
use crate::ifc::schema::{Attribute, Instance, Kind, Records};
use crate::ifc::value::Piece;
use crate::step::Id;

/// Beyond this many records visited the outlines would be a blur, and are left out.
const MAX_VISITS: usize = 400_000;
const MAX_NESTING: usize = 24;

/// The lines of every profile and path, in world coordinates and file units.
pub(crate) fn read(records: &Records, model: &Model) -> Vec<[DVec3; 2]> {
    let mut reader = Reader::new(records, &model.units);
    let mut outliner = Outliner {
        tracer: Tracer::new(&mut reader, Some(&model.curves), MAX_VISITS),
        lines: Vec::new(),
    };
    let products = records.ids_where(|entity| entity.kind().can_be_product());
    for product in products.filter_map(|id| records.instance(id)) {
        outliner.product(&product);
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
    fn product(&mut self, product: &Instance) -> Option<()> {
        let reader = &mut *self.tracer.reader;
        // Outlines are never checked.
        reader.notes.clear();
        let is_in_plan = !matches!(
            product.kind,
            Kind::AlignmentSegment | Kind::AlignmentVertical | Kind::AlignmentCant
        );
        let shape = product.get(Attribute::Representation).reference();
        let shape = shape.filter(|_| is_in_plan)?;
        let frame = match product.get(Attribute::ObjectPlacement).reference() {
            Some(placement) => WORLD_FRAME.resolve(reader, placement)?,
            None => DAffine3::IDENTITY,
        };
        self.descend(shape, &frame, 0)
    }

    fn descend(&mut self, id: Id, to_world: &DAffine3, depth: usize) -> Option<()> {
        use Kind::*;
        let records = self.tracer.reader.records;
        let entity = records
            .class(id)
            .filter(|_| depth < MAX_NESTING && self.tracer.budget > 0)?;
        self.tracer.budget -= 1;
        match entity.kind() {
            Polyline | CompositeCurve | IndexedPolyCurve | TrimmedCurve | EdgeCurve
            | RectangleProfileDef => {
                self.path(id, to_world);
                Some(())
            }
            // What is cut away is no part of the building, and a mesh would be a blur.
            PolygonalBoundedHalfSpace | FaceBasedSurfaceModel => None,
            _ => {
                let owner = Holder::of(entity)?.owner;
                self.owner(&records.instance(id)?, owner, to_world, depth)
            }
        }
    }

    fn path(&mut self, id: Id, to_world: &DAffine3) {
        self.tracer.trace(id);
        for piece in self.tracer.pieces.drain(..) {
            let Piece::Line(ends) = piece else { continue };
            let ends = ends.map(|end| to_world.transform_point3(end));
            if ends.iter().all(|end| end.length() < LARGEST) {
                self.lines.push(ends);
            }
        }
    }

    fn owner(
        &mut self,
        record: &Instance,
        owner: &Owner,
        to_world: &DAffine3,
        depth: usize,
    ) -> Option<()> {
        let to_world = match link::of_owner(self.tracer.reader, record) {
            Some(link) if link.placement.is_known => *to_world * link.placement.frame,
            Some(_) => return None,
            None => *to_world,
        };
        let first = self.lines.len();
        for part in held_ids(record, owner) {
            self.descend(part, &to_world, depth + 1);
        }
        if record.kind == Kind::ExtrudedAreaSolid {
            self.extrude(record, &to_world, first)?;
        }
        Some(())
    }

    /// Adds two long edges to the profile whose lines begin at `first`, so a beam reads as a beam.
    fn extrude(&mut self, solid: &Instance, to_world: &DAffine3, first: usize) -> Option<()> {
        let direction = self
            .tracer
            .reader
            .coordinates(solid.get(Attribute::ExtrudedDirection).reference()?)?;
        let along = to_world.transform_vector3(
            frame::unit(direction.value)? * solid.get(Attribute::Depth).number()?,
        );
        for place in [first, first.midpoint(self.lines.len())] {
            let [corner, _] = *self.lines.get(place).filter(|_| along.length() < LARGEST)?;
            self.lines.push([corner, corner + along]);
        }
        Some(())
    }
}
