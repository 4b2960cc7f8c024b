//! The optimiser, and what every algorithm must stand.

use std::sync::{Arc, Mutex};

use packing_core::search::Rng;
use strip2d::knapsack::{ALGORITHMS, Certificate, Instance, solve};
use strip2d::{Budget, Cancel, MAX_SIDE, Problem, Rectangle, Stop};

use super::{checked, on_threads, random_rows};

fn best(instance: &Instance) -> (u128, bool) {
    let outcome = solve(instance, &Budget::steps(2_000_000));
    (checked(instance, &outcome), outcome.is_optimal())
}

fn medium(seed: u64) -> Instance {
    Instance::new(120, 90, random_rows(&mut Rng::new(seed), 80, (3, 30))).unwrap()
}

#[test]
fn fills_a_pallet_from_an_endless_supply() {
    let cartons = Rectangle::new(24, 18).with_quantity(u64::MAX);
    assert_eq!(best(&Instance::rotatable(114, 120, [cartons]).unwrap()), (31 * 24 * 18, true));
}

#[test]
fn a_pinwheel_needs_rotation_and_free_cuts() {
    let row = Rectangle::new(3, 2).with_quantity(5);
    let rotatable = |row| Instance::rotatable(5, 5, [row]).unwrap();
    assert_eq!(best(&rotatable(row)), (24, true));
    assert_eq!(best(&rotatable(row).with_guillotine(true)), (18, true));
    assert_eq!(best(&rotatable(row.with_rotation_lock(true))), (12, true));
}

#[test]
fn closes_small_instances_and_never_loses_by_rotation() {
    let mut rng = Rng::new(2);
    for _ in 0..30 {
        let rows = random_rows(&mut rng, 12, (15, 70));
        let fixed = best(&Instance::new(100, 100, rows.clone()).unwrap());
        let free = best(&Instance::rotatable(100, 100, rows).unwrap());
        assert!(fixed.1 && free.1 && free.0 >= fixed.0);
    }
}

#[test]
fn the_certificate_sees_that_wide_rectangles_cannot_lie_side_by_side() {
    let rows = (0..40).map(|row| (51 + row % 7, 3 + row % 5));
    let instance = Instance::new(100, 100, rows).unwrap();
    let outcome = solve(&instance, &Budget::steps(20_000));
    checked(&instance, &outcome);
    assert_eq!(instance.certified_bound(&Certificate::Area), Ok(10_000));
    assert!(outcome.certified_bound() <= 5700);
}

#[test]
fn an_epsilon_lets_the_profit_pass_the_bound() {
    let instance = Instance::new(10, 10, [(10, 6), (10, 5)]).unwrap();
    let instance = instance.with_epsilon("0.1".parse().unwrap()).unwrap();
    let outcome = solve(&instance, &Budget::unlimited());
    assert_eq!((checked(&instance, &outcome), outcome.bound()), (110, 60));
    assert_eq!(outcome.stop(), Stop::Finished);
}

#[test]
fn is_no_worse_than_any_named_algorithm() {
    let crowded = Instance::new(300, 200, random_rows(&mut Rng::new(3), 1500, (3, 15))).unwrap();
    for instance in [medium(1), medium(2).with_guillotine(true), crowded] {
        let budget = Budget::steps(150_000);
        let outcomes = ALGORITHMS.iter().filter_map(|it| it.run(&instance, &budget).ok());
        let profits: Vec<u128> = outcomes.map(|outcome| checked(&instance, &outcome)).collect();
        assert_eq!(profits.iter().max(), profits.first(), "{profits:?}");
    }
}

#[test]
fn the_same_steps_give_the_same_answer_on_any_threads() {
    for instance in [medium(4), medium(5).with_guillotine(true)] {
        for algorithm in ALGORITHMS {
            let run = || algorithm.run(&instance, &Budget::steps(50_000).with_seed(7));
            assert_eq!(on_threads(1, run), on_threads(3, run), "{algorithm:?}");
        }
    }
}

#[test]
fn progress_only_improves_and_ends_at_the_answer() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let budget = Budget::steps(30_000)
        .with_progress(move |it| log.lock().unwrap().push((it.objective, it.bound)));
    let outcome = solve(&medium(6), &budget);
    let seen = seen.lock().unwrap();
    assert!(seen.len() > 1 && seen.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1));
    assert_eq!(seen.last(), Some(&(outcome.objective().into(), outcome.bound().into())));
}

#[test]
fn a_cancelled_search_still_answers() {
    let (instance, cancel) = (medium(7), Cancel::new());
    cancel.cancel();
    for algorithm in &ALGORITHMS[..2] {
        let outcome = algorithm.run(&instance, &Budget::unlimited().with_cancel(cancel.clone()));
        let outcome = outcome.unwrap();
        assert!(checked(&instance, &outcome) > 0);
        assert_eq!(outcome.stop(), Stop::Cancelled);
    }
}

#[test]
fn extreme_values_panic_nothing() {
    let mut rng = Rng::new(8);
    for _ in 0..150 {
        let mut pick = |values: &[u64]| values[rng.index(values.len())];
        let sides = [1, 2, 1000, MAX_SIDE / 7, MAX_SIDE / 3, MAX_SIDE / 2 + 1, MAX_SIDE];
        let mut rows = Vec::new();
        for _ in 0..pick(&[0, 1, 3, 8]) {
            let row = Rectangle::new(pick(&sides), pick(&sides));
            let most = if row.width().min(row.height()) > 1000 { u64::MAX } else { 30 };
            let row = row.with_quantity(pick(&[0, 1, 2, most]));
            rows.push(row.with_profit(pick(&[0, 1, row.profit(), u64::MAX - 1, u64::MAX])));
        }
        let build = if pick(&[0, 1]) == 0 { Instance::rotatable } else { Instance::new };
        let instance = build(pick(&[1, MAX_SIDE, MAX_SIDE]), pick(&[1, MAX_SIDE, MAX_SIDE]), rows);
        let instance = instance.unwrap().with_kerf(pick(&[0, 0, 1, MAX_SIDE])).unwrap();
        let epsilon = ["0", "0", "1", "1e-30"][pick(&[0, 1, 2, 3]) as usize].parse().unwrap();
        let instance =
            instance.with_guillotine(pick(&[0, 0, 1]) == 1).with_epsilon(epsilon).unwrap();
        let outcomes =
            ALGORITHMS.iter().filter_map(|it| it.run(&instance, &Budget::steps(5000)).ok());
        let profits: Vec<u128> = outcomes.map(|outcome| checked(&instance, &outcome)).collect();
        assert!(profits.len() >= 3);
    }
}
