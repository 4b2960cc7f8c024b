//! The total lengths that the stock can make up.

use num_integer::Integer;
use packing_core::subset_sum::SumSet;

use super::job::Kind;
use super::tuning::MOST_TOTALS;

/// A superset of the values that a plan can have.
pub(super) struct Totals {
    /// Divides every length.
    step: u128,
    /// The totals, in steps.
    sums: SumSet,
}

impl Totals {
    /// For values up to `bound`.
    pub(super) fn new(kinds: &[Kind], bound: u128) -> Self {
        let step = kinds.iter().fold(0, |step, kind| kind.length.gcd(&step));
        let mut sums = SumSet::default();
        if let (2.., Ok(limit)) = (kinds.len(), u64::try_from(bound / u128::from(step))) {
            sums.reset(limit, MOST_TOTALS / kinds.len() as u64);
            kinds.iter().for_each(|kind| _ = sums.add(kind.length / step, kind.quantity));
        }
        Self { step: step.into(), sums }
    }

    /// The greatest total that is at most `value`.
    pub(super) fn at_most(&self, value: u128) -> u128 {
        let steps = value / self.step;
        u64::try_from(steps).map_or(steps, |steps| self.sums.at_most(steps).into()) * self.step
    }

    /// The least total above `value`.
    pub(super) fn above(&self, value: u128) -> u128 {
        let steps = value / self.step + 1;
        u64::try_from(steps).map_or(steps, |steps| self.sums.at_least(steps).into()) * self.step
    }
}
