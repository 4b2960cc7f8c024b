//! Settles small instances by trying every way to cover the bin of the largest item.
//!
//! Swapping an item for a larger one uncovers no bin. So the largest item left may be taken to be
//! in a covered bin, and a bin may be finished with the smallest items that do it.

use std::collections::HashMap;

use packing_core::search::Meter;

use super::job::{Job, Plan, Supply};
use super::tuning::{MOST_EXHAUSTIVE_ITEMS, MOST_REMEMBERED};
use crate::pattern::{Pattern, stack};

/// The meter ran out.
pub(super) struct Interrupted;

/// A bin that is being filled: what it lacks in size and in items, and the length wanted after it.
#[derive(Clone, Copy)]
struct Open {
    kind: usize,
    need: u64,
    short: u64,
    target: u128,
}

/// A depth-first search. It starts anew on every call, but remembers where it has failed.
pub(super) struct Exhaustive<'a> {
    job: Job<'a>,
    supply: Supply,
    /// The size and the number of the items left, and a number that names the whole supply.
    volume: u128,
    count: u64,
    key: u128,
    /// What using a copy of each class, and then a bin of each kind, adds to the key.
    weights: Vec<u128>,
    /// The least length that each supply is known not to reach.
    failures: HashMap<u128, u128>,
    /// The classes placed so far, and where each bin ends in that list, with its kind.
    placed: Vec<usize>,
    ends: Vec<(usize, usize)>,
}

impl<'a> Exhaustive<'a> {
    /// `None` if the job is too large.
    pub(super) fn new(job: Job<'a>) -> Option<Self> {
        let count =
            Some(job.quantities.iter().sum()).filter(|&count| count <= MOST_EXHAUSTIVE_ITEMS)?;
        let limits =
            job.kinds.iter().map(|kind| if kind.quantity < count { kind.quantity } else { 0 });
        let (mut weights, mut weight) = (Vec::new(), 1u128);
        for limit in job.quantities.iter().copied().chain(limits) {
            weights.push(if limit == 0 { 0 } else { weight });
            weight = weight.checked_mul(u128::from(limit) + 1)?;
        }
        let (supply, failures) = (Supply::new(job), HashMap::new());
        let (placed, ends) = (Vec::new(), Vec::new());
        Some(Self { job, supply, volume: 0, count, key: 0, weights, failures, placed, ends })
    }

    /// A plan of at least this length, or `None` if there is none.
    pub(super) fn reach(
        &mut self,
        target: u128,
        meter: &mut Meter,
    ) -> Result<Option<Plan>, Interrupted> {
        (self.supply, self.key) = (Supply::new(self.job), 0);
        (self.volume, self.count) =
            (self.job.volume(self.job.quantities), self.job.quantities.iter().sum());
        self.placed.clear();
        self.ends.clear();
        if !self.open_bin(target, meter)? {
            return Ok(None);
        }
        let (mut plan, mut start) = (Plan::default(), 0);
        for &(end, kind) in &self.ends {
            let mut pattern: Pattern =
                self.placed[start..end].iter().map(|&class| (class, 1)).collect();
            stack(&mut pattern);
            plan.push(self.job, pattern, kind, 1);
            start = end;
        }
        Ok(Some(plan))
    }

    fn open_bin(&mut self, target: u128, meter: &mut Meter) -> Result<bool, Interrupted> {
        let by_count = u128::from(self.count / self.job.min_items) * u128::from(self.job.longest());
        let hopeless = self.volume.min(by_count) < target;
        if target == 0
            || hopeless
            || self.failures.get(&self.key).is_some_and(|&failed| failed <= target)
        {
            return Ok(target == 0);
        }
        let largest = self.supply.items.iter().position(|&left| left > 0).unwrap_or(0);
        for (kind, length) in self.job.kinds.iter().map(|kind| kind.length).enumerate() {
            if self.supply.bins[kind] > 0 {
                let weight = self.weights[self.job.sizes.len() + kind];
                (self.supply.bins[kind], self.key) =
                    (self.supply.bins[kind] - 1, self.key + weight);
                let target = target.saturating_sub(length.into());
                let bin = Open { kind, need: length, short: self.job.min_items, target };
                if self.place(bin, largest, meter)? {
                    return Ok(true);
                }
                (self.supply.bins[kind], self.key) =
                    (self.supply.bins[kind] + 1, self.key - weight);
            }
        }
        meter.spend(100);
        if self.failures.len() < MOST_REMEMBERED {
            self.failures.insert(self.key, target);
        }
        Ok(false)
    }

    /// Puts a copy of `class` in the bin and searches on. On failure it takes the copy back.
    fn place(
        &mut self,
        mut bin: Open,
        class: usize,
        meter: &mut Meter,
    ) -> Result<bool, Interrupted> {
        if !meter.spend(25 + self.job.sizes.len() as u64) {
            return Err(Interrupted);
        }
        let size = self.job.sizes[class].min(self.job.longest());
        (bin.need, bin.short) = (bin.need.saturating_sub(size), bin.short.saturating_sub(1));
        if self.volume - u128::from(size) < bin.target + u128::from(bin.need) {
            return Ok(false);
        }
        let before = (self.volume, self.count, self.key);
        (self.volume, self.count, self.key) =
            (before.0 - u128::from(size), before.1 - 1, before.2 + self.weights[class]);
        self.supply.items[class] -= 1;
        self.placed.push(class);
        if self.go_on(bin, class, meter)? {
            return Ok(true);
        }
        self.placed.pop();
        self.supply.items[class] += 1;
        (self.volume, self.count, self.key) = before;
        Ok(false)
    }

    /// Closes the bin, or tries each class from `from` on as its next item.
    fn go_on(&mut self, bin: Open, from: usize, meter: &mut Meter) -> Result<bool, Interrupted> {
        if bin.need == 0 && bin.short == 0 {
            self.ends.push((self.placed.len(), bin.kind));
            let reached = self.open_bin(bin.target, meter)?;
            self.ends.truncate(self.ends.len() - usize::from(!reached));
            return Ok(reached);
        }
        if bin.need == 0 {
            let smallest = self.supply.items.iter().rposition(|&left| left > 0);
            return smallest.map_or(Ok(false), |class| self.place(bin, class, meter));
        }
        let classes = from..self.job.sizes.len();
        let finishes = |&class: &usize| {
            bin.short <= 1 && self.supply.items[class] > 0 && self.job.sizes[class] >= bin.need
        };
        let first = classes.clone().rfind(finishes);
        for class in first.unwrap_or(from)..classes.end {
            if self.supply.items[class] > 0 && self.place(bin, class, meter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
