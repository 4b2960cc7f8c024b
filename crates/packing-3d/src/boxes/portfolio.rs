//! The workers of the optimiser, and the loads that they share.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_integer::Integer;
use packing_core::search::{Growth, Meter, Overrun, Rng, RoundLengths, Rounds, Search};

use super::cartons::Cartons;
use super::correction::{Catalogues, bulks, correct};
use super::dive::Dive;
use super::plan::{Best, Plan};
use crate::job::Job;
use crate::pattern::Pattern;
use crate::tuning::blocks::{MOST_BLOCKS, WIDEST};
use crate::tuning::boxes::{
    FEW_CONTAINERS, FIRST_ROUND, IDLE_ROUNDS, LONGEST_ROUND, MOST_COLUMNS, MOST_LP_KINDS,
    SHARED_BLOCKS,
};

/// How a worker makes plans.
enum Method<'a> {
    /// Sequential value correction, with its prices.
    Correction(Vec<f64>),
    Dive,
    Cartons(Box<Cartons<'a>>),
}

struct Worker<'a> {
    /// It takes them in turn.
    methods: Vec<Method<'a>>,
    rng: Rng,
    /// The width of its beams, which grows while an attempt takes a small part of a round.
    width: usize,
    best: Option<Best>,
    patterns: Vec<Arc<Pattern>>,
}

struct Portfolio<'a> {
    catalogues: &'a Catalogues<'a>,
    best: Best,
    /// Every cost is a multiple of this.
    grain: u128,
    pool: Vec<Arc<Pattern>>,
    pooled: BTreeSet<(usize, Vec<(usize, u64)>)>,
    /// The rounds since the exhaustive search ran out of things to try.
    idle_rounds: u32,
}

/// Improves a plan and its bound until they meet or the meter runs out.
pub(super) fn improve<'a>(
    job: &'a Job,
    best: Best,
    mut cartons: Option<Cartons<'a>>,
    meter: &mut Meter,
) -> Best {
    let is_few = best.solution().containers() <= FEW_CONTAINERS as u64;
    let catalogues = Catalogues::new(job, if is_few { MOST_BLOCKS } else { SHARED_BLOCKS }, meter);
    let lengths = RoundLengths {
        first: FIRST_ROUND,
        longest: LONGEST_ROUND,
        growth: Growth::Percent(50),
        overrun: Overrun::Allowed,
    };
    let (has_lp, is_small) = (job.kinds.len() <= MOST_LP_KINDS, cartons.is_some());
    let mut rounds = Rounds::new(lengths, meter, |index, rng| {
        let correction = Method::Correction(bulks(job));
        let methods = match cartons.take() {
            Some(cartons) => vec![Method::Cartons(Box::new(cartons))],
            None if is_small => vec![correction, Method::Dive],
            None if has_lp && index % 2 == 1 => vec![Method::Dive],
            None => vec![correction],
        };
        Worker { methods, rng, width: 1, best: None, patterns: Vec::new() }
    });
    let grain = job.bins.iter().fold(0, |grain, bin| bin.cost.gcd(&grain)).max(1).into();
    let first = best.solution().loads.clone();
    let (pool, pooled) = Default::default();
    let mut portfolio =
        Portfolio { catalogues: &catalogues, best, grain, pool, pooled, idle_rounds: 0 };
    portfolio.keep(first.into_iter().map(|(pattern, _)| pattern));
    rounds.run(&mut portfolio, meter);
    portfolio.best
}

impl Portfolio<'_> {
    fn keep(&mut self, patterns: impl Iterator<Item = Arc<Pattern>>) {
        if self.catalogues.job.kinds.len() > MOST_LP_KINDS {
            return;
        }
        self.pool.extend(patterns.filter(|it| self.pooled.insert((it.stock, it.counts.clone()))));
        for oldest in self.pool.drain(..self.pool.len().saturating_sub(MOST_COLUMNS)) {
            self.pooled.remove(&(oldest.stock, oldest.counts.clone()));
        }
    }
}

impl<'a> Search for Portfolio<'a> {
    type Worker = Worker<'a>;

    fn is_open(&self, _: &mut Meter) -> bool {
        !self.best.is_optimal() && self.idle_rounds < IDLE_ROUNDS
    }

    fn work(&self, worker: &mut Worker<'a>, units: u64, meter: &mut Meter) {
        let Worker { methods, rng, width, best, patterns } = worker;
        let (job, best) = (self.catalogues.job, best.insert(self.best.clone()));
        let own = &mut meter.all_but(0).silent();
        while own.spent() < units && !best.is_optimal() && !own.is_spent() {
            let start = own.spent();
            match &mut methods[0] {
                Method::Cartons(cartons) => {
                    let is_due = start == 0 || start.saturating_add(cartons.next_work()) <= units;
                    if !cartons.is_promising || !is_due {
                        break;
                    }
                    cartons.pass(best, own);
                }
                Method::Correction(prices) => {
                    let plan = self.catalogues.complete(Plan::empty(job), prices, *width, own);
                    correct(job, &plan, prices, rng);
                    if patterns.len() < MOST_COLUMNS / 8 {
                        patterns.extend(plan.loads.iter().map(|(pattern, _)| Arc::clone(pattern)));
                    }
                    plan.offer_to(best, own);
                }
                Method::Dive => {
                    let pool = [&self.pool[..], patterns].concat();
                    let goal = best.objective().saturating_sub(self.grain);
                    let met = Dive::new(self.catalogues, &pool, own).run(
                        (*width, units / 2),
                        (best, goal),
                        rng,
                        own,
                    );
                    patterns.extend(met.into_iter().skip(pool.len()));
                }
            }
            methods.rotate_left(1);
            own.spend(2_000 + 20 * job.kinds.len() as u64);
            if own.spent() - start < units / 12 {
                *width = (*width * 5).div_ceil(4).min(WIDEST);
            } else if own.spent() - start > units {
                *width = (*width * 3 / 4).max(1);
            }
        }
        meter.absorb(own);
    }

    fn collect(&mut self, rounds: &mut Rounds<Worker<'a>>, meter: &mut Meter) {
        for worker in &mut rounds.workers {
            self.keep(worker.patterns.drain(..));
            if let Some(best) = worker.best.take() {
                let bound = best.bound();
                best.into_solution().offer_to(&mut self.best, meter);
                self.best.tighten(bound, meter);
            }
            match &worker.methods[0] {
                // A pass cannot be resumed, so the round must be long enough for one.
                Method::Cartons(it) if it.is_promising => {
                    rounds.units = rounds.units.max(it.next_work())
                }
                Method::Cartons(_) => self.idle_rounds += 1,
                _ => {}
            }
        }
    }
}
