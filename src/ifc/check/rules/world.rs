//! Where a curve lies in the world, and what is worth knowing about that.

use crate::geometry::ConicArc;
use crate::geometry::notation::{number, significant};
use crate::ifc::check::problem::Report;
use crate::ifc::check::rule::{Rule, Topic};
use crate::ifc::read::{Observation, Unplaced};
use crate::ifc::value::Curve;

pub(super) const MIRRORED: Rule = Rule {
    on_observation: Some(mirrored),
    ..Rule::note("mirrored", Topic::Mirror)
};

fn mirrored(report: &mut Report, observation: &Observation) {
    if let Observation::Mirror(id) = *observation {
        let message = format!(
            "{id} mirrors what it places, so curves under it turn the other way. That is allowed, \
             but some readers lose it. Drawn mirrored."
        );
        report.add(id, message);
    }
}

pub(super) const FAR_FROM_ORIGIN: Rule = Rule {
    on_use: Some(far),
    ..Rule::note("far-from-origin", Topic::Other)
};

fn far(report: &mut Report, curve: &Curve, in_world: Option<&ConicArc>) {
    let Some(arc) = in_world else { return };
    let metres = report.units.metres_per_length;
    let step_at = |distance: f64| distance * metres * f64::from(f32::EPSILON);
    let visible = (0.05 * arc.conic.size() * metres).min(1e-3);
    // This bound spares nearly every curve a sine and a cosine.
    if step_at(arc.conic.centre.abs().max_element() + 2.0 * arc.conic.size()) <= visible {
        return;
    }
    let distance = arc.at(0.0).abs().max_element();
    if step_at(distance) > visible {
        let (key, far, step) = (
            curve.key,
            number((distance * metres).round()),
            significant(1e3 * step_at(distance), 2),
        );
        let message = format!(
            "{key} lies {far} m from the origin, where single precision has steps of up to {step} \
             mm. Viewers that use it will distort the curve. Drawn in double precision."
        );
        report.add(key.id, message);
    }
}

pub(super) const NOT_PLACED: Rule = Rule {
    on_observation: Some(unplaced_by_owner),
    on_use: Some(unplaced_by_itself),
    ..Rule::note("not-placed", Topic::Place)
};

fn unplaced_by_owner(report: &mut Report, observation: &Observation) {
    if let Observation::Unplaced {
        curve,
        reason: Unplaced(reason),
        cause,
    } = *observation
    {
        let name = report.records.entity_name(cause);
        let message = format!(
            "{curve} {reason} {cause} ({name}), so that use has no place in the world. Drawn in \
             its own system only."
        );
        report.add(curve, message);
    }
}

fn unplaced_by_itself(report: &mut Report, curve: &Curve, in_world: Option<&ConicArc>) {
    if in_world.is_some() {
        return;
    }
    let cause = if curve.has_position {
        "is scaled or moved past the limit of 1e100"
    } else {
        "has no usable position of its own"
    };
    let key = curve.key;
    report.add(
        key.id,
        format!("{key} {cause}, so it has no place in the world. Drawn in its own system only."),
    );
}
