//! A placement at a distance along a curve.

use glam::{DAffine3, DVec3};

use super::note::{Expected, Observation};
use super::reader::Reader;
use super::{placement, track};
use crate::geometry::frame;
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{Dim, Knob, Placement, Station};

/// The placement is the fallback where the distance cannot be evaluated. There is no station
/// where the records that give the distance cannot be read.
pub(in crate::ifc) fn read(reader: &mut Reader, record: &Instance) -> (Placement, Option<Station>) {
    let fallback = (!record.get(Attribute::CartesianPosition).is_null()).then(|| {
        placement::required(
            reader,
            record,
            Attribute::CartesianPosition,
            Expected::AxisPlacement,
        )
    });
    let relative = record.has(Attribute::RelativePlacement).then(|| {
        reader.follow(
            record,
            Attribute::RelativePlacement,
            Kind::Axis2PlacementLinear,
        )
    });
    let relative = relative.flatten();
    let mut station = station(reader, record, relative.as_ref());
    let frame = station.as_mut().and_then(|station| {
        station.fallback = fallback
            .filter(|fallback| fallback.is_known)
            .map(|fallback| fallback.frame);
        frame_at(reader, station, record, relative.as_ref())
    });
    match (frame, fallback) {
        (None, Some(fallback)) => (
            fallback,
            station.map(|station| Station {
                foot: None,
                ..station
            }),
        ),
        _ => (Placement::derived(frame), station),
    }
}

fn station(reader: &mut Reader, record: &Instance, relative: Option<&Instance>) -> Option<Station> {
    // Before the third release candidate, the distance is an attribute of the placement itself.
    let expression = match record.type_of(Attribute::Distance) {
        Some("IfcDistanceExpression") => {
            reader.follow(record, Attribute::Distance, Kind::DistanceExpression)
        }
        Some(_) => reader.follow(record, Attribute::Distance, Kind::PointByDistanceExpression),
        None => reader.follow(
            relative?,
            Attribute::Location,
            Kind::PointByDistanceExpression,
        ),
    }?;
    let curve = if expression.has(Attribute::BasisCurve) {
        reader.reference(&expression, Attribute::BasisCurve, Expected::Curve)
    } else if record.has(Attribute::PlacementMeasuredAlong) {
        reader.reference(record, Attribute::PlacementMeasuredAlong, Expected::Curve)
    } else {
        reader.reference(record, Attribute::PlacementRelTo, Expected::Curve)
    }?;
    let distance = reader.number(&expression, Attribute::DistanceAlong)?;
    let [ahead, left, up] =
        Knob::OFFSETS.map(|attribute| reader.number_or(&expression, attribute, 0.0));
    let is_parameter = expression
        .get(Attribute::DistanceAlong)
        .is("IFCPARAMETERVALUE");
    let is_along_slope = expression.get(Attribute::AlongHorizontal).boolean() == Some(false);
    let track = track::read(reader, curve).filter(|track| !(is_along_slope && track.has_heights()));
    let foot = track.as_ref().and_then(|track| {
        let length = if is_parameter {
            track.distance_at_parameter(distance)?
        } else {
            distance
        };
        Some((track.pose(length)?, length))
    });
    let is_past_an_end = track
        .as_ref()
        .zip(foot)
        .is_some_and(|(track, (_, length))| !track.holds(length));
    let range = track.map(|track| {
        if is_parameter {
            [0.0, track.parameter_length()]
        } else {
            track.range()
        }
    });
    Some(Station {
        id: expression.id,
        curve,
        distance,
        is_parameter,
        range,
        offsets: DVec3::new(ahead?, left?, up?),
        foot,
        is_past_an_end,
        fallback: None,
    })
}

/// Exporters give the directions in the curve's own coordinates, not relative to its tangent.
fn frame_at(
    reader: &mut Reader,
    station: &Station,
    record: &Instance,
    relative: Option<&Instance>,
) -> Option<DAffine3> {
    let (pose, _) = station.foot?;
    let upright = pose.upright_axes()?;
    let orientation = match record.get(Attribute::Orientation).is_null() {
        true => None,
        false => {
            Some(reader.follow(record, Attribute::Orientation, Kind::OrientationExpression)?)
        }
    };
    let mut given = |holder: Option<&Instance>, attribute, default: DVec3| match holder
        .filter(|holder| !holder.get(attribute).is_null())
    {
        Some(holder) => Some(frame::unit(reader.direction(holder, attribute)?).unwrap_or(default)),
        None => Some(default),
    };
    let (z, x) = if let Some(orientation) = &orientation {
        let z = given(
            Some(orientation),
            Attribute::VerticalAxisDirection,
            upright.z_axis,
        )?;
        let y = given(
            Some(orientation),
            Attribute::LateralAxisDirection,
            upright.y_axis,
        )?;
        (z, y.cross(z))
    } else {
        (
            given(relative, Attribute::Axis, upright.z_axis)?,
            given(relative, Attribute::RefDirection, upright.x_axis)?,
        )
    };
    if let Some(relative) = relative.filter(|_| frame::across(z, x).is_none()) {
        // Its axes are then judged as those of any placement.
        reader.note(Observation::Placement(Placement {
            id: Some(relative.id),
            location: pose.point,
            directions: [Some(x), None, Some(z)],
            ..Placement::identity(Dim::Three)
        }));
    }
    let origin = pose.point + upright * station.offsets;
    Some(DAffine3::from_mat3_translation(
        frame::build_axes(Some(z), Some(x)),
        origin,
    ))
}
