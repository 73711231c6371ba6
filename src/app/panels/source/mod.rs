//! The Source pane: the selected curve's records, to read, to follow and to type in.

mod highlight;

use egui::{Align, Button, CursorIcon, Key, Layout, Response, Role, Sense, TextEdit, Ui, WidgetInfo, vec2};

use super::{inked, scrolling};
use crate::app::session::{Gesture, Session};
use crate::app::{Action, App, style};
use crate::figure::{Ink, Layer};
use crate::ifc::edit::Edit;
use crate::ifc::{CurveKey, closure};
use crate::step::{Id, Line, Record, text};

const MAX_RECORDS: usize = 80;
/// A longer record is shown cut, and cannot be typed in.
const MAX_CHARACTERS: usize = 6000;

#[derive(Default)]
pub(in crate::app) struct State {
    /// The records that were followed, the last being the one in view.
    trail: Vec<Id>,
    /// The curve that the trail started from.
    curve: Option<CurveKey>,
    must_scroll: bool,
    typing: Option<Typing>,
    /// Whether the pane was drawn in the last frame. Typing ends when it is not.
    is_shown: bool,
    wanted_id: String,
}

struct Typing {
    id: Id,
    text: String,
    fault: Option<String>,
    /// Where to put the cursor as typing begins.
    cursor: Option<egui::text::CCursor>,
}

impl State {
    /// To be asked once a frame.
    pub(in crate::app) fn is_typing(&mut self) -> bool {
        if !std::mem::take(&mut self.is_shown) {
            self.typing = None;
        }
        self.typing.is_some()
    }

    pub(in crate::app) fn has_unapplied_text(&self) -> bool {
        self.typing.as_ref().is_some_and(|typing| typing.fault.is_some())
    }

    pub(super) fn stop_typing(&mut self) {
        self.typing = None;
    }

    fn follow_selection(&mut self, session: &Session) {
        if self.curve.replace(session.selection().key) != Some(session.selection().key) {
            self.trail.clear();
        }
    }

    pub(in crate::app) fn reveal(&mut self, session: &Session, id: Id) {
        self.follow_selection(session);
        if self.trail.last() != Some(&id) {
            self.trail.push(id);
        }
        self.must_scroll = true;
    }

    /// The curve's records, then its chain's and its units'; or a followed record's that is none of those.
    fn records(&self, session: &Session) -> Vec<Id> {
        let (records, units) = (session.records(), &session.document.now.units);
        let links = session.study.iter().flat_map(|study| study.links.iter().rev().take(12));
        let mut ids = closure(records, [session.selection().key.id], MAX_RECORDS);
        let chain = links.flat_map(|link| closure(records, link.placement.id, 8).into_iter().chain([link.holder]));
        for id in chain.chain(closure(records, units.angle_record.into_iter().chain(units.length_record), 12)) {
            if !ids.contains(&id) {
                ids.push(id);
            }
        }
        match self.trail.last().filter(|id| !ids.contains(id)) {
            Some(&followed) => closure(records, [followed], MAX_RECORDS / 4),
            None => ids,
        }
    }
}

struct Source<'a> {
    session: &'a Session,
    state: &'a mut State,
    lit: &'a mut Option<Layer>,
    hovered: Option<Layer>,
    actions: &'a mut Vec<Action>,
}

pub(super) fn show(ui: &mut Ui, app: &mut App, actions: &mut Vec<Action>) {
    let (session, state) = (&app.workspace.session, &mut app.panels.source);
    state.follow_selection(session);
    state.is_shown = true;
    let ids = state.records(session);
    state.typing.take_if(|typing| !ids.contains(&typing.id));
    let mut source = Source { session, state, lit: &mut app.panels.lit, hovered: app.plot.hovered, actions };
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        ui.allocate_ui_with_layout(vec2(62.0, ui.available_height()), Layout::top_down_justified(Align::Min), |ui| {
            source.buttons(ui, &ids)
        });
        ui.with_layout(Layout::top_down(Align::Min), |ui| {
            scrolling(ui, "source", |ui| {
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.spacing_mut().interact_size.y = 16.0;
                if let Some(missing) = source.state.trail.last().filter(|_| ids.is_empty()) {
                    ui.weak(format!("There is no record {missing}."));
                }
                ids.iter().for_each(|&id| drop(ui.push_id(id, |ui| source.record(ui, id))));
            });
        });
    });
}

