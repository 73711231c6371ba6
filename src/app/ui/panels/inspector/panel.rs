//! The inspector as a whole: the curve's title with Undo and Redo, over its controls.

use egui::{Align, Button, Layout, RichText, Ui};

use super::curve;
use super::form::{Form, heading};
use crate::app::state::{Control, Session};
use crate::app::ui::action::Action;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, angle_override, scrolling};

pub(crate) fn show(ui: &mut Ui, session: &Session, actions: &mut Vec<Action>) {
    title(ui, session, actions);
    scrolling(ui, "controls", |ui| controls(ui, session, None, actions));
}

pub(crate) fn title(ui: &mut Ui, session: &Session, actions: &mut Vec<Action>) {
    ui.add_space(3.0);
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let document = &session.document;
            let history = [
                ("Reset", "Reset", document.can_undo(), Action::Reset),
                ("↷", "Redo", document.can_redo(), Action::Redo),
                ("↶", "Undo", document.can_undo(), Action::Undo),
            ];
            for (sign, name, is_possible, action) in history {
                ui.add_enabled(is_possible, Button::new(sign))
                    .on_hover_text(name)
                    .accessible_name(name)
                    .asks(actions, action);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let title = session
                    .study()
                    .map_or("is not there", |study| study.curve.title());
                ui.add(
                    egui::Label::new(
                        RichText::new(format!("{} {title}", session.selection().key))
                            .font(style::bold(13.5)),
                    )
                    .truncate(),
                );
            });
        });
    });
}

/// All the controls, or only those that a lesson wants.
pub(crate) fn controls(
    ui: &mut Ui,
    session: &Session,
    wanted: Option<&[Control]>,
    actions: &mut Vec<Action>,
) {
    let Some(study) = &session.inspection.study else {
        ui.label("The selected record is no longer a curve on a conic. Undo, or choose another.");
        return;
    };
    if wanted.is_some_and(|wanted| wanted.contains(&Control::Unit)) {
        heading(
            ui,
            "The file's angles",
            "The numbers stay as they are written, and only their unit changes.",
        );
        angle_override(ui, session.document.angle_unit, actions);
    }
    curve::show(
        &mut Form {
            session,
            study,
            wanted,
            actions,
        },
        ui,
    );
}
