//! The thin bars: views above the plot, units below the window, and the banner for failures.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Frame, Label, Layout, Panel, PopupCloseBehavior, ProgressBar, RichText, Ui};

use super::{Asks, Control, inked};
use crate::app::session::Fit;
use crate::app::{Action, App, Notice, style};
use crate::figure::{Ink, Overlay, View};
use crate::geometry::AngleUnit;
use crate::ifc::{AngleSource, System};

pub(in crate::app) fn toolbar(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    let session = &app.session;
    let digest = &session.document.digest;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.spacing_mut().button_padding.x = 5.0;
        let gap = |ui: &mut Ui| drop(ui.add(egui::Separator::default().spacing(9.0)));
        if digest.crowd.members.len() > 1 && app.course.is_none() {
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
            for (heading, overlays) in
                [("Overlays", &Overlay::USUAL[..]), ("Constructions", &Overlay::CONSTRUCTIONS[..])]
            {
                ui.weak(heading);
                for &overlay in overlays {
                    let checkbox = ui.checkbox(&mut session.look.shows(overlay), overlay.title());
                    checkbox.on_hover_text(overlay.explanation()).asks(actions, Action::Toggle(overlay));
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
        ui.radio(app.session.document.angle_unit == unit, name).asks(actions, Action::ReadAnglesAs(unit));
    }
}

pub(in crate::app) fn status(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    let units = &app.session.document.now.units;
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let Some(loading) = &app.files.loading {
                ui.small_button("Cancel").accessible_name("Cancel loading").asks(actions, Action::CancelLoading);
                let bar = ProgressBar::new(loading.progress.fraction()).desired_width(260.0).desired_height(16.0);
                ui.add(bar.text(RichText::new(format!("Loading {}", app.files.loading_name)).small()));
                ui.ctx().request_repaint_after_secs(0.05);
            } else if app.files.exporting.is_some() {
                ui.small("Exporting…");
            } else if let Some(Notice::Done(message)) = &app.notice {
                ui.scope(|ui| {
                    ui.set_max_width(ui.available_width() * 0.5);
                    ui.add(Label::new(inked(ui, message, Ink::Y).small()).truncate());
                });
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                if !app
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

pub(in crate::app) fn banner(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    let Some(Notice::Failed(message)) = &app.notice else { return };
    let fill = ui.visuals().panel_fill.lerp_to_gamma(style::colour(ui, Ink::Error), 0.14);
    Panel::top("banner").frame(Frame::side_top_panel(ui.style()).fill(fill).inner_margin(6.0)).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            ui.button("Dismiss").asks(actions, Action::Dismiss);
            ui.add(Label::new(message).wrap().selectable(true));
        });
    });
}
