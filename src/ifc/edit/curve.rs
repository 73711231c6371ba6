//! Edits to a curve's shape, size and points.

use glam::DVec3;

use super::editor::{Editor, real_text, vector_text};
use super::unit::parameter_text;
use crate::geometry::Radians;
use crate::geometry::notation::significant;
use crate::ifc::read::MAX_DEPTH;
use crate::ifc::schema::{Attribute, Instance};
use crate::ifc::value::{Definition, Extent, Measure};
use crate::step::Id;

/// The conic under `curve`, to write to.
pub(super) fn own_basis(editor: &mut Editor, mut curve: Id) -> Option<Id> {
    for _ in 0..=MAX_DEPTH {
        match editor.records.kind(curve)?.underlying_attribute() {
            Some(attribute) => curve = editor.own(curve, attribute)?,
            None => return Some(curve),
        }
    }
    None
}

pub(super) fn set_shape(editor: &mut Editor, is_ellipse: bool) -> Option<()> {
    let definition = editor.definition()?;
    let basis = definition
        .basis()
        .filter(|basis| basis.is_ellipse() != is_ellipse && basis.wall_thickness.is_none())?;
    let id = own_basis(editor, editor.key.id)?;
    let (first_attribute, first_size) = basis.sizes().next()?;
    let second_size = if is_ellipse {
        format!(",{}", real_text(first_size / 2.0)?)
    } else {
        String::new()
    };
    let after_first_size = |conic: &Instance| {
        let closing_bracket = conic.record.attributes().span().end - 1;
        Some(conic.written(first_attribute)?.span().end..closing_bracket)
    };
    editor.splice(id, after_first_size, &second_size)?;
    let name = if is_ellipse {
        "IFCELLIPSE"
    } else {
        "IFCCIRCLE"
    };
    let suffix = if basis.kind.is_conic() {
        ""
    } else {
        "PROFILEDEF"
    };
    editor.splice(
        id,
        |conic| Some(conic.record.name_span()),
        &format!("{name}{suffix}"),
    )
}

pub(super) fn set_size(editor: &mut Editor, attribute: Attribute, size: f64) -> Option<()> {
    editor.definition()?.basis()?;
    let id = own_basis(editor, editor.key.id)?;
    editor.set(id, attribute, &real_text(size)?)
}

pub(super) fn set_sweep(editor: &mut Editor, sweep: Radians) -> Option<()> {
    let Definition::OnConic {
        basis,
        extent: Extent::Segment { length, .. },
    } = editor.definition()?
    else {
        return None;
    };
    let text = match length {
        Measure::Parameter(_) => parameter_text(&editor.units, sweep)?,
        Measure::Length(_) => format!(
            "IFCLENGTHMEASURE({})",
            real_text(significant(sweep.0 * basis.radii[0], 14))?
        ),
    };
    editor.set(editor.key.id, Attribute::SegmentLength, &text)
}

pub(super) fn set_arc_point(editor: &mut Editor, place: usize, point: DVec3) -> Option<()> {
    let Definition::ThreePoints { indices, dim, .. } = editor.definition()? else {
        return None;
    };
    let index = *indices.get(place)?;
    let list = editor.own(editor.key.id, Attribute::Points)?;
    let coordinates =
        |list: &Instance| Some(list.get(Attribute::CoordList).items().nth(index)?.span());
    editor.splice(list, coordinates, &vector_text(point, dim)?)
}
