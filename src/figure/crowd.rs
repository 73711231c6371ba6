//! Every occurrence of a model at once. Culling and level of detail keep a frame's work bounded.

use glam::{DVec2, DVec3, Vec2};
use rustc_hash::FxHashMap;

use super::labels::Rank;
use super::mark::distance_to_line;
use super::sheet::{Sheet, solid};
use super::{Ink, Layer, Lens, Shape, curve, flatten};
use crate::geometry::ConicArc;
use crate::ifc::CurveStyle;
use crate::step::text;

/// Up to this many visible arcs are drawn as smooth lines, and some are named.
const MAX_SMOOTH: usize = 1200;
/// Up to this many are drawn as arcs at all. The smallest of the rest become specks.
const MAX_STROKED: usize = 7000;
/// An arc that reaches less far than this, in pixels, is a speck.
const SPECK: f64 = 2.0;
/// Specks are drawn one to a cell of this size.
const CELL: f64 = 3.0;
const MAX_NAMES: usize = 8;
const MAX_OUTLINES: usize = 20_000;

/// One occurrence, in world coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    pub arc: ConicArc,
    pub style: CurveStyle,
    /// A place in the crowd's names.
    pub name: usize,
}

#[derive(Default)]
pub(crate) struct Crowd {
    pub members: Vec<Member>,
    /// Whether the curves are in no product, and are shown in their own coordinates.
    pub is_loose: bool,
    /// A ball around each member, kept apart so that culling reads little memory.
    balls: Vec<(DVec3, f64)>,
    names: Vec<String>,
    outlines: Vec<[DVec3; 2]>,
}

impl Crowd {
    pub(crate) fn new(members: Vec<Member>, names: Vec<String>, outlines: Vec<[DVec3; 2]>, is_loose: bool) -> Self {
        let ball = |Member { arc, .. }: &Member| {
            let middle = arc.at(0.5);
            (middle, arc.points::<7>().iter().map(|point| point.distance(middle)).fold(0.0, f64::max) * 1.2)
        };
        Self { balls: members.iter().map(ball).collect(), members, is_loose, names, outlines }
    }

    /// Points that a view of the whole model must hold.
    pub(super) fn extremes(&self) -> Vec<DVec3> {
        let mut points: Vec<DVec3> = match self.members.len() {
            ..5000 => self.members.iter().flat_map(|member| member.arc.points::<9>()).collect(),
            _ => self.balls.iter().map(|(middle, _)| *middle).collect(),
        };
        points.extend(self.outlines.as_flattened());
        points
    }

    /// The members that may be in the picture, with their middle and reach in pixels.
    fn visible(&self, lens: &Lens) -> impl Iterator<Item = (usize, DVec2, f64)> {
        let projected = self
            .balls
            .iter()
            .enumerate()
            .map(|(index, &(middle, reach))| (index, lens.point(middle), reach / lens.pixel));
        projected.filter(|&(_, middle, reach)| lens.shows(middle, reach))
    }

