//! A set of small integers that finds the next member in a few steps.

/// A bit for each integer below a length, under levels that mark the words that are not zero.
#[derive(Clone, Debug, Default)]
pub struct BitTree {
    levels: Vec<Vec<u64>>,
}

impl BitTree {
    /// The set of all integers below `length`.
    pub fn full(length: usize) -> Self {
        let mut words = vec![u64::MAX; length / 64];
        words.push((1 << (length % 64)) - 1);
        Self::from_words(words)
    }

    fn from_words(words: Vec<u64>) -> Self {
        let mut levels = vec![words];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            let marks =
                |words: &[u64]| words.iter().rfold(0, |all, &word| all << 1 | u64::from(word != 0));
            levels.push(below.chunks(64).map(marks).collect());
        }
        Self { levels }
    }

    #[cold]
    fn grow(&mut self, member: usize) {
        let mut words = std::mem::take(&mut self.levels).into_iter().next().unwrap_or_default();
        words.resize((member / 64 + 1).next_power_of_two(), 0);
        *self = Self::from_words(words);
    }

    /// Adds a member, making room for it if need be.
    #[inline]
    pub fn insert(&mut self, mut member: usize) {
        if self.levels.first().is_none_or(|words| member / 64 >= words.len()) {
            self.grow(member);
        }
        for level in &mut self.levels {
            let before = level[member / 64];
            level[member / 64] |= 1 << (member % 64);
            if before != 0 {
                break;
            }
            member /= 64;
        }
    }

    /// Takes out a member, if it is one.
    #[inline]
    pub fn remove(&mut self, mut member: usize) {
        for level in &mut self.levels {
            let Some(word) = level.get_mut(member / 64) else { break };
            *word &= !(1 << (member % 64));
            if *word != 0 {
                break;
            }
            member /= 64;
        }
    }

    /// The least member that is at least `from`.
    #[inline]
    pub fn next(&self, mut from: usize) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let above = level.get(from / 64)? >> (from % 64);
            if above != 0 {
                let found = from + above.trailing_zeros() as usize;
                let descend =
                    |at: usize, level: &Vec<u64>| at * 64 + level[at].trailing_zeros() as usize;
                return Some(self.levels[..height].iter().rfold(found, descend));
            }
            from = from / 64 + 1;
        }
        None
    }

    /// The greatest member that is at most `from`.
    #[inline]
    pub fn previous(&self, from: usize) -> Option<usize> {
        let mut from = from.min(self.levels.first()?.len() * 64 - 1);
        for (height, level) in self.levels.iter().enumerate() {
            let below = level[from / 64] << (63 - from % 64);
            if below != 0 {
                let found = from - below.leading_zeros() as usize;
                let descend = |at: usize, level: &Vec<u64>| at * 64 + level[at].ilog2() as usize;
                return Some(self.levels[..height].iter().rfold(found, descend));
            }
            from = (from / 64).checked_sub(1)?;
        }
        None
    }
}
