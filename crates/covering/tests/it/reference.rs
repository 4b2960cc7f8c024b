//! Brute force, random instances and the checks that every answer must pass.

use covering::{Instance, Items, Outcome, Problem, Stock};
use packing_core::search::Rng;

/// Every copy's size, in input order.
pub(crate) fn sizes(items: &Items) -> Vec<u64> {
    items.rows().flat_map(|(size, quantity)| vec![size; quantity as usize]).collect()
}

/// The most length that can be covered, over all subsets of the items.
pub(crate) fn most_length(items: &Items, stock: &[Stock], min_items: u64) -> u128 {
    let sizes = sizes(items);
    let load = |set: usize| {
        (0..sizes.len())
            .filter(|item| set >> item & 1 == 1)
            .map(|item| u128::from(sizes[item]))
            .sum()
    };
    let loads: Vec<u128> = (0..1 << sizes.len()).map(load).collect();
    let mut best = vec![0; loads.len()];
    for bin in stock {
        let length = u128::from(bin.length());
        let rounds = bin.quantity().map_or(1, |quantity| quantity.min(sizes.len() as u64));
        // Going up, a set sees answers that use this row already; going down, it does not.
        let mut order: Vec<usize> = (0..loads.len()).collect();
        if bin.quantity().is_some() {
            order.reverse();
        }
        for &set in (0..rounds).flat_map(|_| &order) {
            let mut part = set;
            while part > 0 {
                if loads[part] >= length && u64::from(part.count_ones()) >= min_items {
                    best[set] = best[set].max(length + best[set ^ part]);
                }
                part = (part - 1) & set;
            }
        }
    }
    best[loads.len() - 1]
}

pub(crate) fn optimum(instance: &Instance) -> u64 {
    let stock = [Stock::new(instance.capacity())];
    let length = most_length(instance.items(), &stock, instance.min_items().unwrap_or(1));
    (length / u128::from(instance.capacity())) as u64
}

pub(crate) fn capacity(rng: &mut Rng) -> u64 {
    [1, 7, 12, 30, 100, 1_000_003, 1 << 63, u64::MAX][rng.index(8)]
}

/// At most `most` items, with zeros, oversize ones and sizes at a half and a third among them.
pub(crate) fn items(rng: &mut Rng, capacity: u64, most: u64) -> Items {
    let (mut rows, mut left) =
        (Vec::new(), rng.between(most / 2, most) * u64::from(rng.chance(0.98)));
    let (top, copies) = (capacity / rng.between(1, 3), [1, 3, most][rng.index(3)]);
    while left > 0 {
        let size = match rng.index(12) {
            0 => [0, capacity, capacity.saturating_mul(2)][rng.index(3)],
            1 | 2 => (capacity / rng.between(2, 3) + rng.below(3)).saturating_sub(1),
            _ => rng.between(0, top),
        };
        let quantity = if copies == 1 { 1 } else { rng.between(0, copies.min(left)) };
        rows.push((size, quantity));
        left -= quantity;
    }
    Items::from_rows(rows).unwrap()
}

pub(crate) fn instance(rng: &mut Rng, most: u64) -> Instance {
    let capacity = capacity(rng);
    Instance::from_items(capacity, items(rng, capacity, most)).unwrap()
}

/// Shuffled items that fill `bins` bins exactly, with a number in `parts` in each.
pub(crate) fn perfect(rng: &mut Rng, capacity: u64, bins: u64, parts: (u64, u64)) -> Instance {
    let mut sizes = Vec::new();
    for _ in 0..bins {
        let mut cuts: Vec<u64> =
            (1..rng.between(parts.0, parts.1)).map(|_| rng.below(capacity)).collect();
        cuts.extend([0, capacity]);
        cuts.sort_unstable();
        sizes.extend(cuts.windows(2).map(|pair| pair[1] - pair[0]));
    }
    rng.shuffle(&mut sizes);
    Instance::new(capacity, sizes).unwrap()
}

/// The solution is valid, and the objective and the certified bound are what the checker finds.
#[track_caller]
pub(crate) fn check<P: Problem + std::fmt::Debug>(instance: &P, outcome: &Outcome<P>) {
    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()), "{instance:?}");
    let certified = instance.certified_bound(outcome.certificate());
    assert_eq!(certified, Ok(outcome.certified_bound()), "{instance:?}");
    assert!(outcome.objective() <= outcome.bound(), "{instance:?}");
}
