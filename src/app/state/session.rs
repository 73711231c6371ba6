//! A document with what is selected in it and how that is looked at. No part changes another:
//! each command here says which of them it moves.

use std::f64::consts::TAU;

use glam::DVec2;

use super::control::Control;
use super::document::{Document, DocumentId, OpenError, Version};
use super::field::Field;
use super::gesture::Gesture;
use super::harm::Harms;
use super::inspection::Inspection;
use super::origin::Origin;
use super::playback::{Playback, Round};
use super::ranges::{Refit, SliderRanges};
use super::samples;
use super::selection::Selection;
use super::sliders::Sliders;
use super::typing::{Typed, Typing};
use super::view::ViewState;
use super::viewpoint::{Fit, Viewpoint};
use crate::app::task::Workers;
use crate::figure::{Scene, View};
use crate::geometry::{AngleUnit, Radians};
use crate::ifc::edit::{self, Edit, Sharing};
use crate::ifc::{
    AngleSource, CurveKey, Direction, Earlier, Evidence, Finding, Records, Study, System, Topic,
};
use crate::step::Progress;

/// A file with more occurrences than this is a model, and opens in the Model view.
const MODEL_FROM: usize = 24;

pub(crate) struct Session {
    /// The document that it began with. A reload leaves this as it is.
    pub first_document: DocumentId,
    /// It holds the selection, since undo brings that back too.
    pub document: Document,
    pub inspection: Inspection,
    /// The one that is chosen in the Findings pane.
    pub finding: Option<Finding>,
    /// The link that the placement sliders edit, if not the curve's own.
    pub edited_link: Option<usize>,
    /// How the subject differs from what it was before the file was last reloaded.
    pub earlier: Option<Earlier>,
    pub sharing: Sharing,
    pub view: ViewState,
    pub playback: Playback,
    pub ranges: SliderRanges,
    pub typing: Typing,
    pub harms: Harms,
    /// A vertical direction has no azimuth of its own, so the last one chosen is kept.
    azimuths: [f64; 3],
}

/// Opening and reading.
impl Session {
    pub(crate) fn built_in() -> Result<Self, OpenError> {
        Self::of_text(samples::START, Origin::BuiltIn)
    }

    pub(crate) fn of_text(text: &str, origin: Origin) -> Result<Self, OpenError> {
        let records = Records::from_bytes(text.as_bytes())?;
        Document::new(records, origin, None, &Progress::default()).map(Self::new)
    }

    pub(crate) fn new(document: Document) -> Self {
        // Placements hold no angles, so a file of them that declares no unit says nothing of one.
        let units = &document.now.units;
        let is_silent =
            units.angle_source == AngleSource::Missing && document.index.model.curves.is_empty();
        let unit = units
            .angle_unit()
            .filter(|_| !is_silent)
            .unwrap_or_default();
        let mut session = Self {
            first_document: document.id,
            view: ViewState::new(unit),
            document,
            inspection: Inspection::default(),
            finding: None,
            edited_link: None,
            earlier: None,
            sharing: Sharing::Copy,
            playback: Playback::default(),
            ranges: SliderRanges::default(),
            typing: Typing::default(),
            harms: Harms::default(),
            azimuths: [0.0; 3],
        };
        session.go_to(session.selection());
        let model = &session.document.index.model_curves;
        let is_on_product = session.study().is_some_and(Study::is_body);
        if model.curves.len() > MODEL_FROM
            || (is_on_product && model.outlines.bodies.len() > MODEL_FROM)
        {
            session.view.viewpoint.camera.view = View::Orbit;
            session
                .view
                .set_model_view(true, session.inspection.study.as_ref());
        }
        session
    }

    /// Takes a newer version of the same file, and keeps the subject and the camera.
    /// Says false if the subject's product is gone.
    pub(crate) fn reload(&mut self, mut document: Document) -> bool {
        let successor = document
            .index
            .successor(&self.document.index, self.selection());
        let Some(selection) = successor else {
            self.document = document;
            self.harms = Harms::default();
            self.go_to(self.selection());
            return false;
        };
        document.now.selection = selection;
        let before = self.inspection.study.take();
        self.inspection.route = None;
        self.document = document;
        self.harms = Harms::default();
        self.playback.stop();
        self.view.viewpoint.release();
        self.inspect();
        self.earlier = before
            .zip(self.study())
            .and_then(|(before, now)| Earlier::between(&before, now));
        self.fit_ranges(Refit::Outgrown);
        true
    }

