//! Each named algorithm against a twin that places one item at a time.

use std::cmp::Reverse;

use covering::{ALGORITHMS, Budget, Instance, Outcome, SolveError};
use packing_core::search::Rng;

use crate::reference::{self, check};

type Layout = Vec<Vec<u64>>;

fn load(bin: &[u64]) -> u128 {
    bin.iter().copied().map(u128::from).sum()
}

fn descending(mut sizes: Vec<u64>) -> Vec<u64> {
    sizes.sort_by_key(|&size| Reverse(size));
    sizes
}

fn layout(instance: &Instance, outcome: &Outcome<Instance>) -> Layout {
    let bins = outcome.solution().groups().flat_map(|group| {
        let sizes: Vec<u64> = group.items().map(|row| instance.items().sizes()[row]).collect();
        vec![sizes; group.count() as usize]
    });
    bins.collect()
}

fn go_on_by_next_fit(
    mut bins: Layout,
    sizes: impl IntoIterator<Item = u64>,
    capacity: u128,
) -> Layout {
    for size in sizes {
        match bins.last_mut().filter(|bin| load(bin) < capacity) {
            Some(bin) => bin.push(size),
            None => bins.push(vec![size]),
        }
    }
    bins
}

fn stable(sizes: Vec<u64>, capacity: u128) -> Layout {
    let (mut big, mut small): (Vec<u64>, Vec<u64>) =
        descending(sizes).into_iter().partition(|&size| 2 * u128::from(size) > capacity);
    let mut bins = Layout::new();
    while !big.is_empty() && !small.is_empty() {
        let mut bin = vec![big.remove(0)];
        while load(&bin) < capacity && !small.is_empty() {
            bin.push(small.remove(0));
        }
        bins.push(bin);
    }
    merge_last(go_on_by_next_fit(bins, [big, small].concat(), capacity), capacity)
}

fn merge_last(mut bins: Layout, capacity: u128) -> Layout {
    if let [.., covered, last] = &mut bins[..]
        && load(last) < capacity
    {
        covered.append(last);
        bins.pop();
    }
    bins
}

fn cross_fill(sizes: Vec<u64>, capacity: u128) -> Layout {
    let (mut sizes, mut bins) = (descending(sizes), Layout::new());
    while !sizes.is_empty() {
        let mut bin = vec![sizes.remove(0)];
        while load(&bin) < capacity && !sizes.is_empty() {
            bin.extend(sizes.pop());
        }
        bins.push(bin);
    }
    merge_last(bins, capacity)
}

fn three_classes(sizes: Vec<u64>, capacity: u128) -> Layout {
    let mut classes = [const { Vec::new() }; 3];
    for size in descending(sizes) {
        classes[[2, 3].iter().filter(|&part| part * u128::from(size) < capacity).count()]
            .push(size);
    }
    let ([large, medium, small], mut bins) = (&mut classes, Layout::new());
    while !small.is_empty() && large.len() + medium.len() > 0 {
        let pair = ..medium.len().min(2);
        let mut bin = match large.first() {
            Some(&size) if u128::from(size) >= load(&medium[pair]) => vec![large.remove(0)],
            _ => medium.drain(pair).collect(),
        };
        while load(&bin) < capacity && !small.is_empty() {
            bin.extend(small.pop());
        }
        bins.push(bin);
    }
    go_on_by_next_fit(bins, classes.concat(), capacity)
}

fn first_fit_decreasing(sizes: Vec<u64>, capacity: u128) -> Layout {
    let mut bins = Layout::new();
    for size in descending(sizes) {
        let fits = |bin: &&mut Vec<u64>| {
            load(bin) < capacity && 3 * (load(bin) + u128::from(size)) <= 4 * capacity
        };
        match bins.iter_mut().find(fits) {
            Some(bin) => bin.push(size),
            None => bins.push(vec![size]),
        }
    }
    loop {
        let mut open = bins.iter_mut().filter(|bin| !bin.is_empty() && load(bin) < capacity);
        let (Some(first), Some(last)) = (open.next(), open.last()) else { break };
        first.extend(last.pop());
    }
    bins.retain(|bin| !bin.is_empty());
    bins
}

