//! The knapsack algorithms.

mod brute_force;
mod snapshots;
mod solve;
#[path = "../../../examples/stand_ins/mod.rs"]
mod stand_ins;
mod u_block;

use packing_core::search::Rng;
use strip2d::knapsack::Instance;
use strip2d::{Outcome, Problem, Rectangle};

/// Checks the layout and the certificate, and returns the profit.
fn checked(instance: &Instance, outcome: &Outcome<Instance>) -> u128 {
    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()), "{instance:?}");
    assert_eq!(instance.certified_bound(outcome.certificate()), Ok(outcome.certified_bound()));
    assert!(outcome.bound() <= outcome.certified_bound());
    if instance.allowed_height() == instance.height() {
        assert!(outcome.objective() <= outcome.bound(), "{instance:?}");
    }
    outcome.objective()
}

/// Rectangles with sides in a range, worth one to three times their area.
fn random_rows(rng: &mut Rng, count: usize, (least, most): (u64, u64)) -> Vec<Rectangle> {
    let row = |_| {
        let (width, height) = (rng.between(least, most), rng.between(least, most));
        Rectangle::new(width, height).with_profit(width * height * rng.between(1, 3))
    };
    (0..count).map(row).collect()
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}
