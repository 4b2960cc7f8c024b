//! Brute force, random instances and the checks that every answer must pass.

use packing_core::search::Rng;
use scheduling::{Instance, Number, Outcome, Problem};

/// Every copy's size and time, in input order.
pub(crate) fn items(instance: &Instance) -> Vec<(u64, u64)> {
    let rows = instance.items().rows().zip(instance.times());
    rows.flat_map(|((size, quantity), &time)| vec![(size, time); quantity as usize]).collect()
}

/// All subsets of a set, the empty one too.
fn subsets(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), move |&part| part.checked_sub(1).map(|next| next & set))
}

/// Keeps the pairs that no other beats on both counts, fewest bins first.
fn unbeaten(mut pairs: Vec<(u64, Number)>) -> Vec<(u64, Number)> {
    pairs.sort();
    pairs.dedup_by(|later, earlier| later.1 >= earlier.1);
    pairs
}

/// The unbeaten pairs of bins and makespan among all valid schedules, fewest bins first.
pub(crate) fn frontier(instance: &Instance) -> Vec<(u64, Number)> {
    let items = items(instance);
    let sum = |set: usize, part: fn(&(u64, u64)) -> u64| -> u128 {
        (0..items.len())
            .filter(|item| set >> item & 1 == 1)
            .map(|item| u128::from(part(&items[item])))
            .sum()
    };
    let (sets, machines) = (1usize << items.len(), instance.speeds().len());
    let fits: Vec<bool> =
        (0..sets).map(|set| sum(set, |it| it.0) <= instance.capacity().into()).collect();
    let mut bins = vec![0; sets];
    for set in 1..sets {
        let firsts = subsets(set).filter(|&part| part > 0 && fits[part]);
        bins[set] = 1 + firsts.map(|part| bins[set ^ part]).min().unwrap();
    }
    let allowed = |part: usize| match instance.all_machines() {
        true if items.len() >= machines => part > 0,
        true => part.count_ones() <= 1,
        false => true,
    };
    let mut best = vec![Vec::new(); sets];
    best[0].push((0, Number::ZERO));
    for &speed in instance.speeds() {
        let finish = |set| Number::ratio(sum(set, |it| it.1), speed.into()).unwrap();
        let finishes: Vec<Number> = (0..sets).map(finish).collect();
        let extend = |set: usize| {
            let mut pairs = Vec::new();
            for part in subsets(set).filter(|&part| allowed(part)) {
                let add = |pair: &(u64, Number)| (pair.0 + bins[part], pair.1.max(finishes[part]));
                pairs.extend(best[set ^ part].iter().map(add));
            }
            unbeaten(pairs)
        };
        best = (0..sets).map(extend).collect();
    }
    let valid = |&(bins, makespan): &(u64, Number)| {
        instance.max_bins().is_none_or(|most| bins <= most)
            && instance.max_makespan().is_none_or(|most| makespan <= most)
    };
    best[sets - 1].iter().copied().filter(valid).collect()
}

/// At most `most` items, with zeros and huge numbers among the sizes, times and speeds.
pub(crate) fn instance(rng: &mut Rng, most: u64, machines: u64) -> Instance {
    let capacity = [1, 10, 100, u64::MAX][rng.index(4)];
    let (longest, step) = [(3, 1), (20, 1), (6, 10), (1000, 1), (u64::MAX, 1)][rng.index(5)];
    let (largest, copies) = (capacity / rng.between(1, 3), [1, 3, most][rng.index(3)]);
    let (mut rows, mut left) =
        (Vec::new(), rng.between(most / 4, most) * u64::from(rng.chance(0.98)));
    while left > 0 {
        let quantity = if copies == 1 { 1 } else { rng.between(0, copies.min(left)) };
        rows.push((rng.between(0, largest), step * rng.between(0, longest), quantity));
        left -= quantity;
    }
    let fastest = [1, 3, 10, u64::MAX][rng.index(4)];
    let speeds: Vec<u64> = (0..rng.between(1, machines)).map(|_| rng.between(1, fastest)).collect();
    Instance::from_rows(capacity, rows, speeds).unwrap()
}

pub(crate) fn paper_example() -> Instance {
    let sizes = [4, 2, 7, 3, 5, 4, 2, 3, 6, 2];
    let times = [2, 1, 3, 2, 2, 1, 1, 3, 2, 1].map(|time| 5 * time);
    Instance::new(10, sizes.into_iter().zip(times), [5, 4]).unwrap()
}

pub(crate) fn figures(instance: &Instance, outcome: &Outcome<Instance>) -> (u64, Number) {
    (outcome.solution().bin_count(), instance.makespan(outcome.solution()))
}

/// The schedule is valid, and the objective and the certified bound are what the checker finds.
#[track_caller]
pub(crate) fn check(instance: &Instance, outcome: &Outcome<Instance>) {
    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()), "{instance:?}");
    let certified = instance.certified_bound(outcome.certificate());
    assert_eq!(certified, Ok(outcome.certified_bound()), "{instance:?}");
    assert!(outcome.bound() <= outcome.objective(), "{instance:?}");
}

/// No bound is above any pair of the true frontier.
#[track_caller]
pub(crate) fn check_bounds(
    instance: &Instance,
    outcome: &Outcome<Instance>,
    pairs: &[(u64, Number)],
) {
    for bounds in [outcome.bounds(), instance.certified_bounds(outcome.certificate()).unwrap()] {
        for &(bins, makespan) in pairs {
            assert!(bounds.bins() <= bins && bounds.makespan() <= makespan, "{instance:?}");
            assert!(bounds.objective() <= instance.value(bins, makespan), "{instance:?}");
        }
    }
}
