//! The Misreadings pane: ghost curves to match with what another program draws.

use egui::Ui;

use super::{Asks, inked, scrolling};
use crate::app::{Action, App};
use crate::figure::{Ink, Layer};

pub(super) fn show(ui: &mut Ui, app: &mut App, actions: &mut Vec<Action>) {
    let session = &app.workspace.session;
    scrolling(ui, "misreadings", |ui| {
        ui.weak(if session.misreadings.is_empty() {
            "None of the well-known misreadings changes this curve."
        } else {
            "Another program draws it differently? Tick the ghosts until one matches what you see there."
        });
        for &misreading in &session.misreadings {
            let row = ui.horizontal_wrapped(|ui| {
                let name = inked(ui, misreading.title(), Ink::Series(misreading as usize));
                ui.checkbox(&mut session.look.ghosts.contains(&misreading), name)
                    .asks(actions, Action::ToggleGhost(misreading));
                ui.label(misreading.cause());
            });
            if row.response.contains_pointer() {
                app.panels.lit = Some(Layer::Ghost(misreading));
            }
        }
    });
}
