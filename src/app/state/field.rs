//! The values that sliders show.

use std::hash::Hash;

use glam::DVec3;

use crate::geometry::notation::snap;
use crate::ifc::{Direction, End, Knob};

/// Angles are in radians. A placement's fields are those of the link that is being edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Field {
    U,
    /// Radius or SemiAxis1 at 0, and SemiAxis2 or WallThickness at 1.
    Size(usize),
    Trim(End),
    Sweep,
    /// One coordinate of one of three points.
    ArcPoint(usize, usize),
    Location(usize),
    Ratio(Direction, usize),
    Azimuth(Direction),
    Elevation(Direction),
    Scale(usize),
    Knob(Knob),
}

impl Field {
    pub(crate) fn is_angle(self) -> bool {
        matches!(
            self,
            Self::U
                | Self::Trim(_)
                | Self::Sweep
                | Self::Azimuth(_)
                | Self::Elevation(_)
                | Self::Knob(Knob::MapTurn)
        )
    }

    pub(super) fn is_cyclic(self) -> bool {
        matches!(
            self,
            Self::U | Self::Trim(_) | Self::Azimuth(_) | Self::Knob(Knob::MapTurn)
        )
    }

    pub(crate) fn is_length(self) -> bool {
        matches!(
            self,
            Self::Size(_)
                | Self::ArcPoint(..)
                | Self::Location(_)
                | Self::Knob(Knob::GridOffset(_) | Knob::DistanceAlong | Knob::Offset(_))
        )
    }
}

/// Ratios short enough to read, and exact to a thousandth of a second of arc.
pub(crate) fn tidy_ratios(ratios: DVec3) -> DVec3 {
    ratios.map(|ratio| snap(ratio, 1e-9))
}
