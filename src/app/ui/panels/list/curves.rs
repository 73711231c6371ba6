//! The lines of the curve list.

use egui::{Response, Ui};

use super::slot::{Slot, spoken};
use crate::app::state::{Heading, ModelIndex};
use crate::geometry::notation::{counted, number, significant};
use crate::geometry::{AngleUnit, Radians};
use crate::ifc::{Curve, Severity};

pub(super) fn heading(ui: &mut Ui, slot: Slot, index: &ModelIndex, place: usize) -> Response {
    let groups = &index.catalogue.groups;
    let name_at = |place: usize| {
        groups.get(place).map_or("", |group| match group.heading {
            Heading::Product(_) => group.identity.label(),
            Heading::NoPlace(reason) => reason.label(),
        })
    };
    let (group, name) = (&groups[place], name_at(place));
    let neighbours = [place.wrapping_sub(1), place + 1].map(name_at);
    let heading = slot.heading(ui, name, neighbours, group.rows.len());
    heading.accessible_name(name).on_hover_ui(|ui| {
        ui.label(name);
        if let Heading::Product(id) = group.heading {
            ui.weak(format!(
                "{id} {}\n{}",
                group.identity.entity, group.identity.global_id
            ));
        }
    })
}

pub(super) fn row(
    ui: &mut Ui,
    slot: Slot,
    index: &ModelIndex,
    place: usize,
    unit: AngleUnit,
) -> Response {
    let row = &index.catalogue.rows[place];
    let curve = &index.model.curves[row.curve];
    let times = if row.uses > 1 {
        format!(" ×{}", row.uses)
    } else {
        String::new()
    };
    let name = format!("{} {}{times}", curve.key, curve.title());
    let badge = index
        .badge(curve.key)
        .or(row.is_mirrored.then_some(Severity::Note));
    let detail = size_and_sweep(curve, unit);
    let button = slot.row(ui, &name, &detail, badge);
    let button = button.accessible_name(format!("{}; {detail}", spoken(&name, badge)));
    button.on_hover_ui(|ui| tooltip(ui, index, curve))
}

/// `R 150 · 90°`, to few digits. A whole curve has no sweep to tell.
fn size_and_sweep(curve: &Curve, unit: AngleUnit) -> String {
    let Some(arc) = curve.arc else {
        return "not drawn".to_owned();
    };
    let [first, second] = arc
        .conic
        .radii()
        .map(|radius| number(significant(radius, 3)));
    let size = if curve.is_ellipse {
        format!("{first} × {second}")
    } else {
        format!("R {first}")
    };
    if arc.is_whole() {
        return size;
    }
    let sweep = Radians(arc.sweep.0.abs());
    let exact = unit.label(sweep);
    let rounded = unit.label(unit.angle(significant(unit.value(sweep), 3)));
    format!(
        "{size} · {}",
        if exact.contains('π') { exact } else { rounded }
    )
}

fn tooltip(ui: &mut Ui, index: &ModelIndex, curve: &Curve) {
    ui.label(format!("{} {}", curve.key, curve.kind.name()));
    if let Some(basis) = curve.basis {
        ui.weak(format!("On the conic {basis}"));
    }
    let size = curve.arc.map_or("Not drawn".to_owned(), |arc| {
        format!(
            "Size {} {}",
            number(arc.conic.size()),
            index.model.units.length_symbol()
        )
    });
    let uses = match (
        index.uses_of(curve.key).len(),
        index.model.reason(curve.key),
    ) {
        (0, Some(reason)) => reason.label().to_lowercase(),
        (count, _) => counted(count, "use"),
    };
    ui.weak(format!("{size}, {uses}"));
}
