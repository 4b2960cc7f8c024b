//! The pattern LP, with patterns found by search, and a dive to whole counts. It pays with many
//! copies of few kinds, and with few pieces on a sheet.
//!
//! The pricing is not exact, so the LP's value is no bound.

use itertools::Itertools;
use packing_core::search::Meter;
use packing_lp::prices::integer_price;
use packing_lp::simplex::{Lp, Row, Status};

use super::greedy;
use super::plan::Plan;
use super::pricer::{Pricer, Task};
use super::tuning::patterns::{
    COLUMN_WORK, COST_SCALE, EFFORT_GROWTH_PARTS, FEW_PIECES, FIRST_EFFORT, FIRST_STREAM,
    LEAST_GAIN, MANY_COPIES, MAX_EFFORT, MAX_KINDS, MAX_POOL, MAX_TABLE_WORK, MIN_SHEETS,
    ROOT_SHARE, SPARE, TABLE_INTERVAL, TABLE_PARTS, WHOLE_MARGIN,
};
use crate::guillotine::Order;
use crate::guillotine::table::Table;
use crate::job::{self, Job, Piece, Spot, uses};
use crate::ruin::MAX_PIECES_PER_BOX;

pub(super) struct Patterns<'a> {
    job: &'a Job,
    /// The patterns of the last LP of the whole job.
    pool: Vec<Vec<Spot>>,
    effort: u64,
    pricers: Vec<Pricer>,
    table: Option<Table>,
}

impl<'a> Patterns<'a> {
    /// `None` if the job is not of this kind.
    pub(super) fn new(job: &'a Job, plan: &Plan, meter: &mut Meter) -> Option<Self> {
        let most = if has_many_copies(job) { MAX_PIECES_PER_BOX as u64 } else { FEW_PIECES };
        let suits = job.pieces.len() <= MAX_KINDS
            && plan.count() >= MIN_SHEETS
            && job.count() <= most * plan.count();
        suits.then(|| {
            let pricer = |index| Pricer { rng: meter.rng(FIRST_STREAM + index), found: Vec::new() };
            let pricers = (0..meter.workers() as u64).map(pricer).collect();
            let table = Table::new(&job.pieces, job.size(), MAX_TABLE_WORK, meter);
            Self { job, pool: Vec::new(), effort: FIRST_EFFORT, pricers, table }
        })
    }

    pub(super) fn has_many_copies(&self) -> bool {
        has_many_copies(self.job)
    }

    /// Offers patterns to the next dive.
    pub(super) fn suggest(&mut self, sheets: Vec<Vec<Spot>>) {
        self.pool.extend(sheets.into_iter().take(MAX_POOL.saturating_sub(self.pool.len())));
    }

    /// Solves the LP, fixes what it uses whole, or else its largest fraction, and goes on with the
    /// pieces that are left. The meter must be limited.
    pub(super) fn dive(&mut self, best: &Plan, meter: &mut Meter) -> Plan {
        let (job, mut plan) = (self.job, Plan::default());
        let seeds = best.patterns().iter().rev().take(SPARE * job.pieces.len());
        self.pool.extend(seeds.map(|pattern| pattern.spots.clone()));
        let (mut left, mut pool, mut share) = (job.pieces.clone(), self.pool.clone(), ROOT_SHARE);
        let mut effort = self.effort;
        while left.iter().any(|piece| piece.count > 0) && !meter.is_spent() {
            let mut phase = meter.share(share);
            let values = self.generate(&left, &mut pool, &mut effort, &mut phase);
            meter.absorb(&phase);
            if plan.count() == 0 {
                (self.pool, self.effort) = (pool.clone(), effort);
            }
            effort = FIRST_EFFORT;
            let (before, total) = (plan.count(), values.iter().sum::<f64>());
            for (spots, value) in pool.iter().zip(&values) {
                let whole = (value + WHOLE_MARGIN) as u64;
                fix(&mut plan, &mut left, spots, whole.max(u64::from(*value == values[0])));
            }
            if plan.count() == before {
                break;
            }
            share = 1.0 / (total - (plan.count() - before) as f64).max(2.0);
        }
        let size = job.size();
        greedy::cut(&left, size, Order::Largest, plan, &mut Meter::unlimited())
            .unwrap_or_else(|| best.clone())
    }

