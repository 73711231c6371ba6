//! What shows why a link is where it is, and what a solid does with a curve: grid axes, the way
//! along an alignment, north, and the ends of a sweep.

use glam::{DAffine3, DVec3};

use super::link::{Link, Role, Route};
use super::outline;
use super::sweep::{self, Sweep};
use crate::geometry::notation::number;
use crate::geometry::{Conic, ConicArc, Radians, Track};
use crate::ifc::read::{self, Reader};
use crate::ifc::schema::{Attribute, Instance, Kind};
use crate::ifc::value::{Derivation, Dim, GridSpot, Station};
use crate::step::{Id, text};

/// A longer chain has guides only at its lower end.
const MAX_GUIDED_LINKS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum GuideShape {
    /// A curve that is measured from.
    Line(Vec<DVec3>),
    /// The part of one that is travelled.
    Way(Vec<DVec3>),
    Offset([DVec3; 2]),
    Spot(DVec3),
    /// A second opinion on a frame, and whether it is at odds with the first.
    Frame(DAffine3, bool),
    /// A direction that has no place.
    Compass(DVec3),
    Section(Vec<[DVec3; 2]>),
    /// How far a solid turns about this line.
    Turn([DVec3; 2], Radians),
}

#[derive(Clone, Debug)]
pub(crate) struct Guide {
    /// How many links lie above the system that it is given in.
    pub depth: usize,
    /// The link that it explains. It is `None` for a solid's.
    pub link: Option<usize>,
    pub shape: GuideShape,
    pub label: String,
}

type Shapes = Vec<(GuideShape, String)>;

pub(super) fn read(reader: &mut Reader, links: &[Link], route: Option<&Route>) -> Vec<Guide> {
    let mut guides = Vec::new();
    let mut add = |depth, link, shapes: Shapes| {
        guides.extend(shapes.into_iter().map(|(shape, label)| Guide {
            depth,
            link,
            shape,
            label,
        }));
    };
    for (index, link) in links.iter().enumerate() {
        let is_near_end = links.len() - index <= MAX_GUIDED_LINKS;
        let shapes = match link.derivation {
            Some(Derivation::Grid(spot)) if is_near_end => on_grid(reader, link, &spot),
            Some(Derivation::Linear(station)) if is_near_end => along_curve(reader, link, &station),
            Some(Derivation::Map(_)) => {
                vec![(GuideShape::Compass(DVec3::Y), "Map north".to_owned())]
            }
            _ => continue,
        };
        add(index, Some(index), shapes);
    }
    let Some(route) = route else { return guides };
    let world = usize::from(
        links
            .first()
            .is_some_and(|link| link.role == Role::MapConversion),
    );
    add(world, Some(0), of_context(reader));
    let is_sweep = |id: &&Id| {
        use Kind::*;
        matches!(
            reader.records.kind(**id),
            Some(
                SweptDiskSolid
                    | DirectrixCurveSweptAreaSolid
                    | RevolvedAreaSolid
                    | ExtrudedAreaSolid
            )
        )
    };
    if let Some(solid) = route
        .owners
        .iter()
        .rev()
        .find(is_sweep)
        .and_then(|&id| reader.records.instance(id))
    {
        // A disk has no position of its own, so its system is the one above the curve's.
        let position = links.iter().position(|link| link.holder == solid.id);
        let depth = position.map_or_else(
            || links.iter().filter(|link| link.role != Role::Curve).count(),
            |link| link + 1,
        );
        add(depth, None, of_solid(reader, &solid).unwrap_or_default());
    }
    guides
}

/// An endless one is drawn about `near`.
fn whole(track: &Track, near: f64, reach: f64) -> [f64; 2] {
    if track.is_endless() {
        [near - reach, near + reach]
    } else {
        track.range()
    }
}

/// A shape for each known part of a track. The last has the label.
fn runs(
    track: &Track,
    range: [f64; 2],
    shape: fn(Vec<DVec3>) -> GuideShape,
    label: String,
) -> Shapes {
    let mut shapes: Shapes = track
        .runs(range)
        .into_iter()
        .map(|run| (shape(run), String::new()))
        .collect();
    if let Some((_, last)) = shapes.last_mut() {
        *last = label;
    }
    shapes
}

