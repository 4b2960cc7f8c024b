//! The paper's algorithm against a naive twin, and its guarantees against brute force.

use std::cmp::Reverse;

use packing_core::search::Rng;
use scheduling::{Bins, Instance, Number, SolveError, snake};

use crate::reference::{self, check, check_bounds, figures, paper_example};

type Hand = Vec<(u64, u64)>;

/// Each machine's bins, as sizes and times.
fn naive(instance: &Instance) -> Vec<Vec<Hand>> {
    let (mut items, machines) = (reference::items(instance), instance.speeds().len());
    items.sort_by_key(|&(size, time)| Reverse((time, size)));
    let mut hands = vec![Hand::new(); machines];
    for (item, hand) in items.into_iter().zip((0..machines).chain((0..machines).rev()).cycle()) {
        hands[hand].push(item);
    }
    hands.sort_by_key(|hand| Reverse(hand.iter().map(|item| u128::from(item.1)).sum::<u128>()));
    let mut order: Vec<usize> = (0..machines).collect();
    order.sort_by_key(|&machine| Reverse(instance.speeds()[machine]));
    let mut packed = vec![Vec::<Hand>::new(); machines];
    for (hand, machine) in hands.into_iter().zip(order) {
        for item in hand {
            let room =
                |bin: &Hand| instance.capacity() - bin.iter().map(|item| item.0).sum::<u64>();
            match packed[machine].last_mut().filter(|bin| room(bin) >= item.0) {
                Some(bin) => bin.push(item),
                None => packed[machine].push(vec![item]),
            }
        }
    }
    packed
}

#[test]
fn it_matches_its_naive_twin() {
    let mut rng = Rng::new(1);
    for _ in 0..3000 {
        let instance = reference::instance(&mut rng, 40, 9).with_all_machines(rng.chance(0.5));
        let outcome = snake(&instance).unwrap();
        check(&instance, &outcome);
        let item = |row: usize| (instance.items().sizes()[row], instance.times()[row]);
        let bins = |bins: &Bins| -> Vec<Hand> {
            bins.groups()
                .flat_map(|it| vec![it.items().map(item).collect(); it.count() as usize])
                .collect()
        };
        let found: Vec<_> = outcome.solution().machines().iter().map(bins).collect();
        assert_eq!(found, naive(&instance), "{instance:?}");
    }
}

#[test]
fn it_gives_the_papers_answer() {
    let instance = paper_example();
    let outcome = snake(&instance).unwrap();
    let rows = |bins: &Bins| bins.groups().map(|it| it.items().collect()).collect::<Vec<Vec<_>>>();
    let machines = outcome.solution().machines();
    assert_eq!(rows(&machines[0]), [&[2][..], &[4, 0], &[1, 6]]);
    assert_eq!(rows(&machines[1]), [&[7, 8][..], &[3, 5, 9]]);
    assert_eq!(figures(&instance, &outcome), (5, "45/4".parse().unwrap()));
}

#[test]
fn its_guarantees_hold_against_brute_force() {
    let mut rng = Rng::new(2);
    for _ in 0..2000 {
        let machines = rng.between(1, 4);
        let speeds: Vec<u64> =
            (0..machines).map(|_| [5, 10, rng.between(5, 10)][rng.index(3)]).collect();
        let items: Vec<_> =
            (0..rng.between(1, 7)).map(|_| (rng.between(1, 10), rng.below(13))).collect();
        let instance = Instance::new(10, items, speeds).unwrap();
        let (pairs, outcome) = (reference::frontier(&instance), snake(&instance).unwrap());
        check_bounds(&instance, &outcome, &pairs);
        let (bins, makespan) = figures(&instance, &outcome);
        let factor = Number::ratio((2 * machines - 1).into(), machines.into()).unwrap();
        assert!(bins <= 2 * pairs[0].0 + machines, "{instance:?}");
        assert!(makespan <= factor.checked_mul(pairs[pairs.len() - 1].1).unwrap(), "{instance:?}");
    }
}

#[test]
fn the_guarantee_on_the_makespan_is_tight_and_needs_its_range_of_speeds() {
    let ratio = |times: &[u64], speeds: [u64; 2]| {
        let instance = Instance::new(10, times.iter().map(|&time| (1, time)), speeds).unwrap();
        let least = reference::frontier(&instance).pop().unwrap().1;
        figures(&instance, &snake(&instance).unwrap()).1.checked_div(least).unwrap()
    };
    assert_eq!(ratio(&[12, 4, 8], [2, 1]), "3/2".parse().unwrap());
    assert_eq!(ratio(&[1, 1], [10, 1]), 5u64.into());
}

#[test]
fn it_refuses_limits() {
    let refusal = |option| Err(SolveError::Unsupported { algorithm: "snake", option });
    assert_eq!(snake(&paper_example().with_max_bins(9).unwrap()), refusal("max-bins"));
    assert_eq!(snake(&paper_example().with_max_makespan(20u64.into())), refusal("max-makespan"));
}
