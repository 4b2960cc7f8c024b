//! The pattern LP for several kinds of bars.
//!
//! Patterns cost nothing and use up bars. Each kind has a row for its bars, which a column of
//! purchases adds to, and a row that limits those. So any node is a set of right-hand sides.

use packing_core::classes::Demand;
use packing_core::search::Meter;
use packing_lp::knapsack::{Item, Knapsack, Pattern, Query};
use packing_lp::prices::exact_prices;
use packing_lp::simplex::{Lp, Row, Status};

use super::node::{Node, Prices};
use super::tuning::{MOST_LP_ROWS, PENALTIES, PRICING_EFFORT, PURCHASE_EFFORT};
use crate::stock_job::Job;

/// The most that the copies of one class on a bar are priced at.
const PRICE_RANGE: f64 = (1u64 << 44) as f64;
const TOLERANCE: f64 = 1e-6;

/// Whether the job's LP is small enough to solve.
pub(super) fn suits_lp(job: Job<'_>) -> bool {
    job.sizes.len() + 2 * job.kinds.len() <= MOST_LP_ROWS
}

/// Where the LP of a node stands.
pub(super) struct Solved {
    /// Proven, even if the LP is not finished.
    pub(super) bound: u128,
    pub(super) prices: Prices,
    pub(super) finished: bool,
}

