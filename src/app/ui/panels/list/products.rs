//! The rows of the product list.

use egui::{Button, Ui, Vec2};

use crate::app::state::{ProductLine, ProductList};
use crate::app::ui::action::Action;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked, strong};
use crate::figure::Ink;

pub(super) fn row(
    ui: &mut Ui,
    list: &ProductList,
    line: ProductLine,
    is_selected: bool,
    size: Vec2,
    actions: &mut Vec<Action>,
) {
    match line {
        ProductLine::Group(group) => {
            let group = &list.groups[group];
            // The names above the last stand in the headings before this one.
            let indent = "› ".repeat(group.names.len().saturating_sub(1));
            let name = format!("{indent}{}", group.names.last().map_or("", String::as_str));
            let path = group.names.join(" › ");
            ui.spacing_mut().button_padding.x = 1.0;
            ui.add(
                Button::selectable(false, strong(name).size(11.5))
                    .right_text("")
                    .truncate()
                    .min_size(size),
            )
            .accessible_name(&path)
            .on_hover_text(&path)
            .asks(
                actions,
                Action::Select(list.rows[group.rows.start].id.into()),
            );
        }
        ProductLine::Row(row) => {
            let row = &list.rows[row];
            let (identity, (sign, ink)) = (
                &row.identity,
                row.badge.map_or(("", Ink::Muted), style::badge),
            );
            let name = format!("{} {}", row.id, identity.label());
            let spoken = row.badge.map_or(name.clone(), |severity| {
                format!("{name}, {}", severity.name())
            });
            let button =
                Button::selectable(is_selected, &name).right_text(inked(ui, sign, ink).small());
            ui.add(button.truncate().min_size(size))
                .accessible_name(spoken)
                .on_hover_ui(|ui| {
                    ui.label(&name);
                    ui.weak(format!("{} {}", identity.entity, identity.global_id));
                })
                .asks(actions, Action::Select(row.id.into()));
        }
    }
}
