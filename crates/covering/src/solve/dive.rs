//! Rounds the LP: fixes the bins that it uses most, solves again, and frees some at a dead end.

use packing_core::search::{Meter, Rng};

use super::greedy::{Finish, complete};
use super::job::{Job, Plan, Supply};
use super::relaxation::Relaxation;
use super::tuning::{FEWEST_FREED, NOISE};
use crate::pattern::Pattern;

struct Fixed {
    pattern: Pattern,
    kind: usize,
    count: u64,
}

/// A search that can stop anywhere and go on.
pub(super) struct Dive<'a> {
    job: Job<'a>,
    supply: Supply,
    relaxation: Relaxation<'a>,
    fixed: Vec<Fixed>,
    /// The length of the LP with nothing fixed, once that is known.
    root: Option<f64>,
    /// The prices of that LP, until someone takes them.
    pub(super) root_prices: Option<Vec<f64>>,
    dives: u64,
}

impl<'a> Dive<'a> {
    pub(super) fn new(job: Job<'a>) -> Self {
        let supply = Supply::new(job);
        let relaxation = Relaxation::new(job, &supply);
        Self { job, supply, relaxation, fixed: Vec::new(), root: None, root_prices: None, dives: 0 }
    }

    /// Whether the LP may yet reach this length.
    pub(super) fn may_reach(&self, target: u128) -> bool {
        self.root.is_none_or(|root| self.reaches(root, target))
    }

    fn reaches(&self, length: f64, target: u128) -> bool {
        length * (1.0 + 1e-12) + 1e-6 * self.job.longest() as f64 >= target as f64
    }

    fn fixed_length(&self) -> u128 {
        let length = |it: &Fixed| u128::from(self.job.kinds[it.kind].length) * u128::from(it.count);
        self.fixed.iter().map(length).sum()
    }

    /// Goes on until `target` is out of reach or nothing is left to fix, and returns that dive's
    /// plan. Returns `None` if the meter runs out, and also once when the root's prices are ready.
    pub(super) fn run(&mut self, target: u128, rng: &mut Rng, meter: &mut Meter) -> Option<Plan> {
        loop {
            let length = self.relaxation.solve(&self.supply, f64::INFINITY, meter)?;
            if self.root.is_none() {
                (self.root, self.root_prices) = (Some(length), Some(self.relaxation.item_prices()));
                return None;
            }
            let wanted = target.saturating_sub(self.fixed_length());
            if !(self.reaches(length, wanted) && self.fix(rng)) {
                let plan = self.plan(meter);
                self.free(rng);
                return Some(plan);
            }
        }
    }

    /// The fixed bins, and what a greedy rule adds to them.
    pub(super) fn plan(&self, meter: &mut Meter) -> Plan {
        let mut plan = Plan::default();
        for Fixed { pattern, kind, count } in &self.fixed {
            plan.push(self.job, pattern.iter().copied(), *kind, *count);
        }
        meter.spend(30 * self.fixed.len() as u64);
        complete(self.job, &mut plan, self.supply.clone(), Finish::Pair, meter);
        plan
    }

    /// Fixes the LP's whole bins, or else one bin that it uses much. Says whether there was any.
    fn fix(&mut self, rng: &mut Rng) -> bool {
        let noise = if self.dives == 0 { 0.0 } else { NOISE };
        let mut used: Vec<_> = (self.relaxation.solution())
            .map(|(pattern, kind, amount)| {
                (amount.min(1.0) + noise * rng.unit(), amount, pattern, kind)
            })
            .collect();
        used.sort_by(|left, right| right.0.total_cmp(&left.0));
        let (before, whole) = (self.fixed.len(), |amount: f64| (amount + 1e-6) as u64);
        for round_up in [false, true] {
            for &(_, amount, pattern, kind) in &used {
                let wanted =
                    if round_up { u64::from(self.fixed.len() == before) } else { whole(amount) };
                let count = wanted.min(self.supply.allows(pattern, kind));
                if count > 0 {
                    self.supply.take(pattern.iter().copied(), kind, count);
                    self.fixed.push(Fixed { pattern: pattern.clone(), kind, count });
                }
            }
        }
        self.fixed.len() > before
    }

    /// Frees the last few bins, which led to the dead end, and others at random.
    fn free(&mut self, rng: &mut Rng) {
        self.dives += 1;
        for turn in 0..FEWEST_FREED << self.dives.trailing_zeros().min(6) {
            let Some(last) = self.fixed.len().checked_sub(1) else { break };
            let index = if turn < 2 { last } else { rng.index(last + 1) };
            let bin = &mut self.fixed[index];
            self.supply.restore(&bin.pattern, bin.kind, 1);
            bin.count -= 1;
            if bin.count == 0 {
                self.fixed.remove(index);
            }
        }
        // Few classes are left, so a new LP is much smaller than the old.
        self.relaxation = Relaxation::new(self.job, &self.supply);
    }
}
