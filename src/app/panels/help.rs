//! The list of shortcuts.

use egui::{Grid, Ui};

use super::inked;
use crate::app::{App, shortcuts};
use crate::figure::Ink;

pub(super) fn show(ui: &mut Ui, app: &App) {
    ui.label("See, edit and debug IfcCircle and IfcEllipse. New to them? Start with the Lessons menu.");
    let table =
        shortcuts::table(app).into_iter().map(|shortcut| (ui.ctx().format_shortcut(&shortcut.keys), shortcut.meaning));
    let all: Vec<_> =
        table.chain(shortcuts::CONTROL_KEYS.map(|(keys, meaning)| (keys.to_owned(), meaning.to_owned()))).collect();
    egui::ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 170.0).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            for (column, shortcuts) in all.chunks(all.len().div_ceil(2)).enumerate() {
                Grid::new(("shortcuts", column)).spacing([14.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
                    for (keys, meaning) in shortcuts {
                        ui.label(inked(ui, keys, Ink::Z));
                        ui.label(meaning);
                        ui.end_row();
                    }
                });
                ui.add_space(20.0);
            }
        });
    });
}
