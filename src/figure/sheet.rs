//! A figure while it is drawn: strokes clipped to the picture, and labels waiting for a place.

use glam::{DVec2, DVec3};

use super::flatten::{self, Run};
use super::labels::{self, Label, Rank};
use super::{Figure, Ink, Layer, Lens, Mark, Paint, Shape};
use crate::geometry::ConicArc;

const TEXT_SIZE: f64 = 13.0;

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub paint: Paint,
    pub width: f64,
    pub is_dashed: bool,
}

pub(super) fn solid(paint: impl Into<Paint>, width: f64) -> Pen {
    Pen { paint: paint.into(), width, is_dashed: false }
}

pub(super) fn dashed(paint: impl Into<Paint>, width: f64) -> Pen {
    Pen { is_dashed: true, ..solid(paint, width) }
}

pub(super) struct Sheet {
    pub lens: Lens,
    /// Enlarges text, strokes and arrows, for a projector.
    pub scale: f64,
    /// What is drawn now stands for this.
    pub layer: Layer,
    pub figure: Figure,
    labels: Vec<Label>,
    captions: u8,
}

impl Sheet {
    pub(super) fn new(lens: Lens, scale: f64) -> Self {
        let figure = Figure { size: lens.size.as_vec2(), ..Figure::default() };
        Self { lens, scale, layer: Layer::Caption, figure, labels: Vec::new(), captions: 0 }
    }

    pub(super) fn finish(mut self) -> Figure {
        labels::place(self.labels, self.figure.size, &mut self.figure.marks);
        self.figure
    }

    pub(super) fn push(&mut self, paint: impl Into<Paint>, shape: Shape) {
        self.figure.marks.push(Mark { layer: self.layer, paint: paint.into(), shape });
    }

    fn stroke(&mut self, points: &[DVec2], pen: Pen) {
        let points = points.iter().map(|point| point.as_vec2()).collect();
        self.push(pen.paint, Shape::Line { points, width: (pen.width * self.scale) as f32, is_dashed: pen.is_dashed });
    }

    pub(super) fn line(&mut self, ends: [DVec2; 2], pen: Pen) {
        if let Some(ends) = flatten::clipped(&self.lens, ends) {
            self.stroke(&ends, pen);
        }
    }

    pub(super) fn segment(&mut self, ends: [DVec3; 2], pen: Pen) {
        self.line(ends.map(|end| self.lens.point(end)), pen);
    }

    /// Draws the arc, and gives back what is visible of it.
    pub(super) fn arc(&mut self, arc: &ConicArc, pen: Pen) -> Vec<Run> {
        let runs = flatten::flatten(&self.lens, arc);
        runs.iter().for_each(|run| self.stroke(&run.points, pen));
        runs
    }

    /// A convex shape that is small beside the picture.
    pub(super) fn fill(&mut self, points: &[DVec2], paint: impl Into<Paint>) {
        if points.iter().all(|&point| self.lens.shows(point, 200.0)) {
            self.push(paint, Shape::Fill { points: points.iter().map(|point| point.as_vec2()).collect() });
        }
    }

    pub(super) fn dot(&mut self, centre: DVec2, radius: f64, paint: impl Into<Paint>) {
        if self.lens.shows(centre, 20.0) {
            self.push(paint, Shape::Dot { centre: centre.as_vec2(), radius: (radius * self.scale) as f32 });
        }
    }

    pub(super) fn ring(&mut self, centre: DVec2, radius: f64, paint: impl Into<Paint>) {
        self.dot(centre, radius, paint);
        self.dot(centre, radius - 1.7, Ink::Background);
    }

    pub(super) fn arrow(&mut self, from: DVec2, to: DVec2, pen: Pen) {
        let Some(along) = (to - from).try_normalize() else { return };
        let length = ((6.5 + 2.0 * pen.width) * self.scale).min(from.distance(to));
        let (base, wing) = (to - along * length, along.perp() * length * 0.38);
        self.line([from, base + along], pen);
        self.fill(&[to, base + wing, base - wing], pen.paint);
    }

    pub(super) fn text_size(&self, rank: Rank) -> f32 {
        (TEXT_SIZE * self.scale * if rank == Rank::Essential { 1.0 } else { 0.9 }) as f32
    }

    pub(super) fn ranked_label(
        &mut self,
        rank: Rank,
        text: impl Into<String>,
        anchor: DVec2,
        side: DVec2,
        paint: impl Into<Paint>,
    ) {
        if self.lens.shows(anchor, 0.0) {
            let size = self.text_size(rank);
            self.labels.push(Label {
                layer: self.layer,
                paint: paint.into(),
                text: text.into(),
                size,
                anchor,
                side,
                rank,
            });
        }
    }

    pub(super) fn label(&mut self, text: impl Into<String>, anchor: DVec2, side: DVec2, paint: impl Into<Paint>) {
        self.ranked_label(Rank::Essential, text, anchor, side, paint);
    }

    /// A line of text in the top right corner, under those before it.
    pub(super) fn caption(&mut self, text: &str, ink: Ink) {
        let size = self.text_size(Rank::Pinned);
        let room = self.figure.size.x - 16.0;
        let mut lines = vec![String::new()];
        for word in text.split(' ') {
            match lines.last_mut() {
                Some(line) if line.is_empty() => line.push_str(word),
                Some(line) if labels::extent(&format!("{line} {word}"), size).x <= room => {
                    *line = format!("{line} {word}")
                }
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines {
            let extent = labels::extent(&line, size).as_dvec2();
            let centre = DVec2::new(
                self.lens.size.x - 8.0 - extent.x / 2.0,
                6.0 + extent.y * (0.5 + 1.3 * f64::from(self.captions)),
            );
            self.captions = self.captions.saturating_add(1);
            self.ranked_label(Rank::Pinned, line, centre, DVec2::X, ink);
        }
    }
}
