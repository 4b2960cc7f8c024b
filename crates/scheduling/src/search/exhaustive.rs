//! Branch and bound over the machine of each item, with each machine then packed optimally.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::iter::repeat_n;

use packing_core::search::Meter;
use packing_core::subset_sum::SumList;

use crate::Bins;
use crate::construct::{share_instance, to_rows};
use crate::fleet::{Fleet, Point};
use crate::goal::Goal;
use crate::tuning::{EXHAUSTIVE_SHARE, FEW_ITEMS, MAX_REMEMBERED, MAX_SUMS};

/// A set of items is one word.
const MAX_ITEMS: u64 = 64;

#[derive(Clone, Copy, Default)]
struct Share {
    items: u64,
    work: u128,
    size: u128,
    /// The items over half a bin.
    large: u64,
    /// A lower bound on its bins.
    bins: u64,
}

/// A depth-first search that can stop and go on, which is sound because the goal only tightens.
///
/// It looks only at schedules whose working machines are the fastest, whose equal items go to
/// machines in rising order, and whose equal machines start work in order.
pub(super) struct Exhaustive<'a> {
    fleet: &'a Fleet<'a>,
    /// The time, size and row of each item, longest first.
    items: Vec<(u64, u64, usize)>,
    /// The times that the last 0, 1, 2... items can make up, in rising order, while they are few.
    sums: Vec<SumList<u128>>,
    shares: Vec<Share>,
    /// The machine of each item placed so far, and that machine's share before it.
    path: Vec<(usize, Share)>,
    /// The machine to try next for the next item, or 0 if this node is new.
    next: usize,
    done: bool,
    fewest_bins: HashMap<u64, u64>,
}

impl<'a> Exhaustive<'a> {
    /// `None` if the instance is too large.
    pub(super) fn new(fleet: &'a Fleet<'a>) -> Option<Self> {
        let instance = fleet.instance;
        if instance.items().item_count() > MAX_ITEMS {
            return None;
        }
        let mut items: Vec<_> = (instance.items().rows().zip(instance.times()).enumerate())
            .flat_map(|(row, ((size, count), &time))| repeat_n((time, size, row), count as usize))
            .collect();
        items.sort_by_key(|&(time, size, _)| Reverse((time, size)));
        let mut sums = vec![SumList::default()];
        for &(time, _, _) in items.iter().rev() {
            let Some(last) = sums.last().filter(|last| last.sums().len() <= MAX_SUMS) else {
                break;
            };
            let mut next = last.clone();
            next.add(u128::from(time));
            sums.push(next);
        }
        let (shares, fewest_bins) = (vec![Share::default(); fleet.len()], HashMap::new());
        Some(Self {
            fleet,
            items,
            sums,
            shares,
            path: Vec::new(),
            next: 0,
            done: false,
            fewest_bins,
        })
    }

    /// The part of one worker's time that this search deserves.
    pub(super) fn budget_part(&self) -> f64 {
        if self.items.len() <= FEW_ITEMS { 1.0 } else { EXHAUSTIVE_SHARE }
    }

    pub(super) fn is_done(&self) -> bool {
        self.done
    }

    pub(super) fn resume(&mut self, mut goal: Goal<'_>, found: &mut Vec<Point>, meter: &mut Meter) {
        let mut quotas = self.quotas(&goal, meter);
        while !self.done && meter.spend(20 + 12 * self.shares.len() as u64) {
            if self.next == 0 && !self.is_promising(&goal, &quotas) {
                self.retreat();
            } else if self.path.len() < self.items.len() {
                self.advance();
            } else {
                let Some(improves) = self.improves(&quotas, meter) else { return };
                if improves {
                    let Some(point) = self.point(meter) else { return };
                    goal.record(point.bins, point.makespan);
                    found.push(point);
                    quotas = self.quotas(&goal, meter);
                }
                self.retreat();
            }
        }
    }

    /// For each number of bins that could improve, from 0 on, the most work on each machine.
    fn quotas(&self, goal: &Goal<'_>, meter: &mut Meter) -> Vec<Vec<u128>> {
        let ceilings =
            (0..=goal.most_bins()).map_while(|bins| goal.ceiling(bins.max(goal.bounds.bins())));
        let quotas: Vec<_> = ceilings.map(|ceiling| self.fleet.quotas(ceiling)).collect();
        meter.spend(40 * (quotas.len() * self.shares.len()) as u64);
        quotas
    }

