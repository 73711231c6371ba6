//! The lines of the product list.

use egui::{Response, Ui};

use super::slot::{Slot, spoken};
use crate::app::state::ProductList;

pub(super) fn heading(ui: &mut Ui, slot: Slot, list: &ProductList, place: usize) -> Response {
    let group = &list.groups[place];
    // The names above the last stand in the headings before this one.
    let indent = "› ".repeat(group.names.len().saturating_sub(1));
    let name = format!("{indent}{}", group.names.last().map_or("", String::as_str));
    let path = group.names.join(" › ");
    slot.heading(ui, &name, ["", ""], group.rows.len())
        .accessible_name(&path)
        .on_hover_text(&path)
}

pub(super) fn row(ui: &mut Ui, slot: Slot, list: &ProductList, place: usize) -> Response {
    let name_at = |place: usize| list.rows.get(place).map_or("", |row| row.identity.label());
    let row = &list.rows[place];
    let neighbours = [place.wrapping_sub(1), place + 1].map(name_at);
    let text = slot.fitted(ui, &row.id.to_string(), name_at(place), neighbours);
    let name = format!("{} {}", row.id, name_at(place));
    slot.row(ui, &text, "", row.badge)
        .accessible_name(spoken(&name, row.badge))
        .on_hover_ui(|ui| {
            ui.label(&name);
            ui.weak(format!(
                "{} {}",
                row.identity.entity, row.identity.global_id
            ));
        })
}
