//! The optimiser.

use std::sync::{Arc, Mutex};

use covering::{ALGORITHMS, Budget, Cancel, Instance, Items, Stock, StockInstance, Stop};
use covering::{solve, solve_stock};
use packing_core::search::Rng;

use crate::reference::{self, check, perfect};

fn uniform(count: usize, low: u64, high: u64) -> Items {
    let mut rng = Rng::new(9);
    Items::new((0..count).map(|_| rng.between(low, high))).unwrap()
}

#[test]
fn it_finds_and_proves_what_brute_force_finds() {
    let mut rng = Rng::new(4);
    for _ in 0..3000 {
        let instance = reference::instance(&mut rng, 10);
        let instance = instance.with_min_items([1, 1, 2, 3, 4][rng.index(5)]).unwrap();
        let optimum = reference::optimum(&instance);
        let best = solve(&instance, &Budget::steps(100_000));
        check(&instance, &best);
        assert_eq!((best.objective(), best.bound()), (optimum, optimum), "{instance:?}");
        let hurried = solve(&instance, &Budget::steps(rng.below(20)));
        check(&instance, &hurried);
        assert!(hurried.bound() >= optimum, "{instance:?}");
    }
}

#[test]
fn with_stock_it_finds_and_proves_what_brute_force_finds() {
    let mut rng = Rng::new(5);
    for _ in 0..3000 {
        let capacity = reference::capacity(&mut rng);
        let row = |index: u64, rng: &mut Rng| {
            let bin = Stock::new(rng.between(capacity.div_ceil(3), capacity));
            if rng.chance(0.4) {
                bin
            } else {
                bin.with_quantity(rng.between(u64::from(index == 0), 3))
            }
        };
        let stock: Vec<Stock> = (0..rng.between(1, 4)).map(|index| row(index, &mut rng)).collect();
        let (items, min_items) =
            (reference::items(&mut rng, capacity, 9), [1, 1, 2, 3][rng.index(4)]);
        let optimum = reference::most_length(&items, &stock, min_items);
        let instance = StockInstance::new(stock, items).unwrap().with_min_items(min_items).unwrap();
        let best = solve_stock(&instance, &Budget::steps(100_000));
        check(&instance, &best);
        assert_eq!((best.objective(), best.bound()), (optimum, optimum), "{instance:?}");
    }
}

#[test]
fn it_is_no_worse_than_any_rule() {
    let mut rng = Rng::new(6);
    for _ in 0..300 {
        let instance = reference::instance(&mut rng, 200);
        let best = solve(&instance, &Budget::steps(500));
        check(&instance, &best);
        for algorithm in &ALGORITHMS[1..] {
            let named = algorithm.run(&instance, &Budget::default()).unwrap();
            assert!(best.objective() >= named.objective(), "{algorithm:?} on {instance:?}");
        }
    }
}

#[test]
fn it_finds_hidden_perfect_covers() {
    let mut rng = Rng::new(7);
    for (capacity, bins, parts) in [(1000, 40, (3, 3)), (150, 500, (2, 4)), (10_000, 20, (5, 9))] {
        let instance = perfect(&mut rng, capacity, bins, parts);
        let best = solve(&instance, &Budget::steps(2_000_000));
        check(&instance, &best);
        assert_eq!(best.objective(), bins);
    }
}

#[test]
fn prices_prove_more_than_volume() {
    let rows = [(70, 1_000_000_000), (45, 999_999_999), (20, 333_333_333)];
    let instance = Instance::from_rows(100, rows).unwrap();
    let best = solve(&instance, &Budget::steps(100_000));
    check(&instance, &best);
    assert_eq!(best.objective(), best.certified_bound());
    assert!(best.bound() < covering::stable(&instance).unwrap().bound());
}

#[test]
fn many_sizes_are_rounded_for_the_lp() {
    for count in [3000, 30_000] {
        let instance = Instance::from_items(1 << 30, uniform(count, 3 << 26, 3 << 28)).unwrap();
        let best = solve(&instance, &Budget::steps(400_000));
        check(&instance, &best);
        assert!(best.objective() >= best.bound() * 98 / 100, "{count}");
    }
}

#[test]
fn large_instances_with_every_option_stay_valid() {
    let stock = [
        Stock::new(90_001).with_quantity(700),
        Stock::new(61_003),
        Stock::new(1 << 17).with_quantity(9),
    ];
    for (count, min_items) in [(400, 3), (2000, 1), (25_000, 4), (25_000, 300)] {
        let instance = StockInstance::new(stock, uniform(count, 0, 60_000)).unwrap();
        let instance = instance.with_min_items(min_items).unwrap();
        let best = solve_stock(&instance, &Budget::steps(100_000));
        check(&instance, &best);
        assert!(best.objective() >= best.bound() / 10 * 9, "{count}");
    }
}

#[test]
fn steps_give_the_same_answer_on_any_number_of_threads() {
    for count in [150, 25_000] {
        let instance = Instance::from_items(1_000_000, uniform(count, 200_000, 450_000)).unwrap();
        let on = |threads, budget: &Budget| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| solve(&instance, budget))
        };
        let budget = Budget::steps(100_000).with_seed(3);
        assert_eq!(on(1, &budget), on(3, &budget));
        let budget = budget.with_workers(5);
        let best = on(1, &budget);
        check(&instance, &best);
        assert_eq!(best, on(6, &budget));
    }
}

#[test]
fn it_reports_progress_and_says_why_it_stopped() {
    let instance = perfect(&mut Rng::new(8), 1 << 40, 60, (3, 3));
    let reports = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&reports);
    let budget = Budget::steps(5000).with_progress(move |it| log.lock().unwrap().push(*it));
    let best = solve(&instance, &budget);
    let last = *reports.lock().unwrap().last().unwrap();
    assert_eq!((last.objective, last.bound), (best.objective().into(), best.bound().into()));
    assert_eq!(best.stop(), Stop::StepLimit);
    assert_eq!(solve(&instance, &Budget::seconds(0.0)).stop(), Stop::TimeLimit);

    let cancel = Cancel::new();
    cancel.cancel();
    let cancelled = solve(&instance, &Budget::unlimited().with_cancel(cancel));
    check(&instance, &cancelled);
    assert_eq!(cancelled.stop(), Stop::Cancelled);
}

#[test]
fn extreme_numbers_stay_valid() {
    let mut rng = Rng::new(10);
    let any = |rng: &mut Rng, most: u64| rng.below(most) >> (rng.index(3) * rng.index(32));
    for _ in 0..400 {
        let rows = [3, 12, 40, 1500][rng.index(7) / 2];
        let mut row = |_| (any(&mut rng, u64::MAX), any(&mut rng, Items::MAX_COUNT / rows));
        let items = Items::from_rows((0..rows).map(&mut row)).unwrap();
        let min_items = [1, 1, 3, 100, any(&mut rng, u64::MAX).max(1)][rng.index(5)];
        let bin = |rng: &mut Rng| {
            Stock::new(any(rng, u64::MAX).max(1)).with_quantity(any(rng, u64::MAX).max(1))
        };
        let stock: Vec<Stock> = (0..[1, 3, 400][rng.index(3)]).map(|_| bin(&mut rng)).collect();
        let plain = Instance::from_items(stock[0].length(), items.clone()).unwrap();
        let plain = plain.with_min_items(min_items).unwrap();
        check(&plain, &solve(&plain, &Budget::steps(3000)));
        let stocked = StockInstance::new(stock, items).unwrap().with_min_items(min_items).unwrap();
        check(&stocked, &solve_stock(&stocked, &Budget::steps(3000)));
    }
}
