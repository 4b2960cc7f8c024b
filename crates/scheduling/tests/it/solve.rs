//! The optimiser.

use std::sync::{Arc, Mutex};

use packing_core::search::Rng;
use scheduling::{ALGORITHMS, Budget, Cancel, Instance, Number, SolveError, Stop};
use scheduling::{frontier, snake, solve};

use crate::reference::{self, check, check_bounds, figures, paper_example};

/// A small instance with any mix of the options, whose limits are near what can be had.
fn with_options(rng: &mut Rng) -> Instance {
    let mut instance = reference::instance(rng, 7, 4).with_all_machines(rng.chance(0.3));
    let pairs = reference::frontier(&instance);
    if rng.chance(0.4) {
        let part = Number::ratio(rng.between(9, 11).into(), 10).unwrap();
        let makespan = pairs[rng.index(pairs.len())].1;
        instance = instance.with_max_makespan(makespan.checked_mul(part).unwrap());
    }
    if rng.chance(0.4) {
        let bins = pairs[rng.index(pairs.len())].0 + rng.below(3);
        instance = instance.with_max_bins(bins.max(2) - 1).unwrap();
    }
    instance
}

fn uniform(count: usize, machines: usize) -> Instance {
    let mut rng = Rng::new(9);
    let items: Vec<_> = (0..count).map(|_| (rng.between(20, 100), rng.between(1, 1000))).collect();
    Instance::new(150, items, (0..machines).map(|_| rng.between(50, 100))).unwrap()
}

/// Every machine can fill `bins` bins exactly and finish at `100 * bins`.
fn perfect(rng: &mut Rng, speeds: &[u64], bins: u64) -> Instance {
    let mut cut = |total: u64, parts: u64| {
        let mut cuts: Vec<u64> = (1..parts).map(|_| rng.below(total)).chain([0, total]).collect();
        cuts.sort_unstable();
        cuts.windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<u64>>()
    };
    let mut items = Vec::new();
    for &speed in speeds {
        let sizes: Vec<u64> = (0..bins).flat_map(|_| cut(100, 4)).collect();
        items.extend(sizes.into_iter().zip(cut(100 * bins * speed, 4 * bins)));
    }
    rng.shuffle(&mut items);
    Instance::new(100, items, speeds.iter().copied()).unwrap()
}

#[test]
fn it_finds_and_proves_what_brute_force_finds() {
    let mut rng = Rng::new(3);
    for _ in 0..2500 {
        let instance = with_options(&mut rng);
        let pairs = reference::frontier(&instance);
        let optimum = pairs.iter().map(|&(bins, makespan)| instance.value(bins, makespan)).min();
        match solve(&instance, &Budget::steps(200_000)) {
            Ok(best) => {
                check(&instance, &best);
                check_bounds(&instance, &best, &pairs);
                assert_eq!(
                    (Some(best.objective()), best.stop()),
                    (optimum, Stop::Optimal),
                    "{instance:?}"
                );
            }
            Err(SolveError::Infeasible { proven: true, .. }) => {
                assert_eq!(optimum, None, "{instance:?}")
            }
            Err(error) => panic!("{error} on {instance:?}"),
        }
        match solve(&instance, &Budget::steps(rng.below(10))) {
            Ok(hurried) => {
                check(&instance, &hurried);
                check_bounds(&instance, &hurried, &pairs);
            }
            Err(SolveError::Infeasible { proven: true, .. }) => {
                assert_eq!(optimum, None, "{instance:?}")
            }
            Err(_) => assert!(instance.max_bins().is_some() || instance.max_makespan().is_some()),
        }
    }
}

#[test]
fn the_frontier_is_that_of_brute_force() {
    let mut rng = Rng::new(4);
    for _ in 0..1500 {
        let instance = with_options(&mut rng);
        let pairs = reference::frontier(&instance);
        let points = frontier(&instance, &Budget::steps(200_000)).unwrap_or_default();
        for point in &points {
            check(&instance, point);
            check_bounds(&instance, point, &pairs);
            assert_ne!(point.stop(), Stop::StepLimit, "{instance:?}");
        }
        let found: Vec<_> = points.iter().map(|point| figures(&instance, point)).collect();
        assert_eq!(found, pairs, "{instance:?}");
    }
}

