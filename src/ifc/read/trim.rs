//! The ends of trimmed curves and edges.

use super::note::{Expected, Fault};
use super::reader::Reader;
use crate::geometry::Sense;
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{End, Extent, Trim};
use crate::step::{Token, Value};

/// The members of a trim's set. A lone value without brackets counts as a set of one.
pub(in crate::ifc) fn members(trim: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    let is_set = trim.token() == Token::List;
    let lone = (!is_set && !trim.is_null()).then_some(trim);
    trim.items().filter(move |_| is_set).chain(lone)
}

pub(super) fn extent_of_trimmed_curve(reader: &mut Reader, curve: &Instance) -> Extent {
    let trims = End::BOTH.map(|end| read(reader, curve, end));
    let agrees = reader.flag(curve, Attribute::SenseAgreement);
    Extent::Trimmed {
        trims,
        sense: Sense::of(agrees),
        is_edge: false,
    }
}

pub(super) fn extent_of_edge(reader: &mut Reader, edge: &Instance) -> Extent {
    let trims = End::BOTH.map(|end| vertex(reader, edge, end));
    let mut agrees = reader.flag(edge, Attribute::SameSense);
    // An edge's flag is relative to its own curve, which may be a trimmed one that is reversed.
    if let Some(id) = edge.get(Attribute::EdgeGeometry).reference()
        && reader.records.is(id, Kind::TrimmedCurve)
        && let Some(curve) = reader.records.instance(id)
    {
        agrees ^= curve.get(Attribute::SenseAgreement).boolean() == Some(false);
    }
    Extent::Trimmed {
        trims,
        sense: Sense::of(agrees),
        is_edge: true,
    }
}

pub(super) fn vertex(reader: &mut Reader, edge: &Instance, end: End) -> Trim {
    let vertex = reader.follow(edge, end.vertex_attribute(), Kind::VertexPoint);
    let point = vertex.and_then(|vertex| reader.point(&vertex, Attribute::VertexGeometry));
    Trim {
        point: point.map(|point| point.value),
        ..Trim::default()
    }
}

pub(in crate::ifc) fn read(reader: &mut Reader, curve: &Instance, end: End) -> Trim {
    let attribute = end.trim_attribute();
    let prefers_point = curve.get(Attribute::MasterRepresentation).is("CARTESIAN");
    let mut trim = Trim {
        prefers_point,
        ..Trim::default()
    };
    let mut is_empty = true;
    for member in members(curve.get(attribute)) {
        is_empty = false;
        if member.reference().is_some() {
            let id = reader.target(curve, attribute, member, Expected::POINT);
            let point = id.and_then(|id| reader.coordinates(id));
            trim.point = trim.point.or(point.map(|point| point.value));
        } else {
            let parameter = reader.number_in(curve, attribute, member);
            trim.parameter = trim.parameter.or(parameter);
        }
    }
    if is_empty {
        reader.fault(Fault::EmptyTrim(curve.id, end));
    }
    trim
}
