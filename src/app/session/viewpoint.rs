//! The camera, and where it is on its way to.

use glam::DVec2;

use super::Session;
use crate::figure::{Camera, Scene, View, overlay};
use crate::ifc::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Fit {
    Curve,
    /// The whole model in the Model view, and otherwise the curve with its chain.
    All,
}

pub(in crate::app) struct Viewpoint {
    pub camera: Camera,
    pub size: DVec2,
    /// The fit that is kept up as the plot changes size, until the user moves or edits.
    held: Option<Fit>,
    /// A fit that waits for the plot's size, and whether to fly there.
    wanted: Option<(Fit, bool)>,
    goal: Option<Camera>,
}

impl Viewpoint {
    pub(super) fn new(view: View) -> Self {
        Self {
            camera: Camera::new(view),
            size: DVec2::new(800.0, 500.0),
            held: None,
            wanted: Some((Fit::Curve, false)),
            goal: None,
        }
    }

    pub(in crate::app) fn jump(&mut self, fit: Fit) {
        self.wanted = Some((fit, false));
    }

    pub(in crate::app) fn fly(&mut self, fit: Fit) {
        self.wanted.get_or_insert((fit, true)).0 = fit;
    }

    pub(in crate::app) fn is_fitted(&self) -> bool {
        self.held == Some(Fit::Curve)
    }

    /// Leaves the camera where it is from now on.
    pub(in crate::app) fn release(&mut self) {
        (self.held, self.goal) = (None, None);
    }
}

impl Session {
    pub(in crate::app) fn scene(&self) -> Scene<'_> {
        Scene {
            last_good: self.last_good,
            model: self.is_model_view.then_some(&self.document.digest.model_curves),
            finding: self.finding.as_ref(),
            ..Scene::new(self.study.as_ref(), &self.look, self.viewpoint.camera, self.viewpoint.size)
        }
    }

    fn fitted(&self, fit: Fit) -> Camera {
        match fit {
            Fit::Curve => self.scene().fitted(),
            Fit::All if self.is_model_view => self.scene().fitted_to_model(),
            Fit::All => {
                let mut look = self.look.clone();
                look.overlays.insert(overlay::CHAIN);
                Scene { look: &look, ..self.scene() }.fitted()
            }
        }
    }

    /// Moves the camera on by `seconds` in a plot of `size`, and says whether it is still flying.
    pub(in crate::app) fn settle_camera(&mut self, size: DVec2, seconds: f64) -> bool {
        if std::mem::replace(&mut self.viewpoint.size, size) != size && self.viewpoint.wanted.is_none() {
            self.viewpoint.wanted = self.viewpoint.held.map(|fit| (fit, self.viewpoint.goal.is_some()));
        }
        if let Some((fit, flies)) = self.viewpoint.wanted.take() {
            let (goal, viewpoint) = (self.fitted(fit), &mut self.viewpoint);
            (viewpoint.held, viewpoint.goal) = (Some(fit), flies.then_some(goal));
            if !flies {
                viewpoint.camera = goal;
            }
        }
        let Viewpoint { camera, goal, .. } = &mut self.viewpoint;
        goal.take_if(|goal| camera.approach(goal, 1.0 - (-14.0 * seconds).exp()));
        goal.is_some()
    }

    pub(in crate::app) fn set_view(&mut self, view: View) {
        self.viewpoint.camera.view = view;
        self.viewpoint.jump(self.viewpoint.held.unwrap_or(Fit::Curve));
    }

    /// Turns to the curve if the view shows it edge-on.
    pub(super) fn face_curve(&mut self) {
        let arc = self.study.as_ref().and_then(|study| study.arc_in(self.look.system, &self.look.off));
        let is_edge_on = |conic: &crate::geometry::Conic| {
            conic.axes()[2].dot(self.scene().projection().towards_viewer()).abs() < 0.2
        };
        if let Some(conic) =
            arc.map(|arc| arc.conic).filter(|conic| self.viewpoint.camera.view != View::Orbit && is_edge_on(conic))
        {
            self.viewpoint.camera.view = View::facing(&conic);
        }
    }

    pub(in crate::app) fn view_in(&mut self, system: System) {
        self.is_model_view &= system == System::World;
        self.look.system = system;
        self.face_curve();
        self.viewpoint.jump(Fit::Curve);
    }

    /// A change to a link shows only from a system above it.
    pub(in crate::app) fn view_from_above(&mut self, link: usize) {
        if self.study.as_ref().is_some_and(|study| study.depth(self.look.system) > link) {
            self.view_in(System::World);
        }
    }

    pub(in crate::app) fn set_model_view(&mut self, is_on: bool) {
        self.is_model_view = is_on;
        if is_on {
            self.look.system = System::World;
            if self.viewpoint.camera.view == View::FaceOn {
                self.viewpoint.camera.view = View::Top;
            }
        } else {
            self.face_curve();
        }
        self.viewpoint.jump(if is_on { Fit::All } else { Fit::Curve });
    }
}
