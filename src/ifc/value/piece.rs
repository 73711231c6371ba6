//! One stretch of a path.

use glam::DVec3;

use super::curve::CurveKey;
use super::definition::End;
use crate::geometry::ConicArc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Piece {
    Line([DVec3; 2]),
    Arc(CurveKey, ConicArc),
    /// A kind of curve that is not evaluated here. Its start may be known.
    Other(Option<DVec3>),
}

impl Piece {
    pub(crate) fn end(&self, end: End) -> Option<DVec3> {
        match self {
            Self::Line(ends) => Some(ends[end as usize]),
            Self::Arc(_, arc) => Some(arc.at(end.fraction())),
            Self::Other(start) => start.filter(|_| end == End::First),
        }
    }

    /// The curve that it is, if it is an arc.
    pub(crate) fn key(&self) -> Option<CurveKey> {
        if let Self::Arc(key, _) = self {
            Some(*key)
        } else {
            None
        }
    }

    pub(crate) fn reverse(&mut self) {
        match self {
            Self::Line(ends) => ends.reverse(),
            Self::Arc(_, arc) => (arc.start, arc.sweep) = (arc.start + arc.sweep, -arc.sweep),
            Self::Other(start) => *start = None,
        }
    }
}