fn gutter(ui: &mut Ui, line: Option<Line>, is_edited: bool) {
    let number = line.map_or("new".to_owned(), |line| format!("{}{}", line.0, if is_edited { "*" } else { " " }));
    ui.label(inked(ui, format!("{number:>5}"), if is_edited { Ink::Parameter } else { Ink::Muted }).monospace());
}

/// On one line, without the quoting of a mail.
fn one_line(source: &str) -> String {
    let lines = source.split(['\r', '\n']).map(|line| line.trim_start_matches(['>', ' ', '\t']));
    text::printable(&text::shortened(&lines.collect::<String>(), MAX_CHARACTERS))
}

impl Source<'_> {
    fn buttons(&mut self, ui: &mut Ui, ids: &[Id]) {
        if ui.button("Copy").on_hover_text("Copy these records, with their units, as a snippet.").clicked() {
            ui.ctx().copy_text(
                ids.iter().filter_map(|&id| self.session.records().source(id)).map(|record| record + "\n").collect(),
            );
        }
        if ui
            .add_enabled(!self.state.trail.is_empty(), Button::new("Back"))
            .on_hover_text("Go back from a reference that you followed.")
            .clicked()
        {
            self.state.trail.pop();
            self.state.must_scroll = true;
        }
        let field = ui
            .add(TextEdit::singleline(&mut self.state.wanted_id).hint_text("Go to #").char_limit(24))
            .accessible_name("Go to record");
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            let wanted = std::mem::take(&mut self.state.wanted_id).parse::<CurveKey>();
            wanted.into_iter().for_each(|key| self.state.reveal(self.session, key.id));
        }
    }

    fn record(&mut self, ui: &mut Ui, id: Id) {
        let records = self.session.records();
        let background = ui.painter().add(egui::Shape::Noop);
        let row = ui.horizontal_top(|ui| {
            gutter(ui, records.line(id), records.is_edited(id));
            if self.state.typing.as_ref().is_some_and(|typing| typing.id == id) {
                self.editor(ui, id)
            } else {
                self.text(ui, id)
            }
        });
        let rect = row.response.rect.with_max_x(ui.max_rect().right());
        if let Some(fault) =
            self.state.typing.as_ref().filter(|typing| typing.id == id).and_then(|typing| typing.fault.as_ref())
        {
            ui.label(
                inked(ui, format!("Not applied: {fault}. The plot keeps the last good curve."), Ink::Error).small(),
            );
        }
        for (line, later) in records.file().duplicates_of(id).take(4) {
            ui.horizontal_wrapped(|ui| {
                gutter(ui, Some(line), false);
                ui.label(inked(ui, one_line(&text::decode(later)), Ink::Error).monospace().strikethrough());
            });
        }
        let mut layers = self.session.parts.iter().filter(|part| part.id == id).map(|part| part.layer);
        let is_followed = self.state.trail.last() == Some(&id);
        if ui.rect_contains_pointer(rect) || row.inner.has_focus() {
            *self.lit = layers.next();
        } else if is_followed || layers.any(|layer| Some(layer) == self.hovered) {
            ui.painter()
                .set(background, egui::Shape::rect_filled(rect, 2.0, style::colour(ui, Ink::Highlight.faded(0.22))));
        }
        if is_followed && std::mem::take(&mut self.state.must_scroll) {
            ui.scroll_to_rect_animation(rect, Some(Align::Center), egui::style::ScrollAnimation::none());
        }
    }

    fn text(&mut self, ui: &mut Ui, id: Id) -> Response {
        let source = self.session.records().source(id).unwrap_or_default();
        let shown = one_line(&source);
        let mut job = highlight::job(ui, self.session, &shown);
        job.wrap =
            egui::text::TextWrapping { max_width: ui.available_width(), break_anywhere: true, ..Default::default() };
        let galley = ui.painter().layout_job(job);
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), galley.size().y), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &shown));
        if response.has_focus() {
            ui.painter().rect_stroke(rect, 2.0, ui.visuals().selection.stroke, egui::StrokeKind::Outside);
        }
        let pointer = response.hover_pos().map(|pointer| pointer - rect.min);
        // A cursor lies between characters, so this finds the one before the character pointed at.
        let under = pointer.map(|pointer| galley.cursor_from_pos(pointer - vec2(3.5, 0.0)));
        let offset = under.and_then(|cursor| shown.char_indices().nth(cursor.index.0)).map(|(offset, _)| offset);
        let reference = offset.and_then(|offset| highlight::reference_at(&shown, offset));
        match reference {
            Some(target) if response.clicked() => self.state.reveal(self.session, target),
            None if response.clicked() && source.chars().count() <= MAX_CHARACTERS => {
                let is_alike = source == shown;
                let cursor =
                    pointer.filter(|_| is_alike).map_or(galley.end(), |pointer| galley.cursor_from_pos(pointer));
                self.state.typing = Some(Typing { id, text: source, fault: None, cursor: Some(cursor) });
                ui.ctx().request_repaint();
            }
            _ => {}
        }
        ui.painter().galley(rect.min, galley, ui.visuals().text_color());
        let response =
            response.on_hover_cursor(if reference.is_some() { CursorIcon::PointingHand } else { CursorIcon::Text });
        match offset.and_then(|offset| highlight::name_at(self.session.records(), &shown, offset)) {
            Some(name) => response.on_hover_text_at_pointer(name),
            None => response,
        }
    }

    fn editor(&mut self, ui: &mut Ui, id: Id) -> Response {
        let Some(mut typing) = self.state.typing.take() else { return ui.response() };
        let session = self.session;
        let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, width: f32| {
            let mut job = highlight::job(ui, session, text.as_str());
            job.wrap = egui::text::TextWrapping { max_width: width, break_anywhere: true, ..Default::default() };
            ui.painter().layout_job(job)
        };
        let edit = TextEdit::multiline(&mut typing.text)
            .desired_rows(1)
            .desired_width(f32::INFINITY)
            .margin(0)
            .return_key(None);
        let mut output = edit.id_salt("typing").font(egui::TextStyle::Monospace).layouter(&mut layouter).show(ui);
        let response = output.response.response.accessible_name(format!("Record {id}"));
        let has_begun = typing.cursor.is_some();
        if let Some(cursor) = typing.cursor.take() {
            response.request_focus();
            output.state.cursor.set_char_range(Some(egui::text::CCursorRange::one(cursor)));
            output.state.store(ui.ctx(), response.id);
        }
        if response.changed() {
            let typed = typing.text.trim();
            typing.fault = match Record::parse(typed.as_bytes()) {
                Err(error) => Some(error.to_string()),
                Ok(record) if record.id != id => Some(format!("the record must keep its id, {id}")),
                Ok(record) if record.text().len() < typed.len() => {
                    Some("there is text after the record's end".to_owned())
                }
                Ok(_) => None,
            };
            if typing.fault.is_none() {
                let had_semicolon =
                    session.records().source(id).is_some_and(|old| old.ends_with(';') || !old.ends_with(')'));
                let record = format!("{typed}{}", if had_semicolon && !typed.ends_with(';') { ";" } else { "" });
                self.actions.push(Action::Edit(vec![Edit::Typed(record)], Some(Gesture::Typing(id))));
            }
        }
        let is_entered = typing.fault.is_none() && ui.input(|input| input.key_pressed(Key::Enter));
        // `Response::has_focus` is false while another window is in front.
        let has_focus = ui.memory(|memory| memory.has_focus(response.id));
        if has_begun || (has_focus && !is_entered) {
            self.state.typing = Some(typing);
        } else {
            response.surrender_focus();
            ui.ctx().request_repaint();
        }
        response
    }
}
