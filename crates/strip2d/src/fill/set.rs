//! Sets of places in a sequence, and the sets of those whose side is at most some length.

use std::ops::{BitAnd, BitOr};

use super::tuning::BUCKETS;

const WORD_BITS: usize = u64::BITS as usize;

/// A set of numbers below `64 * WORDS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    pub(super) const EMPTY: Self = Self([0; WORDS]);

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub(super) fn contains(&self, place: usize) -> bool {
        self.0[place / WORD_BITS % WORDS] >> (place % WORD_BITS) & 1 == 1
    }

    #[inline]
    pub(super) fn toggle(&mut self, place: usize) {
        self.0[place / WORD_BITS % WORDS] ^= 1 << (place % WORD_BITS);
    }

    #[inline]
    pub(super) fn remove(&mut self, place: usize) {
        self.0[place / WORD_BITS % WORDS] &= !(1 << (place % WORD_BITS));
    }

    #[inline]
    pub(super) fn swap(&mut self, a: usize, b: usize) {
        let differ = u64::from(self.contains(a) != self.contains(b));
        self.0[a / WORD_BITS % WORDS] ^= differ << (a % WORD_BITS);
        self.0[b / WORD_BITS % WORDS] ^= differ << (b % WORD_BITS);
    }

    #[inline]
    pub(super) fn first(&self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(WORD_BITS * word + self.0[word].trailing_zeros() as usize)
    }

    /// This set, or the other if this is empty.
    #[inline]
    pub(super) fn or_else(self, other: Self) -> Self {
        std::hint::select_unpredictable(self.is_empty(), other, self)
    }
}

impl<const WORDS: usize> BitAnd for Set<WORDS> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const WORDS: usize> BitOr for Set<WORDS> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

/// The places whose side has one length, and those where it is no longer.
#[derive(Clone, Copy, Debug)]
struct LengthClass<const WORDS: usize> {
    length: u64,
    next_length: u64,
    equal: Set<WORDS>,
    at_most: Set<WORDS>,
}

/// The places of a sequence, by the length of one side.
#[derive(Clone, Debug)]
pub(super) struct LengthIndex<const WORDS: usize> {
    /// One for each length that occurs, rising, after an empty one for length 0.
    classes: Vec<LengthClass<WORDS>>,
    /// The last class at or below each multiple of `1 << shift`.
    buckets: Vec<u16>,
    shift: u32,
}

impl<const WORDS: usize> LengthIndex<WORDS> {
    pub(super) fn new(lengths: impl Iterator<Item = u64>) -> Self {
        let mut sorted: Vec<(u64, usize)> = lengths.zip(0..).collect();
        sorted.sort_unstable();
        let mut class =
            LengthClass { length: 0, next_length: 0, equal: Set::EMPTY, at_most: Set::EMPTY };
        let mut classes = Vec::new();
        for (length, place) in sorted {
            if length != class.length {
                classes.push(LengthClass { next_length: length, ..class });
                class = LengthClass { length, equal: Set::EMPTY, ..class };
            }
            class.equal.toggle(place);
            class.at_most.toggle(place);
        }
        classes.push(LengthClass { next_length: u64::MAX, ..class });
        let shift = (class.length / BUCKETS).checked_ilog2().map_or(0, |bits| bits + 1);
        let mut rank = 0;
        let bucket = |index: u64| {
            rank +=
                classes[rank..].iter().take_while(|it| it.next_length <= index << shift).count();
            rank as u16
        };
        let buckets = (0..=class.length >> shift).map(bucket).collect();
        Self { classes, buckets, shift }
    }

    #[inline]
    fn rank(&self, length: u64) -> usize {
        let bucket = ((length >> self.shift) as usize).min(self.buckets.len() - 1);
        let mut rank = usize::from(self.buckets[bucket]);
        while self.classes[rank].next_length <= length {
            rank += 1;
        }
        rank
    }

    #[inline]
    pub(super) fn at_most(&self, length: u64) -> Set<WORDS> {
        self.classes[self.rank(length)].at_most
    }

    #[inline]
    pub(super) fn equal(&self, length: u64) -> Set<WORDS> {
        let class = &self.classes[self.rank(length)];
        std::hint::select_unpredictable(class.length == length, class.equal, Set::EMPTY)
    }

    /// Exchanges two places, each given with its length.
    pub(super) fn swap(&mut self, a: (usize, u64), b: (usize, u64)) {
        let (first, second) = (self.rank(a.1), self.rank(b.1));
        for class in &mut self.classes[first.min(second)..first.max(second)] {
            class.at_most.toggle(a.0);
            class.at_most.toggle(b.0);
        }
        for rank in [first, second] {
            self.classes[rank].equal.toggle(a.0);
            self.classes[rank].equal.toggle(b.0);
        }
    }
}
