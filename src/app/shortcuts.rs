//! The keyboard, the clipboard and dropped files. Help and the menus show the same table.

use egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use super::files::{Request, Source};
use super::lesson::Move;
use super::panels::Pane;
use super::session::{Field, Fit};
use super::{Action, App};
use crate::figure::View;
use crate::ifc::System;

pub(super) struct Shortcut {
    pub keys: KeyboardShortcut,
    pub meaning: String,
    pub action: Action,
}

/// What the keys do that belong to the control with the focus.
pub(super) const CONTROL_KEYS: [(&str, &str); 9] = [
    ("Tab, Shift+Tab", "Next or previous control"),
    ("Space, Enter", "Press it, or edit a record"),
    ("← →", "Slider: one step"),
    ("Shift+← →", "Slider: a coarse step"),
    ("Ctrl+← →", "Slider: a fine step"),
    ("Arrows, + −", "Plot: pan and zoom"),
    ("Shift+arrows", "Plot: orbit in 3D"),
    ("Shift+drag", "Snap a handle, or pan in 3D"),
    ("Ctrl+V", "Open pasted IFC text"),
];

/// Those with Shift come before the same keys without, which would match them too.
pub(super) fn table(app: &App) -> Vec<Shortcut> {
    let (session, plain, command) = (&app.workspace.session, Modifiers::NONE, Modifiers::COMMAND);
    let shifted = command | Modifiers::SHIFT;
    let other_system = if session.look.system == System::World { System::Object } else { System::World };
    let fixed = [
        (command, Key::O, "Open a file", Action::File(Request::Browse)),
        (shifted, Key::S, "Save as", Action::File(Request::SaveAs)),
        (command, Key::S, "Save", Action::File(Request::Save)),
        (command, Key::Q, "Quit", Action::File(Request::Quit)),
        (shifted, Key::Z, "Redo", Action::Redo),
        (command, Key::Y, "Redo", Action::Redo),
        (command, Key::Z, "Undo", Action::Undo),
        (command, Key::F, "Search the curves", Action::Search),
        (plain, Key::D, "Degrees or radians", Action::Show(session.look.unit.other())),
        (plain, Key::P, "Play or pause", Action::TogglePlay(session.playing().unwrap_or(Field::U))),
        (Modifiers::SHIFT, Key::F, "Fit the model or the chain", Action::Fit(Fit::All)),
        (plain, Key::F, "Fit, or fly to the curve", Action::Fit(Fit::Curve)),
        (plain, Key::M, "Curve or Model view", Action::ModelView(!session.is_model_view)),
        (plain, Key::W, "Object or World", Action::ViewIn(other_system)),
        (plain, Key::PageDown, "Next curve", Action::StepCurve(1)),
        (plain, Key::PageUp, "Previous curve", Action::StepCurve(-1)),
        (plain, Key::Period, "Next occurrence", Action::StepOccurrence(1)),
        (plain, Key::Comma, "Previous occurrence", Action::StepOccurrence(-1)),
        (plain, Key::N, "Next step of the lesson", Action::Lesson(Move::Next)),
        (plain, Key::B, "Previous step of the lesson", Action::Lesson(Move::Back)),
        (plain, Key::F5, "Presentation mode", Action::Present(!app.workspace.settings.is_presenting)),
        (plain, Key::F1, "This list", Action::Help(true)),
    ];
    let digits = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6];
    let views = View::ALL
        .into_iter()
        .zip(digits)
        .map(|(view, key)| (plain, key, format!("{} view", view.name()), Action::View(view)));
    let panes = Pane::ALL
        .into_iter()
        .zip(digits)
        .map(|(pane, key)| (command, key, format!("{} pane", pane.name()), Action::Pane(Some(pane))));
    let all = fixed
        .into_iter()
        .map(|(modifiers, key, meaning, action)| (modifiers, key, meaning.to_owned(), action))
        .chain(views)
        .chain(panes);
    all.map(|(modifiers, key, meaning, action)| Shortcut {
        keys: KeyboardShortcut::new(modifiers, key),
        meaning,
        action,
    })
    .collect()
}

pub(super) fn read(ui: &Ui, app: &App, actions: &mut Vec<Action>) {
    let is_typing = ui.ctx().text_edit_focused();
    ui.input_mut(|input| {
        actions.extend(input.raw.dropped_files.first().map(|file| Action::open(Source::Path(file.path().to_owned()))));
        for event in input.events.iter().filter(|_| !is_typing) {
            if let Event::Paste(text) = event {
                actions.push(Action::open(Source::Pasted(text.clone())));
            }
        }
        if !input.events.iter().any(|event| matches!(event, Event::Key { pressed: true, .. })) {
            return;
        }
        for Shortcut { keys, action, .. } in table(app) {
            let is_for_text = !keys.modifiers.command && keys.logical_key.name().len() <= 1
                || matches!(action, Action::Undo | Action::Redo | Action::StepOccurrence(_));
            if !(is_typing && is_for_text) && input.consume_shortcut(&keys) {
                actions.push(action);
            }
        }
    });
}
