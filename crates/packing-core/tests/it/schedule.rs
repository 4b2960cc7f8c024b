//! The scheduling instance, its validator and its bounds.

use packing_core::schedule::{Certificate, Instance, Objective, Schedule};
use packing_core::search::Rng;
use packing_core::{Bins, InstanceError, Number, Place, Problem, Rule, pack};

const VOLUME: Certificate = Certificate::Packing(pack::Certificate::Volume);

fn schedule(machines: &[&[&[usize]]]) -> Schedule {
    let machine = |groups: &&[&[usize]]| {
        let mut bins = Bins::new();
        groups.iter().for_each(|rows| bins.push(rows.iter().copied(), 1));
        bins
    };
    Schedule::new(machines.iter().map(machine))
}

fn ratio(numerator: u128, denominator: u128) -> Number {
    Number::ratio(numerator, denominator).unwrap_or_default()
}

#[test]
fn the_objective_follows_the_limits_and_is_exact() {
    let instance = Instance::new(10, [(6, 1), (4, 2), (7, 5)], [7, 3]).unwrap();
    let answer = schedule(&[&[&[0, 1]], &[&[2]]]);
    assert_eq!(instance.finish_times(&answer), [ratio(3, 7), ratio(5, 3)]);
    assert_eq!(instance.validate(&answer), Ok(ratio(10, 3)));
    let in_time = instance.clone().with_max_makespan(ratio(5, 3));
    assert_eq!(
        (in_time.objective(), in_time.validate(&answer)),
        (Objective::Bins, Ok(ratio(2, 1)))
    );
    assert_eq!(instance.with_max_bins(2).unwrap().validate(&answer), Ok(ratio(5, 3)));
    assert_eq!(in_time.with_max_bins(2).unwrap().validate(&answer), Ok(ratio(10, 3)));
}

#[test]
fn each_broken_rule_is_named() {
    let instance = Instance::new(10, [(6, 1), (4, 2), (7, 5)], [7, 3]).unwrap();
    let fault = |instance: &Instance, machines: &[&[&[usize]]]| {
        instance.validate(&schedule(machines)).err().map(|it| (it.rule(), it.place()))
    };
    let lopsided: &[&[&[usize]]] = &[&[], &[&[0, 1], &[2]]];
    assert_eq!(fault(&instance, lopsided), None);
    assert_eq!(fault(&instance, &lopsided[1..]), Some((Rule::Machines, Place::Whole)));
    assert_eq!(fault(&instance, &[&[&[0]], &[&[1, 2]]]), Some((Rule::Capacity, Place::Bin(1))));
    assert_eq!(fault(&instance, &[&[&[0]], &[&[2]]]), Some((Rule::Quantity, Place::Item(1))));
    let all = instance.clone().with_all_machines(true);
    assert_eq!(fault(&all, lopsided), Some((Rule::Machines, Place::Machine(0))));
    let early = instance.clone().with_max_makespan(ratio(799, 300));
    assert_eq!(fault(&early, lopsided), Some((Rule::Limit, Place::Machine(1))));
    assert_eq!(
        fault(&instance.with_max_bins(1).unwrap(), lopsided),
        Some((Rule::Limit, Place::Whole))
    );
}

#[test]
fn a_bad_machine_or_item_is_named() {
    let stopped = Instance::new(10, [(1, 1)], [2, 0]).unwrap_err();
    assert_eq!(stopped.to_string(), "machine 1: the speed must be above zero");
    let oversize = Instance::new(10, [(1, 1), (11, 1)], [1]);
    assert!(matches!(oversize, Err(InstanceError::Oversize { item: 1, .. })));
    assert!(Instance::new(10, [(1, 1)], []).is_err());
    assert!(Instance::from_rows(10, [(1, u64::MAX, 1 << 40)], [1]).is_err());
}

#[test]
fn each_bound_on_the_makespan_has_a_case() {
    let bound = |times: &[u64], speeds: &[u64]| {
        let instance =
            Instance::new(1, times.iter().map(|&time| (1, time)), speeds.iter().copied());
        instance.unwrap().certified_bounds(&VOLUME).unwrap().makespan()
    };
    assert_eq!(bound(&[3, 2, 2, 1, 1], &[2, 1]), ratio(3, 1), "total time over total speed");
    assert_eq!(bound(&[10, 9, 1], &[1, 4, 2]), ratio(9, 2), "the longest on the fastest");
    assert_eq!(bound(&[4, 4, 2, 2, 2], &[1, 1]), ratio(8, 1), "all times are even");
    assert_eq!(bound(&[7, 6, 5], &[1, 1]), ratio(10, 1), "two of three items share a machine");
}

#[test]
fn no_bound_is_above_a_valid_schedule() {
    let mut rng = Rng::new(1);
    for _ in 0..20_000 {
        let (longest, fastest) = ([2, 9, u64::MAX][rng.index(3)], [1, 4, u64::MAX][rng.index(3)]);
        let items: Vec<_> =
            (0..rng.below(6)).map(|_| (rng.below(3), rng.between(0, longest))).collect();
        let speeds: Vec<_> = (0..rng.between(1, 4)).map(|_| rng.between(1, fastest)).collect();
        let mut hands = vec![Vec::new(); speeds.len()];
        (0..items.len()).for_each(|row| hands[rng.index(speeds.len())].push(row));
        let bins = |hand: &Vec<usize>| {
            let mut bins = Bins::new();
            hand.chunks(2).for_each(|rows| bins.push(rows.iter().copied(), 1));
            bins
        };
        let answer = Schedule::new(hands.iter().map(bins));
        let mut instance = Instance::new(4, items, speeds).unwrap();
        let (bins, makespan) = (answer.bin_count(), instance.makespan(&answer));
        instance = instance.with_all_machines(hands.iter().all(|hand| !hand.is_empty()));
        if rng.chance(0.3) {
            instance = instance.with_max_makespan(makespan);
        }
        if rng.chance(0.3) {
            instance = instance.with_max_bins(bins.max(1)).unwrap();
        }
        let bounds = instance.certified_bounds(&VOLUME).unwrap();
        assert!(bounds.bins() <= bins && bounds.makespan() <= makespan, "{instance:?}");
        assert!(bounds.objective() <= instance.validate(&answer).unwrap(), "{instance:?}");
    }
}

#[test]
fn the_serde_forms_keep_everything_and_are_validated() {
    let instance = Instance::from_rows(10, [(7, 2, 3)], [5, 4]).unwrap().with_all_machines(true);
    let instance = instance.with_max_makespan(ratio(7, 3)).with_max_bins(9).unwrap();
    let text = serde_json::to_string(&instance).unwrap();
    assert_eq!(serde_json::from_str::<Instance>(&text).unwrap(), instance);
    assert!(serde_json::from_str::<Instance>(&text.replace("[5,4]", "[5,0]")).is_err());
    let answer = schedule(&[&[&[0, 0]], &[]]);
    let text = serde_json::to_string(&answer).unwrap();
    assert_eq!(text, r#"[{"bins":[{"items":[0,0],"count":1}]},{"bins":[]}]"#);
    assert_eq!(serde_json::from_str::<Schedule>(&text).unwrap(), answer);
}
