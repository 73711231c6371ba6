//! A document with what is selected in it and how that is looked at.

mod catalogue;
mod control;
mod digest;
mod document;
mod field;
mod harm;
mod origin;
mod parts;
mod play;
#[cfg(test)]
mod random_edits;
mod typing;
mod viewpoint;

pub(super) use catalogue::Line;
pub(super) use control::Control;
pub(super) use digest::Digest;
pub(super) use document::{Document, DocumentId, Gesture, OpenError};
pub(super) use field::{Field, tidy_ratios};
pub(super) use origin::{DiskFile, DiskStatus, Origin};
pub(super) use parts::Part;
pub(super) use typing::Typed;
pub(super) use viewpoint::Fit;

use document::Version;
use rustc_hash::FxHashMap;
use viewpoint::Viewpoint;

use super::task::Workers;
use crate::figure::{Look, View, overlay};
use crate::geometry::{AngleUnit, ConicArc};
use crate::ifc::edit::{self, Edit, Sharing};
use crate::ifc::misreading::Misreading;
use crate::ifc::{self, CurveKey, Finding, Records, Route, Study, System};
use crate::step::Progress;

/// A file with more occurrences than this is a model, and opens in the Model view.
const MODEL_FROM: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Selection {
    pub key: CurveKey,
    /// Which of the curve's uses, from 0.
    pub occurrence: usize,
}

impl From<CurveKey> for Selection {
    fn from(key: CurveKey) -> Self {
        Self { key, occurrence: 0 }
    }
}

pub(super) struct Session {
    /// The document that it began with. A reload leaves this as it is.
    pub first_document: DocumentId,
    pub document: Document,
    pub study: Option<Study>,
    /// What is wrong with the selected curve and its chain.
    pub faults: Vec<Finding>,
    /// The records that the selected curve is made of.
    pub parts: Vec<Part>,
    /// Those that draw the selected curve differently.
    pub misreadings: Vec<Misreading>,
    pub finding: Option<Finding>,
    pub harm: Option<harm::Harm>,
    pub look: Look,
    pub viewpoint: Viewpoint,
    pub is_model_view: bool,
    pub sharing: Sharing,
    /// The link that the placement sliders edit, if not the curve's own.
    pub edited_link: Option<usize>,
    pub typing: Option<Typed>,
    /// What was typed last, if it was no number.
    pub refused: Option<Typed>,
    /// The control that each curve was last edited with.
    last_controls: FxHashMap<CurveKey, Control>,
    route: Option<Route>,
    last_good: Option<ConicArc>,
    gauge: field::Gauge,
    playing: Option<play::Playing>,
    /// The slider that a GIF sweeps.
    animated: Field,
}

impl Session {
    pub(super) fn built_in() -> Result<Self, OpenError> {
        Self::of_text(super::samples::START, Origin::BuiltIn)
    }

    pub(super) fn of_text(text: &str, origin: Origin) -> Result<Self, OpenError> {
        Document::new(Records::from_bytes(text.as_bytes())?, origin, None, &Progress::default()).map(Self::new)
    }

    pub(super) fn new(document: Document) -> Self {
        let mut session = Self {
            first_document: document.id,
            look: Look { unit: document.now.units.angle_unit().unwrap_or_default(), ..Look::showing(overlay::usual()) },
            document,
            study: None,
            faults: Vec::new(),
            parts: Vec::new(),
            misreadings: Vec::new(),
            finding: None,
            harm: None,
            viewpoint: Viewpoint::new(View::Top),
            is_model_view: false,
            sharing: Sharing::Copy,
            edited_link: None,
            typing: None,
            refused: None,
            last_controls: FxHashMap::default(),
            route: None,
            last_good: None,
            gauge: field::Gauge::default(),
            playing: None,
            animated: Field::U,
        };
        session.go_to(session.selection());
        if session.document.digest.model_curves.curves.len() > MODEL_FROM {
            session.viewpoint.camera.view = View::Orbit;
            session.set_model_view(true);
        }
        session
    }

    pub(super) fn records(&self) -> &Records {
        &self.document.now.records
    }

    pub(super) fn selection(&self) -> Selection {
        self.document.now.selection
    }

    /// Takes a newer version of the same file, and keeps the selection and the camera.
    pub(super) fn reload(&mut self, mut document: Document) {
        document.now.selection = self.selection();
        self.document = document;
        self.last_controls.clear();
        self.playing = None;
        self.viewpoint.release();
        self.refresh();
        self.regauge(false);
    }

