//! The thin bars: views above the plot, units below the window, and the banner for failures.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Frame, Label, Layout, Panel, PopupCloseBehavior, ProgressBar, RichText, Ui};

use super::{Asks, inked};
use crate::app::files::{Answer, Request, Source, State};
use crate::app::session::{Control, DiskStatus, Fit};
use crate::app::{Action, App, Notice, style};
use crate::figure::{Ink, View, overlay};
use crate::geometry::AngleUnit;
use crate::ifc::{AngleSource, System};
use crate::step::Progress;
use crate::step::text::printable;

pub(in crate::app) fn toolbar(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    let session = &app.workspace.session;
    let digest = &session.document.digest;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.spacing_mut().button_padding.x = 5.0;
        let gap = |ui: &mut Ui| drop(ui.add(egui::Separator::default().spacing(9.0)));
        if digest.model_curves.curves.len() > 1 && app.workspace.course.is_none() {
            for (name, is_model, help) in [
                ("Curve", false, "The selected curve alone."),
                ("Model", true, "Every curve of the file, in its place."),
            ] {
                ui.selectable_label(session.is_model_view == is_model, name)
                    .on_hover_text(help)
                    .asks(actions, Action::ModelView(is_model));
            }
            gap(ui);
        }
        for view in View::ALL {
            ui.selectable_label(session.viewpoint.camera.view == view, view.name()).asks(actions, Action::View(view));
        }
        gap(ui);
        if let Some(study) = session.study.as_ref().filter(|study| study.route.is_some()) {
            let systems = [
                ("Object", System::Object, "The product's own coordinates."),
                ("World", System::World, "World coordinates."),
            ];
            for (name, system, help) in systems {
                ui.selectable_label(session.look.system == system, name)
                    .on_hover_text(help)
                    .asks(actions, Action::ViewIn(system));
            }
            if let System::Link(index) = session.look.system {
                let _ = ui.selectable_label(
                    true,
                    study.links.get(index).map(|link| link.holder.to_string()).unwrap_or_default(),
                );
            }
            gap(ui);
        }
        ui.button("Fit")
            .on_hover_text("Frame the curve. F or a double click does it too.")
            .asks(actions, Action::Fit(Fit::Curve));
        ui.add_space(3.0);
        let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new("Show ▾").config(stays_open).ui(ui, |ui| {
            for (heading, specs) in overlay::menu() {
                ui.weak(heading);
                for spec in specs {
                    let checkbox = ui.checkbox(&mut session.look.shows(spec.overlay), spec.title);
                    checkbox.on_hover_text(spec.explanation).asks(actions, Action::Toggle(spec.overlay));
                }
            }
        });
    });
}

/// The choice of the unit that the file's angles are read in.
pub(super) fn angle_override(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    let choices = [
        ("Read as declared", None),
        ("Read as degrees", Some(AngleUnit::Degrees)),
        ("Read as radians", Some(AngleUnit::Radians)),
    ];
    for (name, unit) in choices {
        ui.radio(app.workspace.session.document.angle_unit == unit, name).asks(actions, Action::ReadAnglesAs(unit));
    }
}

pub(in crate::app) fn status(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    let units = &app.workspace.session.document.now.units;
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let State::Loading(loading) = app.files.state() {
                progress(ui, &loading.task.progress, &format!("Loading {}", loading.name), "Cancel loading", actions);
            } else if let State::Writing(writing) = app.files.state() {
                let name = printable(&writing.path.file_name().unwrap_or_default().to_string_lossy());
                let then = if writing.is_followed_by_quit() { ", then closing" } else { "" };
                progress(ui, &writing.task.progress, &format!("Saving {name}{then}"), "Cancel saving", actions);
            } else if let Some(Notice::Done(message)) = &app.workspace.notice {
                ui.scope(|ui| {
                    ui.set_max_width(ui.available_width() * 0.5);
                    ui.add(Label::new(inked(ui, message, Ink::Y).small()).truncate());
                });
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                if !app
                    .workspace
                    .course
                    .as_ref()
                    .and_then(|course| course.step())
                    .is_some_and(|step| step.controls.contains(&Control::Unit))
                {
                    let button =
                        ui.menu_button(RichText::new("Angle unit ▾").small(), |ui| angle_override(ui, app, actions));
                    button.response.on_hover_text("Read the file's angles in another unit than it declares.");
                }
                let is_doubtful = matches!(units.angle_source, AngleSource::Guessed | AngleSource::Overridden);
                let text = format!("{} {}", units.angle_provenance(), units.length_provenance());
                ui.add(
                    Label::new(inked(ui, text, if is_doubtful { Ink::Warning } else { Ink::Muted }).small()).truncate(),
                );
            });
        });
    });
}

fn progress(ui: &mut Ui, progress: &Progress, text: &str, cancel_name: &str, actions: &mut Vec<Action>) {
    ui.small_button("Cancel").accessible_name(cancel_name).asks(actions, Action::Answer(Answer::Cancel));
    let bar = ProgressBar::new(progress.fraction()).desired_width(300.0).desired_height(16.0);
    ui.add(bar.text(RichText::new(text).small()));
    ui.ctx().request_repaint_after_secs(0.05);
}

pub(in crate::app) fn banner(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    if let Some(Notice::Failed(message)) = &app.workspace.notice {
        strip(ui, "banner", Ink::Error, message, ("Dismiss", Action::Dismiss), actions);
    }
    let document = &app.workspace.session.document;
    let Some(file) = document.file() else { return };
    let (news, button) = match &file.status {
        DiskStatus::Same => return,
        DiskStatus::Missing => (
            "is no longer on disk: it was deleted, moved or renamed. This window still holds all of it.".to_owned(),
            ("Save a copy…", Request::SaveAs),
        ),
        DiskStatus::Changed => {
            ("has changed on disk. This is the version from before.".to_owned(), ("Reload…", Request::Reload))
        }
        DiskStatus::Unfinished => (
            "ends early on disk, so a program may still be writing it. It is reloaded once it is whole.".to_owned(),
            ("Load it as it is", Request::Reload),
        ),
        DiskStatus::Torn(whole) => (
            format!(
                "may be damaged, since a save to it was cut short. What was to be saved is whole in {}.",
                printable(&whole.to_string_lossy())
            ),
            ("Open that file", Request::Open(Source::Path(whole.clone()).into())),
        ),
        DiskStatus::Unreadable(cause) => {
            (format!("has changed on disk, and was not reloaded: {cause}"), ("Try again", Request::Reload))
        }
    };
    let message = format!("{} {news}", document.name());
    strip(ui, "disk", Ink::Warning, &message, (button.0, Action::File(button.1)), actions);
}

fn strip(ui: &mut Ui, name: &'static str, ink: Ink, message: &str, button: (&str, Action), actions: &mut Vec<Action>) {
    let fill = ui.visuals().panel_fill.lerp_to_gamma(style::colour(ui, ink), 0.14);
    Panel::top(name).frame(Frame::side_top_panel(ui.style()).fill(fill).inner_margin(6.0)).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.button(button.0).asks(actions, button.1);
            ui.add(Label::new(message).wrap().selectable(true));
        });
    });
}
