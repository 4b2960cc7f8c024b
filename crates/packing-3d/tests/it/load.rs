//! One container, at sizes past brute force.

use packing_3d::{Budget, Cargo, Container, Cuboid, Problem, load};
use packing_core::cargo::{MAX_SIDE, MAX_WEIGHT};
use packing_core::load::Certificate::{Blended, Volume};
use packing_core::search::Rng;

use crate::support::{any_cargo, cargo, is_stowed, rows, sides};

#[test]
fn every_load_is_stowed_and_rotation_never_makes_it_worse() {
    let mut rng = Rng::new(4);
    for round in 0..40 {
        let mut rows = rows(&mut rng, [3, 8, 30][round % 3], [8, 30], [40, 12, 4][round % 3]);
        if round % 4 == 0 {
            rows.iter_mut().for_each(|row| *row = row.with_profit(rng.below(100)));
        }
        let container =
            Container::new(sides(&mut rng, 40, 110)).with_max_weight(rng.between(100, 900));
        let quarters = rng.below(5);
        for algorithm in load::ALGORITHMS {
            let [fixed, turned] = [false, true].map(|rotate| {
                let cargo = cargo(&rows, rotate, quarters);
                let instance = load::Instance::new(container, cargo.clone()).unwrap();
                let outcome = algorithm.run(&instance, &Budget::steps(20_000)).unwrap();
                assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
                assert!(is_stowed(&cargo, &container, outcome.solution()));
                assert!(outcome.objective() <= outcome.bound());
                outcome
            });
            assert!(fixed.objective() <= turned.bound());
            assert!(fixed.objective() <= turned.objective());
        }
    }
}

#[test]
fn steps_give_one_answer_on_any_number_of_threads() {
    let mut rng = Rng::new(5);
    let rows = rows(&mut rng, 8, [10, 30], 25);
    let instance = load::Instance::new([120, 60, 60], any_cargo(&mut rng, &rows)).unwrap();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| load::solve(&instance, &Budget::steps(100_000)))
    });
    assert_eq!(one, three);
    assert!(one.objective() > load::greedy_blocks(&instance).objective());
}

#[test]
fn extreme_numbers_and_empty_budgets_give_valid_loads() {
    let huge = Cuboid::new([MAX_SIDE, MAX_SIDE / 2, MAX_SIDE / 3]).with_quantity(u64::MAX);
    let other = Cuboid::new([MAX_SIDE / 2 + 1; 3]).with_quantity(7).with_weight(MAX_WEIGHT);
    for rows in [vec![], vec![huge.with_profit(u64::MAX), huge, other], vec![other.with_profit(0)]]
    {
        let instance = load::Instance::new([MAX_SIDE; 3], Cargo::rotatable(rows).unwrap()).unwrap();
        for budget in [Budget::steps(0), Budget::seconds(0.0), Budget::steps(20_000)] {
            for algorithm in load::ALGORITHMS {
                let outcome = algorithm.run(&instance, &budget).unwrap();
                assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
                assert!(outcome.objective() <= outcome.bound());
            }
        }
    }
}

/// Rods of one section in a container of that section are a knapsack with two limits.
#[test]
fn a_blend_never_proves_less_than_the_best_choice_of_rods_and_often_more_than_the_volume() {
    let (mut rng, mut gains) = (Rng::new(6), 0);
    for _ in 0..200 {
        let rod = |_| [rng.between(1, 20), rng.below(20), rng.below(30)];
        let rods = Vec::from_iter((0..9).map(rod));
        let limits = [rng.between(10, 50), rng.below(50)];
        let sums = |set: u32| {
            let chosen = || rods.iter().enumerate().filter(move |it| set >> it.0 & 1 == 1);
            [0, 1, 2].map(|at| chosen().map(|it| it.1[at]).sum::<u64>())
        };
        let fitting = (0..1 << 9).map(sums).filter(|it| it[0] <= limits[0] && it[1] <= limits[1]);
        let best = u128::from(fitting.map(|it| it[2]).max().unwrap());

        let row = |it: &[u64; 3]| Cuboid::new([it[0], 2, 3]).with_weight(it[1]).with_profit(it[2]);
        let container = Container::new([limits[0], 2, 3]).with_max_weight(limits[1]);
        let cargo = Cargo::new(rods.iter().map(row)).unwrap();
        let instance = load::Instance::new(container, cargo).unwrap();
        let bound = |volume, weight| instance.certified_bound(&Blended { volume, weight });
        assert!(bound(0, 0).is_err());
        let parts = [(1, 0), (0, 1), (1, 1), (1, 3), (3, 1), (u32::MAX, u32::MAX)];
        let least = parts.map(|(volume, weight)| bound(volume, weight).unwrap()).into_iter().min();
        assert!(least >= Some(best));
        gains += u32::from(least < instance.certified_bound(&Volume).ok());
    }
    assert!(gains > 20, "{gains}");
}

#[test]
fn a_load_that_volume_and_weight_both_limit_ends_near_its_bound() {
    let mut rng = Rng::new(7);
    let mut row = |_| {
        let row = Cuboid::new(sides(&mut rng, 200, 900)).with_weight(rng.between(2_000, 150_000));
        let profit = (row.volume() / 3_000 + row.weight()) * rng.between(70, 130) / 100;
        row.with_profit(profit).with_quantity(rng.between(1, 40))
    };
    let cargo = Cargo::rotatable((0..100).map(&mut row)).unwrap();
    let container = Container::new([12_032, 2_352, 2_393]).with_max_weight(20_000_000);
    let instance = load::Instance::new(container, cargo).unwrap();
    let outcome = load::solve(&instance, &Budget::steps(100_000));
    assert!(matches!(outcome.certificate(), Blended { .. }));
    assert_eq!(instance.certified_bound(outcome.certificate()), Ok(outcome.bound()));
    assert!(outcome.objective() > outcome.bound() / 10 * 9, "{}", outcome.objective());
}
