//! Tests of the shared parts, through the public API.

#[cfg(feature = "alloc")]
mod model;
mod splitter;
mod text;
mod values;

/// Seeded, so that every run tries the same cases.
fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases: 1000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1992),
        failure_persistence: None,
        ..Default::default()
    }
}
