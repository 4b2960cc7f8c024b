//! The cheapest cartons for a few boxes: choices of cartons are tried by rising cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use packing_core::search::{Meter, Rng};

use super::plan::{Best, Plan};
use crate::exact::{Oracle, Verdict};
use crate::extreme_points::{ExtremePoints, LOWEST_FIRST};
use crate::job::{Bin, Job, Kind};
use crate::tuning::exact::{
    CHOICE_EFFORTS, EFFORT_GROWTH, FIRST_EFFORT, MOST_CHOICES, PASS_EFFORTS,
};

/// Runs in passes, each with more effort for every question of fit. The cheapest choice that a
/// pass cannot refute is a bound.
pub(super) struct Cartons<'a> {
    job: &'a Job,
    oracle: Oracle<'a>,
    /// The rows of stock that hold some box, by rising cost.
    by_cost: Vec<usize>,
    effort: u64,
    /// Whether more effort might settle a choice that the last pass left open.
    pub(super) is_promising: bool,
}

/// One choice of cartons, as it is being filled.
struct Choice {
    /// Each carton's row of stock, and its set of boxes.
    cartons: Vec<(usize, u64)>,
    is_refuted: bool,
}

impl<'a> Cartons<'a> {
    pub(super) fn new(job: &'a Job, rng: Rng) -> Option<Self> {
        let oracle = Oracle::new(job, rng)?;
        let is_useful = |bin: &Bin| bin.count > 0 && job.kinds.iter().any(|kind| bin.holds(kind));
        let mut by_cost: Vec<usize> =
            (0..job.bins.len()).filter(|&it| is_useful(&job.bins[it])).collect();
        by_cost.sort_by_key(|&stock| (job.bins[stock].cost, job.bins[stock].volume()));
        Some(Self { job, oracle, by_cost, effort: FIRST_EFFORT, is_promising: true })
    }

    /// About the work of the next pass.
    pub(super) fn next_work(&self) -> u64 {
        self.effort * PASS_EFFORTS
    }

    pub(super) fn pass(&mut self, best: &mut Best, meter: &mut Meter) {
        self.finish_in_one(Plan::empty(self.job), self.effort, best, meter);
        if self.effort == FIRST_EFFORT {
            let mut part = meter.slice(self.effort * PASS_EFFORTS / 2);
            self.try_pairs(best, &mut part);
            meter.absorb(&part);
        }
        let mut part = meter.slice(self.next_work());
        let bound = self.try_choices(best, &mut part);
        meter.absorb(&part);
        best.tighten(bound.min(best.objective()), meter);
        self.effort = self.effort.saturating_mul(EFFORT_GROWTH).min(1 << 50);
    }

    /// Puts all that a plan leaves in the cheapest carton that is found to take it.
    fn finish_in_one(&mut self, mut plan: Plan, effort: u64, best: &mut Best, meter: &mut Meter) {
        let copies =
            plan.left.iter().enumerate().flat_map(|(kind, &left)| (0..left).map(move |_| kind));
        let set = copies.fold(0, |set, kind| self.oracle.with(set, kind));
        for &stock in self.by_cost.iter().filter(|&&stock| plan.stock_left[stock] > 0) {
            if plan.cost + u128::from(self.job.bins[stock].cost) >= best.objective()
                || !meter.spend(1)
            {
                return;
            }
            if let Verdict::Fits(pattern) = self.oracle.ask(stock, set, effort, meter) {
                plan.add(self.job, pattern, 1);
                return plan.offer_to(best, meter);
            }
        }
    }

    /// Fills each carton that is cheaper than the best plan, and puts the rest in a second.
    fn try_pairs(&mut self, best: &mut Best, meter: &mut Meter) {
        for stock in self.by_cost.clone().into_iter().rev() {
            let least =
                self.job.bins[stock].cost.saturating_add(self.job.bins[self.by_cost[0]].cost);
            if u128::from(least) >= best.objective() || !meter.spend(500) {
                continue;
            }
            let (mut plan, mut points) =
                (Plan::empty(self.job), ExtremePoints::new(self.job, stock, LOWEST_FIRST));
            points.add_all(0..plan.left.len(), &plan.left);
            meter.spend(points.work);
            plan.add(self.job, Arc::new(points.into_pattern()), 1);
            match plan.unplaced {
                0 => plan.offer_to(best, meter),
                _ => self.finish_in_one(plan, 0, best, meter),
            }
        }
    }

