//! The directions that the camera can look from.

use crate::geometry::Conic;
use crate::ifc::{Link, Study};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum View {
    #[default]
    Top,
    Front,
    Side,
    FaceOn,
    #[serde(rename = "3d")]
    Orbit,
}

impl View {
    pub(crate) const ALL: [Self; 5] = [
        Self::Top,
        Self::Front,
        Self::Side,
        Self::FaceOn,
        Self::Orbit,
    ];

    pub(crate) fn name(self) -> &'static str {
        ["Top", "Front", "Side", "Face-on", "3D"][self as usize]
    }

    /// The coordinates that run right and up, in the views where they do.
    pub(crate) fn coordinates(self) -> Option<[usize; 2]> {
        [[0, 1], [0, 2], [1, 2]].get(self as usize).copied()
    }

    /// A plan for what is placed on a grid or a track, and else one in which all three axes show.
    pub(crate) fn showing(body: &Study) -> Self {
        let is_on_plan = |link: &Link| link.is_object_placement() && link.derivation.is_some();
        if body.links.iter().any(is_on_plan) {
            Self::Top
        } else {
            Self::Orbit
        }
    }

    /// The plainest view that shows a conic undistorted.
    pub(crate) fn facing(conic: &Conic) -> Self {
        let normal = conic.axes()[2].abs().to_array();
        let views = [Self::Side, Self::Front, Self::Top].into_iter().zip(normal);
        views
            .filter(|(_, along)| *along > 0.9999)
            .map(|(view, _)| view)
            .next()
            .unwrap_or(Self::FaceOn)
    }
}
