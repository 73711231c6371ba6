//! One row of the inspector: a name, a slider, a typed value and Play.

use egui::{Align, Button, Id, Key, Label, Layout, Slider, SliderClamping, TextEdit, Ui};

use super::form::Form;
use crate::app::state::{Field, Typed};
use crate::app::ui::action::Action;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked};
use crate::figure::Ink;
use crate::geometry::notation::{decimals, round_step, snap};
use crate::geometry::{AngleUnit, Radians};

const PLAY_WIDTH: f32 = 20.0;

pub(super) struct Row<'a> {
    pub field: Field,
    /// The attribute that the row is a part of, such as Location. It completes the spoken name.
    pub group: &'a str,
    pub label: &'a str,
    pub ink: Ink,
    pub help: &'a str,
}

/// One step of the keyboard and of a drag. For an angle it is in degrees.
fn step_of(form: &Form, field: Field) -> f64 {
    let range = form.session.ranges.of(field);
    let span = range.end() - range.start();
    if field.is_angle() { round_step(span.to_degrees() / 400.0).min(1.0) } else { round_step(span / 200.0) }
}

pub(super) fn slider(form: &mut Form, ui: &mut Ui, row: Row) {
    let Some(value) = form.session.value(row.field) else { return };
    let name = format!("{} {}", row.group, row.label).trim().to_owned();
    let text = if row.field.is_angle() {
        form.session.view.look.unit.label(Radians(value))
    } else {
        decimals(value, (step_of(form, row.field) / 100.0).min(1e-3))
    };
    let id = ui.make_persistent_id(row.field);
    ui.horizontal(|ui| {
        let width = if row.label.len() > 9 { 92.0 } else { 70.0 };
        ui.allocate_ui_with_layout(egui::vec2(width, 20.0), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(width);
            ui.add_space(if row.group.is_empty() { 0.0 } else { 8.0 });
            ui.add(Label::new(inked(ui, row.label, row.ink))).on_hover_text(row.help);
        });
        // The width follows the range and not the value, or the rail would move under a drag.
        let range = form.session.ranges.of(row.field);
        let reach = range.start().abs().max(range.end().abs()).max(1.0);
        let text_width =
            if row.field.is_angle() { 76.0 } else { (52.0 + 8.0 * reach.log10() as f32).clamp(76.0, 120.0) };
        ui.spacing_mut().slider_width =
            (ui.available_width() - text_width - PLAY_WIDTH - 2.0 * ui.spacing().item_spacing.x).max(24.0);
        if let Some(moved) = rail(form, ui, &row, &name, value) {
            form.actions.push(Action::Set(row.field, moved));
        }
        typed_value(form, ui, id, (row.field, &name), text, text_width);
        let is_playing = form.session.playback.field() == Some(row.field);
        ui.spacing_mut().button_padding.x = 3.0;
        let sign = inked(ui, if is_playing { "■" } else { "▶" }, if is_playing { row.ink } else { Ink::Muted }).small();
        let play = ui.add(Button::selectable(is_playing, sign).min_size(egui::vec2(PLAY_WIDTH, 18.0)));
        let verb = format!("{} {name}", if is_playing { "Pause" } else { "Play" });
        play.on_hover_text(&verb).accessible_name(verb).asks(form.actions, Action::TogglePlay(row.field));
    });
    if let Some(refused) = form.session.typing.refused.as_ref().filter(|refused| refused.field == row.field) {
        let examples = if row.field.is_angle() { "45, 90° or pi/2" } else { "2.5, 2,5 or sqrt(2)" };
        ui.label(inked(ui, format!("“{}” is not a number. Try {examples}.", refused.text), Ink::Error).small());
    }
}

/// Gives the value that the slider was moved to.
fn rail(form: &Form, ui: &mut Ui, row: &Row, name: &str, value: f64) -> Option<f64> {
    let (field, range) = (row.field, form.session.ranges.of(row.field));
    let shown_unit = if field.is_angle() { form.session.view.look.unit.factor() } else { 1.0 };
    let step_unit = if field.is_angle() { AngleUnit::Degrees.factor() } else { 1.0 };
    let mut shown = value / shown_unit;
    let slider = Slider::new(&mut shown, range.start() / shown_unit..=range.end() / shown_unit);
    ui.visuals_mut().selection.bg_fill = style::colour(ui, row.ink.faded(0.55));
    let slider = slider.show_value(false).smart_aim(false).trailing_fill(true).clamping(SliderClamping::Never);
    let response = ui.add(slider.handle_shape(egui::style::HandleShape::Circle)).accessible_name(name);
    ui.visuals_mut().selection.bg_fill = ui.ctx().global_style().visuals.selection.bg_fill;
    let (presses, modifiers) = ui.input(|input| {
        (input.num_presses(Key::ArrowRight) as f64 - input.num_presses(Key::ArrowLeft) as f64, input.modifiers)
    });
    let coarse = if field.is_angle() { 15.0 } else { 10.0 };
    let factor = if modifiers.shift {
        coarse
    } else if modifiers.command {
        0.1
    } else {
        1.0
    };
    let step = step_of(form, field) * factor;
    let stepped = |value: f64| (snap(value / step_unit, step) * step_unit).clamp(*range.start(), *range.end());
    let new = if response.has_focus() && presses != 0.0 {
        stepped(value + presses * step * step_unit)
    } else if !response.changed() {
        return None;
    } else if response.interact_pointer_pos().is_some() {
        response.request_focus();
        stepped(shown * shown_unit)
    } else {
        shown * shown_unit
    };
    (new.is_finite() && new != value).then_some(new)
}

fn typed_value(form: &mut Form, ui: &mut Ui, id: Id, (field, name): (Field, &str), value: String, width: f32) {
    let typing = form.session.typing.pending.as_ref().filter(|typed| typed.field == field);
    let mut text = typing.map_or(value, |typed| typed.text.clone());
    let edit = TextEdit::singleline(&mut text).id(id).desired_width(width).align(egui::Align2::RIGHT_CENTER);
    let mut output = edit.char_limit(200).show(ui);
    let response = output.response.response.accessible_name(format!("{name} value"));
    let is_typing = typing.is_some() || response.changed();
    // Until something is typed, the value is selected, so that typing replaces it. A command
    // can put another value, or another curve's, into a field that keeps the focus.
    let shown = egui::util::hash((form.session.selection().key, &text));
    let shown_before = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, shown), shown));
    let is_replaced = response.has_focus() && shown_before != shown;
    if !is_typing && (response.gained_focus() || response.clicked() || is_replaced) {
        output.state.cursor.set_char_range(Some(egui::text::CCursorRange::select_all(&output.galley)));
        output.state.store(ui.ctx(), id);
    }
    if response.changed() {
        form.actions.push(Action::Type(Typed { field, text }));
    }
    if is_typing && response.lost_focus() {
        let is_cancelled = ui.input(|input| input.key_pressed(Key::Escape));
        form.actions.push(if is_cancelled { Action::CancelTyping } else { Action::FinishTyping });
    }
}

pub(super) fn coordinates(
    form: &mut Form,
    ui: &mut Ui,
    group: &str,
    count: usize,
    help: &str,
    field: impl Fn(usize) -> Field,
) {
    for (axis, label) in ["x", "y", "z"].into_iter().enumerate().take(count) {
        slider(form, ui, Row { field: field(axis), group, label, ink: Ink::AXES[axis], help });
    }
}
