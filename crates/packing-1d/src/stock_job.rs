//! A problem of cutting stock with the rows, the kerf and the trim taken out, and plans for it.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use packing_core::search::Meter;
use packing_core::{Bins, Group};

/// All bars of one length and cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kind {
    /// The length less the trim, plus a kerf.
    pub(crate) room: u64,
    pub(crate) cost: u64,
    /// `u64::MAX` if there is no limit.
    pub(crate) count: u64,
}

impl Kind {
    /// Orders by cost for each unit of room.
    pub(crate) fn by_rate(&self, other: &Self) -> Ordering {
        let rate = |a: &Self, b: &Self| u128::from(a.cost) * u128::from(b.room);
        rate(self, other).cmp(&rate(other, self))
    }
}

/// Classes of items to cut from kinds of bars. Both run from the longest down, and may count 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Job<'a> {
    pub(crate) sizes: &'a [u64],
    pub(crate) quantities: &'a [u64],
    pub(crate) kinds: &'a [Kind],
    /// `u64::MAX` for no limit.
    pub(crate) max_items: u64,
}

/// Patterns that name classes and kinds, and that may leave items out.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) patterns: Bins,
    pub(crate) cost: u128,
    /// The size of what is left out, with one more for each item.
    pub(crate) short: u128,
}

impl Plan {
    /// Less is better.
    pub(crate) fn rank(&self) -> (u128, u128) {
        (self.short, self.cost)
    }

    /// The cost if the plan is complete, and else more than any cost.
    pub(crate) fn value(&self) -> u128 {
        if self.short == 0 { self.cost } else { u128::MAX }
    }

    /// Takes the other plan if it is better, and says whether it was.
    pub(crate) fn improve(&mut self, other: Self) -> bool {
        let better = other.rank() < self.rank();
        if better {
            *self = other;
        }
        better
    }
}

impl Job<'_> {
    pub(crate) fn load(&self, pattern: Group<'_>) -> u64 {
        pattern.runs().map(|(class, copies)| self.sizes[class] * copies).sum()
    }

    pub(crate) fn room(&self, pattern: Group<'_>) -> u64 {
        self.kinds[pattern.stock().unwrap_or(0)].room - self.load(pattern)
    }

    /// The kinds, less the bars that the patterns take.
    pub(crate) fn unused(&self, patterns: &Bins) -> Vec<Kind> {
        let mut kinds = self.kinds.to_vec();
        patterns.groups().for_each(|it| kinds[it.stock().unwrap_or(0)].count -= it.count());
        kinds
    }

    /// The copies of each class that the patterns leave out.
    pub(crate) fn left_out(&self, patterns: &Bins) -> Vec<u64> {
        let mut left = self.quantities.to_vec();
        for pattern in patterns.groups() {
            pattern.runs().for_each(|(class, copies)| left[class] -= copies * pattern.count());
        }
        left
    }

    /// Cuts the patterns from the cheapest bars that hold them. Some choice of bars must.
    ///
    /// The fullest pattern chooses first, since any bar that suits it suits the rest too.
    pub(crate) fn plan(&self, patterns: &Bins, meter: &mut Meter) -> Plan {
        meter.spend(300 + 150 * patterns.group_count() as u64 + 10 * self.kinds.len() as u64);
        let mut order: Vec<(Reverse<u64>, usize)> =
            patterns.groups().map(|pattern| Reverse(self.load(pattern))).zip(0..).collect();
        order.sort_unstable();
        let mut counts: Vec<u64> = self.kinds.iter().map(|kind| kind.count).collect();
        let (mut fitting, mut seen) = (BinaryHeap::new(), 0);
        let (mut placed, mut cost) = (Bins::new(), 0);
        for (Reverse(load), index) in order {
            while let Some(kind) = self.kinds.get(seen).filter(|kind| kind.room >= load) {
                fitting.extend((kind.count > 0).then_some((Reverse(kind.cost), seen)));
                seen += 1;
            }
            let Some(pattern) = patterns.group(index) else { continue };
            let mut left = pattern.count();
            while let Some(&(Reverse(each), kind)) = fitting.peek().filter(|_| left > 0) {
                let count = left.min(counts[kind]);
                placed.push_runs(pattern.runs(), count, Some(kind));
                cost += u128::from(each) * u128::from(count);
                (left, counts[kind]) = (left - count, counts[kind] - count);
                if counts[kind] == 0 {
                    fitting.pop();
                }
            }
        }
        let weight = |(&size, left)| (u128::from(size) + 1) * u128::from(left);
        let short = self.sizes.iter().zip(self.left_out(&placed)).map(weight).sum();
        Plan { patterns: placed, cost, short }
    }
}
