//! Lessons: data files of steps, each with a snippet, a view and perhaps a task.

mod course;
mod goal;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use serde::Deserialize;

pub(super) use course::{Course, Move};

use super::panels::Pane;
use super::samples;
use super::session::{Control, Fit, OpenError, Origin, Session};
use crate::figure::{Overlay, View, overlay};
use crate::geometry::{AngleUnit, Radians};
use crate::ifc::System;
use crate::step::text;

const MAX_BYTES: u64 = 4 << 20;

/// Those in `assets/lessons`, in the order of their file names. A test holds that all are valid.
pub(super) static BUILT_IN: LazyLock<Vec<Lesson>> =
    LazyLock::new(|| samples::lessons().iter().filter_map(|asset| toml::from_str(asset.text).ok()).collect());

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Lesson {
    pub title: String,
    #[serde(rename = "step")]
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Step {
    pub text: String,
    /// That of the step before, if it is left out.
    ifc: Option<String>,
    select: Option<String>,
    #[serde(default)]
    view: View,
    #[serde(default)]
    system: System,
    show: Option<AngleUnit>,
    /// In degrees.
    u: Option<f64>,
    overlays: Option<BTreeSet<Overlay>>,
    /// Points that the view must hold beside the curve, such as where the task leads.
    #[serde(default)]
    frame: Vec<goal::Vector>,
    #[serde(default)]
    pub controls: Vec<Control>,
    pub pane: Option<Pane>,
    #[serde(default)]
    rewrite_unit: bool,
    pub task: Option<Task>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Task {
    pub prompt: String,
    pub goal: goal::Goal,
    /// One way to meet the goal, by the names of the controls.
    #[serde(default)]
    pub answer: Vec<Input>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
pub(super) enum Input {
    Set { set: String, to: String },
    Click { click: String },
}

impl std::fmt::Display for Input {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Set { set, to } => write!(f, "Set {set} to {to}."),
            Self::Click { click } => write!(f, "Click “{click}”."),
        }
    }
}

impl Lesson {
    pub(super) fn open(path: &Path) -> Result<Self, OpenError> {
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path)
            .and_then(|file| std::io::Read::read_to_end(&mut std::io::Read::take(file, MAX_BYTES + 1), &mut bytes));
        if read.map_err(crate::step::Refusal::from)? as u64 > MAX_BYTES {
            return Err(OpenError::Lesson("it passes the limit of 4 MiB for a lesson.".to_owned()));
        }
        Self::parse(&text::decode_file(&bytes))
    }

    /// Reads a lesson, and tries every step so that none can fail halfway through a class.
    pub(super) fn parse(source: &str) -> Result<Self, OpenError> {
        let lesson: Self = toml::from_str(source).map_err(|error| {
            let line = error
                .span()
                .and_then(|span| source.get(..span.start))
                .map_or(1, |before| before.matches('\n').count() + 1);
            OpenError::Lesson(format!("line {line} does not fit a lesson: {}.", text::printable(error.message())))
        })?;
        (0..lesson.steps.len().max(1)).try_for_each(|step| lesson.session(step).map(drop))?;
        Ok(lesson)
    }

    /// A fresh session for a step.
    pub(super) fn session(&self, index: usize) -> Result<Session, OpenError> {
        let fault = |cause: &str| OpenError::Lesson(format!("step {} cannot be shown: {cause}", index + 1));
        let step = self.steps.get(index).ok_or_else(|| fault("the lesson has no [[step]]."))?;
        let snippet = self.steps[..=index]
            .iter()
            .rev()
            .find_map(|step| step.ifc.as_deref())
            .ok_or_else(|| fault("it has no ifc."))?;
        let origin = Origin::Lesson { title: self.title.clone(), rewrites_unit: step.rewrite_unit };
        let mut session = Session::of_text(snippet, origin).map_err(|error| fault(&error.to_string()))?;
        if step.select.as_ref().is_some_and(|name| !session.go_to_named(name)) {
            return Err(fault("its select names no curve."));
        } else if let Some(cause) = step.task.as_ref().and_then(|task| task.goal.fault()) {
            return Err(fault(&cause));
        }
        session.is_model_view = false;
        session.look.system = step.system;
        step.show.into_iter().for_each(|unit| session.show_unit(unit));
        session.look.u =
            step.u.filter(|u| u.is_finite()).map_or(session.look.u, |u| Radians::from_degrees(u).wrapped());
        if let Some(overlays) = &step.overlays {
            session.look.overlays = overlays.iter().copied().chain([overlay::GRID, overlay::PARENT_AXES]).collect();
        }
        session.look.framed = step.frame.iter().map(|point| point.0).collect();
        session.viewpoint.camera.view = step.view;
        session.viewpoint.jump(Fit::Curve);
        Ok(session)
    }
}

#[cfg(test)]
mod tests {
    use glam::DVec3;

    use super::*;

    fn released() -> Lesson {
        Lesson::open(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/lesson.toml")).unwrap()
    }

    #[test]
    fn the_released_lesson_sets_up_its_step() {
        let lesson = released();
        let mut session = lesson.session(0).unwrap();
        assert_eq!(lesson.title, "A stored lesson");
        assert_eq!(lesson.steps[0].text, "This step uses every key of lesson format 1.");
        assert_eq!(lesson.steps[0].pane, Some(Pane::Misreadings));
        assert_eq!(session.selection().key.to_string(), "#4");
        assert_eq!(session.study.as_ref().unwrap().curve.arc.unwrap().conic.radii(), [2.0, 1.0]);
        assert_eq!(session.viewpoint.camera.view, View::FaceOn);
        assert_eq!((session.look.system, session.look.unit), (System::Object, AngleUnit::Degrees));
        assert_eq!(session.look.u, Radians::from_degrees(30.0));
        assert_eq!(session.look.framed, [DVec3::new(3.0, 3.0, 0.0)]);
        session.show_unit(AngleUnit::Radians);
        assert_eq!(session.document.now.units.angle_unit(), Some(AngleUnit::Radians));
    }

    #[test]
    fn the_released_lesson_keeps_every_overlay_and_control() {
        let step = &released().steps[0];
        let overlays = "axes, tangents, ticks, point, basis, neighbours, handles, chain, steps, distances, \
            auxiliary-circles, sign, build-axes, four-arcs, three-points";
        let found: BTreeSet<&str> = step.overlays.iter().flatten().map(|overlay| overlay.0).collect();
        assert_eq!(found, overlays.split(", ").collect());
        let controls = "[Shape, Size, U, Trim, Sense, Points, Dimension, Location, Axis, RefDirection, Unit]";
        assert_eq!(format!("{:?}", step.controls), controls);
    }

    #[test]
    fn the_released_lessons_answer_meets_its_goal_to_its_tolerance() {
        use crate::app::session::Field;

        let lesson = released();
        let task = lesson.steps[0].task.as_ref().unwrap();
        assert_eq!(task.prompt, "Make half of the ellipse, 6 wide.");
        let answer: Vec<String> = task.answer.iter().map(Input::to_string).collect();
        assert_eq!(answer, ["Set Trim2 to 180.", "Set SemiAxis1 to 3."]);
        for (degrees, semi_axis, is_met) in [(90.0, 3.0, false), (180.0, 3.09, true), (180.0, 3.11, false)] {
            let mut session = lesson.session(0).unwrap();
            session.set(Field::Trim(crate::ifc::End::Second), Radians::from_degrees(degrees).0);
            session.set(Field::Size(0), semi_axis);
            assert_eq!(task.goal.is_met(&session), is_met);
        }
    }
}
