//! The curve list. Only the rows in view are laid out.

use std::sync::{Arc, Weak};

use egui::{Button, Key, ScrollArea, TextEdit, Ui};

use crate::app::state::{Heading, ListLine, ModelIndex, Selection};
use crate::app::ui::action::Action;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked, strong};
use crate::figure::Ink;
use crate::geometry::notation::{counted, number};
use crate::ifc::Severity;

const ROW_HEIGHT: f32 = 21.0;

#[derive(Default)]
pub(crate) struct ListMemory {
    pub wants_focus: bool,
    query: String,
    /// The search's result, and what it was run on.
    lines: Vec<ListLine>,
    searched: (String, Weak<ModelIndex>),
    /// The selection that the list last followed, and its line.
    followed: Option<(Selection, Option<usize>)>,
    in_view: std::ops::Range<usize>,
}

impl ListMemory {
    /// Brings the lines up to date, and says whether the selection has moved.
    fn update(&mut self, index: &Arc<ModelIndex>, selection: Selection) -> bool {
        let is_stale =
            self.searched.0 != self.query || self.searched.1.as_ptr() != Arc::as_ptr(index);
        if is_stale {
            self.lines = index.catalogue.search(&self.query);
            self.searched = (self.query.clone(), Arc::downgrade(index));
        }
        let has_moved = self
            .followed
            .is_none_or(|(followed, _)| followed != selection);
        if is_stale || has_moved {
            let is_selected = |line: &ListLine| {
                let ListLine::Row(row, _) = *line else {
                    return false;
                };
                let row = &index.catalogue.rows[row];
                let uses = row.selection.occurrence..row.selection.occurrence + row.uses;
                row.selection.key == selection.key && uses.contains(&selection.occurrence)
            };
            self.followed = Some((selection, self.lines.iter().position(is_selected)));
        }
        has_moved
    }

    fn selected_line(&self) -> Option<usize> {
        self.followed?.1
    }

    fn selection_at(&self, index: &ModelIndex, line: usize) -> Option<Selection> {
        let ListLine::Row(row, _) = *self.lines.get(line)? else {
            return None;
        };
        Some(index.catalogue.rows[row].selection)
    }

    /// The row after or before the selected one.
    pub(crate) fn neighbour(
        &mut self,
        index: &Arc<ModelIndex>,
        selection: Selection,
        step: isize,
    ) -> Option<Selection> {
        self.update(index, selection);
        let first = self
            .selected_line()
            .map_or(Some(0), |line| line.checked_add_signed(step));
        std::iter::successors(first, |line| line.checked_add_signed(step))
            .take(2)
            .find_map(|line| self.selection_at(index, line))
    }
}

pub(crate) fn show(
    ui: &mut Ui,
    index: &Arc<ModelIndex>,
    selection: Selection,
    state: &mut ListMemory,
    actions: &mut Vec<Action>,
) {
    ui.add_space(4.0);
    let search = ui.add(
        TextEdit::singleline(&mut state.query)
            .hint_text("Search curves")
            .desired_width(f32::INFINITY),
    );
    let search = search
        .accessible_name("Search curves")
        .on_hover_text("By #id, GlobalId, name, entity or layer.");
    if std::mem::take(&mut state.wants_focus) {
        search.request_focus();
    }
    let has_moved = state.update(index, selection);
    if search.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        actions.extend(
            (0..2)
                .find_map(|line| state.selection_at(index, line))
                .map(Action::Select),
        );
    }
    if state.lines.is_empty() {
        ui.weak("No curve matches.");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut area = ScrollArea::vertical().auto_shrink(false).animated(false);
    let is_hidden = |line: &usize| {
        has_moved && !(state.in_view.start..state.in_view.end.saturating_sub(2)).contains(line)
    };
    if search.changed() {
        area = area.vertical_scroll_offset(0.0);
    } else if let Some(line) = state.selected_line().filter(is_hidden) {
        area = area.vertical_scroll_offset(line.saturating_sub(4) as f32 * ROW_HEIGHT);
    }
    area.show_rows(ui, ROW_HEIGHT, state.lines.len(), |ui, lines| {
        state.in_view = lines.clone();
        for line in lines {
            ui.push_id(line, |ui| {
                row(
                    ui,
                    index,
                    state.lines[line],
                    state.selected_line() == Some(line),
                    actions,
                )
            });
        }
    });
}

fn row(
    ui: &mut Ui,
    index: &ModelIndex,
    line: ListLine,
    is_selected: bool,
    actions: &mut Vec<Action>,
) {
    let (catalogue, size) = (
        &index.catalogue,
        egui::vec2(ui.available_width(), ROW_HEIGHT),
    );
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