    pub(crate) fn records(&self) -> &Records {
        &self.document.now.records
    }

    pub(crate) fn selection(&self) -> Selection {
        self.document.now.selection
    }

    pub(crate) fn study(&self) -> Option<&Study> {
        self.inspection.study.as_ref()
    }

    pub(crate) fn sliders(&self) -> Option<Sliders<'_>> {
        Some(Sliders {
            document: &self.document,
            study: self.study()?,
            edited_link: self.edited_link,
            u: self.view.look.u,
            azimuths: self.azimuths,
        })
    }

    pub(crate) fn value(&self, field: Field) -> Option<f64> {
        self.sliders()?.value(field)
    }

    pub(crate) fn scene(&self) -> Scene<'_> {
        Scene {
            last_good: self.inspection.last_good,
            model: self
                .view
                .is_model_view
                .then_some(&self.document.index.model_curves),
            finding: self.finding.as_ref(),
            earlier: self.earlier.as_ref(),
            edited_link: self.edited_link,
            ..self.view.scene(self.study())
        }
    }

    /// Reads the selected curve again. Every change to the records or the selection ends here.
    fn inspect(&mut self) {
        self.document.index_if_small();
        self.inspection =
            Inspection::read(&self.document, &self.inspection, self.edited_link.is_some());
        let links = self.inspection.link_count();
        self.edited_link = self.edited_link.filter(|&link| link < links);
        if let Some(chosen) = &self.finding {
            self.finding = self.document.index.finding_like(chosen).cloned();
        }
        let look = &mut self.view.look;
        look.off.retain(|&link| link < links);
        look.style = self.inspection.style;
        if self.document.rewrites_unit() {
            look.unit = self.document.now.units.angle_unit().unwrap_or(look.unit);
        }
        self.harms.assess(&self.document, &self.inspection);
    }

    fn fit_ranges(&mut self, refit: Refit) {
        if let Some(sliders) = self.sliders() {
            self.ranges = self.ranges.fitted(&sliders, refit);
        }
    }

    /// During a drag only the Model view needs the rest of a large model to follow.
    pub(crate) fn refresh_index(&mut self, workers: &Workers) {
        let may_start = self.view.is_model_view || !self.document.is_in_gesture();
        if self.document.index_in_background(workers, may_start) {
            self.inspect();
            workers.wake();
        }
    }

    /// Moves the camera on by `seconds` in a plot of `size`, and says whether it is still flying.
    pub(crate) fn settle_camera(&mut self, size: DVec2, seconds: f64) -> bool {
        if let Some(fit) = self.view.viewpoint.resize(size) {
            let fitted = self.view.fitted(self.scene(), fit);
            self.view.viewpoint.head_for(fitted);
        }
        self.view.viewpoint.advance(seconds)
    }
}

/// Selecting.
impl Session {
    /// Selects, and leaves the camera where it is.
    pub(crate) fn select(&mut self, selection: Selection) {
        self.document.end_gesture();
        self.document.now.selection = selection;
        self.inspection = Inspection::default();
        self.finding = None;
        self.edited_link = None;
        self.earlier = None;
        self.typing.refused = None;
        self.playback.stop();
        self.view.look.off.clear();
        if let System::Link(_) = self.view.look.system {
            self.view.look.system = System::Object;
        }
        self.inspect();
        if let Some(study) = &self.inspection.study {
            self.view.suit_system_to(study);
        }
        self.fit_ranges(Refit::All);
        if let Some(arc) = &self.inspection.last_good {
            self.view.look.rest_on(arc);
        }
        self.view.viewpoint.release();
    }

    /// Selects, and brings the curve into view.
    pub(crate) fn go_to(&mut self, selection: Selection) {
        let was_on_body = self.study().is_some_and(Study::is_body);
        self.select(selection);
        if let Some(body) = self
            .study()
            .filter(|study| study.is_body() && !was_on_body && !self.view.is_model_view)
        {
            self.view.viewpoint.camera.view = View::showing(body);
        }
        let is_in_model =
            self.inspection.route.is_some() || self.document.index.model_curves.is_loose;
        if self.view.is_model_view && is_in_model {
            self.view.viewpoint.fly(Fit::Curve);
        } else {
            self.view
                .set_model_view(false, self.inspection.study.as_ref());
        }
    }