    /// Column generation. Leaves the patterns that the LP uses first in `pool`, the most used
    /// first, and returns how often it uses them.
    fn generate(
        &mut self,
        left: &[Piece],
        pool: &mut Vec<Vec<Spot>>,
        effort: &mut u64,
        meter: &mut Meter,
    ) -> Vec<f64> {
        let (size, guillotine) = (self.job.size(), self.job.guillotine);
        let singles =
            (0..left.len()).map(|piece| vec![Spot { piece, x: 0, y: 0, turned: false, sheet: 0 }]);
        let clipped = pool.drain(..).chain(singles).map(|spots| clip(&spots, left));
        *pool = clipped.filter(|spots| !spots.is_empty()).unique_by(|spots| uses(spots)).collect();
        let mut lp = Lp::new(left.iter().map(|piece| Row::AtLeast(piece.count as f64)));
        let add = |lp: &mut Lp, spots: &[Spot]| {
            lp.add_column(
                1.0,
                uses(spots).into_iter().map(|(piece, copies)| (piece, copies as f64)),
            )
        };
        for spots in pool.iter() {
            meter.spend(COLUMN_WORK.of(spots.len()));
            add(&mut lp, spots);
        }
        let (mut solution, mut table_due) = (Vec::new(), meter.spent());
        while lp.solve(meter) == Status::Optimal {
            solution = lp.solution().collect();
            let priced = left.iter().zip(lp.duals()).map(|(piece, &dual)| {
                let profit = integer_price(dual);
                Piece { profit, count: if profit > 0 { piece.count } else { 0 }, ..*piece }
            });
            let priced: Vec<Piece> = priced.collect();
            let starts: Vec<&[Spot]> = solution.iter().map(|it| &pool[it.0][..]).collect();
            let table = self.table.as_ref().filter(|it| {
                meter.spent() >= table_due && it.work < meter.remaining() / TABLE_PARTS
            });
            let mut found = Vec::new();
            if let Some(table) = table {
                found.extend(table.solve(&priced, meter));
                table_due = meter.spent() + TABLE_INTERVAL * table.work;
            }
            let task = Task {
                priced: &priced,
                size,
                guillotine,
                starts: &starts,
                table: found.first(),
                effort: *effort,
            };
            meter.round(&mut self.pricers, u64::MAX, |pricer, meter| pricer.search(&task, meter));
            found.extend(self.pricers.iter_mut().flat_map(|pricer| pricer.found.drain(..)));
            found.retain(|spots| {
                job::profit(&priced, spots) > integer_price(1.0 + LEAST_GAIN).into()
            });
            if meter.is_spent() || (found.is_empty() && *effort >= MAX_EFFORT) {
                break;
            }
            if found.len() < self.pricers.len() {
                *effort = (*effort + *effort / EFFORT_GROWTH_PARTS).min(MAX_EFFORT);
            }
            for spots in found {
                add(&mut lp, &spots);
                pool.push(spots);
            }
        }
        solution.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut spare: Vec<usize> =
            (0..pool.len()).filter(|&at| solution.iter().all(|it| it.0 != at)).collect();
        spare.sort_by_cached_key(|&at| (lp.reduced_cost(at) * COST_SCALE) as i64);
        let kept = solution.iter().map(|it| it.0).chain(spare.into_iter().take(SPARE * left.len()));
        *pool = kept.map(|at| std::mem::take(&mut pool[at])).collect();
        solution.into_iter().map(|it| it.1).collect()
    }
}

fn has_many_copies(job: &Job) -> bool {
    job.count() >= MANY_COPIES * job.pieces.len() as u64
}

/// A pattern without the copies that are not left.
fn clip(spots: &[Spot], left: &[Piece]) -> Vec<Spot> {
    let mut used = vec![0; left.len()];
    let stays = |spot: &Spot| {
        used[spot.piece] += 1;
        used[spot.piece] <= left[spot.piece].count
    };
    spots.iter().copied().filter(stays).collect()
}

/// Adds a pattern to a plan, as often as asked and as its pieces last.
fn fix(plan: &mut Plan, left: &mut [Piece], spots: &[Spot], most: u64) {
    let uses = uses(spots);
    let times = uses.iter().map(|&(piece, copies)| left[piece].count / copies).fold(most, u64::min);
    uses.iter().for_each(|&(piece, copies)| left[piece].count -= copies * times);
    plan.push(left, spots.to_vec(), times);
}
