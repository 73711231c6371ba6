//! All that a user can ask for, and the one place that carries it out.

use super::files::{Answer, Purpose, Source};
use super::lesson::Move;
use super::panels::Pane;
use super::session::{Field, Fit, Gesture, Selection};
use super::settings::ThemeChoice;
use super::{App, Notice};
use crate::figure::{Overlay, View};
use crate::geometry::AngleUnit;
use crate::ifc::edit::{Edit, Sharing};
use crate::ifc::misreading::Misreading;
use crate::ifc::{Finding, System};
use crate::step::Id;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Action {
    /// Edits with the same gesture in a row are one step of undo.
    Edit(Vec<Edit>, Option<Gesture>),
    Set(Field, f64),
    TogglePlay(Field),
    Repair(Box<Finding>),
    Share(Sharing),
    Undo,
    Redo,
    Reset,
    Show(AngleUnit),
    ReadAnglesAs(Option<AngleUnit>),

    Select(Selection),
    /// Selects what was clicked in the plot, which is in view already.
    Pick(Selection),
    StepCurve(isize),
    StepOccurrence(isize),
    ShowFinding(Box<Finding>),
    ShowRecord(Id),
    Search,

    View(View),
    ViewIn(System),
    ModelView(bool),
    Fit(Fit),
    Toggle(Overlay),
    ToggleGhost(Misreading),
    ToggleLink(usize),
    EditLink(Option<usize>),
    Pane(Option<Pane>),
    Theme(ThemeChoice),
    Present(bool),

    Open(Source),
    Choose(Purpose),
    OpenByPath,
    Save,
    CopyImage,
    Answer(Answer),
    CancelLoading,
    Dismiss,
    Help,
    Quit,

    StartLesson(usize),
    Lesson(Move),
}

impl Action {
    pub(super) fn edit(edit: Edit) -> Self {
        Self::Edit(vec![edit], None)
    }
}

fn toggle<T: Ord>(set: &mut std::collections::BTreeSet<T>, member: T) {
    if !set.remove(&member) {
        set.insert(member);
    }
}

impl App {
    pub(super) fn apply(&mut self, ctx: &egui::Context, action: Action) {
        ctx.request_repaint();
        if matches!(self.notice, Some(Notice::Done(_))) {
            self.notice = None;
        }
        let session = &mut self.session;
        match action {
            Action::Edit(edits, gesture) => {
                if !session.edit(&edits, gesture) && gesture.is_none() {
                    self.fail("That change cannot be made while the record has a fault. Mend it in the Source pane.");
                }
            }
            Action::Set(field, value) => session.set(field, value),
            Action::TogglePlay(field) => session.toggle_play(field),
            Action::Repair(finding) => {
                if !session.repair(&finding) {
                    self.fail("The repair does not apply to the records as they are now.");
                }
            }
            Action::Share(sharing) => session.sharing = sharing,
            Action::Undo => session.undo(),
            Action::Redo => session.redo(),
            Action::Reset => session.reset(),
            Action::Show(unit) => session.show_unit(unit),
            Action::ReadAnglesAs(unit) => session.read_angles_as(unit),

            Action::Select(selection) => session.go_to(selection),
            Action::Pick(selection) => session.select(selection),
            Action::StepCurve(step) => {
                self.panels.list.neighbour(session, step).into_iter().for_each(|next| session.go_to(next))
            }
            Action::StepOccurrence(step) => session.step_occurrence(step),
            Action::ShowFinding(finding) => {
                let entity = finding.entity;
                session.show_finding(*finding);
                self.panels.source.reveal(session, entity);
            }
            Action::ShowRecord(id) => {
                self.panels.source.reveal(session, id);
                self.apply(ctx, Action::Pane(Some(Pane::Source)));
            }
            Action::Search => self.panels.list.wants_focus = true,

            Action::View(view) => session.set_view(view),
            Action::ViewIn(system) => session.view_in(system),
            Action::ModelView(is_on) => session.set_model_view(is_on),
            Action::Fit(fit) => session.viewpoint.fly(fit),
            Action::Toggle(overlay) => {
                toggle(&mut session.look.overlays, overlay);
                if matches!(overlay, Overlay::AuxiliaryCircles | Overlay::FourArcs | Overlay::BuildAxes)
                    && session.viewpoint.is_fitted()
                {
                    session.viewpoint.fly(Fit::Curve);
                }
                if self.course.is_none() {
                    self.settings.overlays.clone_from(&session.look.overlays);
                }
            }
            Action::ToggleGhost(misreading) => {
                toggle(&mut session.look.ghosts, misreading);
                session.viewpoint.fly(Fit::Curve);
            }
            Action::ToggleLink(index) => {
                toggle(&mut session.look.off, index);
                session.view_from_above(index);
                session.viewpoint.fly(Fit::Curve);
            }
            Action::EditLink(index) => session.edit_link(index),
            Action::Pane(pane) => {
                *self.course.as_mut().map_or(&mut self.settings.pane, |course| &mut course.pane) = pane
            }
            Action::Theme(theme) => self.settings.theme = theme,
            Action::Present(is_on) => self.settings.is_presenting = is_on,

            Action::Open(source) => self.open(ctx, source, None, None),
            Action::Choose(purpose) => self.choose(ctx, purpose),
            Action::OpenByPath => self.ask_for_path(Purpose::Open, false),
            Action::Save => self.save_document(ctx),
            Action::CopyImage => self.copy_image(ctx),
            Action::Answer(answer) => self.answer(ctx, answer),
            Action::CancelLoading => self.files.cancel_loading(),
            Action::Dismiss => self.notice = None,
            Action::Help => self.files.prompt = Some(super::files::Prompt::Help),
            Action::Quit => self.quit(ctx),

            Action::StartLesson(index) => self.start_built_in_lesson(index),
            Action::Lesson(step) => self.move_in_lesson(step),
        }
    }

    pub(super) fn fail(&mut self, message: impl Into<String>) {
        self.notice = Some(Notice::Failed(message.into()));
    }
}
