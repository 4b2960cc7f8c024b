//! How far ahead the packer looks, and how much room it may keep for what it sees there.

use super::tuning::{
    CAUTION, FEWEST_OPEN, FIRST_ITEMS, LEAST_RESERVE, MOST_OFFERS_PER_ITEM_SEEN,
    OFFERS_PER_ITEM_LEFT, OFFERS_PER_OPEN_BIN, OPEN_ENDED_CAUTION, OPEN_ENDED_OFFERS,
    OPEN_ENDED_OFFERS_PER_ITEM, RESERVE_GROWTH, RESERVE_OVER_BEST_FIT, SIGNIFICANT, SLIGHT,
};
use crate::bins::Options;
use crate::learn::Sample;

#[derive(Clone, Debug)]
pub(super) struct Horizon {
    expected: Option<u64>,
    max_open: Option<usize>,
}

impl Horizon {
    pub(super) fn new(options: &Options) -> Self {
        Self { expected: options.expected(), max_open: options.max_open() }
    }

    /// The items still to come, unless the length is not told or has proved wrong.
    fn left(&self, items: u64) -> Option<u64> {
        self.expected?.checked_sub(items)
    }

    /// How many of the items to come a bin can expect to be offered.
    pub(super) fn offers(&self, sample: &Sample, items: u64) -> f32 {
        let age = sample.age() as f64;
        let offers = match self.left(items) {
            Some(left) => (OFFERS_PER_ITEM_LEFT * left as f64).min(MOST_OFFERS_PER_ITEM_SEEN * age),
            None => OPEN_ENDED_OFFERS + OPEN_ENDED_OFFERS_PER_ITEM * age,
        };
        offers.min(self.max_open.map_or(f64::MAX, |bins| OFFERS_PER_OPEN_BIN * bins as f64)) as f32
    }

    /// The chance that a new bin proves one too many, if the offers would fill this many `bins`.
    pub(super) fn risk(&self, bins: f64, items: u64) -> f64 {
        let caution = if self.left(items).is_some() { CAUTION } else { OPEN_ENDED_CAUTION };
        caution / (bins + 1.0)
    }

    /// The room, in bins, that may wait for items to come, or `None` if Best Fit is the better
    /// rule.
    pub(super) fn allowance(&self, sample: &Sample, items: u64) -> Option<f64> {
        if self.max_open.is_some_and(|bins| bins < FEWEST_OPEN) {
            return None;
        }
        let left = self.left(items);
        let is_early = left.is_some_and(|left| items < FIRST_ITEMS.min(left / 2));
        // While the large sizes leave room for all others, a bin opened for a small one is lost.
        if sample.surplus_of_small() < if is_early { SLIGHT } else { SIGNIFICANT } {
            return None;
        }
        let fourth_root = |items: u64| (items as f64).sqrt().sqrt();
        Some(match left {
            Some(left) => LEAST_RESERVE + RESERVE_GROWTH * fourth_root(left),
            // The stream may end at any time, so risk little more than Best Fit would waste.
            None => (RESERVE_OVER_BEST_FIT * sample.waste_of_best_fit())
                .clamp(LEAST_RESERVE, RESERVE_GROWTH * fourth_root(sample.age())),
        })
    }
}