/// `sides` are the words for a positive and a negative value.
fn offset(
    reader: &Reader,
    ends: [DVec3; 2],
    sides: [&str; 2],
    value: f64,
) -> Option<(GuideShape, String)> {
    let side = sides[usize::from(value < 0.0)];
    let label = format!(
        "{} {} {side}",
        number(value.abs()),
        reader.units.length_symbol()
    );
    (value != 0.0).then_some((GuideShape::Offset(ends), label))
}

fn on_grid(reader: &mut Reader, link: &Link, spot: &GridSpot) -> Shapes {
    let (mut shapes, origin) = (Vec::new(), link.placement.location);
    let plan = origin.with_z(0.0);
    for (place, &id) in spot.axes.iter().enumerate() {
        let Some(axis) = reader.records.instance(id) else {
            continue;
        };
        let tag = axis
            .get(Attribute::AxisTag)
            .string()
            .filter(|tag| !tag.is_empty());
        let tag = tag.map_or(id.to_string(), |tag| {
            text::shortened(&text::printable(&tag), 16)
        });
        let curve = axis.get(Attribute::AxisCurve).reference();
        if let Some(track) = curve.and_then(|curve| read::track::read(reader, curve)) {
            let near = track
                .pose(0.0)
                .map_or(0.0, |start| (plan - start.point).dot(start.tangent));
            let reach = 5.0 / reader.units.metres_per_length + spot.offsets.length();
            shapes.extend(runs(
                &track,
                whole(&track, near, reach),
                GuideShape::Line,
                format!("Axis {tag}"),
            ));
        }
        if link.placement.is_known {
            let value = spot.offsets[place];
            shapes.extend(offset(
                reader,
                [plan - spot.lefts[place] * value, plan],
                [&format!("left of {tag}"), &format!("right of {tag}")],
                value,
            ));
        }
    }
    shapes.extend(offset(reader, [plan, origin], ["up", "down"], origin.z));
    shapes.extend(
        spot.crossing
            .map(|point| (GuideShape::Spot(point), "intersection".to_owned())),
    );
    shapes
}

fn along_curve(reader: &mut Reader, link: &Link, station: &Station) -> Shapes {
    let Some(track) = read::track::read(reader, station.curve) else {
        return Vec::new();
    };
    let distance = station.foot.map_or(0.0, |(_, distance)| distance);
    let reach = distance.abs() + 10.0 / reader.units.metres_per_length;
    let name = format!(
        "{} {}",
        station.curve,
        reader.records.entity_name(station.curve)
    );
    let mut shapes = runs(
        &track,
        whole(&track, distance, reach),
        GuideShape::Line,
        name,
    );
    let Some((pose, axes)) = station
        .foot
        .and_then(|(pose, _)| Some((pose, pose.upright_axes()?)))
    else {
        return shapes;
    };
    let way = format!(
        "DistanceAlong {} {}",
        number(distance),
        reader.units.length_symbol()
    );
    shapes.extend(runs(
        &track,
        [track.range()[0], distance],
        GuideShape::Way,
        way,
    ));
    let mut point = pose.point;
    for (axis, sides) in [
        (1, ["left", "right"]),
        (2, ["up", "down"]),
        (0, ["ahead", "back"]),
    ] {
        let next = point + axes.col(axis) * station.offsets[axis];
        shapes.extend(offset(reader, [point, next], sides, station.offsets[axis]));
        point = next;
    }
    let stale = station.stale_fallback(link.placement.location, reader.units.metres_per_length);
    shapes.extend(stale.map(|frame| {
        (
            GuideShape::Frame(frame, true),
            "CartesianPosition".to_owned(),
        )
    }));
    shapes
}

