//! What is to be drawn, and the order that it is drawn in.

use std::collections::BTreeSet;

use glam::{DAffine3, DVec2, DVec3};

use super::sheet::Sheet;
use super::{Camera, Crowd, Figure, Ink, Layer, Lens, Overlay};
use super::{axes, chain, constructions, curve, description, faults, grid, handles, tangents, ticks};
use crate::geometry::{AngleUnit, ConicArc, Radians};
use crate::ifc::misreading::Misreading;
use crate::ifc::{CurveStyle, Finding, Piece, Study, System};

/// How a curve is looked at. None of it changes the file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Look {
    pub unit: AngleUnit,
    pub u: Radians,
    pub overlays: BTreeSet<Overlay>,
    pub system: System,
    /// The links of the chain that are switched off.
    pub off: BTreeSet<usize>,
    pub ghosts: BTreeSet<Misreading>,
    pub style: CurveStyle,
    /// Points that a fit must hold beside the curve.
    pub framed: Vec<DVec3>,
    /// Enlarges text, strokes and arrows.
    pub scale: f64,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            unit: AngleUnit::Degrees,
            u: Radians::from_degrees(50.0),
            overlays: Overlay::USUAL.into(),
            system: System::Object,
            off: BTreeSet::new(),
            ghosts: BTreeSet::new(),
            style: CurveStyle::default(),
            framed: Vec::new(),
            scale: 1.0,
        }
    }
}

impl Look {
    pub(crate) fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.contains(&overlay)
    }

    /// Puts u on the arc, clear of its ends and its middle.
    pub(crate) fn rest_on(&mut self, arc: &ConicArc) {
        let degrees = arc.parameter(0.36).wrapped().0.to_degrees();
        let step = crate::geometry::notation::round_step(arc.sweep.0.abs().to_degrees() / 30.0).min(5.0);
        self.u = if arc.is_whole() {
            Self::default().u
        } else {
            Radians::from_degrees(crate::geometry::notation::snap(degrees, step))
        };
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub study: Option<&'a Study>,
    pub look: &'a Look,
    pub camera: Camera,
    pub size: DVec2,
    /// Stands in, in its parent's system, while the curve's values are impossible.
    pub last_good: Option<ConicArc>,
    /// The whole model, for the Model view.
    pub crowd: Option<&'a Crowd>,
    pub finding: Option<&'a Finding>,
    pub pointer: Option<DVec2>,
    pub lit: Option<Layer>,
    /// A place in the crowd.
    pub lit_member: Option<usize>,
    /// Whether there is a user to drag handles.
    pub is_live: bool,
}

/// The selected curve, ready to draw.
pub(super) struct Subject<'a> {
    pub study: &'a Study,
    pub look: &'a Look,
    /// From the curve's parent system to the one that it is viewed in.
    pub map: DAffine3,
    /// In its parent's system.
    pub own: ConicArc,
    /// In the system that it is viewed in.
    pub arc: ConicArc,
}

impl Subject<'_> {
    pub(super) fn is_ellipse(&self) -> bool {
        self.study.curve.is_ellipse
    }

    /// How many coordinates a point of the curve needs.
    pub(super) fn dim(&self) -> usize {
        let conic = &self.arc.conic;
        if [conic.centre.z, conic.a.z, conic.b.z] == [0.0; 3] { 2 } else { 3 }
    }

    /// The direction on the screen that leads away from the curve at `u`.
    pub(super) fn outward(&self, lens: &Lens, u: Radians) -> DVec2 {
        let conic = &self.arc.conic;
        let radial = lens.direction(conic.derivative(u - Radians::TURN * 0.25));
        let normal = lens.direction(conic.derivative(u)).perp().try_normalize().unwrap_or(DVec2::NEG_Y);
        if normal.dot(radial) < 0.0 { -normal } else { normal }
    }
}

impl<'a> Scene<'a> {
    pub(crate) fn new(study: Option<&'a Study>, look: &'a Look, camera: Camera, size: DVec2) -> Self {
        let (last_good, crowd, finding, pointer, lit, lit_member) = Default::default();
        Self { study, look, camera, size, last_good, crowd, finding, pointer, lit, lit_member, is_live: false }
    }

