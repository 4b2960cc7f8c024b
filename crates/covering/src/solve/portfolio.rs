//! The search on a small instance: dives on one worker, local and exhaustive search on another.

use packing_core::search::{Meter, Rng};

use super::dive::Diver;
use super::exchange::{Pace, improve};
use super::exhaustive::Exhaustive;
use super::job::Plan;
use super::record::Record;
use super::workshop::{MOST_ITEMS, Workshop, split};

const SHORTEST_ROUND: u64 = 200_000;
const LONGEST_ROUND: u64 = 50_000_000;

struct Worker<'a> {
    rng: Rng,
    diver: Option<Diver<'a>>,
    exhaustive: Option<Exhaustive<'a>>,
    /// The bins that stay as they are, and those that local search changes.
    shop: Option<(Plan, Workshop<'a>)>,
    pace: Pace,
    found: Option<Plan>,
    out_of_reach: Option<u128>,
}

/// Searches until the record is closed or the budget ends. Every second worker dives if `with_lp`.
pub(super) fn search(record: &mut Record<'_>, with_lp: bool, meter: &mut Meter) {
    let job = record.job;
    let worker = |index: usize| Worker {
        rng: meter.rng(index as u64),
        diver: (with_lp && index.is_multiple_of(2)).then(|| Diver::new(job)),
        exhaustive: if index == 1 { Exhaustive::new(job) } else { None },
        shop: None,
        pace: Pace::default(),
        found: None,
        out_of_reach: None,
    };
    let mut workers: Vec<Worker<'_>> = (0..meter.workers()).map(worker).collect();
    let mut units = SHORTEST_ROUND;
    while record.can_afford(0, meter) {
        let mut share = record.all_but(1, meter);
        share.round(&mut workers, units, |worker, meter| worker.work(record, units, meter));
        meter.absorb(&share);
        for (index, worker) in workers.iter_mut().enumerate() {
            worker.found.take().into_iter().for_each(|plan| record.offer(plan, meter));
            worker
                .out_of_reach
                .take()
                .into_iter()
                .for_each(|length| record.rule_out(length, meter));
            let prices = worker.diver.as_mut().and_then(|diver| diver.root_prices.take());
            if let Some(prices) = prices.filter(|_| index == 0) {
                record.certify(job.sizes, &prices, meter);
            }
        }
        units = LONGEST_ROUND.min(units + units / 4);
    }
}

impl<'a> Worker<'a> {
    fn work(&mut self, record: &Record<'a>, units: u64, meter: &mut Meter) {
        let target = record.above(record.plan.value);
        if let Some(diver) = self.diver.as_mut().filter(|diver| diver.may_reach(target)) {
            let mut target = target;
            while target <= record.bound
                && let Some(plan) = diver.dive(target, &mut self.rng, meter)
            {
                if plan.value >= target {
                    target = record.above(plan.value);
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
        self.exchange(record, units, meter);
    }

    fn exchange(&mut self, record: &Record<'a>, units: u64, meter: &mut Meter) {
        // Taking many bins apart pays only once the rounds are long.
        let cost = 100 * record.job.quantities.iter().sum::<u64>().min(MOST_ITEMS);
        if self.shop.as_ref().is_none_or(|(kept, shop)| kept.value + shop.value < record.plan.value)
        {
            if cost > units {
                return;
            }
            let (kept, mut shops) = split(record.job, &record.plan, 1, &mut self.rng);
            self.shop = shops.pop().map(|shop| (kept, shop));
            meter.spend(cost / 2);
        }
        let Some((kept, shop)) = &mut self.shop else { return };
        improve(shop, &mut self.pace, record.bound - kept.value, &mut self.rng, meter);
        if kept.value + shop.value > record.plan.value {
            let mut plan = kept.clone();
            shop.add_to(&mut plan);
            plan.patterns = plan.patterns.merged();
            meter.spend(cost);
            self.found = Some(plan);
        }
    }
}
