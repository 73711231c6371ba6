//! Strategies and assertions for tests.

use glam::{DAffine3, DVec3};
use proptest::prelude::*;

use super::{Conic, frame};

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

pub(super) fn vector() -> impl Strategy<Value = DVec3> {
    prop::array::uniform3(prop_oneof![-5.0..5.0, Just(0.0)]).prop_map(DVec3::from)
}

pub(super) fn conic() -> impl Strategy<Value = Conic> {
    (
        vector(),
        vector(),
        vector(),
        prop::array::uniform2(0.05..20.0),
    )
        .prop_map(|(centre, axis, x, radii)| {
            Conic::new(
                &DAffine3::from_mat3_translation(frame::build_axes(Some(axis), Some(x)), centre),
                radii,
            )
        })
}
