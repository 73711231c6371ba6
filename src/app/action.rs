//! All that a user can ask for, and the one place that carries it out.

use super::files::{Answer, Export, Request, Source};
use super::lesson::Move;
use super::panels::Pane;
use super::session::{Field, Fit, Gesture, Selection, Typed};
use super::settings::ThemeChoice;
use super::{App, Notice, style};
use crate::figure::export::{DENSITY, Format, Picture};
use crate::figure::{Overlay, Scene, View, overlay};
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
    Type(Typed),
    FinishTyping,
    CancelTyping,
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

    File(Request),
    Answer(Answer),
    TypePath(String),
    Export(Format),
    CopyImage,
    Dismiss,
    Help(bool),

    Lesson(Move),
}

impl Action {
    pub(super) fn edit(edit: Edit) -> Self {
        Self::Edit(vec![edit], None)
    }

    pub(super) fn open(source: Source) -> Self {
        Self::File(Request::Open(source.into()))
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
        if matches!(self.workspace.notice, Some(Notice::Done(_))) {
            self.workspace.notice = None;
        }
        let session = &mut self.workspace.session;
        let mut typed_for = None;
        // A request enters the typed value itself, since it must know whether that is a number.
        if !matches!(action, Action::Type(_) | Action::CancelTyping | Action::File(_) | Action::Export(_)) {
            typed_for = session.typing.is_some().then(|| session.selection());
            session.finish_typing();
        }
        let harm = session.harm.as_ref().and_then(|harm| harm.messages.first());
        let typed_harm = typed_for.zip(harm.map(|(_, message)| message.clone()));
        match action {
            Action::Edit(edits, gesture) => {
                if !session.edit(&edits, gesture) && gesture.is_none() {
                    self.workspace
                        .fail("That change cannot be made while the record has a fault. Mend it in the Source pane.");
                }
            }
            Action::Set(field, value) => session.set(field, value),
            Action::Type(typed) => session.type_value(typed),
            Action::FinishTyping => {}
            Action::CancelTyping => session.typing = None,
            Action::TogglePlay(field) => session.toggle_play(field),
            Action::Repair(finding) => {
                if !session.repair(&finding) {
                    self.workspace.fail("The repair does not apply to the records as they are now.");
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
                if matches!(overlay, overlay::AUXILIARY_CIRCLES | overlay::FOUR_ARCS | overlay::BUILD_AXES)
                    && session.viewpoint.is_fitted()
                {
                    session.viewpoint.fly(Fit::Curve);
                }
                if self.workspace.course.is_none() {
                    self.workspace.settings.overlays.clone_from(&session.look.overlays);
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
                *self.workspace.course.as_mut().map_or(&mut self.workspace.settings.pane, |course| &mut course.pane) =
                    pane
            }
            Action::Theme(theme) => self.workspace.settings.theme = theme,
            Action::Present(is_on) => self.workspace.settings.is_presenting = is_on,

            Action::File(request) => self.request(request),
            Action::Answer(answer) => self.files.answer(&mut self.workspace, answer),
            Action::TypePath(text) => self.files.type_path(text),
            Action::Export(format) => {
                let export = Export { format, look: self.shown_look(), theme: style::theme_of(ctx) };
                self.request(Request::Export(Box::new(export)));
            }
            Action::CopyImage => self.copy_image(ctx),
            Action::Dismiss => self.workspace.notice = None,
            Action::Help(is_open) => self.panels.is_help_open = is_open,

            Action::Lesson(step) => self.workspace.move_in_lesson(step),
        }
        // The control that would show the warning has gone with its curve.
        if let Some((typed_for, message)) = typed_harm
            && typed_for != self.workspace.session.selection()
        {
            self.workspace.fail(format!("The value that you typed for {} was entered. {message}", typed_for.key));
        }
    }

    pub(super) fn request(&mut self, request: Request) {
        if self.panels.source.has_unapplied_text() {
            let outcome = if request.writes() { "written" } else { "opened or closed" };
            let message = format!(
                "The record that you are typing cannot be read, so nothing was {outcome}. Finish it, or press Escape."
            );
            return self.workspace.fail(message);
        }
        self.files.request(&mut self.workspace, request);
    }

    fn copy_image(&mut self, ctx: &egui::Context) {
        let figure = Scene { look: &self.shown_look(), ..self.workspace.session.scene() }.figure();
        match Picture::of_figure(&figure, style::theme_of(ctx), DENSITY) {
            Ok(picture) => {
                ctx.copy_image(egui::ColorImage::from_rgba_premultiplied(picture.size(), picture.rgba()));
                self.workspace.tell("The view is on the clipboard.");
            }
            Err(error) => self.workspace.fail(format!("Nothing was copied: {error}")),
        }
    }
}