    /// Returns the cost of the cheapest choice that is not refuted.
    fn try_choices(&mut self, best: &mut Best, meter: &mut Meter) -> u128 {
        let job = self.job;
        let total = |each: fn(&Kind) -> u64| -> u128 {
            job.kinds.iter().map(|kind| u128::from(each(kind)) * u128::from(kind.count)).sum()
        };
        let (volume, weight) = (total(|kind| kind.volume), total(|kind| kind.weight));
        let bins: Vec<&Bin> = self.by_cost.iter().map(|&stock| &job.bins[stock]).collect();
        let cost = |rank: usize| u128::from(bins[rank].cost);
        // A choice is a rising list of ranks. It leads to itself with the last once more, and to
        // itself with the last replaced by the next, which meets every choice once.
        let mut waiting = BinaryHeap::from_iter(bins.first().map(|_| Reverse((cost(0), vec![0]))));
        let mut open = u128::MAX;
        self.is_promising = false;
        while let Some(Reverse((price, mut ranks))) =
            waiting.pop().filter(|it| it.0.0 < best.objective())
        {
            if !meter.spend(200) || waiting.len() > MOST_CHOICES {
                self.is_promising = true;
                return open.min(price);
            }
            let last = ranks[ranks.len() - 1];
            if ranks.iter().filter(|&&rank| rank == last).count() as u64 <= bins[last].count {
                let sum = |each: fn(&Bin) -> u64| {
                    ranks.iter().map(|&it| u128::from(each(bins[it]))).sum::<u128>()
                };
                if price >= best.bound()
                    && sum(Bin::volume) >= volume
                    && sum(|bin| bin.max_weight) >= weight
                    && !self.refutes(&ranks, best, meter)
                {
                    open = open.min(price);
                }
                if ranks.len() < self.oracle.kinds.len() && price + cost(last) < best.objective() {
                    waiting.push(Reverse((price + cost(last), [&ranks[..], &[last]].concat())));
                }
            }
            if last + 1 < bins.len() {
                ranks.pop();
                ranks.push(last + 1);
                waiting.push(Reverse((price - cost(last) + cost(last + 1), ranks)));
            }
        }
        open
    }

    /// Says whether a choice is proven not to hold the boxes. If it does, its plan is offered.
    fn refutes(&mut self, ranks: &[usize], best: &mut Best, meter: &mut Meter) -> bool {
        let job = self.job;
        let cartons: Vec<(usize, u64)> =
            ranks.iter().rev().map(|&rank| (self.by_cost[rank], 0)).collect();
        meter.spend(10 * job.kinds.len() as u64);
        if !job.kinds.iter().all(|kind| cartons.iter().any(|it| job.bins[it.0].holds(kind))) {
            return true;
        }
        let mut choice = Choice { cartons, is_refuted: true };
        let mut part = meter.slice(self.effort.saturating_mul(CHOICE_EFFORTS));
        let plan = if let [(_, set)] = &mut choice.cartons[..] {
            *set = self.oracle.all();
            self.plan_of(&mut choice, self.effort, &mut part)
        } else {
            self.assign(&mut choice, (0, 0), &mut part)
        };
        meter.absorb(&part);
        let is_refuted = choice.is_refuted && plan.is_none();
        plan.into_iter().for_each(|plan| plan.offer_to(best, meter));
        is_refuted
    }

    /// Tries each carton for a box. A copy of the box before it starts from that one's carton.
    fn assign(
        &mut self,
        choice: &mut Choice,
        (item, previous): (usize, usize),
        meter: &mut Meter,
    ) -> Option<Plan> {
        let effort = self.effort / CHOICE_EFFORTS;
        let Some(&kind) = self.oracle.kinds.get(item) else {
            return self.plan_of(choice, effort, meter);
        };
        let is_copy = item > 0 && self.oracle.kinds[item - 1] == kind;
        for index in if is_copy { previous } else { 0 }..choice.cartons.len() {
            let (stock, set) = choice.cartons[index];
            if set == 0 && index > 0 && choice.cartons[index - 1] == (stock, 0) {
                continue;
            }
            let larger = self.oracle.with(set, kind);
            let verdict = if meter.spend(20) {
                self.oracle.ask(stock, larger, effort, meter)
            } else {
                Verdict::Unknown
            };
            match verdict {
                Verdict::TooMuch => {}
                Verdict::Unknown => (choice.is_refuted, self.is_promising) = (false, true),
                Verdict::Fits(_) | Verdict::Unsupported => {
                    choice.cartons[index].1 = larger;
                    let plan = self.assign(choice, (item + 1, index), meter);
                    choice.cartons[index].1 = set;
                    if plan.is_some() {
                        return plan;
                    }
                }
            }
        }
        None
    }

    /// The plan of a choice that has all its boxes, if each carton has a layout.
    fn plan_of(&mut self, choice: &mut Choice, effort: u64, meter: &mut Meter) -> Option<Plan> {
        let mut plan = Plan::empty(self.job);
        for &(stock, set) in choice.cartons.iter().filter(|it| it.1 != 0) {
            match self.oracle.ask(stock, set, effort, meter) {
                Verdict::Fits(pattern) => plan.add(self.job, pattern, 1),
                verdict => {
                    choice.is_refuted &= matches!(verdict, Verdict::TooMuch);
                    self.is_promising |= matches!(verdict, Verdict::Unknown);
                    return None;
                }
            }
        }
        Some(plan)
    }
}
