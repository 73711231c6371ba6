//! Products that hold curves, and where they stand in the world.

use std::sync::Arc as Shared;

use glam::DAffine3;

use super::chain::{OBJECT_PLACEMENT, WORLD_FRAME};
use super::owners::VERTICAL;
use super::reader::Instance;
use super::schema::entity_name;
use super::usage::{Node, Part, Walker};
use super::{Kind, Records};
use crate::step::{self, Id, text};

const GRID_AXES: [usize; 3] = [7, 8, 9];

/// How people know a product. The text is safe to print.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Identity {
    pub entity: String,
    pub global_id: String,
    pub name: String,
}

impl Identity {
    pub(crate) fn of(records: &Records, product: Id) -> Self {
        let record = records.parse(product);
        let string = |index| record.as_ref().and_then(|record| record.attribute(index).string()).unwrap_or_default();
        let [global_id, name] = [0, 2].map(|index| text::shortened(&text::printable(&string(index)), 200));
        Self { entity: entity_name(records, product), global_id, name }
    }

    /// The name, or the entity of a product that has none.
    pub(crate) fn label(&self) -> &str {
        if self.name.trim().is_empty() { &self.entity } else { &self.name }
    }
}

impl Walker<'_> {
    /// The product as a node whose transform is its place in the world, if it holds a curve.
    pub(super) fn product(&mut self, id: Id) -> Option<Node> {
        let records = self.reader.records;
        let (class, text) = records.get(id)?;
        // Looking at the references alone is much cheaper than parsing.
        let is_shape = |(id, _): &(Id, _)| self.reader.kind(*id) == Some(Kind::ProductDefinitionShape);
        let shape =
            step::references(text).find(is_shape).and_then(|(id, _)| self.part(id, Kind::ProductDefinitionShape));
        if shape.is_none() && class.kind != Kind::Grid {
            return None;
        }
        let known = self.reader.findings.len();
        self.reader.curve = None;
        let record = self.reader.examine(id);
        let mut parts = Vec::from_iter(shape);
        if let Some(record) = &record {
            // Other things than products refer to shapes, such as an IfcShapeAspect.
            let has_shape = record.attribute(6).reference().and_then(|id| self.reader.kind(id))
                == Some(Kind::ProductDefinitionShape);
            parts.retain(|_| has_shape);
            if record.kind == Kind::Grid {
                parts.append(&mut self.parts(record, &GRID_AXES));
            }
        }
        if parts.is_empty() {
            self.reader.findings.truncate(known);
            return None;
        }
        let frame =
            record.as_ref().ok_or(("lies in the damaged product", id)).and_then(|record| self.world_frame(record));
        let node = Node::new(id, frame.ok(), parts);
        self.attach(known, &node);
        match frame {
            Ok(_) => Some(node),
            Err((reason, cause)) => {
                self.report_unplaced(&Part::Owner(Shared::new(node)), reason, cause);
                None
            }
        }
    }

    /// Fails with the reason and the record to blame.
    fn world_frame(&mut self, product: &Instance) -> Result<DAffine3, (&'static str, Id)> {
        let parameters = (product.kind == Kind::AlignmentSegment).then(|| product.attribute(7).reference()).flatten();
        let kind = parameters.and_then(|id| self.reader.kind(id)).unwrap_or(product.kind);
        use Kind::{AlignmentCant, AlignmentCantSegment, AlignmentVertical, AlignmentVerticalSegment};
        if matches!(kind, AlignmentVertical | AlignmentCant | AlignmentVerticalSegment | AlignmentCantSegment) {
            return Err((VERTICAL, product.id));
        } else if product.attribute(5).is_null() {
            return Ok(DAffine3::IDENTITY);
        }
        let placement =
            self.reader.reference(product, 5, OBJECT_PLACEMENT).ok_or(("has no usable placement in", product.id))?;
        WORLD_FRAME
            .resolve(&mut self.reader, placement)
            .ok_or(("is placed by a chain that cannot be evaluated, from", placement))
    }
}
