//! One frame: the panels in their places. What a panel asks for is applied before the next is
//! drawn, so the plot and the panes follow a control in the same frame.

use egui::{CentralPanel, Frame, Panel, Ui, ViewportCommand};

use super::panels::{self, Pane};
use super::{Action, App, shortcuts, style};

impl App {
    pub(super) fn frame(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        self.workspace.session.advance(&ctx);
        self.panels.lit = None;
        let mut keyed = Vec::new();
        if !self.files.is_modal() && !self.panels.is_help_open {
            shortcuts::read(ui, self, &mut keyed);
        }
        // Text that came in this frame before a shortcut has yet to reach its field.
        let keyed_while_typing = if ctx.text_edit_focused() { std::mem::take(&mut keyed) } else { Vec::new() };
        self.step(ui, |_, _, actions| *actions = keyed);
        self.step(ui, |app, ui, actions| drop(Panel::top("menu").show(ui, |ui| panels::menu(ui, app, actions))));
        self.step(ui, |app, ui, actions| panels::banner(ui, app, actions));
        self.step(ui, |app, ui, actions| drop(Panel::bottom("status").show(ui, |ui| panels::status(ui, app, actions))));
        let room = ui.available_size();
        self.step(ui, |app, ui, actions| {
            let (name, width) = if app.workspace.course.is_some() { ("lesson", 350.0) } else { ("inspector", 310.0) };
            let panel = Panel::right(name).default_size(if room.x < 1100.0 { width - 26.0 } else { width });
            panel.size_range(270.0..=(room.x * 0.45).max(270.0)).show(ui, |ui| match app.workspace.course {
                Some(_) => panels::lesson(ui, app, actions),
                None => panels::inspector(ui, app, actions),
            });
        });
        self.step(ui, |app, ui, actions| {
            let resizable = |name, share: f32| {
                Panel::bottom(name)
                    .resizable(true)
                    .default_size(room.y * share)
                    .size_range(90.0..=(room.y * 0.7).max(90.0))
            };
            let panel = match app.pane() {
                // A chain has several links of two lines each, so it keeps a height of its own.
                Some(Pane::Placement) => resizable("chain", 0.38),
                Some(_) => resizable("panes", 0.27),
                None => Panel::bottom("tabs").resizable(false),
            };
            panel.show(ui, |ui| panels::panes(ui, app, actions));
        });
        self.step(ui, |app, ui, actions| {
            let has_choice = app.workspace.session.document.digest.catalogue.rows.len() > 1;
            if has_choice && app.workspace.course.is_none() && !app.workspace.settings.is_presenting {
                let panel = Panel::left("curves").default_size((room.x * 0.17).min(240.0));
                panel.size_range(150.0..=(room.x * 0.35).max(150.0)).show(ui, |ui| panels::list(ui, app, actions));
            }
        });
        self.step(ui, |app, ui, actions| drop(Panel::top("views").show(ui, |ui| panels::toolbar(ui, app, actions))));
        CentralPanel::default().frame(Frame::NONE).show(ui, |ui| self.show_plot(ui));
        self.step(ui, |app, ui, actions| panels::prompt(ui, app, actions));
        self.step(ui, |_, _, actions| *actions = keyed_while_typing);
        self.finish_frame(&ctx);
    }

    fn step(&mut self, ui: &mut Ui, show: impl FnOnce(&mut Self, &mut Ui, &mut Vec<Action>)) {
        let mut actions = Vec::new();
        self.panels.follow(&self.workspace.session);
        show(self, ui, &mut actions);
        actions.into_iter().for_each(|action| self.apply(ui.ctx(), action));
    }

    /// The open pane. A lesson chooses its own, and leaves the user's choice alone.
    pub(super) fn pane(&self) -> Option<Pane> {
        self.workspace.course.as_ref().map_or(self.workspace.settings.pane, |course| course.pane)
    }

    fn finish_frame(&mut self, ctx: &egui::Context) {
        if !ctx.text_edit_focused() {
            self.workspace.session.finish_typing();
        }
        let is_typing = self.panels.source.is_typing();
        if !ctx.input(|input| input.pointer.any_down()) && !is_typing {
            self.workspace.session.end_gesture();
        }
        self.workspace.session.refresh_digest(&self.workers);
        if let Some(course) = &self.workspace.course {
            course.record_progress(&self.workspace.session, &mut self.workspace.settings);
        }
        if style::follow(ctx, &self.workspace.settings) {
            ctx.request_repaint();
        }
        let title = self.title();
        if title != self.panels.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.panels.title = title;
        }
    }

    fn title(&self) -> String {
        let document = &self.workspace.session.document;
        format!("{}{} - ifc-conics", if document.is_unsaved() { "*" } else { "" }, document.name())
    }
}
