//! Loads for some or all of the boxes, and the rule that adds one container after another.

use std::sync::Arc;

use packing_core::search::{Incumbent, Meter};

use crate::job::Job;
use crate::pattern::Pattern;

pub(super) type Best = Incumbent<Plan, u128>;

#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// Each load with the number of containers that carry it.
    pub(super) loads: Vec<(Arc<Pattern>, u64)>,
    /// The copies of each kind that have no place yet, and their sum.
    pub(super) left: Vec<u64>,
    pub(super) unplaced: u64,
    pub(super) stock_left: Vec<u64>,
    pub(super) cost: u128,
}

impl Plan {
    pub(super) fn empty(job: &Job) -> Self {
        let stock_left = job.bins.iter().map(|bin| bin.count).collect();
        Self { loads: Vec::new(), left: job.demand(), unplaced: job.count(), stock_left, cost: 0 }
    }

    /// The cost, or `u128::MAX` while boxes are left.
    pub(super) fn objective(&self) -> u128 {
        if self.unplaced == 0 { self.cost } else { u128::MAX }
    }

    pub(super) fn containers(&self) -> u64 {
        self.loads.iter().map(|(_, copies)| copies).sum()
    }

    /// How often a load can still be added.
    pub(super) fn room_for(&self, pattern: &Pattern) -> u64 {
        pattern.repeats(&self.left).min(self.stock_left[pattern.stock])
    }

    pub(super) fn add(&mut self, job: &Job, pattern: Arc<Pattern>, copies: u64) {
        pattern.counts.iter().for_each(|&(kind, each)| self.left[kind] -= each * copies);
        self.unplaced -= pattern.boxes() * copies;
        self.stock_left[pattern.stock] -= copies;
        self.cost += u128::from(job.bins[pattern.stock].cost) * u128::from(copies);
        self.loads.push((pattern, copies));
    }

    /// Keeps the plan if it costs less, or, failing that, leaves fewer boxes out.
    pub(super) fn offer_to(self, best: &mut Best, meter: &Meter) {
        let objective = self.objective();
        best.offer_with_ties(self, objective, |new, old| new.unplaced < old.unplaced, meter);
    }

    /// Fills a container of each kind, adds the one whose load is worth most for its cost as often
    /// as it can be, and repeats. At each step, a container that takes all the rest is an ending
    /// too, and the cheapest ending wins.
    pub(super) fn complete(
        mut self,
        job: &Job,
        price: impl Fn(usize) -> f64,
        mut fill: impl FnMut(usize, &[u64]) -> Option<Pattern>,
    ) -> Self {
        let mut ending: Option<(u128, usize, Pattern)> = None;
        while self.unplaced > 0 && ending.as_ref().is_none_or(|it| self.cost < it.0) {
            let mut best: Option<(f64, Pattern)> = None;
            for (stock, bin) in job.bins.iter().enumerate().filter(|it| self.stock_left[it.0] > 0) {
                let cost = self.cost + u128::from(bin.cost);
                if ending.as_ref().is_some_and(|it| it.0 <= cost) {
                    continue;
                }
                let Some(pattern) = fill(stock, &self.left).filter(|it| it.boxes() > 0) else {
                    continue;
                };
                let rate = pattern.worth(&price) / (bin.cost as f64).max(1e-9);
                if pattern.boxes() == self.unplaced {
                    ending = Some((cost, self.loads.len(), pattern));
                } else if best.as_ref().is_none_or(|it| rate > it.0) {
                    best = Some((rate, pattern));
                }
            }
            let Some((_, pattern)) = best else { break };
            let copies = self.room_for(&pattern);
            self.add(job, Arc::new(pattern), copies);
        }
        let Some((_, kept, last)) = ending.filter(|it| it.0 < self.objective()) else {
            return self;
        };
        let mut plan = Self::empty(job);
        for (pattern, copies) in self.loads.into_iter().take(kept).chain([(Arc::new(last), 1)]) {
            plan.add(job, pattern, copies);
        }
        plan
    }
}
