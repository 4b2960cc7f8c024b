//! How good a set of bins is.

/// Fewer bins are better, and then room that is gathered in fewer of them.
#[derive(Clone, Copy, Default)]
pub(super) struct Score {
    pub(super) bins: u64,
    pub(super) squares: f64,
}

impl Score {
    pub(super) fn add(&mut self, room: u64, count: u64) {
        self.bins += count;
        self.squares += room as f64 * room as f64 * count as f64;
    }

    pub(super) fn is_as_good_as(self, other: Self) -> bool {
        self.bins < other.bins || self.bins == other.bins && self.squares >= other.squares
    }
}