#[derive(Clone)]
pub(super) struct Relaxation<'a> {
    job: Job<'a>,
    lp: Lp,
    /// The kind and pattern of each column after those for shortfalls and purchases.
    columns: Vec<(usize, Pattern)>,
    knapsack: Knapsack,
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(job: Job<'a>) -> Self {
        let (classes, kinds) = (job.sizes.len(), job.kinds.len());
        let rows = (0..classes).map(|_| Row::AtLeast(0.0));
        let mut lp = Lp::new(rows.chain((0..2 * kinds).map(|_| Row::AtMost(0.0))));
        for class in 0..classes {
            lp.add_column(0.0, [(class, 1.0)]);
        }
        let dearest = job.kinds.iter().fold(1, |most, kind| kind.cost.max(most)) as f64;
        for (index, kind) in job.kinds.iter().enumerate() {
            let entries = [(classes + index, -1.0), (classes + kinds + index, 1.0)];
            lp.add_column(kind.cost as f64 / dearest, entries);
        }
        Self { job, lp, columns: Vec::new(), knapsack: Knapsack::new() }
    }

    fn first_pattern(&self) -> usize {
        self.job.sizes.len() + self.job.kinds.len()
    }

    /// Adds a column. No class may have two runs.
    pub(super) fn add(&mut self, kind: usize, pattern: Pattern) {
        let entries = pattern.iter().map(|&(class, copies)| (class, copies as f64));
        self.lp.add_column(0.0, entries.chain([(self.job.sizes.len() + kind, 1.0)]));
        self.columns.push((kind, pattern));
    }

    /// Starts again from the columns that look best, once there are too many.
    fn thin_out(&mut self) {
        let (first, keep) = (self.first_pattern(), 300 + 4 * self.lp.row_count());
        if self.columns.len() > 3 * keep {
            let old = std::mem::replace(self, Self::new(self.job));
            let mut columns: Vec<_> = (first..).zip(old.columns).collect();
            columns.sort_by_cached_key(|it| (old.lp.reduced_cost(it.0).abs() * 1e15) as u64);
            columns.into_iter().take(keep).for_each(|(_, (kind, runs))| self.add(kind, runs));
        }
    }

    fn set_up(&mut self, node: &Node, meter: &mut Meter) {
        self.thin_out();
        let sides = node.left.iter().chain(&node.paid).chain(&node.for_sale);
        let items: u64 = node.left.iter().sum();
        sides.enumerate().for_each(|(row, &side)| self.lp.set_rhs(row, side.min(items) as f64));
        for (column, (kind, pattern)) in (self.first_pattern()..).zip(&self.columns) {
            let fits = pattern.iter().all(|&(class, copies)| copies <= node.left[class]);
            self.lp.set_enabled(column, fits && node.bars(*kind) > 0);
        }
        meter.spend(500 + 10 * self.columns.len() as u64);
    }

    /// Generates columns until the LP is solved, its bound reaches `cutoff`, or the meter has spent
    /// `until` or run out.
    pub(super) fn solve(
        &mut self,
        node: &Node,
        cutoff: u128,
        until: u64,
        meter: &mut Meter,
    ) -> Solved {
        self.set_up(node, meter);
        let (job, mut turn) = (self.job, 0);
        let unpriced =
            Prices { of_class: vec![0; job.sizes.len()], most: vec![0; job.kinds.len()] };
        let mut best = Solved { bound: node.spent, prices: unpriced, finished: false };
        loop {
            for (class, &size) in job.sizes.iter().enumerate() {
                let weight = 0.05 + size as f64 / (job.sizes[0] as f64 + 1.0);
                self.lp.set_cost(class, PENALTIES[turn] * weight);
            }
            let status = self.lp.solve(meter);
            let known = self.columns.len();
            let prices = self.price(node, meter);
            if meter.is_spent() {
                return best;
            }
            let is_solved = status != Status::Optimal || self.columns.len() == known;
            let bound =
                node.bound(job, &prices, None, if is_solved { PURCHASE_EFFORT } else { 0 }, meter);
            if bound >= best.bound {
                (best.bound, best.prices) = (bound, prices);
            }
            let is_short = (0..job.sizes.len()).any(|class| self.lp.value(class) > TOLERANCE);
            if is_solved && is_short && turn + 1 < PENALTIES.len() && best.bound < u128::MAX {
                turn += 1;
            } else {
                best.finished = is_solved;
            }
            best.finished |= best.bound >= cutoff && cutoff < u128::MAX;
            if best.finished || turn == 0 && meter.spent() >= until {
                return best;
            }
        }
    }

    fn copies(&self, node: &Node, class: usize) -> u64 {
        let limit = node.left[class].min(self.job.max_items);
        Demand::copies(self.job.sizes[class], self.job.kinds[0].room, limit)
    }

    /// The duals as integers. Adds the patterns that they show to be missing.
    fn price(&mut self, node: &Node, meter: &mut Meter) -> Prices {
        let (classes, duals) = (self.job.sizes.len(), self.lp.duals().to_vec());
        let reach = (0..classes).map(|class| duals[class] * self.copies(node, class) as f64);
        let scale = PRICE_RANGE / reach.fold(1e-9, f64::max);
        let price =
            |class| if self.copies(node, class) > 0 { (duals[class] * scale) as u64 } else { 0 };
        let (prices, patterns) = self.best_patterns(node, (0..classes).map(price).collect(), meter);
        for (kind, pattern) in patterns {
            let worth: f64 = pattern.iter().map(|run| duals[run.0] * run.1 as f64).sum();
            if worth + duals[classes + kind] > 1e-9 * (1.0 + worth) {
                self.add(kind, pattern);
            }
        }
        prices
    }

    fn best_patterns(
        &mut self,
        node: &Node,
        of_class: Vec<u64>,
        meter: &mut Meter,
    ) -> (Prices, Vec<(usize, Pattern)>) {
        let job = self.job;
        let item = |class: usize| Item {
            size: job.sizes[class],
            price: of_class[class],
            copies: node.left[class],
        };
        let items: Vec<Item> = (0..job.sizes.len()).map(item).collect();
        let (mut most, mut patterns) = (vec![0; job.kinds.len()], Vec::new());
        let mut query = Query::new(0);
        (query.max_items, query.effort) = (Some(job.max_items), PRICING_EFFORT);
        query.patterns = (job.sizes.len() / job.kinds.len() / 3).clamp(1, 20);
        let kinds: Vec<usize> = (0..job.kinds.len()).filter(|&kind| node.bars(kind) > 0).collect();
        let rooms: Vec<u64> = kinds.iter().map(|&kind| job.kinds[kind].room).collect();
        for (priced, kind) in
            self.knapsack.solve_each(&items, &rooms, &query, meter).into_iter().zip(kinds)
        {
            most[kind] = priced.most;
            patterns.extend(priced.patterns.into_iter().map(|found| (kind, found.1)));
        }
        (Prices { of_class, most }, patterns)
    }

    /// The duals as small integers, if they are simple fractions. They lose nothing to rounding.
    pub(super) fn simple_prices(&mut self, node: &Node, meter: &mut Meter) -> Option<Prices> {
        let duals = &self.lp.duals()[..self.job.sizes.len()];
        let dearest = duals.iter().copied().fold(1e-9, f64::max);
        let (prices, _) = exact_prices(&duals.iter().map(|it| it / dearest).collect::<Vec<_>>())?;
        Some(self.best_patterns(node, prices, meter).0)
    }

    /// The patterns of the last solution, each with its kind and how often it is cut.
    pub(super) fn solution(&self) -> impl Iterator<Item = (usize, &Pattern, f64)> {
        self.lp.solution().filter_map(|(column, value)| {
            let (kind, pattern) = &self.columns[column.checked_sub(self.first_pattern())?];
            Some((*kind, pattern, value + TOLERANCE))
        })
    }

    /// The kinds that the last solution buys a fraction of a bar of: each with the whole bars
    /// bought, which are fewer than those for sale, and the part.
    pub(super) fn fractional_purchases(&self, node: &Node) -> Vec<(usize, u64, f64)> {
        let purchase = |kind: usize| {
            let value = self.lp.value(self.job.sizes.len() + kind);
            let is_fractional = (TOLERANCE..1.0 - TOLERANCE).contains(&value.fract());
            (is_fractional && (value as u64) < node.for_sale[kind])
                .then(|| (kind, value as u64, value.fract()))
        };
        (0..self.job.kinds.len()).filter_map(purchase).collect()
    }
}
