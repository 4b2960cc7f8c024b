//! The Iterated Lowest Decreasing of Assmann, Johnson, Kleitman and Leung.
//!
//! With one more bin, no bin is ever higher than its counterpart. So if a number of bins is not
//! covered, no larger number is, and bisection finds the largest.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use packing_core::classes::Classes;

use super::{Filled, outcome, refuse_min_items, volume_bound};
use crate::pattern::{Pattern, copies_to_cover, stack, top_up_last};
use crate::{Bins, Instance, Outcome, SolveError};

const EMPTY: usize = usize::MAX;

/// Finds the most bins that are all covered when each item, largest first, goes into the lowest.
///
/// It bisects over the number of bins. Items that are left once all bins are covered join the
/// last.
///
/// It covers at least `3/4 OPT − 3` bins, in O(n log² n) time and O(n) memory for n items. Rows
/// with quantities are placed whole, but each may spread over all groups of bins, so one trial on r
/// rows can take time and memory in proportion to r².
///
/// ```
/// let instance = covering::Instance::new(10, [7, 6, 5, 5, 4, 3])?;
/// assert_eq!(covering::iterated_lowest(&instance)?.objective(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The instance asks for more than one item a bin.
pub fn iterated_lowest(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    refuse_min_items(instance, "iterated-lowest")?;
    let (classes, capacity) = (Classes::new(instance.items()), instance.capacity());
    let (mut count, mut high) = (0, volume_bound(instance));
    while count < high {
        let middle = high - (high - count) / 2;
        if covers(&classes, capacity, middle) { count = middle } else { high = middle - 1 }
    }
    let Filled { covered, rest } = fill(&classes, capacity, count);
    Ok(outcome(instance, classes.to_bins(&top_up_last(covered, rest)), count))
}

/// Whether the rule covers this many bins.
pub(crate) fn covers(classes: &Classes<'_>, capacity: u64, count: u64) -> bool {
    Trial::<false>::run(classes, capacity, count).0.open.is_empty()
}

/// About the most work of [`covers`].
pub(crate) fn trial_work(classes: &Classes<'_>) -> u64 {
    let steps = classes.quantities().iter().zip(1..).map(|(&copies, batches)| copies.min(batches));
    steps.fold(0, u64::saturating_add).saturating_mul(8 * u64::from((classes.len() + 2).ilog2()))
}

/// Fills a number of bins. Those that the rule does not cover are left out, with their items.
pub(crate) fn fill(classes: &Classes<'_>, capacity: u64, count: u64) -> Filled {
    let (trial, rest) = Trial::<true>::run(classes, capacity, count);
    let (mut covered, mut pattern) = (Bins::new(), Pattern::new());
    for (mut top, count) in trial.covered {
        while let Some(run) = trial.runs.get(top) {
            pattern.push((run.class, run.copies));
            top = run.below;
        }
        pattern.reverse();
        stack(&mut pattern);
        covered.push_runs(pattern.drain(..), count, None);
    }
    Filled { covered, rest }
}

/// Uncovered bins with the same items. The one that lacks most is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Batch {
    need: u64,
    count: u64,
    top: usize,
}

/// Copies of a class, on an earlier run. Batches that split share their earlier runs.
struct Run {
    class: usize,
    copies: u64,
    below: usize,
}

/// One pass over the items, which keeps the bins' contents only if `RECORD`.
#[derive(Default)]
struct Trial<const RECORD: bool> {
    open: BinaryHeap<Batch>,
    runs: Vec<Run>,
    /// The top run and the count of each covered batch.
    covered: Vec<(usize, u64)>,
}

impl<const RECORD: bool> Trial<RECORD> {
    /// Also returns the items that were not needed.
    fn run(classes: &Classes<'_>, capacity: u64, count: u64) -> (Self, Pattern) {
        let (mut trial, mut rest) = (Self::default(), Pattern::new());
        trial.open.extend((count > 0).then_some(Batch { need: capacity, count, top: EMPTY }));
        for (class, (&size, &quantity)) in
            classes.sizes().iter().zip(classes.quantities()).enumerate()
        {
            let left = trial.place(class, size, quantity);
            rest.extend((RECORD && left > 0).then_some((class, left)));
        }
        (trial, rest)
    }

    /// Returns the copies that are left when all bins are covered.
    fn place(&mut self, class: usize, size: u64, mut left: u64) -> u64 {
        let mut steps = 0;
        while left > 0 && size > 0 {
            steps += 1;
            if steps > 4 * self.open.len() + 4 {
                left -= self.level(class, size, left);
                steps = 0;
                continue;
            }
            let Some(mut lowest) = self.open.peek_mut() else { break };
            let batch = Batch { count: lowest.count.min(left), ..*lowest };
            left -= batch.count;
            if batch.count < lowest.count {
                lowest.count -= batch.count;
                drop(lowest);
            } else {
                PeekMut::pop(lowest);
            }
            self.add(batch, class, size, 1);
        }
        left
    }

    /// Places at once all copies up to the highest level that `left` reaches; returns their number.
    fn level(&mut self, class: usize, size: u64, left: u64) -> u64 {
        let batches = std::mem::take(&mut self.open).into_vec();
        let each = |batch: &Batch, need: u64| {
            copies_to_cover(size, batch.need.saturating_sub(need), u64::MAX)
        };
        let total = |need: u64| {
            let copies = batches.iter().map(|batch| each(batch, need).saturating_mul(batch.count));
            copies.fold(0, u64::saturating_add)
        };
        let (mut low, mut high) = (0, batches.first().map_or(0, |lowest| lowest.need));
        while low < high {
            let middle = low.midpoint(high);
            if total(middle) <= left { high = middle } else { low = middle + 1 }
        }
        batches.iter().for_each(|batch| self.add(*batch, class, size, each(batch, low)));
        total(low)
    }

    #[inline]
    fn add(&mut self, mut batch: Batch, class: usize, size: u64, copies: u64) {
        batch.need = batch.need.saturating_sub(size.saturating_mul(copies));
        if RECORD && copies > 0 {
            self.runs.push(Run { class, copies, below: batch.top });
            batch.top = self.runs.len() - 1;
        }
        if batch.need > 0 {
            self.open.push(batch);
        } else if RECORD {
            self.covered.push((batch.top, batch.count));
        }
    }
}