    /// Reads the selected curve again. Every change to the records or the selection ends here.
    fn refresh(&mut self) {
        self.document.digest_if_small();
        let (digest, now) = (&self.document.digest, &self.document.now);
        let uses = digest.uses_of(now.selection.key);
        let route = uses.get(now.selection.occurrence).or(uses.last()).and_then(|&found| digest.model.route(found));
        // While a slider passes through an impossible value, or the digest lags, the chain stays.
        if route.is_some() || (self.document.is_digest_current() && self.edited_link.is_none()) {
            self.route = route;
        }
        self.study = Study::read(&now.records, &now.units, now.selection.key, self.route.as_ref());
        self.faults =
            self.study.as_ref().map(|study| ifc::check::findings_of_study(&now.records, study)).unwrap_or_default();
        self.last_good = self.study.as_ref().and_then(|study| study.curve.arc).or(self.last_good);
        let links = self.study.as_ref().map_or(0, |study| study.links.len());
        self.look.off.retain(|&link| link < links);
        self.edited_link = self.edited_link.filter(|&link| link < links);
        self.look.style =
            digest.presentation.style(now.selection.key.id, self.route.as_ref().map_or(&[], |route| &route.owners));
        self.parts = self.study.as_ref().map(|study| parts::of(&now.records, study)).unwrap_or_default();
        let differs =
            |misreading: &Misreading| self.study.as_ref().is_some_and(|study| misreading.ghost(study).is_some());
        self.misreadings = Misreading::ALL.into_iter().filter(differs).collect();
        self.finding = self.finding.take().and_then(|chosen| {
            let same =
                digest.findings.iter().filter(|found| (found.code, found.entity) == (chosen.code, chosen.entity));
            same.min_by_key(|found| found.message != chosen.message).cloned()
        });
        if self.document.rewrites_unit() {
            self.look.unit = now.units.angle_unit().unwrap_or(self.look.unit);
        }
        self.assess_harm();
    }

    /// During a drag only the Model view needs the rest of a large model to follow.
    pub(super) fn refresh_digest(&mut self, workers: &Workers) {
        let may = self.is_model_view || !self.document.is_in_gesture();
        if self.document.digest_in_background(workers, may) {
            self.refresh();
            workers.wake();
        }
    }

    /// Selects, and leaves the camera where it is.
    pub(super) fn select(&mut self, selection: Selection) {
        self.document.end_gesture();
        self.document.now.selection = selection;
        (self.route, self.last_good, self.finding, self.edited_link, self.playing) = Default::default();
        self.refused = None;
        self.look.off.clear();
        if let System::Link(_) = self.look.system {
            self.look.system = System::Object;
        }
        self.refresh();
        self.regauge(true);
        self.last_good.into_iter().for_each(|arc| self.look.rest_on(&arc));
        self.viewpoint.release();
    }

    /// Selects, and brings the curve into view.
    pub(super) fn go_to(&mut self, selection: Selection) {
        self.select(selection);
        self.is_model_view &= self.route.is_some() || self.document.digest.model_curves.is_loose;
        if self.is_model_view {
            self.viewpoint.fly(Fit::Curve);
        } else {
            self.face_curve();
            self.viewpoint.jump(Fit::Curve);
        }
    }

    /// Opens on a curve or a product, and says whether there is one of that name.
    pub(super) fn go_to_named(&mut self, name: &str) -> bool {
        let Some(selection) = self.document.digest.find(name) else { return false };
        (self.is_model_view, self.look.system, self.viewpoint) = (false, System::Object, Viewpoint::new(View::Top));
        self.go_to(selection);
        true
    }

    pub(super) fn step_occurrence(&mut self, step: isize) {
        let Selection { key, occurrence } = self.selection();
        let count = self.document.digest.uses_of(key).len();
        if count > 1 {
            // In their own systems the uses of a curve mostly look alike.
            self.look.system = System::World;
            self.go_to(Selection { key, occurrence: (occurrence as isize + step).rem_euclid(count as isize) as usize });
        }
    }

    pub(super) fn show_finding(&mut self, finding: Finding) {
        self.is_model_view = false;
        let digest = &self.document.digest;
        if let Some(&first) = finding.curves.first().filter(|_| !finding.curves.contains(&self.selection().key)) {
            let key = digest.row_curve(first);
            let passes_it = |&found: &ifc::Occurrence| {
                let study =
                    Study::read(self.records(), &self.document.now.units, key, digest.model.route(found).as_ref());
                study.is_some_and(|study| study.links.iter().any(|link| link.placement.id == Some(finding.entity)))
            };
            let occurrence = digest.uses_of(key).iter().take(256).position(passes_it).unwrap_or(0);
            self.go_to(Selection { key, occurrence });
        }
        // Parallel arrows point at the viewer in the view that faces their curve.
        if matches!(finding.evidence.as_deref(), Some(ifc::Evidence::Directions { .. })) {
            self.viewpoint.camera.view = View::Orbit;
        }
        self.finding = Some(finding);
        self.viewpoint.jump(Fit::Curve);
    }

