//! How far ahead the packer looks, and how much room it may keep for what it sees there.

use super::tuning::{
    CAUTION, CROWDING, EARLY_RESERVE_GROWTH, ENDING, FEWEST_OPEN, FIRST_ITEMS, FIRST_OFFERS,
    LATE_RESERVE_GROWTH, LEAST_RESERVE, LONG_STREAM, MOST_OFFERS_PER_ITEM_SEEN,
    OFFERS_PER_EARLY_ITEM, OFFERS_PER_ITEM_LEFT, OFFERS_PER_OPEN_BIN, OPEN_ENDED_CAUTION,
    OPEN_ENDED_CROWDING, OPEN_ENDED_OFFERS, OPEN_ENDED_OFFERS_PER_ITEM, OPEN_ENDED_RESERVE_GROWTH,
    OPEN_ENDED_SLIGHT, RESERVE_GROWTH, RESERVE_OVER_BEST_FIT, SIGNIFICANT, SLIGHT,
};
use crate::bins::Options;
use crate::learn::Sample;
use crate::levels::Scale;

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
            Some(left) => {
                let offers = OFFERS_PER_ITEM_LEFT * left as f64 * (1.0 + left as f64 / LONG_STREAM);
                offers.min(MOST_OFFERS_PER_ITEM_SEEN * age)
            }
            None => (FIRST_OFFERS + OFFERS_PER_EARLY_ITEM * age)
                .min(OPEN_ENDED_OFFERS + OPEN_ENDED_OFFERS_PER_ITEM * age),
        };
        offers.min(self.max_open.map_or(f64::MAX, |bins| OFFERS_PER_OPEN_BIN * bins as f64)) as f32
    }

    /// The chance that a new bin proves one too many, if the offers would fill this many `bins`.
    pub(super) fn risk(&self, bins: f64, items: u64) -> f64 {
        let caution = if self.left(items).is_some() { CAUTION } else { OPEN_ENDED_CAUTION };
        caution / (bins + 1.0)
    }

    /// The weight of the cost of bins that wait with the same room.
    pub(super) fn crowding(&self, items: u64) -> f32 {
        if self.left(items).is_some() { CROWDING } else { OPEN_ENDED_CROWDING }
    }

    /// Whether the items to come are few beside the `reserve`, if those so far have `filled` so
    /// many bins.
    pub(super) fn is_ending(&self, items: u64, filled: f64, reserve: f64) -> bool {
        self.left(items).is_some_and(|left| left as f64 * filled / items as f64 <= ENDING * reserve)
    }

    /// The room, in bins, that may wait for items to come, or `None` if Best Fit is the better
    /// rule.
    pub(super) fn allowance(&self, sample: &Sample, scale: Scale, items: u64) -> Option<f64> {
        if self.max_open.is_some_and(|bins| bins < FEWEST_OPEN) {
            return None;
        }
        let left = self.left(items);
        let least_surplus = match left {
            Some(left) if items < FIRST_ITEMS.min(left / 2) => SLIGHT,
            None if items < FIRST_ITEMS && scale.is_exact() => OPEN_ENDED_SLIGHT,
            _ => SIGNIFICANT,
        };
        // While the large sizes leave room for all others, a bin opened for a small one is lost.
        if sample.surplus_of_small() < least_surplus {
            return None;
        }
        let fourth_root = |items: u64| (items as f64).sqrt().sqrt();
        Some(match left {
            Some(left) => LEAST_RESERVE + RESERVE_GROWTH * fourth_root(left),
            // The stream may end at any time, so risk little more than Best Fit would waste.
            None => {
                let root = (sample.age() as f64).sqrt();
                let most = (OPEN_ENDED_RESERVE_GROWTH * root.sqrt())
                    .min(LEAST_RESERVE + EARLY_RESERVE_GROWTH * root)
                    .max(LATE_RESERVE_GROWTH * root);
                (RESERVE_OVER_BEST_FIT * sample.waste_of_best_fit()).clamp(LEAST_RESERVE, most)
            }
        })
    }
}
