//! Tests of strip packing.

mod brute_force;
mod named;
mod snapshots;
mod solve;

use packing_core::search::Rng;
use strip2d::strip::Instance;
use strip2d::{Outcome, Problem, Rectangle};

/// The height of an outcome whose layout, height and certificate all hold.
fn checked(instance: &Instance, outcome: &Outcome<Instance>) -> u64 {
    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()), "{instance:?}");
    let certified = instance.certified_bound(outcome.certificate());
    assert_eq!(certified, Ok(outcome.certified_bound()), "{instance:?}");
    assert!(outcome.certified_bound() <= outcome.bound(), "{instance:?}");
    assert!(outcome.bound() <= outcome.objective(), "{instance:?}");
    outcome.objective()
}

/// Single rectangles with sides from `low` to `high`.
fn uniform(rng: &mut Rng, count: usize, low: u64, high: u64) -> Vec<Rectangle> {
    (0..count).map(|_| Rectangle::new(rng.between(low, high), rng.between(low, high))).collect()
}

/// These rows with random locks, under random options.
fn with_any_options(rng: &mut Rng, width: u64, rows: Vec<Rectangle>) -> Instance {
    let lock = |row: Rectangle| row.with_rotation_lock(rng.chance(0.2));
    let rows: Vec<Rectangle> = rows.into_iter().map(lock).collect();
    let instance = match rng.chance(0.5) {
        true => Instance::rotatable(width, rows),
        false => Instance::new(width, rows),
    };
    let kerf = if rng.chance(0.3) { rng.between(1, 2) } else { 0 };
    instance.unwrap().with_guillotine(rng.chance(0.3)).with_kerf(kerf).unwrap()
}

/// A box cut into `count` rectangles, which must be far fewer than its area.
fn jigsaw(rng: &mut Rng, width: u64, height: u64, count: usize) -> Vec<(u64, u64)> {
    let mut parts = vec![(width, height)];
    while parts.len() < count {
        let [one, other] = [(); 2].map(|()| rng.index(parts.len()));
        let area = |at: usize| parts[at].0 * parts[at].1;
        let at = if area(one) > area(other) { one } else { other };
        let (width, height) = parts[at];
        if width > 1 && rng.below(width + height) < width {
            parts[at].0 = rng.between(1, width - 1);
            parts.push((width - parts[at].0, height));
        } else if height > 1 {
            parts[at].1 = rng.between(1, height - 1);
            parts.push((width, height - parts[at].1));
        }
    }
    parts
}