#[test]
fn it_proves_the_optimum_of_the_papers_example() {
    let instance = paper_example();
    let best = solve(&instance, &Budget::unlimited()).unwrap();
    assert_eq!(figures(&instance, &best), (4, 10u64.into()));
    assert_eq!(best.certified_bound(), 40u64.into());
}

#[test]
fn idle_machines_can_pay() {
    let instance = Instance::new(10, [(1, 1); 4], [2, 1, 1, 1]).unwrap();
    let best =
        |instance: &Instance| figures(instance, &solve(instance, &Budget::unlimited()).unwrap());
    assert_eq!(best(&instance), (1, 2u64.into()));
    assert_eq!(best(&instance.with_all_machines(true)), (4, 1u64.into()));
}

#[test]
fn it_is_valid_and_no_worse_than_snake_on_larger_instances() {
    let mut rng = Rng::new(5);
    for _ in 0..300 {
        let instance = reference::instance(&mut rng, 300, 40).with_all_machines(rng.chance(0.3));
        let best = solve(&instance, &Budget::steps(3000)).unwrap();
        check(&instance, &best);
        assert!(best.objective() <= snake(&instance).unwrap().objective(), "{instance:?}");
    }
}

#[test]
fn it_finds_hidden_perfect_schedules() {
    let mut rng = Rng::new(6);
    for (speeds, bins) in [(&[3, 2][..], 2), (&[2, 1, 2], 5), (&[4, 2, 3, 3, 2], 30)] {
        let instance = perfect(&mut rng, speeds, bins);
        let best = solve(&instance, &Budget::steps(2_000_000)).unwrap();
        assert_eq!(figures(&instance, &best), (bins * speeds.len() as u64, (100 * bins).into()));
    }
}

#[test]
fn a_long_list_comes_within_a_hundredth_of_its_bound() {
    let instance = uniform(100_000, 64);
    let best = solve(&instance, &Budget::steps(600_000)).unwrap();
    check(&instance, &best);
    assert!(best.objective().to_f64() <= 1.01 * best.bound().to_f64());
}

#[test]
fn quantities_cost_nothing() {
    let rows = (1..=10).map(|row| (97 * row, 1000 - 31 * row, 1_000_000_000 + row));
    let instance = Instance::from_rows(1000, rows, [7, 10, 9]).unwrap();
    for algorithm in ALGORITHMS {
        let outcome = algorithm.run(&instance, &Budget::steps(100_000)).unwrap();
        check(&instance, &outcome);
        assert!(outcome.solution().machines().iter().all(|bins| bins.group_count() < 1000));
    }
}

#[test]
fn steps_give_the_same_answer_on_any_number_of_threads() {
    for instance in [uniform(25, 6), uniform(400, 30)] {
        let on = |threads, budget: &Budget| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| solve(&instance, budget))
        };
        let budget = Budget::steps(50_000).with_seed(3);
        assert_eq!(on(1, &budget), on(3, &budget));
        let budget = budget.with_workers(5);
        let best = on(1, &budget).unwrap();
        check(&instance, &best);
        assert_eq!(best, on(6, &budget).unwrap());
    }
}

#[test]
fn it_reports_progress_and_says_why_it_stopped() {
    let (instance, reports) = (uniform(200, 40), Arc::new(Mutex::new(Vec::new())));
    let log = Arc::clone(&reports);
    let budget = Budget::steps(5000).with_progress(move |it| log.lock().unwrap().push(*it));
    let best = solve(&instance, &budget).unwrap();
    let last = *reports.lock().unwrap().last().unwrap();
    assert_eq!((last.objective, last.bound), (best.objective(), best.bound()));
    assert_eq!(best.stop(), Stop::StepLimit);
    assert_eq!(solve(&instance, &Budget::seconds(0.0)).unwrap().stop(), Stop::TimeLimit);

    let cancel = Cancel::new();
    cancel.cancel();
    let cancelled = solve(&instance, &Budget::unlimited().with_cancel(cancel)).unwrap();
    check(&instance, &cancelled);
    assert_eq!(cancelled.stop(), Stop::Cancelled);
}

