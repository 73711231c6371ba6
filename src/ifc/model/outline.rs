//! The shapes of products as lines: enough to know each by, and to see it move.

use std::ops::Range;

use glam::{DAffine3, DVec3};

use super::bounds::{Bounds, MeshBounds};
use super::occurrences::Model;
use super::owners::{Holder, Owner};
use super::walker::held_ids;
use super::{link, sweep};
use crate::geometry::LARGEST;
use crate::ifc::read::{self, Reader, Tracer};
use crate::ifc::schema::{Attribute, Entity, Instance, Kind, Records};
use crate::ifc::value::{Curve, Dim, Piece};
use crate::step::Id;

/// Beyond this many records visited the outlines would be a blur, and are left out.
const MAX_VISITS: usize = 400_000;
/// One product is read again after every edit.
const MAX_VISITS_OF_ONE: usize = 40_000;
/// Beyond this many points of meshes, no more boxes are found.
const MAX_MESH_POINTS: usize = 400_000;
const MAX_NESTING: usize = 24;
/// A model with no curve to find, and no more products than this, is drawn in full.
const FEW_PRODUCTS: usize = 2000;
/// A round profile would otherwise be hidden by its long edges.
const MAX_LONG_EDGES: usize = 12;

/// In world coordinates and file units.
#[derive(Default)]
pub(crate) struct Outlines {
    pub lines: Vec<[DVec3; 2]>,
    pub bodies: Vec<PlacedBody>,
}

/// A product, or in a file that has none, a placement.
pub(crate) struct PlacedBody {
    pub id: Id,
    /// A point of its lines, or its origin if it has none.
    pub place: DVec3,
    /// How far its lines get from there.
    pub reach: f64,
    /// Places among the lines.
    pub lines: Range<usize>,
}

pub(crate) fn read(records: &Records, model: &Model) -> Outlines {
    let placements = &model.placements;
    let mut reader = Reader::new(records, &model.units);
    let is_full = model.curves.is_empty() && placements.products.len() <= FEW_PRODUCTS;
    let mut outliner = Outliner::new(&mut reader, Some(&model.curves), MAX_VISITS, is_full);
    let mut bodies = Vec::new();
    for product in &placements.products {
        let frame = product
            .placement
            .map_or(Some(DAffine3::IDENTITY), |id| placements.frame_of(id));
        let Some(frame) = frame else { continue };
        let first = outliner.lines.len();
        if outliner.tracer.budget > 0 {
            outliner.product(product.id, &frame);
        }
        let lines = first..outliner.lines.len();
        if product.placement.is_some() || !lines.is_empty() {
            let ends = outliner.lines[lines.clone()].as_flattened();
            let place = ends.first().copied().unwrap_or(frame.translation);
            let reach = ends
                .iter()
                .map(|end| end.distance(place))
                .fold(0.0, f64::max);
            bodies.push(PlacedBody {
                id: product.id,
                place,
                reach,
                lines,
            });
        }
    }
    if outliner.tracer.budget == 0 {
        outliner.lines = Vec::new();
        for body in &mut bodies {
            (body.lines, body.reach) = (0..0, 0.0);
        }
    }
    if placements.products.is_empty() && model.curves.is_empty() {
        let placed = placements
            .all
            .iter()
            .filter_map(|placed| Some((placed.id, placed.frame?)));
        bodies.extend(placed.map(|(id, frame)| PlacedBody {
            id,
            place: frame.translation,
            reach: 0.0,
            lines: 0..0,
        }));
    }
    Outlines {
        lines: outliner.lines,
        bodies,
    }
}

/// In the product's own system.
pub(super) fn of_product(reader: &mut Reader, id: Id) -> Vec<[DVec3; 2]> {
    let mut outliner = Outliner::new(reader, None, MAX_VISITS_OF_ONE, true);
    outliner.product(id, &DAffine3::IDENTITY);
    outliner.lines
}

pub(super) fn of_profile(reader: &mut Reader, id: Id, frame: &DAffine3) -> Vec<[DVec3; 2]> {
    let mut outliner = Outliner::new(reader, None, MAX_VISITS_OF_ONE, true);
    outliner.descend(id, frame, 0);
    outliner.lines
}

struct Outliner<'r, 'a> {
    tracer: Tracer<'r, 'a>,
    meshes: MeshBounds,
    /// Otherwise it is a plan against which the curves can be found, and those are left out.
    is_full: bool,
    lines: Vec<[DVec3; 2]>,
}

impl<'r, 'a> Outliner<'r, 'a> {
    fn new(
        reader: &'r mut Reader<'a>,
        known: Option<&'r [Curve]>,
        budget: usize,
        is_full: bool,
    ) -> Self {
        Self {
            tracer: Tracer::new(reader, known, budget),
            meshes: MeshBounds::new(MAX_MESH_POINTS),
            is_full,
            lines: Vec::new(),
        }
    }

