//! The subsets of a few signed amounts whose sums come closest to a limit from below.
//!
//! The amounts are split into two halves, whose sorted lists of sums meet in the middle.

use packing_core::subset_sum::{SumList, Summand};

use super::tuning::COMPLETIONS;

/// Some of the amounts.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Subset {
    /// A bit for each amount. It comes first, as it tells two subsets apart soonest.
    pub(super) members: usize,
    pub(super) sum: i128,
}

impl Summand for Subset {
    #[inline]
    fn plus(self, other: Self) -> Self {
        Self { members: self.members | other.members, sum: self.sum + other.sum }
    }

    #[inline]
    fn is_below(self, other: Self) -> bool {
        self.sum < other.sum
    }
}

#[derive(Default)]
pub(super) struct Halves([SumList<Subset>; 2]);

impl Halves {
    /// Lists the sums, and returns the work that this and [`closest`](Self::closest) take.
    pub(super) fn list(&mut self, amounts: &[i128]) -> u64 {
        self.0.iter_mut().for_each(SumList::reset);
        for (bit, &sum) in amounts.iter().enumerate() {
            self.0[bit % 2].add(Subset { members: 1 << bit, sum });
        }
        18 * (self.0[0].sums().len() + self.0[1].sums().len()) as u64
    }

    /// For each subset of one half, its greatest completion within `limit` that is `allowed`, if
    /// one of the first few is.
    pub(super) fn closest(
        &self,
        limit: i128,
        allowed: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = Subset> {
        let [left, right] = self.0.each_ref().map(SumList::sums);
        let mut end = right.len();
        left.iter().filter_map(move |&half| {
            while end > 0 && half.sum + right[end - 1].sum > limit {
                end -= 1;
            }
            let completions = right[..end].iter().rev().map(|&other| half.plus(other));
            completions.take(COMPLETIONS).find(|subset| allowed(subset.members))
        })
    }
}
