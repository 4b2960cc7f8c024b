//! The enumeration of u, of the K items and of their slots, as far as the budget goes.
//!
//! The paper tries every guess. Here a guess is drawn at random, or is a small change to a good one.

use itertools::Itertools;
use packing_core::search::{Meter, Rng};

use super::large::Guess;
use super::pipeline::{self, Packed, Plan, Scene};
use crate::Budget;
use crate::knapsack::affords;

/// The largest K.
const MAX_LARGE: usize = 12;
/// The K items come from this many of the most profitable ones.
const MAX_CANDIDATES: usize = 48;
/// The runs after which an enumeration ends, even if the budget does not.
const MAX_RUNS: u64 = 200_000;
/// A worker starts afresh after this many runs that gain nothing.
const PATIENCE: u64 = 600;
const ROUND_WORK: u64 = 20_000_000;
const FIRST_STEPS: u64 = 30_000;

#[derive(Debug)]
struct Worker {
    rng: Rng,
    /// The plan that it changes, and its profit; `None` until it has been run in this scene.
    plan: Plan,
    profit: Option<u128>,
    idle_runs: u64,
    runs: u64,
    best: Option<Packed>,
}

/// An enumeration that can go on in rounds, and in another box.
#[derive(Debug)]
pub(super) struct Enumeration {
    workers: Vec<Worker>,
    candidates: Vec<usize>,
    max_runs: u64,
}

/// A run with K = 0. It gets some steps on any budget, so that there is an answer.
pub(super) fn first_run(scene: &Scene, meter: &mut Meter) -> Packed {
    let mut least = Meter::new(&Budget::steps(FIRST_STEPS));
    let has_more = !meter.is_spent() && meter.remaining() > least.remaining();
    pipeline::run(scene, &Plan::default(), if has_more { meter } else { &mut least })
}

impl Enumeration {
    pub(super) fn new(scene: &Scene, meter: &Meter) -> Self {
        let worker = |stream: usize| Worker {
            rng: meter.rng(stream as u64),
            plan: Plan { rung: stream, ..Plan::default() },
            profit: None,
            idle_runs: 0,
            runs: 0,
            best: None,
        };
        let copies = scene.pieces.iter().map(|it| it.count).fold(0, u64::saturating_add);
        let max_runs = copies.saturating_pow(4).min(MAX_RUNS - 100) + 100;
        let workers = (0..meter.workers()).map(worker).collect();
        Self { workers, candidates: candidates(scene), max_runs }
    }

    /// Whether it has runs left, and budget for a round in a box that holds this many spots.
    pub(super) fn goes_on(&self, scene: &Scene, spots: usize, meter: &mut Meter) -> bool {
        self.workers.iter().map(|worker| worker.runs).sum::<u64>() < self.max_runs
            && affords(meter, 2, scene.pieces.len() + spots)
    }

    /// Keeps the plans, for a box of another height.
    pub(super) fn forget_profits(&mut self) {
        self.workers.iter_mut().for_each(|it| (it.profit, it.idle_runs) = (None, 0));
    }

    /// The best of some more runs. A worker stops early at the profit `target`.
    pub(super) fn round(
        &mut self,
        scene: &Scene,
        target: u128,
        meter: &mut Meter,
    ) -> Option<Packed> {
        let (candidates, max_runs) = (&self.candidates, self.max_runs);
        meter.round(&mut self.workers, u64::MAX, |worker, meter| {
            while meter.spent() < ROUND_WORK && !meter.is_spent() {
                if worker.run(scene, candidates, meter) >= target || worker.runs >= max_runs {
                    break;
                }
            }
        });
        self.workers.iter_mut().filter_map(|worker| worker.best.take()).max_by_key(merit)
    }
}

/// Of equal profits, the one that owes less to the leftovers is better.
pub(super) fn merit(packed: &Packed) -> (u128, u128) {
    (packed.profit, !packed.profits.leftovers)
}

/// The most profitable items among the densest, which are those that would fill the box twice.
fn candidates(scene: &Scene) -> Vec<usize> {
    let piece = |item: usize| &scene.pieces[scene.order[item]];
    let mut room = 2.0 * scene.width as f64 * scene.allowed_height as f64;
    let is_dense = |&item: &usize| {
        let has_room = room > 0.0;
        room -= piece(item).area() as f64 * piece(item).count as f64;
        has_room || item < MAX_CANDIDATES
    };
    let dense = (0..scene.order.len()).take_while(is_dense);
    dense.k_smallest_by_key(MAX_CANDIDATES, |&it| (!piece(it).profit, it)).collect()
}

impl Worker {
    fn run(&mut self, scene: &Scene, candidates: &[usize], meter: &mut Meter) -> u128 {
        let is_stuck = self.idle_runs >= PATIENCE;
        let plan = match self.profit {
            None => self.plan.clone(),
            Some(_) if is_stuck || self.rng.chance(0.1) => self.draw(candidates),
            Some(_) => self.change(candidates),
        };
        let packed = pipeline::run(scene, &plan, meter);
        let profit = packed.profit;
        self.runs += 1;
        self.idle_runs =
            if is_stuck || Some(profit) > self.profit { 0 } else { self.idle_runs + 1 };
        if is_stuck || Some(profit) >= self.profit {
            (self.plan, self.profit) = (plan, Some(profit));
        }
        if self.best.as_ref().is_none_or(|best| merit(&packed) > merit(best)) {
            self.best = Some(packed);
        }
        profit
    }

    fn guess(&mut self, candidates: &[usize]) -> Option<Guess> {
        let rank = self.rng.unit() * self.rng.unit().sqrt() * candidates.len() as f64;
        let item = *candidates.get(rank as usize)?;
        Some(Guess { item, is_high: self.rng.chance(0.3) })
    }

    fn draw(&mut self, candidates: &[usize]) -> Plan {
        let count = self.rng.index(MAX_LARGE + 1);
        let large = (0..count).filter_map(|_| self.guess(candidates)).collect();
        let rng = &mut self.rng;
        Plan {
            rung: rng.index(12),
            large,
            lengths: rng.between(2, 20),
            surplus: 1.0 + 0.5 * rng.unit() * rng.unit(),
            through: rng.unit(),
            noise: 0.1 * rng.unit(),
            upright: (rng.below(3) as f64 / 2.0, rng.next_u64()),
            seed: rng.next_u64(),
        }
    }

    fn change(&mut self, candidates: &[usize]) -> Plan {
        let (mut plan, other) = (self.plan.clone(), self.draw(candidates));
        let (count, guess) = (plan.large.len(), self.guess(candidates));
        let (at, to) = (self.rng.index(count), self.rng.index(count));
        match (self.rng.below(12), guess) {
            (0..=2, Some(guess)) if count < MAX_LARGE => {
                plan.large.insert(self.rng.index(count + 1), guess);
            }
            (0..=4, Some(guess)) if count > 0 => plan.large[at] = guess,
            (5, _) if count > 0 => drop(plan.large.remove(at)),
            (6, _) if at != to => plan.large.swap(at, to),
            (7, _) if count > 0 => plan.large[at].is_high ^= true,
            (8, _) => (plan.rung, plan.upright) = (other.rung, other.upright),
            (9, _) => plan = Plan { large: plan.large, upright: plan.upright, ..other },
            (10, _) => plan.lengths = other.lengths,
            _ => plan.seed = other.seed,
        }
        plan
    }
}