fn iterated_lowest(sizes: Vec<u64>, capacity: u128) -> u64 {
    let sizes = descending(sizes);
    let covers = |&count: &usize| {
        let mut loads = vec![0; count];
        sizes.iter().for_each(|&size| *loads.iter_mut().min().unwrap() += u128::from(size));
        loads.iter().all(|&load| load >= capacity)
    };
    (1..=sizes.len()).rfind(covers).unwrap_or(0) as u64
}

#[test]
fn each_rule_matches_its_naive_twin() {
    let mut rng = Rng::new(1);
    for _ in 0..4000 {
        let instance = reference::instance(&mut rng, 48);
        let (sizes, capacity) = (|| reference::sizes(instance.items()), instance.capacity().into());
        let run = |algorithm: fn(&Instance) -> Result<Outcome<Instance>, SolveError>| {
            let outcome = algorithm(&instance).unwrap();
            check(&instance, &outcome);
            outcome
        };
        let found = |algorithm| layout(&instance, &run(algorithm));
        let stacked = |bins: Layout| bins.into_iter().map(descending).collect::<Layout>();
        let unordered = |mut bins: Layout| {
            bins.sort();
            bins
        };
        assert_eq!(found(covering::stable), stacked(stable(sizes(), capacity)), "{instance:?}");
        assert_eq!(
            found(covering::cross_fill),
            stacked(cross_fill(sizes(), capacity)),
            "{instance:?}"
        );
        assert_eq!(
            found(covering::next_fit),
            stacked(go_on_by_next_fit(Vec::new(), sizes(), capacity))
        );
        assert_eq!(
            found(covering::three_classes),
            stacked(three_classes(sizes(), capacity)),
            "{instance:?}"
        );
        assert_eq!(
            unordered(found(covering::first_fit_decreasing)),
            unordered(stacked(first_fit_decreasing(sizes(), capacity))),
            "{instance:?}"
        );
        assert_eq!(
            run(covering::iterated_lowest).objective(),
            iterated_lowest(sizes(), capacity),
            "{instance:?}"
        );
    }
}

#[test]
fn stable_gives_the_documented_layouts() {
    let stable = |sizes: &[u64]| {
        let instance = Instance::new(10, sizes.iter().copied()).unwrap();
        layout(&instance, &covering::stable(&instance).unwrap())
    };
    assert_eq!(
        stable(&[10, 8, 7, 6, 5, 4, 3, 3, 2, 1]),
        [&[10][..], &[8, 5], &[7, 4], &[6, 3, 3, 2, 1]]
    );
    assert_eq!(
        stable(&[9, 9, 9, 9, 5, 5, 1, 1, 1, 1]),
        [&[9, 5][..], &[9, 5], &[9, 1], &[9, 1, 1, 1]]
    );
    assert_eq!(stable(&[2, 3]), [[3, 2]]);
}

#[test]
fn quantities_cost_nothing() {
    let sizes = [990, 700, 650, 510, 400, 340, 250, 90, 1, 0];
    for (capacity, quantity) in [(1000, 1_000_000_007), (1 << 40, 99_999_999_999_999_999)] {
        let instance =
            Instance::from_rows(capacity, sizes.map(|size| (size, quantity - size))).unwrap();
        for algorithm in ALGORITHMS {
            let outcome = algorithm.run(&instance, &Budget::steps(20_000)).unwrap();
            check(&instance, &outcome);
            assert!(outcome.solution().group_count() < 50, "{algorithm:?}");
        }
    }
}

#[test]
fn the_rules_refuse_a_least_number_of_items() {
    let instance = Instance::new(10, [6, 5]).unwrap().with_min_items(2).unwrap();
    for algorithm in &ALGORITHMS[1..] {
        let refusal = SolveError::Unsupported { algorithm: algorithm.name(), option: "min-items" };
        assert_eq!(algorithm.run(&instance, &Budget::default()), Err(refusal));
    }
}