#[test]
fn extreme_numbers_stay_valid() {
    let mut rng = Rng::new(7);
    let any = |rng: &mut Rng, most: u64| rng.below(most) >> (rng.index(3) * rng.index(32));
    for _ in 0..300 {
        let (capacity, most) = (any(&mut rng, u64::MAX).max(1), 1 << rng.index(56));
        let row = |rng: &mut Rng| (any(rng, capacity), any(rng, u64::MAX / most), any(rng, most));
        let rows: Vec<_> = (0..rng.between(1, 12)).map(|_| row(&mut rng)).collect();
        let speeds: Vec<_> =
            (0..[1, 3, 200][rng.index(3)]).map(|_| any(&mut rng, u64::MAX).max(1)).collect();
        let Ok(instance) = Instance::from_rows(capacity, rows, speeds) else { continue };
        let instance = instance.with_all_machines(rng.chance(0.3));
        check(&instance, &snake(&instance).unwrap());
        check(&instance, &solve(&instance, &Budget::steps(2000)).unwrap());
        for point in frontier(&instance, &Budget::steps(2000)).unwrap() {
            check(&instance, &point);
        }
    }
}

#[test]
fn many_machines_end_near_the_bound() {
    let mut rng = packing_core::search::Rng::new(1);
    let items = Vec::from_iter((0..4000).map(|_| (rng.between(1, 10_000), rng.between(1, 1000))));
    for (machines, must_all_work) in [(4000, false), (1000, true)] {
        let speeds = Vec::from_iter((0..machines).map(|_| rng.between(10, 100)));
        let instance = Instance::new(10_000, items.clone(), speeds).unwrap();
        let instance = instance.with_all_machines(must_all_work);
        let best = scheduling::solve(&instance, &Budget::steps(100_000)).unwrap();
        assert_eq!(scheduling::Problem::validate(&instance, best.solution()), Ok(best.objective()));
        assert!(best.objective().to_f64() < 1.08 * best.bound().to_f64(), "{machines}");
    }
}

/// Bins in proportion to the speeds would leave the slowest of these machines idle.
#[test]
fn slow_machines_work_beside_far_faster_ones() {
    let mut rng = packing_core::search::Rng::new(4);
    let items = Vec::from_iter((0..4000).map(|_| (rng.between(1, 10_000), rng.between(1, 1000))));
    let speeds = Vec::from_iter((0..1600).map(|_| rng.between(10, 100)));
    let instance = Instance::new(10_000, items, speeds).unwrap();
    let best = solve(&instance, &Budget::steps(150_000)).unwrap();
    check(&instance, &best);
    let gap = best.objective().to_f64() / best.bound().to_f64();
    assert!(gap < 1.045, "{gap}");
}

#[test]
fn many_machines_end_near_the_bound_where_times_follow_sizes() {
    let mut rng = packing_core::search::Rng::new(2);
    let items = Vec::from_iter((0..4000).map(|_| rng.between(1, 10_000)).map(|size| (size, size)));
    let speeds = Vec::from_iter((0..4000).map(|_| rng.between(10, 100)));
    let instance = Instance::new(10_000, items, speeds).unwrap();
    let best = solve(&instance, &Budget::steps(150_000)).unwrap();
    assert_eq!(scheduling::Problem::validate(&instance, best.solution()), Ok(best.objective()));
    assert!(best.objective().to_f64() < 1.05 * best.bound().to_f64());
}

#[test]
fn many_machines_take_zeros_copies_and_huge_numbers() {
    let mut rng = packing_core::search::Rng::new(3);
    for turn in 0..24 {
        let [capacity, longest, fastest] = [(); 3].map(|()| 1 << [0, 5, 40, 53][rng.index(4)]);
        let mut row = |_| (rng.between(0, capacity), rng.between(0, longest), rng.below(40));
        let rows = Vec::from_iter((0..40).map(&mut row));
        let speeds = Vec::from_iter((0..250).map(|_| rng.between(1, fastest)));
        let instance = Instance::from_rows(capacity, rows, speeds).unwrap();
        let instance = instance.with_all_machines(turn % 3 == 0);
        let instance = if turn % 4 == 0 { instance.with_max_bins(2000).unwrap() } else { instance };
        check(&instance, &solve(&instance, &Budget::steps(20_000)).unwrap());
    }
}
