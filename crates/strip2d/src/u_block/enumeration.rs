//! The enumeration of u, of the K items and of their slots, as far as the budget goes.
//!
//! The paper tries every guess. Here a guess is drawn at random, or is a small change to a good
//! one.

use itertools::Itertools;
use packing_core::search::{Meter, Rng, Rounds, Search};

use super::change::Change;
use super::context::Context;
use super::large::Guess;
use super::pipeline::{self, Packed};
use super::plan::Plan;
use super::tuning::enumeration::{
    CANDIDATE_BOXES, CHANGES, FIRST_STEPS, FRESH_PLAN, HIGH_CHANCE, MAX_CANDIDATES, MAX_LARGE,
    MAX_LENGTHS, MAX_NOISE, MAX_RUNS, MAX_SURPLUS, MIN_RUNS, PATIENCE, ROUNDS, RUN_PASSES,
    RUNS_EXPONENT, THRESHOLD_DRAWS, UPRIGHT_CHANCES,
};
use crate::job::{self, Job, Spot};
use crate::work::affords;
use crate::{Budget, Number};

#[derive(Debug)]
struct Worker {
    rng: Rng,
    /// The plan that it changes, and its profit; `None` until it has been run in this context.
    plan: Plan,
    profit: Option<u128>,
    idle_runs: u64,
    runs: u64,
    best: Option<Packed>,
}

/// An enumeration that can go on in rounds, and in another box.
#[derive(Debug)]
pub(crate) struct Enumeration {
    rounds: Rounds<Worker>,
    candidates: Vec<usize>,
    max_runs: u64,
}

/// A run with K = 0. It gets some steps on any budget, so that there is an answer.
pub(crate) fn first_run(context: &Context, meter: &mut Meter) -> Packed {
    let mut least = Meter::new(&Budget::steps(FIRST_STEPS));
    let has_more = !meter.is_spent() && meter.remaining() > least.remaining();
    pipeline::run(context, &Plan::default(), if has_more { meter } else { &mut least })
}

impl Enumeration {
    pub(crate) fn new(context: &Context, meter: &Meter) -> Self {
        let worker = |index, rng| Worker {
            rng,
            plan: Plan { threshold: index, ..Plan::default() },
            profit: None,
            idle_runs: 0,
            runs: 0,
            best: None,
        };
        let copies = job::count(context.pieces);
        let max_runs = copies.saturating_pow(RUNS_EXPONENT).min(MAX_RUNS - MIN_RUNS) + MIN_RUNS;
        Self {
            rounds: Rounds::new(ROUNDS, meter, worker),
            candidates: candidates(context),
            max_runs,
        }
    }

    /// Keeps the plans, for a box of another height.
    pub(crate) fn forget_profits(&mut self) {
        self.rounds.workers.iter_mut().for_each(|it| (it.profit, it.idle_runs) = (None, 0));
    }

    /// The best of some more runs, in a box that holds about so many spots. A worker stops early at
    /// the profit `target`. `None` if no runs are left, or the budget has no room for them.
    pub(crate) fn round(
        &mut self,
        context: &Context,
        spots: usize,
        target: u128,
        meter: &mut Meter,
    ) -> Option<Packed> {
        let Self { rounds, candidates, max_runs } = self;
        let runs = rounds.workers.iter().map(|worker| worker.runs).sum();
        let mut round =
            Round { context, candidates, spots, target, runs, max_runs: *max_runs, best: None };
        rounds.step(&mut round, meter);
        round.best
    }
}

/// The best layout that the scheme finds for a job's box, for the optimiser to start from.
pub(crate) fn best_layout(
    job: &Job,
    order: &[usize],
    target: u128,
    meter: &mut Meter,
) -> Vec<Spot> {
    let context =
        Context::new(&job.pieces, order, (job.width, job.height), job.height, Number::ZERO);
    let (mut enumeration, mut best) = (Enumeration::new(&context, meter), (0, Vec::new()));
    while best.0 < target
        && let Some(found) = enumeration.round(&context, best.1.len(), target, meter)
    {
        if found.profit > best.0 {
            best = (found.profit, found.spots);
        }
    }
    best.1
}

/// What the workers of one round share.
struct Round<'a> {
    context: &'a Context<'a>,
    candidates: &'a [usize],
    spots: usize,
    target: u128,
    runs: u64,
    max_runs: u64,
    best: Option<Packed>,
}