    fn is_promising(&self, goal: &Goal<'_>, quotas: &[Vec<u128>]) -> bool {
        let working = match self.fleet.instance.all_machines() {
            true => self.shares.len(),
            false => {
                self.shares.iter().rposition(|share| share.items != 0).map_or(0, |last| last + 1)
            }
        };
        let idle = self.shares[..working].iter().filter(|share| share.items == 0).count();
        let bins = idle as u64 + self.shares.iter().map(|share| share.bins).sum::<u64>();
        let Some(quotas) = quotas.get(bins.max(goal.bounds.bins()) as usize) else { return false };
        let sums = self.sums.get(self.items.len() - self.path.len());
        let mut usable = 0;
        for (share, &quota) in self.shares.iter().zip(quotas) {
            let Some(room) = quota.checked_sub(share.work) else { return false };
            usable += share.work + sums.map_or(room, |sums| sums.at_most(room));
        }
        idle <= self.items.len() - self.path.len() && usable >= self.fleet.instance.total_time()
    }

    /// Puts the next item on its next machine, or goes back if there is none.
    fn advance(&mut self) {
        let depth = self.path.len();
        let (time, size, _) = self.items[depth];
        let twin = self
            .path
            .last()
            .filter(|_| (self.items[depth - 1].0, self.items[depth - 1].1) == (time, size));
        let first = self.next.max(twin.map_or(0, |twin| twin.0));
        let speeds = &self.fleet.speeds;
        let waits =
            |it: usize| it > 0 && speeds[it - 1] == speeds[it] && self.shares[it - 1].items == 0;
        let Some(machine) = (first..self.shares.len()).find(|&machine| !waits(machine)) else {
            return self.retreat();
        };
        let (share, capacity) = (&mut self.shares[machine], self.fleet.instance.capacity());
        self.path.push((machine, *share));
        share.items |= 1 << depth;
        share.work += u128::from(time);
        share.size += u128::from(size);
        share.large += u64::from(size > capacity / 2);
        let full = share.size > u128::from(share.bins) * u128::from(capacity);
        share.bins = (share.bins + u64::from(full)).max(share.large).max(1);
        self.next = 0;
    }

    fn retreat(&mut self) {
        match self.path.pop() {
            Some((machine, share)) => (self.shares[machine], self.next) = (share, machine + 1),
            None => self.done = true,
        }
    }

    /// Whether the full assignment improves once it is packed; `None` if the budget ends first.
    fn improves(&mut self, quotas: &[Vec<u128>], meter: &mut Meter) -> Option<bool> {
        let mut bins: u64 = self.shares.iter().map(|share| share.bins).sum();
        for machine in 0..self.shares.len() {
            let share = self.shares[machine];
            bins += self.bins_needed(share, meter)? - share.bins;
            let in_time = |quotas: &Vec<u128>| {
                self.shares.iter().zip(quotas).all(|(share, &quota)| share.work <= quota)
            };
            if !quotas.get(bins as usize).is_some_and(in_time) {
                return Some(false);
            }
        }
        Some(true)
    }

    fn bins_needed(&mut self, share: Share, meter: &mut Meter) -> Option<u64> {
        if share.bins <= 1 {
            return Some(share.bins);
        }
        meter.spend(40);
        if let Some(&bins) = self.fewest_bins.get(&share.items) {
            return Some(bins);
        }
        let bins = self.pack(share, meter)?.bin_count();
        if self.fewest_bins.len() < MAX_REMEMBERED {
            self.fewest_bins.insert(share.items, bins);
        }
        Some(bins)
    }

    /// An optimal packing of a share; `None` if the budget ends first.
    fn pack(&self, share: Share, meter: &mut Meter) -> Option<Bins> {
        let held = (0..self.items.len()).filter(|item| share.items >> item & 1 == 1);
        let rows: Vec<(usize, u64)> = held.map(|item| (self.items[item].2, 1)).collect();
        let instance = share_instance(self.fleet.instance, &rows)?;
        let mut packed = packing_1d::first_fit_decreasing(&instance);
        meter.spend(1000 + 100 * rows.len() as u64);
        if !packed.is_optimal() {
            let mut slice = meter.slice(u64::MAX).silent();
            packed = packing_1d::stages::solve_with(&instance, &mut slice);
            meter.absorb(&slice);
        }
        packed.is_optimal().then(|| to_rows(packed.solution(), &rows))
    }

    fn point(&self, meter: &mut Meter) -> Option<Point> {
        let machines = self.shares.iter().map(|&share| Some(self.pack(share, meter)?.merged()));
        Some(self.fleet.point(machines.collect::<Option<_>>()?))
    }
}
