//! Play: one slider moving at a steady speed, in the window or in the frames of a GIF.

use std::f64::consts::TAU;

use super::{Field, Session};
use crate::figure::export::FRAMES;
use crate::figure::{Figure, Look, Scene};
use crate::geometry::Radians;
use crate::geometry::notation::{power_of_ten, snap};
use crate::ifc::{Study, edit};

const SECONDS_PER_ROUND: f64 = 8.0;

/// A slider's way: round and round, or there and back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Playing {
    pub field: Field,
    from: f64,
    span: f64,
    /// The share of a round that has passed.
    phase: f64,
}

impl Playing {
    fn value(&self, phase: f64) -> f64 {
        if self.field.is_cyclic() {
            return Radians(self.from + self.span * phase.fract()).wrapped().0;
        }
        let value = self.from + self.span * (1.0 - (2.0 * phase.fract() - 1.0).abs());
        if self.field.is_angle() { value } else { snap(value, power_of_ten(self.span / 2000.0)) }
    }
}

impl Session {
    pub(in crate::app) fn playing(&self) -> Option<Field> {
        self.playing.map(|playing| playing.field)
    }

    fn way(&self, field: Field) -> Option<Playing> {
        let (value, range) = (self.value(field)?, self.range(field));
        let (low, whole) = (*range.start(), range.end() - range.start());
        let arc = self.study.as_ref()?.curve.arc.filter(|arc| field == Field::U && arc.sweep.0 != 0.0);
        let (from, span) = match (field, arc) {
            (_, Some(arc)) => (arc.start.0, arc.sweep.0),
            // Zero would be impossible, and the far end out of view.
            (Field::Size(_) | Field::Scale(_), _) => ((low + 0.1 * whole).min(value.abs()), (0.5 * whole).max(value)),
            _ => (low, whole),
        };
        let phase = if field.is_cyclic() {
            ((value - from) * span.signum()).rem_euclid(TAU) / span.abs()
        } else {
            (value - from) / span / 2.0
        };
        Some(Playing { field, from, span, phase: if (0.0..1.0).contains(&phase) { phase } else { 0.0 } })
    }

    pub(in crate::app) fn toggle_play(&mut self, field: Field) {
        self.playing = if self.playing() == Some(field) { None } else { self.way(field) };
        self.animated = field;
    }

    pub(in crate::app) fn advance(&mut self, ctx: &egui::Context) {
        let Some(mut playing) = self.playing else { return };
        playing.phase =
            (playing.phase + f64::from(ctx.input(|input| input.stable_dt).min(0.25)) / SECONDS_PER_ROUND).fract();
        self.set(playing.field, playing.value(playing.phase));
        self.playing = Some(playing);
        ctx.request_repaint();
    }

    /// One round of the slider that was played last. The document is not changed.
    pub(in crate::app) fn animation(&self, scene: Scene) -> Vec<Figure> {
        let Some((way, study)) = self.way(self.animated).or(self.way(Field::U)).zip(self.study.as_ref()) else {
            return vec![scene.figure()];
        };
        let frame = |value: f64| {
            if way.field == Field::U {
                return Some(Scene { look: &Look { u: Radians(value), ..scene.look.clone() }, ..scene }.figure());
            }
            let now = &self.document.now;
            let edited =
                edit::apply(&now.records, &now.units, now.selection.key, self.sharing, &self.edits(way.field, value)?)?;
            let study = Study::read(&edited.records, &edited.units, edited.key, study.route.as_ref())?;
            Some(Scene { study: Some(&study), ..scene }.figure())
        };
        (0..FRAMES).filter_map(|step| frame(way.value(f64::from(step) / f64::from(FRAMES)))).collect()
    }
}