    /// Opens on a curve or a product, and says whether there is one of that name.
    pub(crate) fn go_to_named(&mut self, name: &str) -> bool {
        let Some(selection) = self.document.index.find(name) else {
            return false;
        };
        self.view.is_model_view = false;
        self.view.look.system = System::Object;
        self.view.viewpoint = Viewpoint::new(View::Top);
        self.inspection = Inspection::default();
        self.go_to(selection);
        true
    }

    pub(crate) fn step_occurrence(&mut self, step: isize) {
        let Selection { key, occurrence } = self.selection();
        let count = self.document.index.uses_of(key).len();
        if count > 1 {
            // In their own systems the uses of a curve mostly look alike.
            self.view.look.system = System::World;
            let occurrence = (occurrence as isize + step).rem_euclid(count as isize) as usize;
            self.go_to(Selection { key, occurrence });
        }
    }

    pub(crate) fn show_finding(&mut self, finding: Finding) {
        self.view.is_model_view = false;
        let is_in_chain = finding.code.topic() == Topic::Link
            && self
                .study()
                .is_some_and(|study| study.links.iter().any(|link| link.holder == finding.entity));
        if let Some(&first) = finding.curves.first()
            && !finding.curves.contains(&self.selection().key)
            && !is_in_chain
        {
            let key = self.document.index.row_curve(first);
            let occurrence = self
                .document
                .occurrence_through(key, finding.entity)
                .unwrap_or(0);
            self.go_to(Selection { key, occurrence });
        }
        // Parallel arrows point at the viewer in the view that faces their curve.
        if let Some(Evidence::Directions { .. }) = finding.evidence.as_deref() {
            self.view.viewpoint.camera.view = View::Orbit;
        }
        self.finding = Some(finding);
        self.view.viewpoint.jump(Fit::Curve);
    }

    pub(crate) fn edit_link(&mut self, link: Option<usize>) {
        self.playback.stop();
        let own_link = self.study().map_or(0, Study::parent_depth);
        self.edited_link = link.filter(|&link| link < own_link);
        if let Some(link) = link {
            self.view
                .view_from_above(link, self.inspection.study.as_ref());
        }
        self.fit_ranges(Refit::All);
    }
}

/// Sliders, typed values and Play.
impl Session {
    pub(crate) fn set(&mut self, field: Field, value: f64) {
        self.typing.refused.take_if(|typed| typed.field == field);
        self.azimuths = [Direction::X, Direction::Y, Direction::Z].map(|direction| {
            match Field::Azimuth(direction) {
                azimuth if azimuth == field => value,
                azimuth => self.value(azimuth).unwrap_or(0.0),
            }
        });
        if field == Field::U {
            // The slider's far end stays a whole turn.
            let is_on_rail = (0.0..=TAU).contains(&value);
            self.view.look.u = if is_on_rail {
                Radians(value)
            } else {
                Radians(value).wrapped()
            };
        } else if let Some(edits) = self
            .sliders()
            .and_then(|sliders| sliders.edits(field, value))
        {
            self.edit(&edits, Some(Gesture::Slider(field)));
        }
    }

    pub(crate) fn type_value(&mut self, typed: Typed) {
        match &self.typing.pending {
            Some(earlier) if earlier.field != typed.field => {
                self.finish_typing();
            }
            _ => self.typing.refused = None,
        }
        self.typing.pending = Some(typed);
    }

    /// Enters what is typed. Says false if that is no number, and keeps it as refused.
    pub(crate) fn finish_typing(&mut self) -> bool {
        let Some(typed) = self.typing.pending.take() else {
            return true;
        };
        let Some(value) = typed.value(self.view.look.unit, &self.document.now.units) else {
            self.typing.refused = Some(typed);
            return false;
        };
        self.set(typed.field, value);
        self.end_gesture();
        true
    }

    /// Enters what is typed and pauses a slider that edits by itself, so that the text holds still.
    /// Says false if what was typed is no number.
    pub(crate) fn settle(&mut self) -> bool {
        if self.playback.is_editing() {
            self.playback.stop();
        }
        self.finish_typing()
    }

    pub(super) fn round_of(&self, field: Field) -> Option<Round> {
        Round::of(field, &self.sliders()?, &self.ranges)
    }

