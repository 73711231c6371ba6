//! The links whose frame is worked out from numbers: on a grid, along a curve, and on the map.

use glam::{DAffine3, DMat3, DVec3};

use crate::geometry::{Pose, Radians};
use crate::ifc::schema::Attribute;
use crate::step::Id;

/// In metres. A fallback that is further than this from its distance's place disagrees with it.
const FALLBACK_TOLERANCE: f64 = 1e-3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Derivation {
    Grid(GridSpot),
    Linear(Station),
    Map(MapConversion),
}

/// An IfcVirtualGridIntersection, in its grid's system.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct GridSpot {
    pub id: Id,
    pub axes: [Id; 2],
    /// To the left of each axis, and upward.
    pub offsets: DVec3,
    /// Where the axes themselves cross.
    pub crossing: Option<DVec3>,
    /// The unit vector to the left of each axis.
    pub lefts: [DVec3; 2],
}

/// A distance along a curve, with offsets from there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Station {
    /// The record that holds the numbers.
    pub id: Id,
    pub curve: Id,
    /// As written: a length, or the curve's own parameter.
    pub distance: f64,
    pub is_parameter: bool,
    /// What `distance` can be on this curve, if the curve can be evaluated.
    pub range: Option<[f64; 2]>,
    /// Ahead, to the left, and upward.
    pub offsets: DVec3,
    /// True for an IfcDistanceExpression, whose OffsetVertical is straight up on any slope.
    pub is_offset_straight_up: bool,
    /// The place on the curve, with its distance as a length, if that can be evaluated.
    pub foot: Option<(Pose, f64)>,
    pub is_past_an_end: bool,
    /// CartesianPosition.
    pub fallback: Option<DAffine3>,
}

impl Station {
    /// The directions of its three offsets, unless the curve is vertical there.
    pub(crate) fn offset_axes(&self) -> Option<DMat3> {
        let mut axes = self.foot?.0.upright_axes()?;
        if self.is_offset_straight_up {
            axes.z_axis = DVec3::Z;
        }
        Some(axes)
    }

    /// The fallback, if it is not where the distance leads, which is `origin`.
    pub(crate) fn stale_fallback(&self, origin: DVec3, metres_per_length: f64) -> Option<DAffine3> {
        self.foot?;
        self.fallback.filter(|fallback| {
            fallback.translation.distance(origin) * metres_per_length > FALLBACK_TOLERANCE
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MapConversion {
    pub id: Id,
    /// Easting, northing and height, in the map's unit.
    pub offset: DVec3,
    /// From east to the world's X, anticlockwise.
    pub turn: Radians,
    pub scale: f64,
    /// Those of an IfcMapConversionScaled.
    pub factors: DVec3,
    /// The size of the map's unit in metres.
    pub metres: f64,
    pub is_unit_declared: bool,
}

impl MapConversion {
    /// Scale, turn, then shift.
    pub(crate) fn frame(&self) -> DAffine3 {
        let scaled = DMat3::from_diagonal(self.factors * self.scale);
        DAffine3::from_mat3_translation(DMat3::from_rotation_z(self.turn.0) * scaled, self.offset)
    }
}

/// A number of such a link that can be edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Knob {
    /// One of OffsetDistances, from 0.
    GridOffset(usize),
    DistanceAlong,
    /// Ahead at 0, to the left at 1, and upward at 2.
    Offset(usize),
    /// Eastings at 0, Northings at 1, and OrthogonalHeight at 2.
    MapOffset(usize),
    /// XAxisAbscissa and XAxisOrdinate, as one angle.
    MapTurn,
    MapScale,
}

impl Knob {
    pub(crate) const OFFSETS: [Attribute; 3] = [
        Attribute::OffsetLongitudinal,
        Attribute::OffsetLateral,
        Attribute::OffsetVertical,
    ];
    pub(crate) const MAP_OFFSETS: [Attribute; 3] = [
        Attribute::Eastings,
        Attribute::Northings,
        Attribute::OrthogonalHeight,
    ];
}

impl Derivation {
    /// Its knobs, with their values.
    pub(crate) fn knobs(&self) -> Vec<(Knob, f64)> {
        match self {
            Self::Grid(spot) => (0..3)
                .map(|place| (Knob::GridOffset(place), spot.offsets[place]))
                .collect(),
            Self::Linear(Station { range: None, .. }) => Vec::new(),
            Self::Linear(station) => {
                let offsets = [1, 2, 0].map(|axis| (Knob::Offset(axis), station.offsets[axis]));
                std::iter::once((Knob::DistanceAlong, station.distance))
                    .chain(offsets)
                    .collect()
            }
            Self::Map(map) => {
                let offsets = (0..3).map(|axis| (Knob::MapOffset(axis), map.offset[axis]));
                offsets
                    .chain([
                        (Knob::MapTurn, map.turn.wrapped().0),
                        (Knob::MapScale, map.scale),
                    ])
                    .collect()
            }
        }
    }

    pub(crate) fn value(&self, wanted: Knob) -> Option<f64> {
        let (_, value) = self.knobs().into_iter().find(|(knob, _)| *knob == wanted)?;
        Some(value)
    }

    /// The knobs that a drag of the origin moves, each with the direction that it moves it in.
    pub(crate) fn sliding_knobs(&self) -> Vec<(Knob, DVec3)> {
        match self {
            Self::Grid(spot) => (0..2)
                .map(|axis| (Knob::GridOffset(axis), spot.lefts[axis]))
                .collect(),
            Self::Linear(station) => {
                let foot = station.foot.filter(|_| !station.is_parameter);
                Vec::from_iter(foot.map(|(pose, _)| (Knob::DistanceAlong, pose.tangent)))
            }
            Self::Map(_) => (0..2)
                .map(|axis| (Knob::MapOffset(axis), DVec3::AXES[axis]))
                .collect(),
        }
    }
}
