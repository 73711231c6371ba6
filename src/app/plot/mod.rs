//! The plot: the pointer and the keys on it, and the figure in it.
//!
//! `egui_plot` hosts the figure. Its own pan and zoom are off, since one `f64` camera serves
//! every view and the exports too.

mod drag;
mod item;

use egui::{CursorIcon, EventFilter, Key, PointerButton, Response, Role, Sense, Ui, WidgetInfo};
use glam::DVec2;

use super::panels::Pane;
use super::session::{Fit, Selection};
use super::{Action, App, style};
use crate::figure::{Figure, Handle, Layer, Look, Scene, View, overlay};
use crate::ifc::Identity;
use crate::step::text::shortened;
use drag::Drag;

/// How near the pointer must be to a handle, and to a curve, in pixels.
const HANDLE_REACH: f64 = 11.0;
const CURVE_REACH: f64 = 6.0;

#[derive(Default)]
pub(super) struct State {
    /// What was drawn last, and where.
    pub figure: Figure,
    pub origin: egui::Pos2,
    /// The part of the curve that the pointer is on.
    pub hovered: Option<Layer>,
    drag: Option<Drag>,
}

fn pixels(vector: egui::Vec2) -> DVec2 {
    DVec2::new(vector.x.into(), vector.y.into())
}

impl App {
    /// The look, with what the open pane and the presentation mode add to it.
    pub(super) fn shown_look(&self) -> Look {
        let mut look = self.workspace.session.look.clone();
        if (self.pane() == Some(Pane::Placement)
            && self.workspace.session.study.as_ref().is_some_and(|study| study.route.is_some()))
            || matches!(self.panels.lit, Some(Layer::Link(_)))
        {
            look.overlays.insert(overlay::CHAIN);
        }
        if let Some(Layer::Ghost(misreading)) = self.panels.lit {
            look.ghosts.insert(misreading);
        }
        look
    }

