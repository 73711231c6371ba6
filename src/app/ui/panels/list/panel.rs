//! The search and the scrolling of the list, which is of whichever kind is selected.
//! Only the rows in view are laid out.

use std::sync::{Arc, Weak};

use egui::{Key, ScrollArea, TextEdit, Ui};

use super::{curves, products};
use crate::app::state::{ListLine, ModelIndex, ProductLine, Selection};
use crate::app::ui::action::Action;

const ROW_HEIGHT: f32 = 21.0;

#[derive(Clone, Copy)]
enum Line {
    Curves(ListLine),
    Products(ProductLine),
}

#[derive(Default)]
pub(crate) struct ListMemory {
    pub wants_focus: bool,
    query: String,
    /// The search's result, and what it was run on.
    lines: Vec<Line>,
    shows_products: bool,
    searched: (String, Weak<ModelIndex>),
    /// The selection that the list last followed, and its line.
    followed: Option<(Selection, Option<usize>)>,
    in_view: std::ops::Range<usize>,
}

impl ListMemory {
    /// Brings the lines up to date, and says whether the selection has moved.
    fn update(&mut self, index: &Arc<ModelIndex>, selection: Selection) -> bool {
        let shows_products = index.is_body(selection.key);
        let is_stale = self.searched.0 != self.query
            || self.searched.1.as_ptr() != Arc::as_ptr(index)
            || self.shows_products != shows_products;
        if is_stale {
            if std::mem::replace(&mut self.shows_products, shows_products) != shows_products {
                self.in_view = 0..0;
            }
            self.lines = if shows_products {
                index
                    .products
                    .search(&self.query)
                    .into_iter()
                    .map(Line::Products)
                    .collect()
            } else {
                index
                    .catalogue
                    .search(&self.query)
                    .into_iter()
                    .map(Line::Curves)
                    .collect()
            };
            self.searched = (self.query.clone(), Arc::downgrade(index));
        }
        let has_moved = self
            .followed
            .is_none_or(|(followed, _)| followed != selection);
        if is_stale || has_moved {
            let is_selected = |line: &Line| match *line {
                Line::Curves(ListLine::Row(row, _)) => {
                    let row = &index.catalogue.rows[row];
                    let uses = row.selection.occurrence..row.selection.occurrence + row.uses;
                    row.selection.key == selection.key && uses.contains(&selection.occurrence)
                }
                Line::Products(ProductLine::Row(row)) => {
                    index.products.rows[row].id == selection.key.id
                }
                _ => false,
            };
            self.followed = Some((selection, self.lines.iter().position(is_selected)));
        }
        has_moved
    }

    fn selected_line(&self) -> Option<usize> {
        self.followed?.1
    }

    fn selection_at(&self, index: &ModelIndex, line: usize) -> Option<Selection> {
        match *self.lines.get(line)? {
            Line::Curves(ListLine::Row(row, _)) => Some(index.catalogue.rows[row].selection),
            Line::Products(ProductLine::Row(row)) => Some(index.products.rows[row].id.into()),
            _ => None,
        }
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
    let shows_products = index.is_body(selection.key);
    if !index.catalogue.rows.is_empty() && !index.products.rows.is_empty() {
        kinds(ui, index, selection, actions);
    }
    let (name, help) = if shows_products {
        (
            "Search products",
            "By #id, GlobalId, name, entity or storey.",
        )
    } else {
        ("Search curves", "By #id, GlobalId, name, entity or layer.")
    };
    let search = ui.add(
        TextEdit::singleline(&mut state.query)
            .hint_text(name)
            .desired_width(f32::INFINITY),
    );
    let search = search.accessible_name(name).on_hover_text(help);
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
        ui.weak(if shows_products {
            "No product matches."
        } else {
            "No curve matches."
        });
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut area = ScrollArea::vertical()
        .id_salt(name)
        .auto_shrink(false)
        .animated(false);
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
            let is_selected = state.selected_line() == Some(line);
            let size = egui::vec2(ui.available_width(), ROW_HEIGHT);
            ui.push_id(line, |ui| match state.lines[line] {
                Line::Curves(line) => curves::row(ui, index, line, is_selected, size, actions),
                Line::Products(line) => {
                    products::row(ui, &index.products, line, is_selected, size, actions)
                }
            });
        }
    });
}

/// Each leads from a curve to its product, or back.
fn kinds(ui: &mut Ui, index: &ModelIndex, selection: Selection, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        for (name, is_curves) in [("Curves", true), ("Products", false)] {
            let is_shown = index.is_body(selection.key) != is_curves;
            if ui.selectable_label(is_shown, name).clicked() && !is_shown {
                actions.extend(index.counterpart(selection, is_curves).map(Action::Select));
            }
        }
    });
}