    pub(crate) fn toggle_play(&mut self, field: Field) {
        self.playback.toggle(field, self.round_of(field));
    }

    /// Moves the playing slider on, and says whether there is one.
    pub(crate) fn play(&mut self, seconds: f64) -> bool {
        let Some((field, value)) = self.playback.advance(seconds) else {
            return false;
        };
        self.set(field, value);
        true
    }
}

/// Editing, and the history.
impl Session {
    /// Says whether the edits apply.
    pub(crate) fn edit(&mut self, edits: &[Edit], gesture: Option<Gesture>) -> bool {
        self.edit_curve(self.selection().key, edits, gesture)
    }

    fn edit_curve(&mut self, key: CurveKey, edits: &[Edit], gesture: Option<Gesture>) -> bool {
        let base = self.document.base(gesture);
        let Some(edited) = edit::apply(&base.records, &base.units, key, self.sharing, edits) else {
            return false;
        };
        let mut selection = base.selection;
        if selection.key == key {
            selection.key = edited.key;
        }
        let is_touched = base.is_touched || !matches!(edits, [Edit::ConvertUnit(_)]);
        self.document.commit(
            Version {
                records: edited.records,
                units: edited.units,
                selection,
                is_touched,
            },
            gesture,
        );
        if let Some(control) = edits.first().and_then(Control::of) {
            self.harms.last_controls.insert(edited.key, control);
        }
        // Each step of a playing slider is an edit, which would bury any other under them.
        if self.playback.is_editing() && gesture != self.playback.field().map(Gesture::Slider) {
            self.playback.stop();
        }
        self.view.viewpoint.release();
        self.inspect();
        if gesture.is_none() {
            self.fit_ranges(Refit::Outgrown);
        }
        true
    }

    /// Says whether the finding's repair applies.
    pub(crate) fn repair(&mut self, finding: &Finding) -> bool {
        let Some(repair) = &finding.repair else {
            return false;
        };
        let key = finding
            .curves
            .first()
            .copied()
            .unwrap_or(self.selection().key);
        let was_undrawn = self.inspection.last_good.is_none();
        if !self.document.is_index_current() || !self.edit_curve(key, &repair.edits, None) {
            return false;
        }
        if was_undrawn {
            self.go_to(self.selection());
        }
        true
    }

    pub(crate) fn end_gesture(&mut self) {
        if !self.playback.is_editing() && self.document.end_gesture() {
            self.harms.assess(&self.document, &self.inspection);
            self.fit_ranges(Refit::Outgrown);
        }
    }

    pub(crate) fn undo(&mut self) {
        self.travel(Document::undo);
    }

    pub(crate) fn redo(&mut self) {
        self.travel(Document::redo);
    }

    fn travel(&mut self, step: impl FnOnce(&mut Document)) {
        let before = self.selection();
        self.playback.stop();
        step(&mut self.document);
        let (after, version) = (self.selection(), &self.document.now);
        // Trimming changes the key but not the conic, and the view holds still for that.
        let conic = |study: &Study| study.basis().unwrap_or(study.key.id);
        let study = Study::read(&version.records, &version.units, after.key, None);
        let is_trimming =
            after.key.id != before.key.id && study.as_ref().map(conic) == self.study().map(conic);
        if after == before || is_trimming {
            self.inspect();
            self.fit_ranges(Refit::Outgrown);
        } else {
            self.go_to(after);
        }
    }

    /// Goes back to the text as it was opened, as one step that can be undone.
    pub(crate) fn reset(&mut self) {
        self.document.reset();
        self.go_to(self.selection());
    }

    pub(crate) fn show_unit(&mut self, unit: AngleUnit) {
        if self.document.rewrites_unit() && unit != self.view.look.unit {
            self.document.angle_unit = None;
            self.inspect();
            if self.document.now.units.angle_unit() != Some(unit) {
                self.edit(&[Edit::ConvertUnit(unit)], None);
            }
        }
        self.view.look.unit = unit;
    }

    pub(crate) fn read_angles_as(&mut self, unit: Option<AngleUnit>) {
        self.document.angle_unit = unit;
        self.inspect();
        if let Some(unit) = unit.or(self.document.now.units.angle_unit()) {
            self.view.look.unit = unit;
        }
    }
}