/// What the Model context declares beside the defaults. Neither moves anything.
fn of_context(reader: &mut Reader) -> Shapes {
    let Some(context) = reader
        .units
        .context
        .and_then(|id| reader.records.instance(id))
    else {
        return Vec::new();
    };
    let mut shapes = Vec::new();
    let system = read::placement::optional(
        reader,
        &context,
        Attribute::WorldCoordinateSystem,
        Dim::Three,
    );
    if system.is_known && !system.frame.abs_diff_eq(DAffine3::IDENTITY, 1e-9) {
        shapes.push((
            GuideShape::Frame(system.frame, false),
            "WorldCoordinateSystem, not applied".to_owned(),
        ));
    }
    let north = reader
        .direction(&context, Attribute::TrueNorth)
        .and_then(DVec3::try_normalize);
    if let Some(north) = north.filter(|north| north.distance(DVec3::Y) > 1e-9) {
        shapes.push((GuideShape::Compass(north), "TrueNorth".to_owned()));
    }
    shapes
}

fn of_solid(reader: &mut Reader, solid: &Instance) -> Option<Shapes> {
    if solid.has(Attribute::Directrix) {
        return of_sweep(reader, solid);
    }
    let is_revolved = solid.kind == Kind::RevolvedAreaSolid;
    let near = solid.get(Attribute::SweptArea).reference()?;
    let far = solid
        .get(Attribute::EndSweptArea)
        .reference()
        .or(is_revolved.then_some(near))?;
    let far_end = sweep::far_end(reader, solid)?;
    let start = outline::of_profile(reader, near, &DAffine3::IDENTITY);
    let end = outline::of_profile(reader, far, &far_end);
    let mut shapes = Vec::new();
    if is_revolved && !start.is_empty() {
        let (axis, angle) = sweep::revolution(reader, solid)?;
        let middle = start.as_flattened().iter().sum::<DVec3>() / (2 * start.len()) as f64;
        let centre = axis.ahead((middle - axis.point).dot(axis.tangent)).point;
        let (a, b) = (middle - centre, axis.tangent.cross(middle - centre));
        let sweep = Radians(angle.0.clamp(-Radians::TURN.0, Radians::TURN.0));
        let arc = ConicArc {
            conic: Conic { centre, a, b },
            start: Radians(0.0),
            sweep,
        };
        let half = axis.tangent * 0.6 * a.length();
        shapes.push((GuideShape::Way(arc.points::<49>().to_vec()), String::new()));
        shapes.push((
            GuideShape::Turn([centre - half, centre + half], angle),
            "Axis, Angle".to_owned(),
        ));
    }
    shapes.push((GuideShape::Section(start), "start section".to_owned()));
    shapes.push((GuideShape::Section(end), "end section".to_owned()));
    Some(shapes)
}

fn of_sweep(reader: &mut Reader, solid: &Instance) -> Option<Shapes> {
    let sweep = Sweep::read(reader, solid)?;
    let is_ranged =
        !solid.get(Attribute::StartParam).is_null() || !solid.get(Attribute::EndParam).is_null();
    let name = if is_ranged {
        "StartParam to EndParam"
    } else {
        ""
    };
    let mut shapes = runs(&sweep.track, sweep.range, GuideShape::Way, name.to_owned());
    for (pose, name) in sweep
        .poses()
        .into_iter()
        .zip(["start section", "end section"])
    {
        let Some(frame) = pose.and_then(|pose| sweep::section_at(reader, solid, pose)) else {
            continue;
        };
        let lines = match solid.get(Attribute::SweptArea).reference() {
            Some(profile) => outline::of_profile(reader, profile, &frame),
            None => disk(solid, &frame),
        };
        shapes.push((GuideShape::Section(lines), name.to_owned()));
    }
    Some(shapes)
}

fn disk(solid: &Instance, frame: &DAffine3) -> Vec<[DVec3; 2]> {
    let mut lines = Vec::new();
    for attribute in [Attribute::Radius, Attribute::InnerRadius] {
        let circle = solid
            .get(attribute)
            .number()
            .map(|radius| Conic::new(frame, [radius; 2]));
        if let Some(circle) = circle.filter(Conic::is_computable) {
            lines.extend(ConicArc::whole(circle).points::<33>().array_windows());
        }
    }
    lines
}
