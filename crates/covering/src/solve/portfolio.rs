//! The search on a small instance: dives on one worker, local and exhaustive search on another.

use packing_core::search::{Meter, Rng, Rounds, Search};

use super::best::Best;
use super::dive::Dive;
use super::exchange::{MoveMix, improve};
use super::exhaustive::Exhaustive;
use super::job::Plan;
use super::subproblem::{Subproblem, split};
use super::tuning::{ROUNDS, SUBPROBLEM_ITEMS};

struct Worker<'a> {
    rng: Rng,
    dive: Option<Dive<'a>>,
    exhaustive: Option<Exhaustive<'a>>,
    /// The bins that stay as they are, and those that local search changes.
    subproblem: Option<(Plan, Subproblem<'a>)>,
    mix: MoveMix,
    found: Option<Plan>,
    out_of_reach: Option<u128>,
}

struct Portfolio<'a, 'b> {
    best: &'b mut Best<'a>,
}

/// Searches until the best plan is optimal or the budget ends. Every second worker dives if
/// `with_lp`.
pub(super) fn search(best: &mut Best<'_>, with_lp: bool, meter: &mut Meter) {
    let job = best.job;
    let mut rounds = Rounds::new(ROUNDS, meter, |index, rng| Worker {
        rng,
        dive: (with_lp && index.is_multiple_of(2)).then(|| Dive::new(job)),
        exhaustive: if index == 1 { Exhaustive::new(job) } else { None },
        subproblem: None,
        mix: MoveMix::default(),
        found: None,
        out_of_reach: None,
    });
    rounds.run(&mut Portfolio { best }, meter);
}

impl<'a> Search for Portfolio<'a, '_> {
    type Worker = Worker<'a>;

    fn is_open(&self, meter: &mut Meter) -> bool {
        self.best.can_afford(0, meter)
    }

    fn reserve(&self) -> u64 {
        self.best.pass
    }

    fn work(&self, worker: &mut Worker<'a>, units: u64, meter: &mut Meter) {
        worker.work(self.best, units, meter);
    }

    fn collect(&mut self, rounds: &mut Rounds<Worker<'a>>, meter: &mut Meter) {
        for (index, worker) in rounds.workers.iter_mut().enumerate() {
            if let Some(plan) = worker.found.take() {
                self.best.offer(plan, meter);
            }
            if let Some(length) = worker.out_of_reach.take() {
                self.best.rule_out(length, meter);
            }
            let prices = worker.dive.as_mut().and_then(|dive| dive.root_prices.take());
            if let Some(prices) = prices.filter(|_| index == 0) {
                self.best.certify(self.best.job.sizes, &prices, meter);
            }
        }
    }
}

impl<'a> Worker<'a> {
    fn work(&mut self, best: &Best<'a>, units: u64, meter: &mut Meter) {
        let target = best.above(best.plan().value);
        if let Some(dive) = self.dive.as_mut().filter(|dive| dive.may_reach(target)) {
            let mut target = target;
            while target <= best.bound()
                && let Some(plan) = dive.run(target, &mut self.rng, meter)
            {
                if plan.value >= target {
                    target = best.above(plan.value);
                    self.found = Some(plan);
                }
            }
            return;
        }
        if let Some(exhaustive) = &mut self.exhaustive {
            let mut slice = meter.slice(units / 2);
            let reached = exhaustive.reach(target, &mut slice);
            meter.absorb(&slice);
            if let Ok(plan) = reached {
                self.out_of_reach = plan.is_none().then_some(target);
                self.found = plan;
                return;
            }
        }
        self.exchange(best, units, meter);
    }

    fn exchange(&mut self, best: &Best<'a>, units: u64, meter: &mut Meter) {
        // Taking many bins apart pays only once the rounds are long.
        let cost = 100 * best.job.quantities.iter().sum::<u64>().min(SUBPROBLEM_ITEMS);
        if self
            .subproblem
            .as_ref()
            .is_none_or(|(kept, subproblem)| kept.value + subproblem.value < best.plan().value)
        {
            if cost > units {
                return;
            }
            let (kept, mut subproblems) = split(best.job, best.plan(), 1, &mut self.rng);
            self.subproblem = subproblems.pop().map(|subproblem| (kept, subproblem));
            meter.spend(cost / 2);
        }
        let Some((kept, subproblem)) = &mut self.subproblem else { return };
        improve(subproblem, &mut self.mix, best.bound() - kept.value, &mut self.rng, meter);
        if kept.value + subproblem.value > best.plan().value {
            let mut plan = kept.clone();
            subproblem.add_to(&mut plan);
            plan.patterns = plan.patterns.merged();
            meter.spend(cost);
            self.found = Some(plan);
        }
    }
}
