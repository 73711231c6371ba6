use super::*;
use crate::app::state::samples;
use crate::app::state::{AnswerStep, BUILT_IN, Lesson};

/// The harness panics on a missing glyph and on a control without an accessible name.
#[test]
fn every_task_starts_unmet_and_can_be_met_and_the_users_work_survives() {
    assert_eq!(BUILT_IN.len(), samples::lessons().len());
    let mut window = Window::new();
    window.set("Radius", "1.25");
    let own = window.text();
    window.click("Lessons");
    window.click_containing("1. The circle");
    for (lesson, step) in BUILT_IN.iter().flat_map(|lesson| lesson.steps.iter().map(move |step| (lesson, step))) {
        if let Some(task) = &step.task {
            assert!(window.has(&task.prompt) && !window.has("✓ Done"), "{}: {}", lesson.title, task.prompt);
            for input in &task.answer {
                match input {
                    AnswerStep::Set { set, to } => window.set(set, to),
                    AnswerStep::Click { click } => window.click(click),
                }
            }
            assert!(window.has("✓ Done"), "{}: {}", lesson.title, task.prompt);
        }
        let next = ["Next step", "Next lesson", "Finish"].into_iter().find(|name| window.has(name));
        window.click(next.unwrap());
    }
    assert!(BUILT_IN.iter().all(|lesson| lesson.first_open_step(&window.app().workspace.settings).is_none()));
    assert!(window.text() == own && window.app().workspace.session.document.is_unsaved());
}

#[test]
fn the_manuals_lesson_opens_and_a_mistake_names_its_line() {
    let example = include_str!("../../../docs/lessons.md").split("```").nth(1).unwrap().trim_start_matches("toml\n");
    assert_eq!(Lesson::parse(example).unwrap().steps.len(), 1);
    assert!(Lesson::parse(&example.replacen("title", "titel", 1)).unwrap_err().to_string().starts_with("line 1 "));
}

#[test]
fn help_lists_the_shortcuts_and_presentation_mode_enlarges() {
    let mut window = Window::new();
    window.key(Modifiers::NONE, Key::F1);
    assert!(window.has("Degrees or radians") && window.has("Plot. Top view. Circle #4 with radius 2 m"));
    window.click("Close");
    window.key(Modifiers::NONE, Key::F5);
    assert!(window.0.ctx.zoom_factor() > 1.0 && window.app().workspace.session.view.look.scale > 1.0);
}
