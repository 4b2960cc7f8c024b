//! The one random generator.

use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng as _, SeedableRng};

/// A seeded generator that gives the same numbers on every platform.
#[derive(Clone, Debug)]
pub struct Rng(Pcg64Mcg);

impl Rng {
    /// The generator for a seed.
    pub fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    /// One of many independent generators for a seed.
    pub fn with_stream(seed: u64, stream: u64) -> Self {
        Self::new(Self::new(seed).next_u64() ^ stream)
    }

    /// 64 random bits.
    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `0..end`, or 0 if `end` is 0. The bias is below `end / 2^64`.
    #[inline]
    pub fn below(&mut self, end: u64) -> u64 {
        ((u128::from(self.next_u64()) * u128::from(end)) >> 64) as u64
    }

    /// A number in `low..=high`.
    #[inline]
    pub fn between(&mut self, low: u64, high: u64) -> u64 {
        low + self.below(high.saturating_sub(low).saturating_add(1))
    }

    /// An index into a slice of this length.
    #[inline]
    pub fn index(&mut self, length: usize) -> usize {
        self.below(length as u64) as usize
    }

    /// A number in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// True with this probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// Puts a slice in random order.
    pub fn shuffle<T>(&mut self, slice: &mut [T]) {
        self.sample(slice, slice.len());
    }

    /// Draws `count` members, or all if there are fewer, and brings them to the end of the slice in
    /// random order.
    #[inline]
    pub fn sample<'a, T>(&mut self, slice: &'a mut [T], count: usize) -> &'a [T] {
        let start = slice.len().saturating_sub(count);
        for last in (start.max(1)..slice.len()).rev() {
            slice.swap(last, self.index(last + 1));
        }
        &slice[start..]
    }

    /// Draws up to `most` members from two slices, as evenly as their lengths allow. It brings them
    /// to the end of each, and says how many they are. A slice that is drawn whole keeps its order.
    #[inline]
    pub fn sample_pair<T>(&mut self, slices: [&mut [T]; 2], most: usize) -> [usize; 2] {
        let first = slices[0].len().min(most - slices[1].len().min(most / 2));
        let counts = [first, slices[1].len().min(most - first)];
        for (slice, count) in slices.into_iter().zip(counts) {
            if count < slice.len() {
                self.sample(slice, count);
            }
        }
        counts
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn every_ordered_sample_is_about_as_likely_and_nothing_is_lost() {
        let mut rng = Rng::new(1);
        for (count, samples) in [(0, 1), (1, 4), (2, 12), (4, 24), (9, 24)] {
            let mut times = BTreeMap::<Vec<u8>, usize>::new();
            for _ in 0..1000 * samples {
                let mut all = [0, 1, 2, 3];
                *times.entry(rng.sample(&mut all, count).to_vec()).or_default() += 1;
                all.sort_unstable();
                assert_eq!(all, [0, 1, 2, 3]);
            }
            assert_eq!(times.len(), samples);
            assert!(times.values().all(|it| (880..1120).contains(it)), "{times:?}");
        }
    }

    #[test]
    fn a_short_slice_leaves_its_share_to_the_other() {
        let counts = |lengths: [usize; 2]| {
            let [mut one, mut other] = lengths.map(|length| vec![0; length]);
            Rng::new(1).sample_pair([&mut one, &mut other], 8)
        };
        let lengths = [[9, 9], [1, 9], [9, 2], [3, 0]];
        assert_eq!(lengths.map(counts), [[4, 4], [1, 7], [6, 2], [3, 0]]);
    }
}
