//! The tabs under the plot.

use egui::Ui;

use super::{Asks, entity, findings, formulas, inked, misreadings, placement, source};
use crate::app::{Action, App, style};
use crate::ifc::Severity;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(in crate::app) enum Pane {
    Formulas,
    Source,
    Placement,
    Entity,
    Findings,
    Misreadings,
}

impl Pane {
    pub(in crate::app) const ALL: [Self; 6] =
        [Self::Formulas, Self::Source, Self::Placement, Self::Entity, Self::Findings, Self::Misreadings];

    pub(in crate::app) fn name(self) -> String {
        format!("{self:?}")
    }

    fn help(self) -> &'static str {
        match self {
            Self::Formulas => "The definition, in symbols and with the present numbers.",
            Self::Source => "The curve's IFC records. You can type in them.",
            Self::Placement => "The chain of placements from the world down to the curve.",
            Self::Entity => "The curve's attributes, inheritance and users.",
            Self::Findings => "What is wrong with the file, and how to repair it.",
            Self::Misreadings => "Another program draws it differently? Find its bug here.",
        }
    }
}

pub(in crate::app) fn panes(ui: &mut Ui, app: &mut App, actions: &mut Vec<Action>) {
    let open = app.pane();
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let findings = &app.workspace.session.document.digest.findings;
        for pane in Pane::ALL {
            let count = match pane {
                Pane::Findings => findings.len(),
                Pane::Misreadings => app.workspace.session.misreadings.len(),
                _ => 0,
            };
            let name = if count > 0 { format!("{} ({count})", pane.name()) } else { pane.name() };
            let gravest = findings
                .first()
                .map(|finding| finding.severity())
                .filter(|&severity| pane == Pane::Findings && severity != Severity::Note);
            let text = gravest
                .map(style::badge)
                .map_or(name.clone().into(), |(sign, ink)| inked(ui, format!("{sign} {name}"), ink));
            let tab = ui.selectable_label(open == Some(pane), text).on_hover_text(pane.help()).accessible_name(name);
            tab.asks(actions, Action::Pane(Some(pane).filter(|_| open != Some(pane))));
        }
    });
    let Some(open) = open else { return };
    ui.separator();
    match open {
        Pane::Formulas => formulas::show(ui, &app.workspace.session),
        Pane::Source => source::show(ui, app, actions),
        Pane::Placement => placement::show(ui, app, actions),
        Pane::Entity => entity::show(ui, &app.workspace.session, actions),
        Pane::Misreadings => misreadings::show(ui, app, actions),
        // The chosen finding's line is shown beside it.
        Pane::Findings if app.workspace.session.finding.is_some() => ui.columns_const(|[left, right]| {
            findings::show(left, &app.workspace.session, actions);
            source::show(right, app, actions);
        }),
        Pane::Findings => findings::show(ui, &app.workspace.session, actions),
    }
}
