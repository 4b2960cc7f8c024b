//! Seeded orders that are the same on every platform.

use packing_core::classes::Classes;
use packing_core::search::Rng;
use packing_core::{Bins, Items};

/// Keeps these numbers apart from those of a search with the same seed.
const STREAM: u64 = u64::from_be_bytes(*b"shuffled");
/// The rounds of the Feistel network.
const ROUNDS: u64 = 4;

/// The same loads in random order, with rows of equal size and quantity exchanged at random.
///
/// The bins must be valid for the items. The bins of one group stay together.
pub fn shuffle(bins: &Bins, items: &Items, seed: u64) -> Bins {
    let (classes, mut rng) = (Classes::new(items), Rng::with_stream(seed, STREAM));
    let mut stand_in: Vec<u32> = (0..items.row_count() as u32).collect();
    let quantity = |row: &u32| items.quantity(*row as usize);
    for class in 0..classes.len() {
        let mut rows = classes.rows(class).to_vec();
        rows.sort_by_key(quantity);
        for alike in rows.chunk_by(|a, b| quantity(a) == quantity(b)) {
            let mut dealt = alike.to_vec();
            rng.shuffle(&mut dealt);
            alike.iter().zip(dealt).for_each(|(&row, other)| stand_in[row as usize] = other);
        }
    }
    let mut order: Vec<usize> = (0..bins.group_count()).collect();
    rng.shuffle(&mut order);
    let mut shuffled = Bins::new();
    for group in order.into_iter().filter_map(|index| bins.group(index)) {
        let runs = group.runs().map(|(row, copies)| (stand_in[row] as usize, copies));
        shuffled.push_runs(runs, group.count(), group.stock());
    }
    shuffled
}

/// Where a seeded permutation of `0..count` takes `index`, which is in that range.
///
/// It needs no table, so each shard can apply it alone: a Feistel network permutes the numbers of
/// an even number of bits, and is applied again while the result is out of range.
pub(super) fn permuted(mut index: u64, count: u64, seed: u64) -> u64 {
    let half = (u64::BITS - count.leading_zeros()).div_ceil(2);
    let mask = (1 << half) - 1;
    loop {
        let (mut left, mut right) = (index >> half, index & mask);
        for round in 0..ROUNDS {
            let mixed = Rng::new(seed.wrapping_mul(STREAM | 1) ^ (round << 32 | right)).next_u64();
            (left, right) = (right, left ^ (mixed & mask));
        }
        index = left << half | right;
        if index < count {
            return index;
        }
    }
}
