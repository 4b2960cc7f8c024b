//! The covering LP: the most length, when a pattern may be used a fraction of a time.
//!
//! Its duals swing widely, and patterns priced by them alone give much away. So a price may not
//! fall as the size rises, and patterns are first sought at prices drawn towards the sizes.

use packing_core::search::Meter;
use packing_lp::generate::{Column, generate};
use packing_lp::simplex::{Lp, Row, Status};

use super::job::{Job, Supply};
use super::pricing::{Pricer, Prices};
use super::tuning::{MOST_LIMITED_KINDS, MOST_MIN_ITEMS, SMOOTHING};
use crate::pattern::{Pattern, copies_to_cover};

/// Rows are scaled so that no entry is larger.
const LARGEST_ENTRY: f64 = 1000.0;

/// Whether the LP is practical, given few enough classes.
pub(super) fn is_practical(job: Job<'_>) -> bool {
    let limited = job.kinds.iter().filter(|kind| kind.quantity < u64::MAX).count();
    limited <= MOST_LIMITED_KINDS && job.min_items <= MOST_MIN_ITEMS
}

/// Where the classes and the kinds are in the LP, whose unit of length is the longest bin.
struct Rows<'a> {
    job: Job<'a>,
    /// The row of each class that has copies, and the weight of a copy in it.
    items: Vec<Option<(usize, f64)>>,
    /// The row of each kind that may run out.
    bins: Vec<Option<usize>>,
}

impl Rows<'_> {
    fn length(&self, length: u64) -> f64 {
        (length as f64 / self.job.longest() as f64).min(1.0)
    }

    fn column(&self, (pattern, kind): &(Pattern, usize)) -> Column {
        let entry = |&(class, copies): &(usize, u64)| {
            self.items[class].map(|(row, weight)| (row, weight * copies as f64))
        };
        let entries =
            pattern.iter().filter_map(entry).chain(self.bins[*kind].map(|row| (row, 1.0)));
        Column { cost: -self.length(self.job.kinds[*kind].length), entries: entries.collect() }
    }

    /// The duals, drawn by `smoothing` towards the sizes, at which no pattern gains.
    fn prices(&self, lp: &Lp, smoothing: f64) -> Prices {
        let dual = |row: usize| (1.0 - smoothing) * (-lp.duals()[row]).max(0.0);
        let item = |(row, &size): (&Option<(usize, f64)>, &u64)| {
            smoothing * self.length(size) + row.map_or(0.0, |(row, weight)| weight * dual(row))
        };
        let bin = |(kind, row): (usize, &Option<usize>)| {
            self.length(self.job.kinds[kind].length) - row.map_or(0.0, dual)
        };
        let items = self.items.iter().zip(self.job.sizes).map(item).collect();
        Prices { items, bins: self.bins.iter().enumerate().map(bin).collect() }
    }
}

/// The LP of a supply, and of any smaller one.
pub(super) struct Relaxation<'a> {
    rows: Rows<'a>,
    lp: Lp,
    /// The first columns each let an item stand in for one of the next smaller class.
    stand_ins: usize,
    /// The pattern and the kind of each further column.
    columns: Vec<(Pattern, usize)>,
    pricer: Pricer,
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(job: Job<'a>, supply: &Supply) -> Self {
        let mut indices = 0..;
        let item_row = |(&size, &left): (&u64, &u64)| {
            let most = copies_to_cover(size.max(1), job.longest(), left) as f64;
            (left > 0)
                .then(|| indices.next())
                .flatten()
                .map(|row| (row, (LARGEST_ENTRY / most).min(1.0)))
        };
        let items: Vec<_> = job.sizes.iter().zip(&supply.items).map(item_row).collect();
        let most_bins = supply.items.iter().sum::<u64>() / job.min_items;
        let bin_row =
            |&left: &u64| (1..most_bins).contains(&left).then(|| indices.next()).flatten();
        let bins = supply.bins.iter().map(bin_row).collect();
        let mut lp = Lp::new((0..indices.start).map(|_| Row::AtMost(0.0)));
        for (&larger, &(row, weight)) in items.iter().flatten().zip(items.iter().flatten().skip(1))
        {
            lp.add_column(0.0, [larger, (row, -weight)]);
        }
        let (rows, stand_ins) = (Rows { job, items, bins }, lp.column_count());
        Self { rows, lp, stand_ins, columns: Vec::new(), pricer: Pricer::default() }
    }

    /// Optimises, but stops at a length of `enough`. Returns the length, or `None` if it is cut
    /// short.
    pub(super) fn solve(&mut self, supply: &Supply, enough: f64, meter: &mut Meter) -> Option<f64> {
        self.restrict(supply);
        meter.spend(500 + 15 * self.columns.len() as u64);
        let Self { rows, lp, columns, pricer, .. } = self;
        let (job, unit) = (rows.job, rows.job.longest() as f64);
        let enough = enough.min(job.volume(&supply.items) as f64) / unit;
        let status = generate(lp, meter, |lp, meter| {
            if -lp.objective() >= enough - 1e-8 {
                return Vec::new();
            }
            let exact = rows.prices(lp, 0.0);
            let mut found = Vec::new();
            for smoothing in SMOOTHING {
                if found.is_empty() {
                    found =
                        pricer.improving(job, supply, &rows.prices(lp, smoothing), &exact, meter);
                }
            }
            let offered = found.iter().map(|it| rows.column(it)).collect();
            columns.extend(found);
            offered
        });
        // If rounding errors stop the method, its last figures still guide the search.
        (status == Status::Optimal || !meter.is_spent()).then(|| -self.lp.objective() * unit)
    }

    fn restrict(&mut self, supply: &Supply) {
        for (row, &left) in self.rows.items.iter().zip(&supply.items) {
            row.iter().for_each(|&(row, weight)| self.lp.set_rhs(row, weight * left as f64));
        }
        for (row, &left) in self.rows.bins.iter().zip(&supply.bins) {
            row.iter().for_each(|&row| self.lp.set_rhs(row, left as f64));
        }
        for ((pattern, kind), column) in self.columns.iter().zip(self.stand_ins..) {
            let available = pattern.iter().all(|&(class, copies)| copies <= supply.items[class]);
            self.lp.set_enabled(column, available && supply.bins[*kind] > 0);
        }
    }

    /// What a copy of each class is worth at the last solve.
    pub(super) fn item_prices(&self) -> Vec<f64> {
        self.rows.prices(&self.lp, 0.0).items
    }

    /// The patterns in use at the last solve, each with its kind and its amount.
    pub(super) fn solution(&self) -> impl Iterator<Item = (&Pattern, usize, f64)> {
        self.lp.solution().filter_map(|(column, amount)| {
            let (pattern, kind) = &self.columns[column.checked_sub(self.stand_ins)?];
            Some((pattern, *kind, amount))
        })
    }
}
