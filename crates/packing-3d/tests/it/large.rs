//! More different boxes than a short budget can place one by one.

use packing_3d::{
    Budget, Cancel, Cargo, Container, Cuboid, Problem, SolveError, Stop, boxes, load,
};
use packing_core::search::Rng;

use crate::support::{any_cargo, cargo, is_stowed, rows, sides};

const FORTY_FOOT: [u64; 3] = [12_032, 2_352, 2_393];

fn cancelled() -> Budget {
    let cancel = Cancel::new();
    cancel.cancel();
    Budget::unlimited().with_cancel(cancel)
}

fn different(count: u64) -> Vec<Cuboid> {
    rows(&mut Rng::new(1), count, [200, 900], 1)
}

#[test]
fn many_different_boxes_fill_long_containers_well_with_no_budget() {
    let instance = boxes::Instance::new(FORTY_FOOT, cargo(&different(60_000), true, 4)).unwrap();
    let outcome = boxes::solve(&instance, &Budget::steps(0)).unwrap();
    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
    assert!(9 * outcome.objective() <= 10 * outcome.bound(), "{}", outcome.objective());
    assert_eq!(outcome.stop(), Stop::StepLimit);
}

/// In so small a container the guillotine rule beats towers, so the cost shows how far it went.
#[test]
fn the_first_plan_ends_with_the_steps_or_a_cancel_on_any_number_of_threads() {
    let instance = boxes::Instance::new([1_500; 3], cargo(&different(60_000), false, 4)).unwrap();
    let cost = |budget: Budget, threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let outcome = pool.install(|| boxes::solve(&instance, &budget).unwrap());
        assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
        outcome
    };
    let [none, part, all] = [0, 130_000, 400_000].map(|steps| cost(Budget::steps(steps), 1));
    let costs = [&none, &part, &all].map(|it| it.objective());
    assert!(costs[0] > costs[1] && costs[1] > costs[2], "{costs:?}");
    assert!(part == cost(Budget::steps(130_000), 3));

    let cancelled = cost(cancelled(), 1);
    assert_eq!((cancelled.objective(), cancelled.stop()), (costs[0], Stop::Cancelled));
}

#[test]
fn towers_keep_every_rule_with_any_stock() {
    let mut rng = Rng::new(2);
    for round in 0..12 {
        let rows = rows(&mut rng, [1_200, 9_000][round % 2], [8, 60], 3);
        let mut container = |_| {
            let container = Container::new(sides(&mut rng, 40, 200)).with_cost(rng.below(50));
            container.with_max_weight(rng.between(5, 300)).with_quantity(rng.below(40))
        };
        let mut stock: Vec<Container> = (0..round).map(&mut container).collect();
        stock.push(Container::new(sides(&mut rng, 60, 250)).with_max_weight(150).with_cost(40));
        let cargo = any_cargo(&mut rng, &rows);
        let instance = boxes::Instance::from_stock(stock.clone(), cargo.clone()).unwrap();
        let outcome = boxes::solve(&instance, &Budget::steps(0)).unwrap();
        assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
        let mut loads = outcome.solution().iter();
        assert!(loads.all(|it| is_stowed(&cargo, &stock[it.stock()], it.placements())));
    }
}

#[test]
fn a_box_that_only_a_scarce_container_holds_gets_it() {
    let mut rows = different(50_000);
    rows.push(Cuboid::new([12_000, 10, 10]));
    let long = Container::new(FORTY_FOOT).with_cost(1);
    let solve = |count: u64| {
        let stock = [long.with_quantity(count), Container::new([2_000; 3]).with_cost(1)];
        let instance =
            boxes::Instance::from_stock(stock, Cargo::new(rows.clone()).unwrap()).unwrap();
        let outcome = boxes::solve(&instance, &Budget::steps(0))?;
        assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
        Ok(())
    };
    assert_eq!(solve(1), Ok(()));
    let Err(SolveError::Infeasible { unplaced, .. }) = solve(0) else { panic!("it has no place") };
    assert_eq!(unplaced, [(50_000, 1)]);
}

#[test]
fn a_load_is_chosen_from_many_boxes_or_made_of_many_with_no_budget() {
    for (range, percent) in [([200, 900], 90), ([40, 200], 85)] {
        let cargo = cargo(&rows(&mut Rng::new(3), 60_000, range, 1), true, 4);
        let instance = load::Instance::new(FORTY_FOOT, cargo).unwrap();
        let outcome = load::solve(&instance, &Budget::steps(0));
        assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
        assert!(
            100 * outcome.objective() >= percent * outcome.bound(),
            "{}",
            outcome.objective() * 100 / outcome.bound()
        );
        assert_eq!(outcome.stop(), Stop::StepLimit);
        let cancelled = load::solve(&instance, &cancelled());
        assert!(cancelled.solution() == outcome.solution() && cancelled.stop() == Stop::Cancelled);
    }
}
