//! Covers one bin after another, each with as little excess as a short look finds.

use packing_core::classes::RemainingSizes;
use packing_core::search::Meter;

use super::job::{Job, Plan, Supply};
use super::tuning::PAIRS;
use crate::pattern::{Pattern, stack};

/// How a bin is finished.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finish {
    /// With the smallest item that covers it, which saves small items for later.
    Single,
    /// With that or a pair, whichever gives less away.
    Pair,
}

/// Adds bins to a plan, longest first, until its `supply` can cover no more.
///
/// Once the meter runs out it goes on by Next Fit.
pub(super) fn complete(
    job: Job<'_>,
    plan: &mut Plan,
    supply: Supply,
    finish: Finish,
    meter: &mut Meter,
) {
    let (volume, count) = (job.volume(&supply.items), supply.items.iter().sum());
    meter.spend(200 + 3 * job.sizes.len() as u64);
    if count < job.min_items || job.first_within(volume) == job.kinds.len() {
        return;
    }
    let remaining = RemainingSizes::stocked(job.sizes, &supply.items);
    let mut greedy =
        Greedy { job, supply, remaining, volume, count, open: Pattern::new(), need: 0, short: 0 };
    for (kind, length) in job.kinds.iter().map(|kind| kind.length).enumerate() {
        while greedy.supply.bins[kind] > 0
            && greedy.volume >= length.into()
            && greedy.count >= job.min_items
        {
            let work = (60 + 240 * u64::from(finish == Finish::Pair)) * greedy.open.len() as u64;
            greedy.cover(length, meter.spend(work).then_some(finish));
            greedy.supply.bins[kind] -= 1;
            let more = greedy.supply.allows(&greedy.open, kind);
            if more > 0 {
                greedy.supply.bins[kind] -= more;
                (0..greedy.open.len())
                    .for_each(|run| greedy.take(greedy.open[run].0, greedy.open[run].1 * more));
            }
            plan.push(job, greedy.open.iter().copied(), kind, more + 1);
        }
    }
}

struct Greedy<'a> {
    job: Job<'a>,
    supply: Supply,
    remaining: RemainingSizes<'a>,
    /// The size and the number of the items left.
    volume: u128,
    count: u64,
    open: Pattern,
    /// The size and the number of items that the open bin lacks.
    need: u64,
    short: u64,
}

impl Greedy<'_> {
    fn take(&mut self, class: usize, copies: u64) {
        self.supply.items[class] -= copies;
        if self.supply.items[class] == 0 {
            self.remaining.remove(class);
        }
        self.volume -=
            u128::from(self.job.sizes[class].min(self.job.longest())) * u128::from(copies);
        self.count -= copies;
    }

    /// Adds at least one copy of a class that has some, and at most `copies`.
    fn add(&mut self, class: usize, copies: u64) {
        let copies = copies.clamp(1, self.supply.items[class]);
        self.take(class, copies);
        self.open.push((class, copies));
        self.need = self.need.saturating_sub(self.job.sizes[class].saturating_mul(copies));
        self.short = self.short.saturating_sub(copies);
    }

    /// The items left must be able to cover the bin.
    fn cover(&mut self, length: u64, finish: Option<Finish>) {
        self.open.clear();
        (self.need, self.short) = (length, self.job.min_items);
        while self.need > 0 || self.short > 0 {
            let (Some(largest), Some(smallest)) =
                (self.remaining.next(0), self.remaining.before(usize::MAX))
            else {
                break;
            };
            let (most, least) = (self.job.sizes[largest], self.job.sizes[smallest]);
            let reserved = least.saturating_mul(self.short);
            if self.need <= reserved && !self.open.is_empty() {
                self.add(smallest, self.short);
            } else if self.short > 2 && !self.open.is_empty() {
                // What the items still to come may have, together, over the least size.
                let slack = self.need - reserved;
                let class = self.remaining.largest_within(slack + least, 0).unwrap_or(smallest);
                let copies = slack.checked_div(self.job.sizes[class] - least).unwrap_or(u64::MAX);
                self.add(class, copies.min(self.short - 2));
            } else if self.open.is_empty() || finish.is_none() || self.need / 2 > most {
                // Leave room for two items to finish with, and for those that the count needs.
                let bulk = self.need.saturating_sub(reserved) / most.max(1);
                self.add(largest, bulk.saturating_sub(1));
            } else {
                let class = self.next_to_last(least, finish == Some(Finish::Pair));
                self.add(class.unwrap_or(if self.short == 2 { smallest } else { largest }), 1);
            }
        }
        stack(&mut self.open);
    }

    /// The smallest class that supplies `need`, once a copy of `taken` is gone.
    fn smallest_from(&self, need: u64, taken: Option<usize>) -> Option<usize> {
        let class = self.remaining.smallest_from(need)?;
        if taken == Some(class) && self.supply.items[class] == 1 {
            return self.remaining.before(class);
        }
        Some(class)
    }

    /// The item that finishes the bin best, or the first of the pair that does.
    fn next_to_last(&self, least: u64, pairs: bool) -> Option<usize> {
        let (sizes, need) = (self.job.sizes, self.need);
        let single = self.smallest_from(need, None).filter(|_| self.short < 2);
        let mut best = single.map(|class| (sizes[class] - need, class));
        if best.is_some() && !pairs {
            return single;
        }
        let mut next = self.remaining.largest_within(need.saturating_sub(least.max(1)), 0);
        for _ in 0..PAIRS {
            let Some(first) = next.filter(|_| best.is_none_or(|best| best.0 > 0)) else { break };
            let rest = need - sizes[first];
            let Some(second) = self.smallest_from(rest, Some(first)) else { break };
            if best.is_none_or(|best| sizes[second] - rest < best.0) {
                best = Some((sizes[second] - rest, first));
            }
            next = self.remaining.next(first + 1);
        }
        best.map(|best| best.1)
    }
}
