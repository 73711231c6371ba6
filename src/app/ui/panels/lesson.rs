//! The lesson's text and task, above the few controls that it needs.

use egui::{Button, CollapsingHeader, Frame, Panel, RichText, Ui};

use super::inspector::{self, Inspector};
use crate::app::state::{Exercise, Lesson, Move};
use crate::app::ui::action::Action;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked, scrolling, strong};
use crate::figure::Ink;

const TEXT_SIZE: f32 = 13.5;

/// Where the user is in a lesson.
pub(crate) struct LessonPage<'a> {
    pub lesson: &'a Lesson,
    pub index: usize,
    pub is_last_step: bool,
    pub has_sequel: bool,
    /// Whether the step's task is met, or it has none.
    pub is_done: bool,
}

pub(crate) fn show(ui: &mut Ui, page: &LessonPage, shown: &Inspector, actions: &mut Vec<Action>) {
    let Some(step) = page.lesson.steps.get(page.index) else {
        return;
    };
    Panel::bottom("steps")
        .frame(Frame::NONE.inner_margin(egui::Margin::symmetric(0, 5)))
        .show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing.x = 3.0;
                ui.add_enabled(page.index > 0, Button::new("◀"))
                    .on_hover_text("Previous step")
                    .accessible_name("Previous step")
                    .asks(actions, Action::Lesson(Move::Back));
                let next = match (page.is_last_step, page.has_sequel) {
                    (false, _) => "Next step",
                    (true, true) => "Next lesson",
                    (true, false) => "Finish",
                };

                ui.add(Button::new(next).selected(page.is_done))
                    .asks(actions, Action::Lesson(Move::Next));
                ui.button("↻")
                    .on_hover_text("Start this step again")
                    .accessible_name("Start this step again")
                    .asks(actions, Action::Lesson(Move::Restart));
                ui.button("Leave")
                    .on_hover_text("Go back to your own file, as you left it.")
                    .asks(actions, Action::Lesson(Move::Leave));
            });
        });
    scrolling(ui, "lesson", |ui| {
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
            ui.heading(&page.lesson.title);
            ui.label(
                inked(
                    ui,
                    format!("Step {} of {}", page.index + 1, page.lesson.steps.len()),
                    Ink::Muted,
                )
                .small(),
            );
        });
        for paragraph in step.text.split("\n\n") {
            ui.add_space(2.0);
            ui.label(
                RichText::new(paragraph.split_whitespace().collect::<Vec<_>>().join(" "))
                    .size(TEXT_SIZE)
                    .line_height(Some(18.5)),
            );
        }
        if let Some(task) = &step.task {
            ui.add_space(6.0);
            ui.push_id((&page.lesson.title, page.index), |ui| {
                show_task(ui, task, page.is_done)
            });
        }
        ui.add_space(4.0);
        inspector::title(ui, shown, actions);
        inspector::controls(ui, shown, Some(&step.controls), actions);
    });
}

fn show_task(ui: &mut Ui, task: &Exercise, is_done: bool) {
    let (status, ink) = if is_done {
        ("✓ Done", Ink::Y)
    } else {
        ("Your task", Ink::Z)
    };
    Frame::NONE
        .fill(style::colour(ui, ink.faded(0.11)))
        .corner_radius(6.0)
        .inner_margin(8.0)
        .show(ui, |ui| {
            ui.take_available_width();
            ui.label(strong(status).color(style::colour(ui, ink)));
            ui.label(
                RichText::new(&task.prompt)
                    .size(TEXT_SIZE)
                    .line_height(Some(18.5)),
            );
            if !task.answer.is_empty() {
                CollapsingHeader::new("Show an answer").show(ui, |ui| {
                    for input in &task.answer {
                        ui.label(input.to_string());
                    }
                });
            }
        });
}
