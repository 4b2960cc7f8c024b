//! Subset sums as a bit set: Bellman's dynamic program, 64 sums at a time.

/// A superset of the sums of the amounts added so far, which is exact up to its limit.
///
/// The default tracks nothing, and so holds every number.
#[derive(Clone, Debug, Default)]
pub struct SumSet {
    words: Vec<u64>,
    limit: u64,
}

impl SumSet {
    /// Starts again with the one sum 0, for sums up to `limit`. If that is over `largest_limit`,
    /// the set tracks nothing and holds every number.
    #[inline]
    pub fn reset(&mut self, limit: u64, largest_limit: u64) {
        self.words.clear();
        self.limit = limit;
        if limit <= largest_limit {
            self.words.resize(limit as usize / 64 + 1, 0);
            self.words[0] = 1;
        }
    }

    /// Adds copies of an amount, in O(log copies) passes. Returns the number of words written.
    pub fn add(&mut self, amount: u64, copies: u64) -> u64 {
        let mut left = copies.min(self.limit.checked_div(amount).unwrap_or(0));
        let (mut batch, mut written) = (1, 0);
        // Batches of 1, 2, 4... copies and a remainder make up every number of copies.
        while left > 0 && !self.words.is_empty() {
            let taken = left.min(batch);
            for word in (0..self.words.len()).rev() {
                self.words[word] |= self.shifted(word, amount * taken);
            }
            (left, batch, written) = (left - taken, 2 * batch, written + self.words.len() as u64);
        }
        written
    }

    /// Adds copies that each count as either of two amounts, as a rectangle that may turn does.
    /// It takes a pass a copy. Returns the number of words written.
    #[inline]
    pub fn add_either(&mut self, [one, other]: [u64; 2], copies: u64) -> u64 {
        if self.words.is_empty() {
            return 0;
        }
        let copies =
            if copies > 1 { copies.min(self.limit / one.min(other).max(1)) } else { copies };
        for _ in 0..copies {
            for word in (0..self.words.len()).rev() {
                self.words[word] |= self.shifted(word, one) | self.shifted(word, other);
            }
        }
        copies * self.words.len() as u64
    }

    /// One word of the set with every sum larger by `amount`.
    #[inline]
    fn shifted(&self, word: usize, amount: u64) -> u64 {
        let Some(from) = (word as u64).checked_sub(amount / 64) else { return 0 };
        let (from, bits) = (from as usize, amount % 64);
        let carried = if bits > 0 && from > 0 { self.words[from - 1] >> (64 - bits) } else { 0 };
        self.words[from] << bits | carried
    }

    /// The largest member up to `value`.
    #[inline]
    pub fn at_most(&self, value: u64) -> u64 {
        if self.words.is_empty() || value > self.limit {
            return value;
        }
        let mut word = value as usize / 64;
        let mut bits = self.words[word] & (u64::MAX >> (63 - value % 64));
        while bits == 0 {
            word -= 1;
            bits = self.words[word];
        }
        word as u64 * 64 + u64::from(bits.ilog2())
    }

    /// The least member from `value` on.
    pub fn at_least(&self, value: u64) -> u64 {
        if self.words.is_empty() || value > self.limit {
            return value;
        }
        let first = value as usize / 64;
        let found = self.words.iter().enumerate().skip(first).find_map(|(word, &bits)| {
            let bits = if word == first { bits & u64::MAX << (value % 64) } else { bits };
            (bits != 0).then(|| word as u64 * 64 + u64::from(bits.trailing_zeros()))
        });
        found.unwrap_or(u64::MAX).min(self.limit + 1)
    }
}
