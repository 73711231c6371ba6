//! The controls of the selected curve, named as in the standard.

mod placement;
mod slider;

use egui::{Align, Button, Layout, RichText, Ui};

use super::{Asks, bars, inked, scrolling, strong};
use crate::app::session::{Control, Field, Session};
use crate::app::{Action, App, style};
use crate::figure::Ink;
use crate::geometry::{Radians, Sense};
use crate::ifc::edit::Edit;
use crate::ifc::{Basis, Definition, End, Finding, Kind, Severity, Study, Topic};
use slider::Row;

struct Inspector<'a> {
    session: &'a Session,
    study: &'a Study,
    /// `None` shows all.
    wanted: Option<&'a [Control]>,
    actions: &'a mut Vec<Action>,
}

pub(in crate::app) fn inspector(ui: &mut Ui, app: &App, actions: &mut Vec<Action>) {
    title(ui, &app.workspace.session, actions);
    scrolling(ui, "controls", |ui| controls(ui, app, None, actions));
}

pub(super) fn title(ui: &mut Ui, session: &Session, actions: &mut Vec<Action>) {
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
                let title = session.study.as_ref().map_or("is not there", |study| study.curve.title());
                ui.add(
                    egui::Label::new(
                        RichText::new(format!("{} {title}", session.selection().key)).font(style::bold(13.5)),
                    )
                    .truncate(),
                );
            });
        });
    });
}

/// All the controls, or only those that a lesson wants.
pub(super) fn controls(ui: &mut Ui, app: &App, wanted: Option<&[Control]>, actions: &mut Vec<Action>) {
    let session = &app.workspace.session;
    let Some(study) = &session.study else {
        ui.label("The selected record is no longer a curve on a conic. Undo, or choose another.");
        return;
    };
    if wanted.is_some_and(|wanted| wanted.contains(&Control::Unit)) {
        heading(ui, "The file's angles", "The numbers stay as they are written, and only their unit changes.");
        bars::angle_override(ui, app, actions);
    }
    Inspector { session, study, wanted, actions }.show(ui);
}

fn heading(ui: &mut Ui, name: &str, help: &str) {
    ui.separator();
    ui.label(strong(name)).on_hover_text(help);
}

fn message(ui: &mut Ui, severity: Severity, text: &str) {
    let (sign, ink) = style::badge(severity);
    ui.label(inked(ui, format!("{sign} {text}"), ink).small());
}

const MAX_HARMS: usize = 3;

