//! The stable descending sort, by radix.
//!
//! A key holds a size's distance below the largest, and under that its row. One pass scatters the
//! keys into buckets that fit the cache, and two more order each bucket.

use rayon::prelude::*;

/// From this length on, the buckets are shared among the threads.
const PARALLEL: usize = 1 << 21;
const DIGIT_BITS: u32 = 11;
/// Up to this length a comparison sort is faster than counting digits.
const SHORT: usize = 192;

fn bit_length(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// The least and the greatest size; both 0 if there is none.
pub(crate) fn extremes(sizes: &[u64]) -> (u64, u64) {
    let first = sizes.first().copied().unwrap_or(0);
    sizes.iter().fold((first, first), |(least, most), &size| (least.min(size), most.max(size)))
}

/// Turns counts into the position where each one's share starts.
pub fn counts_to_starts(counts: &mut [u32]) {
    let mut start = 0;
    for count in counts {
        start += std::mem::replace(count, start);
    }
}

/// The sizes from the largest down, and the index of each. Equal sizes keep their order.
///
/// It takes linear time on sorted input and on most other, and O(n log n) at worst. There must be
/// fewer than `u32::MAX` sizes.
pub fn sort_descending(sizes: &[u64]) -> (Vec<u64>, Vec<u32>) {
    sort_between(sizes, extremes(sizes))
}

/// [`sort_descending`] for sizes whose least and greatest are known.
pub(crate) fn sort_between(sizes: &[u64], (least, most): (u64, u64)) -> (Vec<u64>, Vec<u32>) {
    if sizes.is_sorted_by(|earlier, later| earlier >= later) {
        return (sizes.to_vec(), (0..sizes.len() as u32).collect());
    }
    let (size_bits, row_bits) = (bit_length(most - least), bit_length(sizes.len() as u64));
    let layout = Layout { most, row_bits, dropped: (size_bits + row_bits).saturating_sub(64) };
    let top_bits = row_bits.saturating_sub(DIGIT_BITS).clamp(1, DIGIT_BITS).min(size_bits);
    let (mut keys, ends) = scatter(sizes, layout, size_bits - top_bits, top_bits);

    let unsorted_bits = size_bits - top_bits - layout.dropped;
    let (mut rows, mut start) = (vec![0; sizes.len()], 0);
    let mut rest = (&mut keys[..], &mut rows[..]);
    let buckets = ends.into_iter().filter_map(|end| {
        let length = (end - std::mem::replace(&mut start, end)) as usize;
        rest.0.split_off_mut(..length).zip(rest.1.split_off_mut(..length))
    });
    let finish = |spare: &mut Vec<u64>, (keys, rows): (&mut [u64], &mut [u32])| {
        sort_bucket(keys, spare, row_bits, unsorted_bits);
        layout.unpack(keys, sizes, rows);
    };
    if sizes.len() < PARALLEL {
        let mut spare = Vec::new();
        buckets.for_each(|bucket| finish(&mut spare, bucket));
    } else {
        buckets.collect::<Vec<_>>().into_par_iter().for_each_init(Vec::new, finish);
    }
    (keys, rows)
}

#[derive(Clone, Copy)]
struct Layout {
    most: u64,
    row_bits: u32,
    /// The low bits of a size that a key has no room for.
    dropped: u32,
}

impl Layout {
    fn row(self, key: u64) -> usize {
        (key & ((1 << self.row_bits) - 1)) as usize
    }

    /// Turns sorted keys into sizes, and writes their rows.
    fn unpack(self, keys: &mut [u64], sizes: &[u64], rows: &mut [u32]) {
        if self.dropped > 0 {
            self.settle_ties(keys, sizes);
        }
        rows.iter_mut().zip(&*keys).for_each(|(row, &key)| *row = self.row(key) as u32);
        if self.dropped > 0 {
            keys.iter_mut().for_each(|key| *key = sizes[self.row(*key)]);
        } else {
            keys.iter_mut().for_each(|key| *key = self.most - (*key >> self.row_bits));
        }
    }

    /// Orders keys that differ only in their dropped bits.
    fn settle_ties(self, keys: &mut [u64], sizes: &[u64]) {
        let ties = keys.chunk_by_mut(|a, b| (a ^ b) >> self.row_bits == 0);
        for tie in ties.filter(|tie| tie.len() > 1) {
            for key in tie.iter_mut() {
                let row = self.row(*key);
                let low = (self.most - sizes[row]) & ((1 << self.dropped) - 1);
                *key = low << self.row_bits | row as u64;
            }
            tie.sort_unstable();
        }
    }
}

/// The keys in the order of their top digit, and where each digit's bucket ends.
fn scatter(sizes: &[u64], layout: Layout, shift: u32, bits: u32) -> (Vec<u64>, Vec<u32>) {
    let mut next = vec![0u32; 1 << bits];
    for &size in sizes {
        next[((layout.most - size) >> shift) as usize] += 1;
    }
    counts_to_starts(&mut next);
    let mut keys = vec![0; sizes.len()];
    for (row, &size) in sizes.iter().enumerate() {
        let distance = layout.most - size;
        let slot = &mut next[(distance >> shift) as usize];
        keys[*slot as usize] = distance >> layout.dropped << layout.row_bits | row as u64;
        *slot += 1;
    }
    (keys, next)
}

/// Sorts keys that are in the order of their rows and differ only in the `bits` above the row.
fn sort_bucket(keys: &mut [u64], spare: &mut Vec<u64>, row_bits: u32, bits: u32) {
    if keys.len() <= SHORT {
        return keys.sort_unstable();
    }
    if keys.is_sorted() {
        return;
    }
    let digit_bits = bits.div_ceil(2).min(DIGIT_BITS).min(keys.len().ilog2() + 1);
    let rest = bits.saturating_sub(2 * digit_bits);
    let (low_shift, high_shift) = (row_bits + rest, row_bits + rest + digit_bits);
    let digit = |key: u64, shift: u32| (key >> shift) as usize & ((1 << digit_bits) - 1);
    let [mut low, mut high] = [[0u32; 1 << DIGIT_BITS]; 2];
    for &key in keys.iter() {
        low[digit(key, low_shift)] += 1;
        high[digit(key, high_shift)] += 1;
    }
    let pass = |from: &[u64], to: &mut [u64], next: &mut [u32], shift: u32| {
        counts_to_starts(&mut next[..1 << digit_bits]);
        for &key in from {
            let slot = &mut next[digit(key, shift)];
            to[*slot as usize] = key;
            *slot += 1;
        }
    };
    spare.resize(keys.len(), 0);
    pass(keys, spare, &mut low, low_shift);
    pass(spare, keys, &mut high, high_shift);
    if rest > 0 {
        let ties = keys.chunk_by_mut(|a, b| (a ^ b) >> low_shift == 0);
        ties.filter(|tie| tie.len() > 1).for_each(|tie| sort_bucket(tie, spare, row_bits, rest));
    }
}
