//! The pattern LP of the largest pieces, with more of them at each stage.
//!
//! Its duals put a price on each piece. If no set that fits a sheet is worth more than `m`, a job
//! worth more than `k m` needs more than `k` sheets. That step is taken in integers.

use std::collections::HashMap;

use itertools::Itertools;
use packing_core::search::Meter;
use packing_lp::simplex::{Lp, Row, Status};

use super::oracle::{Answer, FULL, Kind, Oracle};
use super::pricing;
use crate::sheets::plan::Plan;
use crate::sheets::tuning::proof::{
    MAX_PER_SHEET, MAX_SEED_PIECES, OBJECTIVE_MARGIN, PRICE_MARGIN, QUICK_EFFORT, SEED_WORK,
    SEEDS_PER_KIND, STAGE_GROWTH, STAGE_GROWTH_PARTS, THOROUGH_EFFORT,
};

/// The integer price of a dual of 1. A price times an area fits 64 bits.
const UNIT: f64 = (1u64 << 32) as f64;

pub(super) struct Relaxation {
    lp: Lp,
    columns: Vec<Vec<Kind>>,
    /// The LP asks for the kinds before this one.
    stage: usize,
    is_finished: bool,
}

impl Relaxation {
    pub(super) fn new(oracle: &Oracle) -> Self {
        let kinds =
            oracle.loads.iter().take_while(|load| load.area() >= FULL / MAX_PER_SHEET).count();
        let lp = Lp::new(vec![Row::AtLeast(0.0); kinds]);
        let mut this = Self { lp, columns: Vec::new(), stage: 0, is_finished: kinds == 0 };
        (0..kinds).for_each(|kind| this.add(vec![kind as Kind]));
        this
    }

    pub(super) fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn add(&mut self, set: Vec<Kind>) {
        let entries =
            set.iter().dedup_with_count().map(|(copies, &kind)| (kind.into(), copies as f64));
        self.lp.add_column(1.0, entries);
        self.columns.push(set);
    }

    /// Makes columns of a plan's sheets.
    pub(super) fn seed(&mut self, plan: &Plan, oracle: &mut Oracle, meter: &mut Meter) {
        let origins = oracle.origins[..self.lp.row_count()].iter().copied();
        let kinds: HashMap<usize, Kind> = origins.zip(0..=Kind::MAX).collect();
        for pattern in plan
            .patterns()
            .iter()
            .filter(|it| it.spots.len() < MAX_SEED_PIECES)
            .take(SEEDS_PER_KIND * kinds.len())
        {
            meter.spend(SEED_WORK.of(pattern.spots.len()));
            let set = pattern.spots.iter().filter_map(|spot| kinds.get(&spot.piece).copied());
            let set: Vec<Kind> = set.sorted_unstable().collect();
            if set.len() > 1 {
                oracle.remember(&set, Answer::Yes);
                self.add(set);
            }
        }
    }

    /// Raises `bound`, at most to `goal`, until the meter is spent or the LP says no more.
    pub(super) fn raise(
        &mut self,
        bound: &mut u64,
        goal: u64,
        oracle: &mut Oracle,
        meter: &mut Meter,
    ) {
        while !self.is_finished && *bound < goal {
            let status = self.lp.solve(meter);
            if meter.is_spent() {
                return;
            }
            let target = ((self.lp.objective() - OBJECTIVE_MARGIN).ceil() as u64).min(goal);
            if status != Status::Optimal {
                self.is_finished = true;
            } else if target <= (*bound).max(1) || !self.price(target, bound, oracle, meter) {
                self.advance(oracle, meter);
            }
        }
    }

    /// Proves `target` or adds columns. False if it can do neither.
    fn price(
        &mut self,
        target: u64,
        bound: &mut u64,
        oracle: &mut Oracle,
        meter: &mut Meter,
    ) -> bool {
        let duals = &self.lp.duals()[..self.stage];
        let prices: Vec<u64> = duals.iter().map(|dual| (dual.min(1.0) * UNIT) as u64).collect();
        let total: u64 =
            prices.iter().zip(&oracle.pieces).map(|(price, piece)| price * piece.count).sum();
        let floor = total.saturating_sub(1) / (target - 1);
        // Below one sheet, rounding would have the search find the same columns for ever.
        if floor < UNIT as u64 + PRICE_MARGIN {
            return false;
        }
        let found = pricing::search(oracle, &prices, floor, QUICK_EFFORT, meter);
        if found.is_empty() && !meter.is_spent() {
            *bound = target;
        }
        found.into_iter().for_each(|set| self.add(set));
        true
    }

    /// Asks for more kinds. After the last, drops the columns in use that turn out not to fit.
    fn advance(&mut self, oracle: &mut Oracle, meter: &mut Meter) {
        let next =
            (self.stage + self.stage / STAGE_GROWTH_PARTS + STAGE_GROWTH).min(self.lp.row_count());
        if next > self.stage {
            (self.stage..next)
                .for_each(|row| self.lp.set_rhs(row, oracle.pieces[row].count as f64));
            self.stage = next;
            return;
        }
        let used = self.lp.solution().map(|(column, _)| column);
        let refuted: Vec<usize> = used
            .filter(|&at| oracle.ask(&self.columns[at], THOROUGH_EFFORT, meter) == Answer::No)
            .collect();
        self.is_finished = refuted.is_empty() && !meter.is_spent();
        refuted.into_iter().for_each(|column| self.lp.set_enabled(column, false));
    }
}
