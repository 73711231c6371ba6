//! What a user can change.

use glam::DVec3;

use crate::geometry::{AngleUnit, Radians, Sense};
use crate::ifc::model::Address;
use crate::ifc::schema::Attribute;
use crate::ifc::value::{CurveKey, Dim, Direction, End, Knob};
use crate::step::Id;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    /// Makes the conic an ellipse, or else a circle.
    Ellipse(bool),
    /// Radius, SemiAxis1, SemiAxis2 or WallThickness.
    Size(Attribute, f64),
    Trimmed(bool),
    Trim(End, Radians),
    Sense(Sense),
    /// Of a curve segment.
    Sweep(Radians),
    /// One of an arc's three points, from 0.
    ArcPoint(usize, DVec3),
    /// Writes an IfcArcIndex as an IfcLineIndex through the same points.
    Straighten(CurveKey),
    Placement(Address, Change),
    /// A number of a grid or linear placement, or of the map conversion. An angle is in radians.
    Knob(Address, Knob, f64),
    /// Writes a linear placement's CartesianPosition as the place that its distance leads to.
    Fallback(Id),
    Attribute {
        id: Id,
        attribute: Attribute,
        text: String,
    },
    /// A whole record, in the file's encoding.
    Record(Vec<u8>),
    /// A whole record, as a person typed it.
    Typed(String),
    /// Changes the unit and keeps the numbers, so arcs move.
    DeclareUnit(AngleUnit),
    /// Changes the unit and the numbers, so nothing moves.
    ConvertUnit(AngleUnit),
    /// Takes one record's angles to be in this unit, and writes them in the file's.
    MeantIn(Id, AngleUnit),
}

impl Edit {
    /// Whether a control of the curve makes it.
    pub(super) fn is_to_curve(&self) -> bool {
        use Edit::*;
        matches!(
            self,
            Size(..) | Trim(..) | Sense(_) | Sweep(_) | ArcPoint(..) | Placement(..)
        )
    }

    /// The one record that it changes, if it names that itself.
    pub(in crate::ifc) fn record(&self) -> Option<Id> {
        match *self {
            Self::Attribute { id, .. } | Self::MeantIn(id, _) => Some(id),
            _ => None,
        }
    }
}

/// To an axis placement or an operator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Change {
    Dim(Dim),
    Location(DVec3),
    /// `None` writes `$`.
    Direction(Direction, Option<DVec3>),
    /// The scale along x, y or z, from 0.
    Scale(usize, f64),
}

/// What to do with a record that others use too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Sharing {
    #[default]
    Copy,
    ChangeForAll,
}
