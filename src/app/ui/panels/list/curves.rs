//! The rows of the curve list.

use egui::{Button, Ui, Vec2};

use crate::app::state::{Heading, ListLine, ModelIndex};
use crate::app::ui::action::Action;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked, strong};
use crate::figure::Ink;
use crate::geometry::notation::{counted, number};
use crate::ifc::Severity;

pub(super) fn row(
    ui: &mut Ui,
    index: &ModelIndex,
    line: ListLine,
    is_selected: bool,
    size: Vec2,
    actions: &mut Vec<Action>,
) {
    let catalogue = &index.catalogue;
    match line {
        ListLine::Group(group) => {
            let group = &catalogue.groups[group];
            let identity = &group.identity;
            let name = match group.heading {
                Heading::Product(_) => identity.label(),
                Heading::NoPlace(reason) => reason.label(),
            };
            ui.spacing_mut().button_padding.x = 1.0;
            let heading = ui.add(
                Button::selectable(false, strong(name).size(11.5))
                    .right_text("")
                    .truncate()
                    .min_size(size),
            );
            let heading = heading.accessible_name(name).on_hover_ui(|ui| {
                ui.label(name);
                if let Heading::Product(id) = group.heading {
                    ui.weak(format!("{id} {}\n{}", identity.entity, identity.global_id));
                }
            });
            if heading.clicked()
                && let Some(first) = catalogue.rows.get(group.rows.start)
            {
                actions.push(Action::Select(first.selection));
            }
        }
        ListLine::Row(row, _) => {
            let row = &catalogue.rows[row];
            let curve = &row.curve;
            let times = if row.uses > 1 {
                format!(" ×{}", row.uses)
            } else {
                String::new()
            };
            let name = format!("{} {}{times}", curve.key, curve.title());
            let severity = index
                .badge(curve.key)
                .or(row.is_mirrored.then_some(Severity::Note));
            let (sign, ink) = severity.map_or(("", Ink::Muted), style::badge);
            let button = ui.add(
                Button::selectable(is_selected, &name)
                    .right_text(inked(ui, sign, ink).small())
                    .truncate()
                    .min_size(size),
            );
            let spoken = severity.map_or(name.clone(), |severity| {
                format!("{name}, {}", severity.name())
            });
            let button = button.accessible_name(spoken).on_hover_ui(|ui| {
                ui.label(format!("{} {}", curve.key, curve.kind.name()));
                if let Some(basis) = curve.basis {
                    ui.weak(format!("On the conic {basis}"));
                }
                let size = curve.arc.map(|arc| {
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
                ui.weak(format!(
                    "{}, {uses}",
                    size.unwrap_or_else(|| "Not drawn".to_owned())
                ));
            });
            button.asks(actions, Action::Select(row.selection));
        }
    }
}
