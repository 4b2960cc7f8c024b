//! Tests of packing on sheets.

mod brute_force;
mod snapshots;
mod solve;

use packing_core::search::Rng;
use strip2d::sheets::Instance;
use strip2d::{Outcome, Problem, Rectangle};

/// The count of an outcome whose layout, count and certificate all hold.
fn checked(instance: &Instance, outcome: &Outcome<Instance>) -> u64 {
    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()), "{instance:?}");
    let certified = instance.certified_bound(outcome.certificate());
    assert_eq!(certified, Ok(outcome.certified_bound()), "{instance:?}");
    assert!(outcome.certified_bound() <= outcome.bound(), "{instance:?}");
    assert!(outcome.bound() <= outcome.objective(), "{instance:?}");
    outcome.objective()
}

/// Rows with sides from `low` to `high`, and up to so many copies.
fn uniform(rng: &mut Rng, kinds: u64, [low, high]: [u64; 2], copies: u64) -> Vec<Rectangle> {
    let row = |_| {
        let row = Rectangle::new(rng.between(low, high), rng.between(low, high));
        row.with_quantity(rng.between(1, copies))
    };
    (0..kinds).map(row).collect()
}

/// These rows with random locks, under random options.
fn with_any_options(rng: &mut Rng, [width, height]: [u64; 2], rows: Vec<Rectangle>) -> Instance {
    let lock = |row: Rectangle| row.with_rotation_lock(rng.chance(0.2));
    let rows: Vec<Rectangle> = rows.into_iter().map(lock).collect();
    let instance = match rng.chance(0.5) {
        true => Instance::rotatable(width, height, rows),
        false => Instance::new(width, height, rows),
    };
    let kerf = if rng.chance(0.3) { rng.between(1, 2) } else { 0 };
    instance.unwrap().with_guillotine(rng.chance(0.4)).with_kerf(kerf).unwrap()
}
