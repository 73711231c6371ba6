//! Which alignment an arc's design parameters belong to.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ifc::read::{Note, Observation, Unlisted};
use crate::ifc::schema::{Attribute, Instance, Kind, Records};
use crate::step::Id;

/// From a segment up to its alignment is two steps. The bound ends a cycle.
const MAX_NESTING: usize = 8;

#[derive(Clone, Copy)]
pub(in crate::ifc) struct NestedArc {
    /// An IfcAlignmentHorizontalSegment.
    pub parameters: Id,
    pub alignment: Id,
}

#[derive(Default)]
pub(in crate::ifc) struct Nesting {
    /// Those of the alignments that have no geometry of their own.
    pub arcs: Vec<NestedArc>,
    /// The parameters that an alignment's own geometry stands for.
    pub superseded: FxHashSet<Id>,
    /// The vertical arcs that no geometry stands for.
    vertical: Vec<Id>,
}

impl Nesting {
    pub(in crate::ifc) fn read(records: &Records, nests: &[Id], products: &[Id]) -> Self {
        let segments = products
            .iter()
            .filter(|&&id| records.is(id, Kind::AlignmentSegment));
        let segments: Vec<Instance> = segments.filter_map(|&id| records.instance(id)).collect();
        let mut nesting = Self::default();
        if segments.is_empty() {
            return nesting;
        }
        let parents = parents(records, nests);
        for segment in segments {
            let parameters = segment.design_parameters().reference();
            let Some((parameters, kind)) = parameters.and_then(|id| Some((id, records.kind(id)?)))
            else {
                continue;
            };
            if kind == Kind::AlignmentVerticalSegment && is_circular(records, parameters) {
                let mut above =
                    std::iter::successors(Some(segment.id), |id| parents.get(id).copied())
                        .take(MAX_NESTING);
                if !above.any(|id| has_geometry(records, id)) {
                    nesting.vertical.push(parameters);
                }
            }
            if kind != Kind::AlignmentHorizontalSegment {
                continue;
            }
            for id in std::iter::successors(Some(segment.id), |id| parents.get(id).copied())
                .take(MAX_NESTING)
            {
                if has_geometry(records, id) {
                    nesting.superseded.insert(parameters);
                    break;
                } else if records.is(id, Kind::Alignment) {
                    nesting.arcs.push(NestedArc {
                        parameters,
                        alignment: id,
                    });
                    break;
                }
            }
        }
        for arc in &nesting.arcs {
            nesting.superseded.remove(&arc.parameters);
        }
        nesting
    }

    /// The arcs that are not listed. `vertical` holds those from before IFC4X3. One that its
    /// alignment's geometry stands for is worth a word only if that has no curve to list.
    pub(in crate::ifc) fn unlisted(
        &self,
        records: &Records,
        vertical: &[Id],
        has_curves: bool,
    ) -> Vec<Note> {
        let early = vertical
            .iter()
            .filter(|&&id| records.is(id, Kind::Alignment2DVerSegCircularArc));
        let vertical = self
            .vertical
            .iter()
            .chain(early)
            .map(|&id| (id, Unlisted::Vertical));
        let superseded = self
            .superseded
            .iter()
            .filter(|&&id| !has_curves && is_circular(records, id));
        let arcs = vertical.chain(superseded.map(|&id| (id, Unlisted::Superseded)));
        arcs.map(|(id, reason)| Note {
            curve: None,
            observation: Observation::Unlisted(id, reason),
        })
        .collect()
    }
}

fn is_circular(records: &Records, parameters: Id) -> bool {
    let segment = records.instance(parameters);
    segment.is_some_and(|segment| segment.get(Attribute::PredefinedType).is("CIRCULARARC"))
}

fn parents(records: &Records, nests: &[Id]) -> FxHashMap<Id, Id> {
    let mut parents = FxHashMap::default();
    for nest in nests.iter().filter_map(|&id| records.instance(id)) {
        if let Some(parent) = nest.get(Attribute::RelatingObject).reference() {
            parents.extend(
                nest.get(Attribute::RelatedObjects)
                    .references()
                    .map(|child| (child, parent)),
            );
        }
    }
    parents
}

fn has_geometry(records: &Records, product: Id) -> bool {
    let kind_in = |attribute| records.kind(records.referred(product, attribute)?);
    kind_in(Attribute::Representation).is_some()
        || kind_in(Attribute::Axis).is_some_and(|axis| axis != Kind::AlignmentCurve)
}

#[cfg(test)]
mod tests {
    use crate::ifc::testing::read;

    const ROAD: &str =
        include_str!("../../../tests/cases/reports/alignment-arc-by-design-parameters.ifc");

    #[test]
    fn an_alignment_s_own_geometry_stands_for_its_design_parameters() {
        let shape = "#60=IFCPRODUCTDEFINITIONSHAPE($,$,());\n#900=";
        let text = ROAD
            .replace("#50,$,$)", "#50,#60,$)")
            .replace("#900=", shape);
        assert_eq!(read(ROAD).unwrap().1.model.curves.len(), 1);
        assert_eq!(read(text).unwrap().1.model.curves.len(), 0);
    }
}
