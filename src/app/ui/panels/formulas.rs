//! The Formulas pane.

use egui::{Align, Layout, Ui, vec2};

use super::{matrix, typeset};
use crate::app::ui::widgets::{inked, scrolling};
use crate::figure::formula::formulas;
use crate::figure::{Ink, Look};
use crate::ifc::{Study, System};

const TITLE_WIDTH: f32 = 74.0;
const SYMBOLS_WIDTH: f32 = 300.0;

pub(super) fn show(ui: &mut Ui, study: Option<&Study>, look: &Look) {
    if let Some(body) = study.filter(|study| study.is_body()) {
        return of_body(ui, body, look);
    }
    let formulas = study.map(|study| formulas(study, look)).unwrap_or_default();
    let width = ui.available_width() - TITLE_WIDTH - 24.0;
    egui::ScrollArea::both()
        .id_salt("formulas")
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show(ui, |ui| {
            if formulas.is_empty() {
                ui.weak("The formulas need a curve that can be drawn.");
            }
            for (index, formula) in formulas.iter().enumerate() {
                ui.horizontal(|ui| {
                    ui.set_min_height(if formula.symbols.is_tall() {
                        36.0
                    } else {
                        20.0
                    });
                    let title = ui.label(inked(ui, formula.title, Ink::Muted).small());
                    ui.add_space((TITLE_WIDTH - title.rect.width()).max(0.0));
                    // The first is the longest, and takes two lines whatever its numbers are.
                    let is_stacked = index == 0 || width < 2.0 * SYMBOLS_WIDTH;
                    let layout = if is_stacked {
                        Layout::top_down(Align::Min)
                    } else {
                        Layout::left_to_right(Align::Center)
                    };
                    let height = if formula.symbols.is_tall() && !is_stacked {
                        36.0
                    } else {
                        20.0
                    };
                    ui.allocate_ui_with_layout(vec2(width, height), layout, |ui| {
                        typeset::show(ui, &formula.symbols);
                        if !is_stacked {
                            ui.add_space((SYMBOLS_WIDTH - ui.min_rect().width()).max(18.0));
                        }
                        typeset::show(ui, &formula.numbers);
                    });
                });
            }
            if study.is_some_and(|study| study.route.is_some() && !formulas.is_empty()) {
                ui.label(
                    inked(
                        ui,
                        "These are in the system that the curve's position is given in.",
                        Ink::Muted,
                    )
                    .small(),
                );
            }
        });
}

/// A longer product is written from its last factors.
const MAX_FACTORS: usize = 8;

fn of_body(ui: &mut Ui, study: &Study, look: &Look) {
    let (system, name) = match look.system {
        System::Map => (System::Map, "Map"),
        _ => (System::World, "World"),
    };
    let is_applied = |index: &usize| !look.off.contains(index);
    let applied = (study.depth(system)..study.links.len()).filter(is_applied);
    let mut factors: Vec<String> = applied
        .map(|index| format!("M({})", study.links[index].holder))
        .collect();
    if factors.len() > MAX_FACTORS {
        factors.splice(..factors.len() - MAX_FACTORS, ["…".to_owned()]);
    }
    factors.push("p".to_owned());
    scrolling(ui, "matrices", |ui| {
        if study.route.is_some() {
            ui.label(format!(
                "A point p of it lies at {}, the parent first.",
                factors.join(" · ")
            ));
        }
        ui.horizontal_top(|ui| {
            if let Some(own) = study
                .links
                .get(study.parent_depth())
                .filter(|own| own.placement.is_known)
            {
                matrix::show(ui, "Own", &own.placement.frame, look.unit);
                ui.add_space(16.0);
            }
            if study.route.is_some() {
                matrix::show(ui, name, &study.frame_in(system, &look.off), look.unit);
            }
        });
    });
}