    pub(crate) fn member_near(&self, lens: &Lens, pixel: DVec2, within: f64) -> Option<usize> {
        let near =
            self.visible(lens).filter(|&(_, middle, reach)| middle.distance_squared(pixel) <= (reach + within).powi(2));
        let distances = near.take(MAX_STROKED).filter_map(|(index, middle, reach)| {
            if reach < SPECK {
                return Some((index, middle.distance(pixel)));
            }
            let runs = polylines(lens, &self.members[index].arc, reach);
            Some((
                index,
                f64::from(runs.iter().filter_map(|run| distance_to_line(run, pixel.as_vec2())).reduce(f32::min)?),
            ))
        });
        distances.filter(|(_, distance)| *distance <= within).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    pub(super) fn draw(&self, sheet: &mut Sheet, lit: Option<usize>) {
        let lens = sheet.lens;
        self.draw_outlines(sheet);
        sheet.layer = Layer::Crowd;
        let mut specks = Specks::new(&lens);
        let mut stroked = Vec::new();
        for (index, middle, reach) in self.visible(&lens) {
            if reach < SPECK {
                specks.add(middle, || self.members[index].style)
            } else {
                stroked.push((index, middle, reach))
            }
        }
        if stroked.len() > MAX_STROKED {
            stroked.select_nth_unstable_by(MAX_STROKED, |a, b| b.2.total_cmp(&a.2));
            stroked
                .drain(MAX_STROKED..)
                .for_each(|(index, middle, _)| specks.add(middle, || self.members[index].style));
        }
        let mut batches = specks.batches;
        for &(index, _, reach) in &stroked {
            let member = &self.members[index];
            let (ink, width) = curve::styled(member.style, Ink::Crowd, 2.0);
            if stroked.len() <= MAX_SMOOTH {
                sheet.arc(&member.arc, solid(ink, width));
            } else {
                let batch = batches.entry((ink, width as u8)).or_default();
                polylines(&lens, &member.arc, reach).iter().for_each(|run| batch.extend(run.array_windows()));
            }
        }
        for ((ink, width), ends) in batches {
            sheet.push(ink, Shape::Strokes { ends, width: f32::from(width) });
        }
        if stroked.len() <= MAX_SMOOTH {
            self.draw_names(sheet);
        }
        if let Some((member, (middle, _))) = lit.and_then(|index| self.members.get(index).zip(self.balls.get(index))) {
            sheet.layer = Layer::Halo;
            sheet.dot(lens.point(*middle), 5.0, Ink::Highlight.faded(0.6));
            sheet.arc(&member.arc, solid(Ink::Highlight.faded(0.6), 8.0));
        }
    }

    fn draw_outlines(&self, sheet: &mut Sheet) {
        let lens = sheet.lens;
        let projected = self.outlines.iter().map(|ends| ends.map(|end| lens.point(end)));
        let visible =
            projected.filter(|[a, b]| a.distance_squared(*b) > 0.5).filter_map(|ends| flatten::clipped(&lens, ends));
        let mut ends: Vec<[Vec2; 2]> = visible.map(|ends| ends.map(|end| end.as_vec2())).collect();
        if ends.len() > MAX_OUTLINES {
            ends.select_nth_unstable_by(MAX_OUTLINES, |[a, b], [c, d]| {
                c.distance_squared(*d).total_cmp(&a.distance_squared(*b))
            });
            ends.truncate(MAX_OUTLINES);
        }
        sheet.layer = Layer::Outline;
        sheet.push(Ink::Muted.faded(0.3), Shape::Strokes { ends, width: 1.0 });
    }

    /// Names the products of the largest curves, each name once.
    fn draw_names(&self, sheet: &mut Sheet) {
        let lens = sheet.lens;
        let mut visible: Vec<_> =
            self.visible(&lens).filter(|(_, middle, _)| lens.shows(*middle, 0.0)).take(2 * MAX_SMOOTH).collect();
        visible.sort_by(|a, b| b.2.total_cmp(&a.2));
        let mut named: Vec<String> = Vec::new();
        for (index, middle, _) in visible {
            let Some(name) = self.names.get(self.members[index].name) else { continue };
            // Exporters append the type and a number to a family's name.
            let name = text::shortened(name.split(':').next().unwrap_or(name), 26);
            if named.len() < MAX_NAMES && !named.contains(&name) {
                sheet.ranked_label(Rank::Extra, &name, middle, middle - lens.size / 2.0, Ink::Crowd);
                named.push(name);
            }
        }
    }
}

/// Coarse polylines for an arc that reaches so many pixels.
fn polylines(lens: &Lens, arc: &ConicArc, reach: f64) -> Vec<Vec<Vec2>> {
    if reach > lens.size.max_element() {
        return flatten::flatten(lens, arc)
            .iter()
            .map(|run| run.points.iter().map(|point| point.as_vec2()).collect())
            .collect();
    }
    let sweep = arc.sweep.0.clamp(-std::f64::consts::TAU, std::f64::consts::TAU);
    let steps = (0.5 * (reach * sweep.abs()).sqrt()).ceil().clamp(2.0, 24.0);
    let (centre, a, b) = (lens.point(arc.conic.centre), lens.vector(arc.conic.a), lens.vector(arc.conic.b));
    let turn = DVec2::from_angle(sweep / steps);
    let angles = std::iter::successors(Some(DVec2::from_angle(arc.start.0)), |angle| Some(turn.rotate(*angle)));
    vec![angles.take(steps as usize + 1).map(|angle| (centre + a * angle.x + b * angle.y).as_vec2()).collect()]
}

struct Specks {
    size: DVec2,
    columns: usize,
    is_taken: Vec<bool>,
    /// Strokes by ink and width.
    batches: FxHashMap<(Ink, u8), Vec<[Vec2; 2]>>,
}

impl Specks {
    fn new(lens: &Lens) -> Self {
        let cells = (lens.size / CELL).as_usizevec2() + 1;
        Self {
            size: lens.size,
            columns: cells.x,
            is_taken: vec![false; cells.x * cells.y],
            batches: FxHashMap::default(),
        }
    }

    fn add(&mut self, pixel: DVec2, style: impl FnOnce() -> CurveStyle) {
        let cell = (pixel / CELL).as_usizevec2();
        let is_inside = pixel.min_element() >= 0.0 && (pixel - self.size).max_element() <= 0.0;
        if is_inside && !std::mem::replace(&mut self.is_taken[cell.y * self.columns + cell.x], true) {
            let half = Vec2::X * CELL as f32 / 2.0;
            let batch = self.batches.entry((curve::styled(style(), Ink::Crowd, 0.0).0, CELL as u8)).or_default();
            batch.push([pixel.as_vec2() - half, pixel.as_vec2() + half]);
        }
    }
}
