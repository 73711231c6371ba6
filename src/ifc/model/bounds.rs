//! Boxes around what has no outline: meshes, faceted solids, blocks and steel profiles.

use glam::DVec3;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ifc::read::{Reader, poly_curve};
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::step::Id;

/// A point of a list takes about this many bytes.
const BYTES_PER_POINT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: DVec3,
    pub high: DVec3,
}

impl Bounds {
    pub(crate) fn around(points: impl IntoIterator<Item = DVec3>) -> Option<Self> {
        let singles = points.into_iter().map(|point| Self {
            low: point,
            high: point,
        });
        singles.reduce(|a, b| Self {
            low: a.low.min(b.low),
            high: a.high.max(b.high),
        })
    }

    /// Twelve, or four if it is flat.
    pub(super) fn edges(self) -> Vec<[DVec3; 2]> {
        let corner = |bits: u8| {
            let is_high = glam::BVec3::new(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0);
            DVec3::select(is_high, self.high, self.low)
        };
        let corners = if self.low.z == self.high.z {
            0..4
        } else {
            0..8
        };
        let pairs =
            corners.flat_map(|from| [1, 2, 4].map(|axis| [corner(from), corner(from | axis)]));
        pairs.filter(|[from, to]| from != to).collect()
    }

    /// Of a block, a bounding box or a profile, by the sizes in its own attributes.
    pub(super) fn by_sizes(reader: &mut Reader, record: &Instance) -> Option<Self> {
        use Attribute::*;
        let first_of = |attributes: &[Attribute]| {
            attributes
                .iter()
                .find_map(|&attribute| record.get(attribute).number())
        };
        let x = first_of(&[
            XLength,
            XDim,
            OverallWidth,
            BottomFlangeWidth,
            FlangeWidth,
            Width,
            BottomXDim,
        ]);
        let y = first_of(&[YLength, YDim, OverallDepth, Depth])?;
        let Some(z) = first_of(&[ZLength, ZDim]) else {
            // An angle with no Width has equal legs.
            let half = DVec3::new(x.unwrap_or(y), y, 0.0) / 2.0;
            return Some(Self {
                low: -half,
                high: half,
            });
        };
        let low = match record.has(Corner) {
            true => reader.point(record, Corner)?.value,
            false => DVec3::ZERO,
        };
        Some(Self {
            low,
            high: low + DVec3::new(x?, y, z),
        })
    }
}

/// Finds the box of each mesh once, until a number of points is spent.
pub(super) struct MeshBounds {
    known: FxHashMap<Id, Option<Bounds>>,
    budget: usize,
}

impl MeshBounds {
    pub(super) fn new(budget: usize) -> Self {
        Self {
            known: FxHashMap::default(),
            budget,
        }
    }

    pub(super) fn of(&mut self, reader: &mut Reader, id: Id) -> Option<Bounds> {
        if let Some(&known) = self.known.get(&id) {
            return known;
        }
        let bounds = self.vertices(reader, id).and_then(Bounds::around);
        self.known.insert(id, bounds);
        bounds
    }

    fn vertices(&mut self, reader: &mut Reader, root: Id) -> Option<Vec<DVec3>> {
        let records = reader.records;
        let (mut points, mut waiting, mut seen) = (Vec::new(), vec![root], FxHashSet::default());
        while let Some(id) = waiting.pop() {
            self.budget = self.budget.checked_sub(1)?;
            let Some((entity, text)) = records.get(id).filter(|_| seen.insert(id)) else {
                continue;
            };
            match entity.kind() {
                Kind::CartesianPoint => {
                    points.extend(reader.coordinates(id).map(|point| point.value))
                }
                Kind::CartesianPointList => {
                    self.budget = self.budget.checked_sub(text.len() / BYTES_PER_POINT)?;
                    points.extend(poly_curve::points_of(reader, id)?);
                    // The faces of a mesh are only indices into that list.
                    break;
                }
                // These are where a face's surface or an edge's curve is defined from.
                kind if kind.is_axis_placement() || kind == Kind::Line => {}
                _ => {
                    let first = waiting.len();
                    waiting.extend(records.references(id));
                    waiting[first..].reverse();
                }
            }
        }
        Some(points)
    }
}