impl Search for Round<'_> {
    type Worker = Worker;

    fn is_open(&self, meter: &mut Meter) -> bool {
        self.runs < self.max_runs
            && affords(meter, RUN_PASSES, self.context.pieces.len() + self.spots)
    }

    fn work(&self, worker: &mut Worker, units: u64, meter: &mut Meter) {
        while meter.spent() < units && !meter.is_spent() {
            let profit = worker.run(self.context, self.candidates, meter);
            if profit >= self.target || worker.runs >= self.max_runs {
                break;
            }
        }
    }

    fn collect(&mut self, rounds: &mut Rounds<Worker>, _: &mut Meter) {
        let found = rounds.workers.iter_mut().filter_map(|worker| worker.best.take());
        self.best = found.max_by_key(Packed::merit);
    }
}

/// The most profitable items among the densest.
fn candidates(context: &Context) -> Vec<usize> {
    let piece = |item: usize| &context.pieces[context.order[item]];
    let mut room = CANDIDATE_BOXES * context.width as f64 * context.allowed_height as f64;
    let is_dense = |&item: &usize| {
        let has_room = room > 0.0;
        room -= piece(item).area() as f64 * piece(item).count as f64;
        has_room || item < MAX_CANDIDATES
    };
    let dense = (0..context.order.len()).take_while(is_dense);
    dense.k_smallest_by_key(MAX_CANDIDATES, |&it| (!piece(it).profit, it)).collect()
}

impl Worker {
    fn run(&mut self, context: &Context, candidates: &[usize], meter: &mut Meter) -> u128 {
        let is_stuck = self.idle_runs >= PATIENCE;
        let plan = match self.profit {
            None => self.plan.clone(),
            Some(_) if is_stuck || self.rng.chance(FRESH_PLAN) => self.draw(candidates),
            Some(_) => self.change(candidates),
        };
        let packed = pipeline::run(context, &plan, meter);
        let profit = packed.profit;
        self.runs += 1;
        self.idle_runs =
            if is_stuck || Some(profit) > self.profit { 0 } else { self.idle_runs + 1 };
        if is_stuck || Some(profit) >= self.profit {
            (self.plan, self.profit) = (plan, Some(profit));
        }
        if self.best.as_ref().is_none_or(|best| packed.merit() > best.merit()) {
            self.best = Some(packed);
        }
        profit
    }

    fn guess(&mut self, candidates: &[usize]) -> Option<Guess> {
        let rank = self.rng.unit() * self.rng.unit().sqrt() * candidates.len() as f64;
        let item = *candidates.get(rank as usize)?;
        Some(Guess { item, is_high: self.rng.chance(HIGH_CHANCE) })
    }

    fn draw(&mut self, candidates: &[usize]) -> Plan {
        let count = self.rng.index(MAX_LARGE + 1);
        let large = (0..count).filter_map(|_| self.guess(candidates)).collect();
        let rng = &mut self.rng;
        Plan {
            threshold: rng.index(THRESHOLD_DRAWS),
            large,
            lengths: rng.between(2, MAX_LENGTHS),
            surplus: 1.0 + MAX_SURPLUS * rng.unit() * rng.unit(),
            through: rng.unit(),
            noise: MAX_NOISE * rng.unit(),
            upright: (UPRIGHT_CHANCES[rng.index(UPRIGHT_CHANCES.len())], rng.next_u64()),
            seed: rng.next_u64(),
        }
    }

    fn change(&mut self, candidates: &[usize]) -> Plan {
        let (mut plan, other) = (self.plan.clone(), self.draw(candidates));
        let (count, guess) = (plan.large.len(), self.guess(candidates));
        let (at, to) = (self.rng.index(count), self.rng.index(count));
        match (CHANGES[self.rng.index(CHANGES.len())], guess) {
            (Change::Insert, Some(guess)) if count < MAX_LARGE => {
                plan.large.insert(self.rng.index(count + 1), guess);
            }
            (Change::Insert | Change::Replace, Some(guess)) if count > 0 => plan.large[at] = guess,
            (Change::Remove, _) if count > 0 => drop(plan.large.remove(at)),
            (Change::Swap, _) if at != to => plan.large.swap(at, to),
            (Change::Slots, _) if count > 0 => plan.large[at].is_high ^= true,
            (Change::Classes, _) => {
                (plan.threshold, plan.upright) = (other.threshold, other.upright)
            }
            (Change::Settings, _) => {
                plan = Plan { large: plan.large, upright: plan.upright, ..other }
            }
            (Change::Lengths, _) => plan.lengths = other.lengths,
            _ => plan.seed = other.seed,
        }
        plan
    }
}