impl Inspector<'_> {
    fn shows(&self, control: Control) -> bool {
        self.wanted.is_none_or(|wanted| wanted.contains(&control))
    }

    /// Explains the findings that are wanted, in place.
    fn explain(&self, ui: &mut Ui, is_wanted: impl Fn(&Finding) -> bool) {
        // The scope keeps the ids of later widgets steady as messages come and go during a drag.
        ui.scope(|ui| {
            let harms = || self.session.harm.iter().flat_map(|harm| &harm.messages);
            for finding in self.session.faults.iter().filter(|finding| is_wanted(finding)) {
                if harms().all(|(_, message)| *message != finding.message) {
                    message(ui, finding.severity(), &finding.message);
                }
            }
        });
    }

    /// Says what the edits have broken, if the last one was made with one of `controls`.
    fn warn(&self, ui: &mut Ui, controls: &[Control]) {
        ui.scope(|ui| {
            let Some(harm) = self.session.harm.as_ref().filter(|harm| controls.contains(&harm.control)) else { return };
            for (severity, text) in harm.messages.iter().take(MAX_HARMS) {
                message(ui, *severity, text);
            }
            if harm.messages.len() > MAX_HARMS {
                ui.label(inked(ui, format!("And {} more.", harm.messages.len() - MAX_HARMS), Ink::Muted).small());
            }
        });
    }

    fn show(&mut self, ui: &mut Ui) {
        if self.session.edited_link.is_some() {
            return self.placement(ui);
        }
        let Some(definition) = &self.study.definition else {
            for finding in &self.session.faults {
                message(ui, finding.severity(), &finding.message);
            }
            return super::record_link(ui, self.study.curve.key.id, "Mend it in the Source pane", self.actions);
        };
        self.explain(ui, |finding| finding.code.topic() == Topic::Record);
        match definition {
            Definition::OnConic { basis, .. } => self.size(ui, basis),
            Definition::ThreePoints { dim, .. } => self.points(ui, dim.count()),
        }
        if self.shows(Control::U) {
            let range = format!("Parameter, from 0 to {}", self.session.look.unit.label(Radians::TURN));
            heading(ui, &range, "u is no attribute. It picks a point of the curve, and changes nothing in the file.");
            self.slider(
                ui,
                Row {
                    field: Field::U,
                    group: "",
                    label: "u",
                    ink: Ink::Parameter,
                    help: "Moves the point λ(u) along the curve.",
                },
            );
        }
        self.extent(ui, definition);
        self.warn(ui, &[Control::Trim, Control::Sense]);
        self.placement(ui);
    }

    fn size(&mut self, ui: &mut Ui, basis: &Basis) {
        if !self.shows(Control::Shape) && !self.shows(Control::Size) {
            return;
        }
        ui.separator();
        ui.horizontal(|ui| {
            ui.label(strong(format!("Size in {}", self.study.units.length_symbol())));
            if self.shows(Control::Shape)
                && basis.wall_thickness.is_none()
                && self.study.curve.kind != Kind::CurveSegment
            {
                let shapes = [
                    ("Circle", false, "An IfcCircle has one Radius."),
                    ("Ellipse", true, "An IfcEllipse has two semi-axes."),
                ];
                self.switch(
                    ui,
                    shapes.map(|(name, is_ellipse, help)| {
                        (name, help, basis.is_ellipse() == is_ellipse, Edit::Ellipse(is_ellipse))
                    }),
                );
            }
        });
        if self.shows(Control::Size) {
            let helps = if basis.is_ellipse() {
                ["Half the width along x.", "Half the width along y. It may be the longer."]
            } else {
                ["The distance from the centre to the curve."; 2]
            };
            for (place, (attribute, _)) in basis.sizes().enumerate().take(if basis.is_ellipse() { 2 } else { 1 }) {
                let label = attribute.name();
                self.slider(
                    ui,
                    Row { field: Field::Size(place), group: "", label, ink: Ink::AXES[place], help: helps[place] },
                );
            }
            if basis.wall_thickness.is_some() {
                self.slider(
                    ui,
                    Row {
                        field: Field::Size(1),
                        group: "",
                        label: "WallThickness",
                        ink: Ink::Text,
                        help: "How much smaller the inner radius is.",
                    },
                );
            }
        }
        self.warn(ui, &[Control::Shape, Control::Size]);
        self.explain(ui, |finding| finding.code.topic() == Topic::Size);
    }

    /// Two choices side by side, at the right of a heading.
    fn switch(&mut self, ui: &mut Ui, choices: [(&str, &str, bool, Edit); 2]) {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            for (name, help, is_chosen, edit) in choices.into_iter().rev() {
                let spoken = if name.ends_with('D') { format!("{name} placement") } else { name.to_owned() };
                if ui.add(Button::new(name).selected(is_chosen)).on_hover_text(help).accessible_name(spoken).clicked()
                    && !is_chosen
                {
                    self.actions.push(Action::edit(edit));
                }
            }
        });
    }

    fn coordinates(&mut self, ui: &mut Ui, group: &str, count: usize, help: &str, field: impl Fn(usize) -> Field) {
        for (axis, label) in ["x", "y", "z"].into_iter().enumerate().take(count) {
            self.slider(ui, Row { field: field(axis), group, label, ink: Ink::AXES[axis], help });
        }
    }

    fn points(&mut self, ui: &mut Ui, count: usize) {
        let helps =
            ["Where the arc starts.", "Any point that the arc passes through on its way.", "Where the arc ends."];
        let is_shown = self.shows(Control::Points);
        for (place, help) in helps.into_iter().enumerate().filter(|_| is_shown) {
            let name = format!("Point {}", place + 1);
            heading(ui, &name, help);
            self.coordinates(ui, &name, count, help, |axis| Field::ArcPoint(place, axis));
        }
        self.warn(ui, &[Control::Points]);
        self.explain(ui, |finding| finding.code.topic() == Topic::Points);
    }

    fn extent(&mut self, ui: &mut Ui, definition: &Definition) {
        let kind = self.study.curve.kind;
        let is_edge = kind == Kind::EdgeCurve;
        if self.shows(Control::Trim) && (kind.is_conic() || kind == Kind::TrimmedCurve) {
            ui.separator();
            let checkbox = ui
                .checkbox(&mut !kind.is_conic(), strong("Trim"))
                .on_hover_text("An IfcTrimmedCurve keeps a part of the conic.");
            checkbox.asks(self.actions, Action::edit(Edit::Trimmed(kind.is_conic())));
        } else if self.shows(Control::Trim) && kind == Kind::CurveSegment {
            heading(ui, "Segment", "It starts at its Placement, heading along RefDirection.");
            let help = "The angle that it turns through: left if positive, and right if negative.";
            self.slider(ui, Row { field: Field::Sweep, group: "", label: "SegmentLength", ink: Ink::Trim, help });
            self.study.curve.arc.into_iter().for_each(|arc| {
                drop(ui.weak(format!(
                    "{} {} along the arc",
                    crate::geometry::notation::number(arc.length()),
                    self.study.units.length_symbol()
                )))
            });
        } else if definition.trims().is_some() && (self.shows(Control::Trim) || self.shows(Control::Sense)) {
            heading(ui, if is_edge { "Edge" } else { "Sense" }, "Which part of the conic is kept.");
        }
        let Some((_, sense)) = definition.trims() else { return };
        let ends = [("EdgeStart", "The u at which the curve starts."), ("EdgeEnd", "The u at which the curve ends.")];
        for (end, (edge_name, help)) in End::BOTH.into_iter().zip(ends) {
            if self.shows(Control::Trim) {
                let label = if is_edge { edge_name } else { end.trim_attribute().name() };
                self.slider(ui, Row { field: Field::Trim(end), group: "", label, ink: Ink::Trim, help });
            }
        }
        if self.shows(Control::Sense) {
            let agrees = sense == Sense::Agreeing;
            let checkbox = ui.checkbox(&mut { agrees }, if is_edge { "SameSense" } else { "SenseAgreement" });
            let checkbox = checkbox.on_hover_text("If true the curve runs with u rising, and if false with u falling.");
            checkbox.asks(self.actions, Action::edit(Edit::Sense(Sense::of(!agrees))));
        }
        self.explain(ui, |finding| finding.code.topic() == Topic::Trims);
    }
}
