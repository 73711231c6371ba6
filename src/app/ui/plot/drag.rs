//! From the pointer's place to the edit that a dragged handle asks for.

use glam::{DVec2, DVec3};

use crate::app::state::{Field, Gesture, Session, tidy_ratios};
use crate::app::ui::action::Action;
use crate::figure::{Handle, Projection};
use crate::geometry::notation::{power_of_ten, round_step, snap};
use crate::geometry::{Radians, frame};
use crate::ifc::edit::{Change, Edit};
use crate::ifc::{Definition, Dim, Direction};

#[derive(Clone, Copy)]
pub(super) struct Drag {
    pub handle: Handle,
    /// From the pointer to the handle, so that a handle does not jump when it is grabbed.
    pub grip: DVec2,
}

impl Drag {
    /// With `snaps`, lengths go to half the grid and angles to 15°.
    pub(super) fn action(
        self,
        session: &Session,
        projection: &Projection,
        pointer: DVec2,
        snaps: bool,
    ) -> Option<Action> {
        let study = session.study()?;
        let definition = study.definition.as_ref()?;
        let (map, pixel) = (
            study.curve_map(session.view.look.system, &session.view.look.off),
            pointer + self.grip,
        );
        let gesture = Gesture::Handle(self.handle);
        let parent_pixel = projection.pixel / map.matrix3.x_axis.length();
        let step = if snaps {
            round_step(56.0 * parent_pixel) / 2.0
        } else {
            power_of_ten(parent_pixel)
        };
        // The pointer in a plane of the parent system, as multiples of the two vectors that span
        // it.
        let in_plane = |origin: DVec3, span: [DVec3; 2]| {
            projection.in_plane(
                pixel - projection.point(map.transform_point3(origin)),
                span.map(|vector| map.transform_vector3(vector)),
            )
        };
        let angle = |origin: DVec3, span: [DVec3; 2]| {
            let per_pixel = (parent_pixel / span[0].length().max(span[1].length())).to_degrees();
            let step = if snaps {
                15.0
            } else {
                power_of_ten(4.0 * per_pixel).min(1.0)
            };
            Radians::from_degrees(
                snap(
                    Radians(in_plane(origin, span).to_angle())
                        .wrapped()
                        .0
                        .to_degrees(),
                    step,
                ) % 360.0,
            )
        };
        let moved = |from: DVec3, own_plane: [DVec3; 2]| {
            // Along an axis, the picture's own plane lets every coordinate be reached.
            let flat = [DVec2::X, DVec2::Y].map(|axis| {
                frame::inverse(&map)
                    .unwrap_or_default()
                    .transform_vector3(projection.shift(axis))
            });
            let span = match definition.dim() {
                Dim::Two => [DVec3::X, DVec3::Y],
                Dim::Three if projection.view.coordinates().is_some() => flat,
                Dim::Three => own_plane,
            };
            let shares = in_plane(from, span);
            let shift = span[0] * shares.x + span[1] * shares.y;
            let reachable = span[0].normalize_or_zero().abs() + span[1].normalize_or_zero().abs();
            DVec3::select(
                reachable.cmpgt(DVec3::splat(1e-9)),
                (from + shift).map(|value| snap(value, step)),
                from,
            )
        };
        let parameter = || {
            study
                .curve
                .arc
                .map(|arc| angle(arc.conic.centre, [arc.conic.a, arc.conic.b]))
        };
        let own = || {
            study
                .links
                .get(study.parent_depth())
                .map(|link| (link, frame::axes(&link.placement.frame)))
        };
        let edits = match self.handle {
            Handle::U => return Some(Action::Set(Field::U, parameter()?.0)),
            Handle::Trim(end) => vec![Edit::Trim(end, parameter()?)],
            Handle::Centre => {
                let (link, [x, y, _]) = own()?;
                vec![Edit::Placement(
                    link.address?,
                    Change::Location(moved(link.placement.location, [x, y])),
                )]
            }
            Handle::XDirection => {
                let (link, [.., z]) = own()?;
                let default = frame::build_axes(Some(z), None);
                let turn = DVec2::from_angle(
                    angle(
                        link.placement.location,
                        [default.x_axis, default.y_axis].map(|axis| axis * parent_pixel),
                    )
                    .0,
                );
                session.sliders()?.direction_edits(
                    link,
                    Direction::X,
                    tidy_ratios(default * turn.extend(0.0)),
                    gesture,
                )?
            }
            Handle::Size(place) => {
                let (link, axes) = own()?;
                let size = in_plane(link.placement.location, [axes[place], DVec3::ZERO]).x;
                vec![Edit::Size(
                    definition.basis()?.sizes().nth(place)?.0,
                    snap(size, step).max(step),
                )]
            }
            Handle::ArcPoint(place) => {
                let Definition::ThreePoints { points, .. } = definition else {
                    return None;
                };
                let [x, y, _] = study.curve.arc.map_or(DVec3::AXES, |arc| arc.conic.axes());
                vec![Edit::ArcPoint(place, moved(points[place], [x, y]))]
            }
        };
        Some(Action::Edit(edits, Some(gesture)))
    }
}
