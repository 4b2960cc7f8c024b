//! Seeded inputs that the benchmarks share.

use packing_core::search::Rng;

/// `count` sizes, uniform from `low` to `high`.
pub fn uniform(count: usize, low: u64, high: u64) -> Vec<u64> {
    let mut rng = Rng::new(1);
    (0..count).map(|_| rng.between(low, high)).collect()
}

/// `count` lengths like those of token sequences: lognormal with a median of about 400
/// (mu 6, sigma 1), cut off at `capacity`.
pub fn lognormal(count: usize, capacity: u64) -> Vec<u64> {
    let mut rng = Rng::new(1);
    let mut length = || {
        let radius = (-2.0 * (1.0 - rng.unit()).ln()).sqrt();
        let normal = radius * (std::f64::consts::TAU * rng.unit()).cos();
        ((6.0 + normal).exp() as u64).clamp(1, capacity)
    };
    (0..count).map(|_| length()).collect()
}

/// Runs the example of the workspace's README, which belongs to no library.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
