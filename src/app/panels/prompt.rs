//! The modal questions, and Help.

use egui::{Grid, Id, Key, Modal, TextEdit, Ui};

use super::{Asks, inked};
use crate::app::files::{Answer, Prompt};
use crate::app::{Action, App, shortcuts};
use crate::figure::Ink;
use crate::step::text::printable;

const NO_DIALOG: &str =
    "No file dialog is available. Install zenity or a desktop portal to get one, or type the path here.";

pub(in crate::app) fn prompt(ui: &mut Ui, app: &mut App, actions: &mut Vec<Action>) {
    let Some(mut prompt) = app.files.prompt.take() else { return };
    let name = app.own_session().document.name();
    let modal = Modal::new(Id::unique("prompt")).show(ui.ctx(), |ui| {
        ui.set_width(if matches!(prompt, Prompt::Help) { 690.0 } else { 430.0 });
        ui.spacing_mut().item_spacing.y = 8.0;
        let (heading, answers): (&str, &[(&str, Answer)]) = match &prompt {
            Prompt::Unsaved(_) => (
                "Save your edits?",
                &[("Save", Answer::Save), ("Discard", Answer::Proceed), ("Cancel", Answer::Cancel)],
            ),
            Prompt::Reload(_) => (
                "The file has changed on disk",
                &[
                    ("Keep my edits", Answer::Cancel),
                    ("Save mine elsewhere…", Answer::SaveElsewhere),
                    ("Reload", Answer::Proceed),
                ],
            ),
            Prompt::Replace { .. } => (
                "Replace the file?",
                &[("Cancel", Answer::Cancel), ("Save elsewhere…", Answer::SaveElsewhere), ("Replace", Answer::Proceed)],
            ),
            Prompt::Path { purpose, .. } => (purpose.title(), &[("OK", Answer::Proceed), ("Cancel", Answer::Cancel)]),
            Prompt::Help => (concat!("ifc-conics ", env!("CARGO_PKG_VERSION")), &[("Close", Answer::Cancel)]),
        };
        ui.heading(heading);
        match &mut prompt {
            Prompt::Unsaved(_) => drop(ui.label(format!("{name} has edits that are not saved."))),
            Prompt::Reload(_) => {
                drop(ui.label(format!("Reloading {name} would drop the edits that you have not saved.")))
            }
            Prompt::Replace { path, has_changed, .. } => {
                let state = if *has_changed {
                    "has changed on disk since you opened it. Replacing it loses that change"
                } else {
                    "is there already"
                };
                ui.label(format!("{} {state}.", printable(&path.to_string_lossy())));
            }
            Prompt::Path { text, is_fallback, .. } => path_field(ui, text, *is_fallback, actions),
            Prompt::Help => help(ui, app),
        }
        ui.horizontal(|ui| {
            for (place, (name, answer)) in answers.iter().enumerate() {
                let button = ui.button(*name);
                if place == 0 && ui.memory(|memory| memory.focused().is_none()) {
                    button.request_focus();
                }
                button.asks(actions, Action::Answer(*answer));
            }
        });
    });
    app.files.prompt = Some(prompt);
    if actions.is_empty() && modal.should_close() {
        actions.push(Action::Answer(Answer::Cancel));
    }
    actions.truncate(1);
}

fn path_field(ui: &mut Ui, text: &mut String, is_fallback: bool, actions: &mut Vec<Action>) {
    if is_fallback {
        ui.label(NO_DIALOG);
    }
    let field =
        ui.add(TextEdit::singleline(text).hint_text("Path").desired_width(f32::INFINITY)).accessible_name("Path");
    if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) && !text.trim().is_empty() {
        actions.push(Action::Answer(Answer::Proceed));
    } else if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
}

fn help(ui: &mut Ui, app: &App) {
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