    fn subject(&self) -> Option<Subject<'a>> {
        let study = self.study?;
        let map = study.curve_map(self.look.system, &self.look.off);
        let own = study.curve.arc.or(self.last_good)?;
        let arc = own.transformed(&map);
        arc.conic.is_computable().then_some(Subject { study, look: self.look, map, own, arc })
    }

    pub(crate) fn lens(&self) -> Lens {
        self.camera.lens(self.size, self.subject().map_or(DVec3::Z, |subject| subject.arc.conic.axes()[2]))
    }

    pub(crate) fn figure(&self) -> Figure {
        let mut sheet = Sheet::new(self.lens(), self.look.scale);
        let unit = self.study.map(|study| study.units.length_symbol()).unwrap_or_default();
        self.overlay(&mut sheet, Overlay::Grid, |sheet| grid::draw(sheet, &unit));
        self.overlay(&mut sheet, Overlay::ParentAxes, axes::draw_parent);
        if let Some(crowd) = self.crowd {
            crowd.draw(&mut sheet, self.lit_member);
        }
        let subject = self.subject();
        let is_in_world = |study: &Study| self.crowd.is_none_or(|crowd| crowd.is_loose) || study.route.is_some();
        match (self.study, &subject) {
            (Some(study), _) if !is_in_world(study) => {
                faults::caption(&mut sheet, study, "has no place in the world. See it in the Curve view.")
            }
            (Some(study), Some(subject)) if study.curve.arc.is_some() => self.draw_subject(&mut sheet, subject),
            (Some(study), _) => faults::draw_undrawable(&mut sheet, study, self.look, subject.as_ref()),
            (None, _) => sheet.caption("The selected curve is not in the file.", Ink::Error),
        }
        if let Some((study, finding)) = self.study.zip(self.finding) {
            faults::draw_evidence(&mut sheet, study, self.look, finding);
        }
        let mut figure = sheet.finish();
        self.lit.into_iter().for_each(|layer| figure.light(layer));
        figure.description = description::describe(self, subject.as_ref());
        figure
    }

    fn overlay(&self, sheet: &mut Sheet, overlay: Overlay, draw: impl FnOnce(&mut Sheet)) {
        if self.look.shows(overlay) {
            sheet.layer = Layer::Overlay(overlay);
            draw(sheet);
        }
    }

    fn draw_subject(&self, sheet: &mut Sheet, subject: &Subject) {
        let [start, end] = subject.arc.ends();
        let reach = subject
            .arc
            .points::<5>()
            .iter()
            .map(|point| point.distance(start).max(point.distance(end)))
            .fold(0.0, f64::max);
        // Among the model's curves, one that is a speck is only marked.
        let is_speck = self.crowd.is_some() && reach < 90.0 * sheet.lens.pixel;
        let detail = |sheet: &mut Sheet, overlay: Overlay, draw: &dyn Fn(&mut Sheet, &Subject)| {
            if !is_speck {
                self.overlay(sheet, overlay, |sheet| draw(sheet, subject));
            }
        };
        detail(sheet, Overlay::Sign, &|sheet, subject| constructions::sign(sheet, subject, self.pointer));
        self.overlay(sheet, Overlay::Chain, |sheet| chain::draw(sheet, subject));
        detail(sheet, Overlay::Neighbours, &curve::draw_neighbours);
        detail(sheet, Overlay::Basis, &curve::draw_basis);
        faults::draw_ghosts(sheet, subject);
        curve::draw(sheet, subject, is_speck);
        detail(sheet, Overlay::FourArcs, &constructions::four_arcs);
        detail(sheet, Overlay::AuxiliaryCircles, &constructions::auxiliary_circles);
        detail(sheet, Overlay::Ticks, &ticks::draw);
        detail(sheet, Overlay::Tangents, &tangents::draw);
        detail(sheet, Overlay::Distances, &constructions::distances);
        detail(sheet, Overlay::Steps, &constructions::steps);
        detail(sheet, Overlay::BuildAxes, &constructions::build_axes);
        detail(sheet, Overlay::Axes, &axes::draw_placement);
        detail(sheet, Overlay::ThreePoints, &constructions::three_points);
        if self.is_live {
            detail(sheet, Overlay::Handles, &handles::draw);
        }
        detail(sheet, Overlay::Point, &curve::draw_point);
    }

    /// The camera that frames the curve, with what belongs to it and is near.
    pub(crate) fn fitted(&self) -> Camera {
        let mut points = self.subject().map(|subject| self.own_points(&subject)).unwrap_or_default();
        points.extend(&self.look.framed);
        if let Some(study) = self.study {
            points.extend(faults::points_of_interest(study, self.look, self.finding));
            if points.is_empty() {
                let origin = study.map(study.links.len(), self.look.system, &self.look.off).translation;
                points.extend([origin - 1.0, origin + 1.0]);
            }
        }
        self.framing(&points)
    }

    /// The camera that frames the whole model.
    pub(crate) fn fitted_to_crowd(&self) -> Camera {
        self.crowd
            .map(Crowd::extremes)
            .filter(|points| !points.is_empty())
            .map_or_else(|| self.fitted(), |points| self.framing(&points))
    }

    fn framing(&self, points: &[DVec3]) -> Camera {
        let mut camera = self.camera;
        // These write lines of text along the top, which the curve must stay clear of.
        let captioned = [(Overlay::BuildAxes, 3.0), (Overlay::AuxiliaryCircles, 1.0)];
        let lines: f64 =
            captioned.iter().filter(|(overlay, _)| self.look.shows(*overlay)).map(|(_, lines)| lines).sum();
        let headroom = DVec2::Y * (16.0 * lines * self.look.scale).min(self.size.y / 4.0);
        let mut lens = self.lens();
        lens.size -= headroom;
        camera.fit(&lens, points, (46.0 * self.look.scale).max(0.13 * lens.size.min_element()));
        camera.target -= Scene { camera, ..*self }.lens().shift(headroom / 2.0);
        camera
    }

    fn own_points(&self, subject: &Subject) -> Vec<DVec3> {
        let (arc, look) = (&subject.arc, self.look);
        let shows_basis = arc.sweep.0.abs() > 1.0 && look.shows(Overlay::Basis);
        let mut points = if shows_basis { ConicArc::whole(arc.conic) } else { *arc }.points::<49>().to_vec();
        if look.shows(Overlay::AuxiliaryCircles) {
            points.extend(
                constructions::auxiliary(subject).iter().flat_map(|circle| ConicArc::whole(*circle).points::<17>()),
            );
        } else if look.shows(Overlay::FourArcs) {
            points.extend(
                ConicArc::whole(arc.conic)
                    .points::<17>()
                    .map(|point| arc.conic.centre + (point - arc.conic.centre) * 1.25),
            );
        }
        let middle = arc.at(0.5);
        let reach = points.iter().map(|point| point.distance(middle)).fold(0.0, f64::max);
        let mut around = Vec::new();
        for piece in subject.study.neighbours.iter().filter(|_| look.shows(Overlay::Neighbours)) {
            match piece {
                Piece::Line(ends) => around.extend(ends),
                Piece::Arc(_, arc) => around.extend(arc.points::<9>()),
                Piece::Other(_) => {}
            }
        }
        around.iter_mut().for_each(|point| *point = subject.map.transform_point3(*point));
        if around.iter().all(|point| point.distance(middle) < 7.0 * reach) {
            points.append(&mut around);
        } else {
            points.extend(around.iter().map(|&point| middle + (point - middle).clamp_length_max(1.8 * reach)));
        }
        if look.shows(Overlay::Chain) {
            points.extend(chain::frames(subject.study, look).iter().map(|frame| frame.translation));
        } else if middle.length() < 2.0 * reach {
            points.push(DVec3::ZERO);
        }
        if !look.off.is_empty() {
            points.extend(subject.study.arc_in(look.system, &BTreeSet::new()).iter().flat_map(ConicArc::points::<17>));
        }
        points
    }
}