    pub(super) fn edit_link(&mut self, link: Option<usize>) {
        self.playing = None;
        self.edited_link = link.filter(|&link| self.study.as_ref().is_some_and(|study| link < study.parent_depth()));
        link.into_iter().for_each(|link| self.view_from_above(link));
        self.regauge(true);
    }

    /// Says whether the edits apply.
    pub(super) fn edit(&mut self, edits: &[Edit], gesture: Option<Gesture>) -> bool {
        self.edit_curve(self.selection().key, edits, gesture)
    }

    fn edit_curve(&mut self, key: CurveKey, edits: &[Edit], gesture: Option<Gesture>) -> bool {
        let base = self.document.base(gesture);
        let Some(edited) = edit::apply(&base.records, &base.units, key, self.sharing, edits) else { return false };
        let selection = Selection {
            key: if key == base.selection.key { edited.key } else { base.selection.key },
            ..base.selection
        };
        if let Some(control) = edits.first().and_then(Control::of) {
            self.last_controls.insert(edited.key, control);
        }
        let is_touched = base.is_touched || !matches!(edits, [Edit::ConvertUnit(_)]);
        self.document.commit(Version { records: edited.records, units: edited.units, selection, is_touched }, gesture);
        // Each step of a playing slider is an edit, which would bury any other under them.
        self.playing =
            self.playing.filter(|playing| playing.field == Field::U || gesture == Some(Gesture::Slider(playing.field)));
        self.viewpoint.release();
        self.refresh();
        if gesture.is_none() {
            self.regauge(false);
        }
        true
    }

    pub(super) fn repair(&mut self, finding: &Finding) -> bool {
        let key = finding.curves.first().copied().unwrap_or(self.selection().key);
        let was_undrawn = self.last_good.is_none();
        let is_made = self.document.is_digest_current()
            && finding.repair.as_ref().is_some_and(|repair| self.edit_curve(key, &repair.edits, None));
        if is_made && was_undrawn {
            self.go_to(self.selection());
        }
        is_made
    }

    /// Enters what is typed and pauses a slider that edits by itself, so that the text holds still.
    /// Says false if what was typed is no number.
    pub(super) fn settle(&mut self) -> bool {
        self.playing.take_if(|playing| playing.field != Field::U);
        self.finish_typing()
    }

    pub(super) fn end_gesture(&mut self) {
        if self.playing().is_none_or(|field| field == Field::U) && self.document.end_gesture() {
            self.assess_harm();
            self.regauge(false);
        }
    }

    fn travel(&mut self, step: impl FnOnce(&mut Document)) {
        let before = self.selection();
        self.playing = None;
        step(&mut self.document);
        let (now, version) = (self.selection(), &self.document.now);
        // Trimming changes the key but not the conic, and the view holds still for that.
        let conic = |study: &Study| study.curve.basis.unwrap_or(study.curve.key.id);
        let study = Study::read(&version.records, &version.units, now.key, None);
        let is_same = now == before
            || (now.key.id != before.key.id && study.as_ref().map(conic) == self.study.as_ref().map(conic));
        if is_same {
            self.refresh();
            self.regauge(false);
        } else {
            self.go_to(now);
        }
    }

    pub(super) fn undo(&mut self) {
        self.travel(Document::undo);
    }

    pub(super) fn redo(&mut self) {
        self.travel(Document::redo);
    }

    /// Goes back to the text as it was opened, as one step that can be undone.
    pub(super) fn reset(&mut self) {
        self.document.reset();
        self.go_to(self.selection());
    }

    pub(super) fn show_unit(&mut self, unit: AngleUnit) {
        if self.document.rewrites_unit() && unit != self.look.unit {
            self.document.angle_unit = None;
            self.refresh();
            if self.document.now.units.angle_unit() != Some(unit) {
                self.edit(&[Edit::ConvertUnit(unit)], None);
            }
        }
        self.look.unit = unit;
    }

    pub(super) fn read_angles_as(&mut self, unit: Option<AngleUnit>) {
        self.document.angle_unit = unit;
        self.refresh();
        self.look.unit = unit.or(self.document.now.units.angle_unit()).unwrap_or(self.look.unit);
    }
}
