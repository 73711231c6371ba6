//! The Formulas pane.

use egui::{Align, Layout, Ui, vec2};

use super::typeset;
use crate::app::ui::widgets::inked;
use crate::figure::formula::formulas;
use crate::figure::{Ink, Look};
use crate::ifc::Study;

const TITLE_WIDTH: f32 = 74.0;
const SYMBOLS_WIDTH: f32 = 300.0;

pub(super) fn show(ui: &mut Ui, study: Option<&Study>, look: &Look) {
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
