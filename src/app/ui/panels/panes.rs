//! The tabs under the plot.

use egui::{Response, RichText, Ui};

use super::source::{self, SourceMemory};
use super::{entity, findings, formulas, misreadings, placement};
use crate::app::state::{Pane, Session};
use crate::app::ui::action::Action;
use crate::app::ui::highlight::Highlight;
use crate::app::ui::style;
use crate::app::ui::widgets::{Asks, inked};
use crate::ifc::{Finding, Severity};

pub(crate) fn show(
    ui: &mut Ui,
    open: Option<Pane>,
    session: &Session,
    source: &mut SourceMemory,
    highlight: &mut Highlight,
    actions: &mut Vec<Action>,
) {
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for pane in Pane::ALL {
            let is_open = open == Some(pane);
            let next = if is_open { None } else { Some(pane) };
            tab(ui, pane, is_open, session).asks(actions, Action::Pane(next));
        }
    });
    let Some(open) = open else { return };
    ui.separator();
    let (study, look) = (session.study(), &session.view.look);
    match open {
        Pane::Formulas => formulas::show(ui, study, look),
        Pane::Source => source::show(ui, session, source, highlight, actions),
        Pane::Placement => placement::show(ui, session, highlight, actions),
        Pane::Entity => entity::show(ui, session.records(), study, actions),
        Pane::Misreadings => misreadings::show(
            ui,
            &session.inspection.misreadings,
            look,
            highlight,
            actions,
        ),
        // The chosen finding's line is shown beside it.
        Pane::Findings if session.finding.is_some() => ui.columns_const(|[left, right]| {
            findings::show(left, session, actions);
            source::show(right, session, source, highlight, actions);
        }),
        Pane::Findings => findings::show(ui, session, actions),
    }
}

fn tab(ui: &mut Ui, pane: Pane, is_open: bool, session: &Session) -> Response {
    let findings = &session.document.index.findings;
    let (count, gravest) = match pane {
        Pane::Findings => (findings.len(), findings.first().map(Finding::severity)),
        Pane::Misreadings => (session.inspection.misreadings.len(), None),
        _ => (0, None),
    };
    let name = if count > 0 {
        format!("{} ({count})", pane.name())
    } else {
        pane.name()
    };
    let text = match gravest {
        None | Some(Severity::Note) => RichText::new(&name),
        Some(severity) => {
            let (sign, ink) = style::badge(severity);
            inked(ui, format!("{sign} {name}"), ink)
        }
    };
    ui.selectable_label(is_open, text)
        .on_hover_text(help(pane))
        .accessible_name(name)
}

fn help(pane: Pane) -> &'static str {
    match pane {
        Pane::Formulas => "The definition, in symbols and with the present numbers.",
        Pane::Source => "The curve's IFC records. You can type in them.",
        Pane::Placement => "The chain of placements from the world down to the curve.",
        Pane::Entity => "The curve's attributes, inheritance and users.",
        Pane::Findings => "What is wrong with the file, and how to repair it.",
        Pane::Misreadings => "Another program draws it differently? Find its bug here.",
    }
}
