//! The accounts that every bin coverer keeps.

use num_integer::Integer;

use super::Options;
use crate::Summary;
use crate::arithmetic::saturate;

/// Numbers bins and works out the [`Summary`], in constant memory.
///
/// For the bound, an item of at least the capacity covers one bin. The others cover at most
/// their total over the capacity, and at most half their number. With bins of several sizes, the
/// bound is the total size, with no item counted for more than the capacity, rounded down to a
/// multiple of the bins' greatest common divisor.
#[derive(Clone, Debug)]
pub struct Tally {
    capacity: u64,
    /// The greatest common divisor of the bins' sizes, if there are several.
    divisor: Option<u64>,
    items: u64,
    whole_items: u64,
    whole_volume: u128,
    other_volume: u128,
    bins: usize,
    covered: u64,
    covered_size: u128,
}

impl Tally {
    /// The accounts of an empty stream.
    pub fn new(options: &Options) -> Self {
        let capacity = options.capacity();
        Self {
            capacity,
            divisor: options
                .smaller_bins()
                .iter()
                .map(|size| size.gcd(&capacity))
                .reduce(|a, b| a.gcd(&b)),
            items: 0,
            whole_items: 0,
            whole_volume: 0,
            other_volume: 0,
            bins: 0,
            covered: 0,
            covered_size: 0,
        }
    }

    /// Counts an item.
    pub fn record(&mut self, size: u64) {
        self.items += 1;
        if size >= self.capacity {
            self.whole_items += 1;
            self.whole_volume += u128::from(size);
        } else {
            self.other_volume += u128::from(size);
        }
    }

    /// Counts a new bin, and returns its number.
    pub fn open(&mut self) -> usize {
        self.bins += 1;
        self.bins - 1
    }

    /// Counts a covered bin of the capacity.
    pub fn cover(&mut self) {
        self.cover_size(self.capacity);
    }

    /// Counts a covered bin of this size.
    pub fn cover_size(&mut self, size: u64) {
        self.covered += 1;
        self.covered_size += u128::from(size);
    }

    /// The most total size of bins that the items can cover, which may be past what a [`Summary`]
    /// holds.
    pub fn size_bound(&self) -> u128 {
        let (capacity, whole) = (u128::from(self.capacity), u128::from(self.whole_items));
        let others = match self.divisor {
            Some(divisor) => self.other_volume - self.other_volume % u128::from(divisor),
            None => {
                capacity * (self.other_volume / capacity).min((u128::from(self.items) - whole) / 2)
            }
        };
        whole * capacity + others
    }

    /// The summary of what is counted. A total size stops at 2^64 − 1.
    pub fn summary(&self) -> Summary {
        let (objective, bound) = match self.divisor {
            Some(_) => (saturate(self.covered_size), self.size_bound()),
            None => (self.covered, self.size_bound() / u128::from(self.capacity)),
        };
        let volume = (self.whole_volume + self.other_volume) as f64;
        Summary::new(self.items, objective, saturate(bound), self.covered_size as f64, volume)
    }

    pub(super) fn capacity(&self) -> u64 {
        self.capacity
    }

    pub(super) fn items(&self) -> u64 {
        self.items
    }
}