    fn product(&mut self, id: Id, to_world: &DAffine3) -> Option<()> {
        // Outlines are never checked.
        self.tracer.reader.notes.clear();
        let product = self.tracer.reader.records.instance(id)?;
        let is_in_plan = match product.kind {
            Kind::AlignmentVertical | Kind::AlignmentCant => false,
            // In a plan of the model, its alignment draws it.
            Kind::AlignmentSegment => {
                let parameters = product.design_parameters().reference();
                self.is_full
                    && parameters.is_some_and(|id| {
                        self.tracer
                            .reader
                            .records
                            .is(id, Kind::AlignmentHorizontalSegment)
                    })
            }
            _ => true,
        };

        if product.kind.can_be_product() && is_in_plan {
            for part in held_ids(&product, Holder::of_product(product.entity).owner) {
                self.descend(part, to_world, 0);
            }
        }
        Some(())
    }

    fn descend(&mut self, id: Id, to_world: &DAffine3, depth: usize) -> Option<()> {
        use Kind::*;
        let records = self.tracer.reader.records;
        let entity = records
            .class(id)
            .filter(|_| depth < MAX_NESTING && self.tracer.budget > 0)?;
        self.tracer.budget -= 1;
        match entity.kind() {
            Polyline | CompositeCurve | RectangleProfileDef => self.path(id, to_world),
            kind if kind.can_be_listed() => self.path(id, to_world),
            GradientCurve if self.is_full => self.track(id, to_world)?,
            // What is cut away is no part of the building.
            PolygonalBoundedHalfSpace => {}
            _ if is_mesh(entity) => self.mesh(id, to_world)?,
            _ => match Holder::of(entity) {
                Some(holder) => {
                    self.owner(&records.instance(id)?, holder.owner, to_world, depth)?
                }
                None => self.sized(&records.instance(id)?, to_world)?,
            },
        }
        Some(())
    }

    fn add(&mut self, ends: [DVec3; 2], to_world: &DAffine3) {
        let ends = ends.map(|end| to_world.transform_point3(end));
        if ends.iter().all(|end| end.length() < LARGEST) {
            self.lines.push(ends);
        }
    }

    fn add_all(&mut self, lines: impl IntoIterator<Item = [DVec3; 2]>, to_world: &DAffine3) {
        for ends in lines {
            self.tracer.budget = self.tracer.budget.saturating_sub(usize::from(self.is_full));
            self.add(ends, to_world);
        }
    }

    fn path(&mut self, id: Id, to_world: &DAffine3) {
        self.tracer.trace(id);
        for piece in std::mem::take(&mut self.tracer.pieces) {
            match piece {
                Piece::Line(ends) => self.add(ends, to_world),
                Piece::Arc(_, arc) if self.is_full => {
                    self.add_all(arc.points::<25>().array_windows().copied(), to_world)
                }
                _ => {}
            }
        }
    }

    fn track(&mut self, id: Id, to_world: &DAffine3) -> Option<()> {
        let track = read::track::read(self.tracer.reader, id)?;
        for run in track.runs(track.range()) {
            self.add_all(run.array_windows().copied(), to_world);
        }
        Some(())
    }

    fn mesh(&mut self, id: Id, to_world: &DAffine3) -> Option<()> {
        let bounds = self.meshes.of(self.tracer.reader, id)?;
        self.add_all(bounds.edges(), to_world);
        Some(())
    }

    fn sized(&mut self, record: &Instance, to_world: &DAffine3) -> Option<()> {
        let reader = &mut *self.tracer.reader;
        let bounds = Bounds::by_sizes(reader, record)?;
        let position = read::placement::optional(reader, record, Attribute::Position, Dim::Three);
        self.add_all(
            bounds.edges(),
            &(*to_world * position.is_known.then_some(position.frame)?),
        );
        Some(())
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
        let is_cut = record.get(Attribute::Operator).is("DIFFERENCE");
        for part in held_ids(record, owner).take(if is_cut { 1 } else { usize::MAX }) {
            self.descend(part, &to_world, depth + 1);
        }
        if record.kind == Kind::ExtrudedAreaSolid {
            self.extrude(record, &to_world, first)?;
        } else if self.lines.len() == first && record.has(Attribute::SbsmBoundary) {
            self.mesh(record.id, &to_world)?;
        }
        Some(())
    }

    /// Adds long edges to the profile whose lines begin at `first`, so a beam reads as a beam.
    fn extrude(&mut self, solid: &Instance, to_world: &DAffine3, first: usize) -> Option<()> {
        let along =
            to_world.transform_vector3(sweep::far_end(self.tracer.reader, solid)?.translation);
        let profile = self.lines[first..].to_vec();
        let edges = if self.is_full { MAX_LONG_EDGES } else { 2 };
        for &[corner, _] in profile.iter().step_by(profile.len().div_ceil(edges).max(1)) {
            self.add([corner, corner + along], &DAffine3::IDENTITY);
        }
        if self.is_full {
            self.add_all(profile, &DAffine3::from_translation(along));
        }
        Some(())
    }
}

fn is_mesh(entity: Entity) -> bool {
    matches!(
        entity.kind(),
        Kind::FaceBasedSurfaceModel
            | Kind::FacetedBrep
            | Kind::FacetedBrepWithVoids
            | Kind::TessellatedFaceSet
    )
}
