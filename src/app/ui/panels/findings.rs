//! The Findings pane. Repeats of one code are folded under one heading.

use egui::{Button, CollapsingHeader, Ui};

use crate::app::ui::action::Action;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked, scrolling};
use crate::ifc::{Code, CurveKey, Finding};

/// How many more of one code each click on "Show more" lays out.
const PAGE: usize = 40;

/// What the pane shows.
pub(crate) struct Findings<'a> {
    /// Sorted by code.
    pub all: &'a [Finding],
    pub chosen: Option<&'a Finding>,
    pub selected: CurveKey,
    /// False while the findings of a large model lag behind an edit.
    pub are_current: bool,
}

pub(super) fn show(ui: &mut Ui, pane: &Findings, actions: &mut Vec<Action>) {
    let findings = pane.all;
    scrolling(ui, "findings", |ui| {
        if findings.is_empty() {
            ui.weak("No fault was found in the conics or the placements of this file.");
        }
        for code in Code::all() {
            let repeats = &findings[findings.partition_point(|found| found.code < code)
                ..findings.partition_point(|found| found.code <= code)];
            let (sign, ink) = style::badge(code.severity());
            let title = format!("{sign} {} {}", code.severity().name(), code.name());
            match repeats {
                [] => {}
                [only] => {
                    ui.label(inked(ui, title, ink));
                    row(ui, pane, only, actions);
                }
                _ => {
                    let header = CollapsingHeader::new(inked(
                        ui,
                        format!("{title} × {}", repeats.len()),
                        ink,
                    ))
                    .id_salt(code);
                    let is_alone = repeats.len() == findings.len();
                    header
                        .default_open(is_alone || repeats.len() <= 3)
                        .show(ui, |ui| repeated(ui, pane, repeats, actions));
                }
            }
        }
    });
}

fn repeated(ui: &mut Ui, pane: &Findings, repeats: &[Finding], actions: &mut Vec<Action>) {
    let id = ui.make_persistent_id("shown");
    let shown = ui.data(|data| data.get_temp(id)).unwrap_or(PAGE);
    // Those on the selected curve are never hidden behind the button.
    let later = repeats
        .iter()
        .skip(shown)
        .filter(|finding| finding.curves.first() == Some(&pane.selected));
    for finding in later.take(PAGE).chain(repeats.iter().take(shown)) {
        row(ui, pane, finding, actions);
    }
    if repeats.len() > shown
        && ui
            .button(format!("Show more of the {} others", repeats.len() - shown))
            .clicked()
    {
        ui.data_mut(|data| data.insert_temp(id, shown + PAGE));
    }
}

fn row(ui: &mut Ui, pane: &Findings, finding: &Finding, actions: &mut Vec<Action>) {
    let line = finding
        .line
        .map(|line| format!("Line {}: ", line.0))
        .unwrap_or_default();
    let is_chosen = pane
        .chosen
        .is_some_and(|chosen| chosen.message == finding.message && chosen.line == finding.line);
    if ui
        .add(
            Button::selectable(is_chosen, format!("{line}{}", finding.message))
                .wrap()
                .right_text(""),
        )
        .clicked()
    {
        actions.push(Action::ShowFinding(Box::new(finding.clone())));
    }
    if let Some(repair) = &finding.repair {
        ui.horizontal(|ui| {
            ui.add_space(7.0);
            let button = ui.add_enabled(
                pane.are_current,
                Button::new(format!("Repair: {}", repair.label)),
            );
            button
                .on_hover_text("Undo takes it back.")
                .asks(actions, Action::Repair(Box::new(finding.clone())));
        });
    }
}