    pub(super) fn show_plot(&mut self, ui: &mut Ui) {
        let (ctx, rect) = (ui.ctx().clone(), ui.available_rect_before_wrap());
        let response = ui.interact(rect, egui::Id::unique("plot input"), Sense::click_and_drag());
        self.plot.origin = rect.min;
        self.workspace.session.look.scale =
            if self.workspace.settings.is_presenting { style::PRESENTATION_SCALE } else { 1.0 };
        let pointer =
            response.interact_pointer_pos().or(response.hover_pos()).map(|pointer| pixels(pointer - rect.min));
        self.drag(ui, &response, pointer);
        self.zoom_and_keys(ui, &response, pointer);
        let idle_pointer = pointer.filter(|_| !response.dragged());
        let member = self.point_at(&response, idle_pointer);
        if self.workspace.session.settle_camera(pixels(rect.size()), f64::from(ui.input(|input| input.stable_dt))) {
            ctx.request_repaint();
        }
        let look = self.shown_look();
        let lit = self.panels.lit.or(self
            .plot
            .drag
            .map(|drag| drag.handle)
            .or(self.handle_at(idle_pointer))
            .map(Layer::Handle));
        self.plot.figure = Scene {
            look: &look,
            pointer: idle_pointer,
            lit,
            lit_curve: member,
            is_live: true,
            ..self.workspace.session.scene()
        }
        .figure();

        let figure = &self.plot.figure;
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Plot. {}", figure.description)));
        ui.painter().rect_filled(rect, 0.0, ui.visuals().extreme_bg_color);
        let plot = egui_plot::Plot::new("plot")
            .show_axes(false)
            .show_grid(false)
            .show_background(false)
            .show_x(false)
            .show_y(false);
        let plot = plot
            .allow_drag(false)
            .allow_zoom(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .allow_double_click_reset(false);
        let item = item::Item::new(figure, style::theme_of(&ctx));
        plot.show_crosshair(false)
            .sense(Sense::empty())
            .min_size(egui::Vec2::splat(1.0))
            .show(ui, |plot| plot.add(item));
        if response.has_focus() {
            ui.painter().rect_stroke(rect, 0.0, ui.visuals().selection.stroke, egui::StrokeKind::Inside);
        }
    }

    fn handle_at(&self, pointer: Option<DVec2>) -> Option<Handle> {
        self.plot
            .figure
            .handle_near(pointer?, HANDLE_REACH * self.workspace.session.look.scale)
            .map(|(handle, _)| handle)
    }

    fn drag(&mut self, ui: &Ui, response: &Response, pointer: Option<DVec2>) {
        let (shift, pressed_at) = ui.input(|input| (input.modifiers.shift, input.pointer.press_origin()));
        let pressed_at = pressed_at.map(|place| pixels(place - response.rect.min));
        if response.drag_started_by(PointerButton::Primary) {
            let near = pressed_at.and_then(|place| {
                self.plot.figure.handle_near(place, HANDLE_REACH * self.workspace.session.look.scale)
            });
            self.plot.drag =
                near.zip(pressed_at).map(|((handle, place), pressed)| Drag { handle, grip: place - pressed });
        }
        if !response.dragged() {
            self.plot.drag = None;
            return;
        }
        let (projection, moved) = (self.workspace.session.scene().projection(), pixels(response.drag_delta()));
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        if let Some((drag, pointer)) = self.plot.drag.zip(pointer) {
            let action = drag
                .action(&self.workspace.session, &projection, pointer, shift)
                .filter(|_| moved != DVec2::ZERO || response.drag_started());
            return action.into_iter().for_each(|action| self.apply(ui.ctx(), action));
        }
        let viewpoint = &mut self.workspace.session.viewpoint;
        viewpoint.release();
        if viewpoint.camera.view == View::Orbit && response.dragged_by(PointerButton::Primary) && !shift {
            viewpoint.camera.orbit(moved);
        } else {
            viewpoint.camera.target -= projection.shift(moved);
        }
    }

    fn zoom_and_keys(&mut self, ui: &Ui, response: &Response, pointer: Option<DVec2>) {
        let projection = self.workspace.session.scene().projection();
        let size =
            self.workspace.session.study.as_ref().and_then(|study| study.curve.arc).map_or(0.0, |arc| arc.conic.size());
        let wheel =
            ui.input(|input| f64::from(input.zoom_delta()) * (f64::from(input.smooth_scroll_delta.y) / 220.0).exp());
        let (mut factor, mut push) = (if response.contains_pointer() { wheel } else { 1.0 }, DVec2::ZERO);
        if response.has_focus() {
            let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
            let net = |more: Key, less: Key| {
                ui.input(|input| input.num_presses(more) as f64 - input.num_presses(less) as f64)
            };
            push = DVec2::new(net(Key::ArrowRight, Key::ArrowLeft), net(Key::ArrowDown, Key::ArrowUp)) * 30.0;
            factor *= 1.4f64.powf(net(Key::Plus, Key::Minus) + ui.input(|input| input.num_presses(Key::Equals) as f64));
        }
        if factor == 1.0 && push == DVec2::ZERO {
            return;
        }
        let viewpoint = &mut self.workspace.session.viewpoint;
        viewpoint.release();
        viewpoint.camera.zoom(&projection, factor, pointer.unwrap_or(projection.size / 2.0), size);
        if viewpoint.camera.view == View::Orbit && ui.input(|input| input.modifiers.shift) {
            viewpoint.camera.orbit(push);
        } else {
            viewpoint.camera.target += projection.shift(push);
        }
    }

    /// Hovering and clicking. Gives the member of the model that the pointer is on.
    fn point_at(&mut self, response: &Response, pointer: Option<DVec2>) -> Option<usize> {
        let (session, ctx) = (&self.workspace.session, &response.ctx);
        let handle = self.handle_at(pointer);
        let has_record = |layer: Layer| session.parts.iter().any(|part| part.layer == layer);
        let hovered = pointer.and_then(|pointer| self.plot.figure.layer_near(pointer, CURVE_REACH as f32, has_record));
        if std::mem::replace(&mut self.plot.hovered, hovered) != hovered {
            ctx.request_repaint();
        }
        let digest = &session.document.digest;
        let in_model = pointer.filter(|_| session.is_model_view && handle.is_none());
        let member = in_model
            .and_then(|pointer| digest.model_curves.curve_near(&session.scene().projection(), pointer, CURVE_REACH));
        let target = member.map(|member| digest.targets[member]);
        if let Some(target) = target {
            let tooltip =
                egui::Tooltip::always_open(ctx.clone(), response.layer_id, response.id, egui::PopupAnchor::Pointer);
            tooltip.gap(14.0).show(|ui| ui.add(egui::Label::new(self.name_of(target)).extend()));
        }
        if handle.is_some() || target.is_some() {
            ctx.set_cursor_icon(if handle.is_some() { CursorIcon::Grab } else { CursorIcon::PointingHand });
        }
        if response.double_clicked() {
            let fit = if session.is_model_view && target.is_none() { Fit::All } else { Fit::Curve };
            self.apply(ctx, Action::Fit(fit));
        } else if let Some(target) = target.filter(|_| response.clicked()) {
            self.apply(ctx, Action::Pick(target));
        }
        member
    }

    fn name_of(&self, Selection { key, occurrence }: Selection) -> String {
        let digest = &self.workspace.session.document.digest;
        let title = digest.model.index_of(key).map_or("", |index| digest.model.curves[index].title());
        let product = digest
            .uses_of(key)
            .get(occurrence)
            .map(|found| (found.product, Identity::of(&digest.records, found.product)));
        let place =
            product.map(|(id, identity)| format!("\nin {id} {}\n{}", identity.entity, shortened(&identity.name, 44)));
        format!("{key} {title}{}", place.unwrap_or_default().trim_end())
    }
}
