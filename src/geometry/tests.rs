use std::f64::consts::PI;

use glam::{DAffine3, DVec2, DVec3};
use proptest::prelude::*;

use super::*;

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Default::default()
    }
}

#[track_caller]
pub(crate) fn assert_near(found: DVec3, wanted: impl Into<DVec3>) {
    let wanted = wanted.into();
    assert!(found.distance(wanted) < 1e-6, "{found} is not {wanted}");
}

fn vector() -> impl Strategy<Value = DVec3> {
    prop::array::uniform3(prop_oneof![-5.0..5.0, Just(0.0)]).prop_map(DVec3::from)
}

fn conic() -> impl Strategy<Value = Conic> {
    (vector(), vector(), vector(), prop::array::uniform2(0.05..20.0)).prop_map(|(centre, axis, x, radii)| {
        Conic::new(&DAffine3::from_mat3_translation(frame::build_axes(Some(axis), Some(x)), centre), radii)
    })
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn axes_are_orthonormal_and_right_handed(axis in prop::option::of(vector()), x in prop::option::of(vector())) {
        let axes = frame::build_axes(axis, x);
        prop_assert!((axes.transpose() * axes).abs_diff_eq(glam::DMat3::IDENTITY, 1e-12));
        prop_assert!((axes.determinant() - 1.0).abs() < 1e-12);
    }

    #[test]
    fn every_point_satisfies_the_equation(conic in conic(), u in -7.0..7.0) {
        prop_assert!(conic.implicit(conic.local(conic.point(Radians(u))), false).abs() < 1e-10);
    }

    #[test]
    fn the_derivative_points_along_t(conic in conic(), u in -7.0..7.0) {
        let (DVec2 { x, y }, [x_axis, y_axis, _]) = (conic.gradient(conic.local(conic.point(Radians(u))), false), conic.axes());
        let t = x_axis * -y + y_axis * x;
        prop_assert!(t.normalize().distance(conic.derivative(Radians(u)).normalize()) < 1e-8);
    }

    #[test]
    fn the_focal_distances_add_up_to_the_major_axis(conic in conic(), u in -7.0..7.0) {
        let sum: f64 = conic.foci().iter().map(|focus| focus.distance(conic.point(Radians(u)))).sum();
        prop_assert!((sum - 2.0 * conic.size()).abs() < 1e-8);
    }
}

#[test]
fn reversed_sense_takes_the_long_way_round() {
    let [from, to] = [30.0, 120.0].map(Radians::from_degrees);
    let arc = Arc::between(Conic::new(&DAffine3::IDENTITY, [1.0; 2]), from, to, Sense::Reversed);
    assert!((arc.sweep.0.to_degrees() + 270.0).abs() < 1e-9);
}

#[test]
fn a_flat_ellipse_is_as_long_as_twice_its_major_axis() {
    assert!((Arc::whole(Conic::new(&DAffine3::IDENTITY, [1e6, 1.0])).length() / 4e6 - 1.0).abs() < 1e-8);
}

#[test]
fn angles_read_as_people_write_them() {
    let labels = [PI / 2.0, 2.0 * PI, -0.75 * PI, 1.0].map(|angle| AngleUnit::Radians.label(Radians(angle)));
    assert_eq!(labels, ["π/2", "2π", "−3π/4", "1"]);
    assert_eq!(notation::number(612_345_678.125), "612345678.125");
}
