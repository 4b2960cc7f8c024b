//! What `auto` promises, and the guarantees of the named algorithms.

use std::sync::{Arc, Mutex};

use packing_core::search::Rng;
use strip2d::sheets::{self, ALGORITHMS, Instance, solve};
use strip2d::{Budget, Cancel, MAX_SIDE, Outcome, Rectangle, Stop};

use super::{checked, uniform, with_any_options};

/// One of each path: a whole search, windows, the pattern LP, and crowded sheets.
fn one_of_each(rng: &mut Rng) -> [Instance; 4] {
    [(80, [10, 70], 1), (900, [5, 70], 1), (12, [10, 60], 500), (30, [1, 3], 600)].map(
        |(kinds, sides, copies)| {
            let rows = uniform(rng, kinds, sides, copies);
            with_any_options(rng, [120, 100], rows)
        },
    )
}

fn loads(instance: &Instance, outcome: &Outcome<Instance>) -> Vec<u64> {
    let mut loads = vec![0; outcome.objective() as usize];
    for placement in outcome.solution().placements() {
        let row = instance.rectangles()[placement.item()];
        loads[placement.sheet()] += row.width() * row.height();
    }
    loads
}

#[test]
fn any_budget_gives_a_valid_answer_and_a_fair_one_beats_the_named() {
    let mut rng = Rng::new(1);
    for instance in (0..2).flat_map(|_| one_of_each(&mut rng)) {
        for steps in [0, 30, 1000, 8000] {
            checked(&instance, &solve(&instance, &Budget::steps(steps)));
        }
        let count = checked(&instance, &solve(&instance, &Budget::steps(60_000)));
        for outcome in ALGORITHMS[1..].iter().flat_map(|it| it.run(&instance, &Budget::steps(0))) {
            assert!(count <= checked(&instance, &outcome));
        }
    }
}

#[test]
fn threads_do_not_change_the_answer() {
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    for instance in one_of_each(&mut Rng::new(2)) {
        let run = || solve(&instance, &Budget::steps(60_000).with_seed(5));
        assert_eq!(pool(1).install(run), pool(3).install(run));
    }
}

#[test]
fn allowing_rotation_never_costs_a_sheet() {
    let mut rng = Rng::new(3);
    for _ in 0..200 {
        let (rows, guillotine) = (uniform(&mut rng, 6, [5, 30], 2), rng.chance(0.5));
        let both = [Instance::new(50, 30, rows.clone()), Instance::rotatable(50, 30, rows)];
        let [fixed, free] = both.map(|it| {
            let outcome =
                solve(&it.unwrap().with_guillotine(guillotine), &Budget::steps(1_000_000));
            assert!(outcome.is_optimal());
            outcome.objective()
        });
        assert!(free <= fixed);
    }
}

#[test]
fn the_last_sheet_is_emptied() {
    // Two full sheets, cut up, and one small square.
    let sides = [
        (60, 35),
        (40, 35),
        (25, 65),
        (75, 30),
        (75, 35),
        (45, 55),
        (55, 55),
        (70, 45),
        (30, 20),
        (30, 25),
        (9, 9),
    ];
    for guillotine in [false, true] {
        let instance = Instance::new(100, 100, sides).unwrap().with_guillotine(guillotine);
        let outcome = solve(&instance, &Budget::unlimited());
        assert_eq!(loads(&instance, &outcome), [10_000, 10_000, 81]);
    }
}

#[test]
fn many_copies_meet_the_bound_of_the_lp() {
    let rows = [(700, 450, 30_000), (1300, 500, 20_000), (900, 800, 10_000), (400, 380, 50_000)];
    let rows =
        rows.map(|(width, height, copies)| Rectangle::new(width, height).with_quantity(copies));
    let instance =
        Instance::new(2440, 1220, rows).unwrap().with_guillotine(true).with_kerf(4).unwrap();
    let outcome = solve(&instance, &Budget::steps(2_000_000));
    assert_eq!(checked(&instance, &outcome), outcome.bound());
}

#[test]
fn a_certificate_counts_rectangles_that_escape_by_turning() {
    let instance = Instance::rotatable(10, 10, [Rectangle::new(8, 4).with_quantity(60)]).unwrap();
    let outcome = solve(&instance, &Budget::steps(50_000));
    assert_eq!((checked(&instance, &outcome), outcome.certified_bound()), (30, 30));
}

#[test]
fn extreme_instances_are_solved() {
    let (most, none) = (MAX_SIDE, Rectangle::new(3, 3).with_quantity(0));
    let mut rng = Rng::new(4);
    let mut mixed = uniform(&mut rng, 30, [1, most], 20);
    mixed.extend([(1, 1), (most, 1), (1, most), (most, most)].map(Rectangle::from));
    for rows in [vec![], vec![none], uniform(&mut rng, 12, [most / 4, most / 2], 1), mixed] {
        for (kerf, guillotine) in itertools::iproduct!([0, 1, most], [false, true]) {
            let instance = Instance::rotatable(most, most, rows.clone()).unwrap();
            let instance = instance.with_guillotine(guillotine).with_kerf(kerf).unwrap();
            for outcome in
                ALGORITHMS.iter().flat_map(|it| it.run(&instance, &Budget::steps(40_000)))
            {
                checked(&instance, &outcome);
            }
        }
    }
}

#[test]
fn progress_only_improves_and_a_cancel_ends_the_search() {
    let instance = Instance::new(100, 100, uniform(&mut Rng::new(5), 1000, [20, 70], 1)).unwrap();
    let (cancel, heard) = (Cancel::new(), Arc::new(Mutex::new(Vec::new())));
    let (switch, log) = (cancel.clone(), heard.clone());
    let budget = Budget::steps(3_000_000).with_cancel(cancel).with_progress(move |progress| {
        let mut log = log.lock().unwrap();
        log.push((progress.objective, progress.bound));
        if log.len() == 2 {
            switch.cancel();
        }
    });
    let outcome = solve(&instance, &budget);
    assert_eq!(outcome.stop(), Stop::Cancelled);
    let heard = heard.lock().unwrap();
    assert!(heard.is_sorted_by(|a, b| a.0 >= b.0 && a.1 <= b.1));
    assert_eq!(heard.last().unwrap().0, checked(&instance, &outcome).into());
}

#[test]
fn shelves_keep_their_guarantees() {
    let mut rng = Rng::new(6);
    for round in 0..300 {
        let instance =
            Instance::new(60, 50, uniform(&mut rng, 1 + round % 9, [1, 1 + round % 50], 200))
                .unwrap();
        let next = sheets::next_fit_decreasing_height(&instance);
        assert!(checked(&instance, &next) <= 4 * next.bound() + 3);
        let first = checked(&instance, &sheets::first_fit_decreasing_height(&instance));
        assert!(8 * first <= 17 * solve(&instance, &Budget::steps(3000)).objective() + 40);
    }
}

#[test]
fn many_copies_are_cut_in_repeated_sheets_on_any_budget() {
    // Shelves never put the small rectangle above the medium one.
    let rows = [(6, 10), (4, 6), (4, 4)].map(|sides| Rectangle::from(sides).with_quantity(1000));
    let instance = Instance::new(10, 10, rows).unwrap();
    assert!(sheets::first_fit_decreasing_height(&instance).objective() > 1000);
    let best = solve(&instance, &Budget::steps(0));
    assert_eq!(checked(&instance, &best), 1000);
}
