//! The stock in an order of its own, so that the order of its rows makes no difference.

use std::cmp::Reverse;

use packing_core::Bins;
use packing_core::pack::StockInstance;

use crate::stock_job::Kind;

/// The kinds that some item fits, from the longest down and then from the cheapest up.
pub(super) struct Kinds {
    pub(super) list: Vec<Kind>,
    /// Each kind's rows with their quantities, the last to be used first.
    rows: Vec<Vec<(usize, u64)>>,
}

impl Kinds {
    /// `least` is the smallest size, with its kerf.
    pub(super) fn new(instance: &StockInstance, least: u64) -> Self {
        let mut bars = Vec::new();
        for (row, bar) in instance.stock().iter().enumerate() {
            let (cost, count) = (bar.cost(), bar.quantity().unwrap_or(u64::MAX));
            let room = instance.padded_length(bar.length()).filter(|&it| it >= least && count > 0);
            bars.extend(room.map(|room| (Kind { room, cost, count }, row)));
        }
        bars.sort_by_key(|&(kind, row)| {
            (Reverse(kind.room), kind.cost, Reverse((kind.count, row)))
        });
        let (mut list, mut rows) = (Vec::new(), Vec::new());
        for equal in bars.chunk_by(|a, b| (a.0.room, a.0.cost) == (b.0.room, b.0.cost)) {
            let count = equal.iter().fold(0u64, |sum, bar| sum.saturating_add(bar.0.count));
            list.push(Kind { count, ..equal[0].0 });
            rows.push(equal.iter().map(|&(kind, row)| (row, kind.count)).collect());
        }
        Self { list, rows }
    }

    /// The kinds with their counts, but for any where another is as long, as cheap and cannot run
    /// out.
    pub(super) fn undominated(&self, items: u64) -> Vec<(usize, u64)> {
        let (mut kept, mut cheapest) = (Vec::new(), None);
        for (index, kind) in self.list.iter().enumerate() {
            if cheapest.is_none_or(|cost| kind.cost < cost) {
                kept.push((index, kind.count));
                cheapest = if kind.count >= items { Some(kind.cost) } else { cheapest };
            }
        }
        kept
    }

    /// Replaces the kinds in `patterns` by rows of stock, the scarcest row of a kind first.
    pub(super) fn name_rows(mut self, patterns: &Bins) -> Bins {
        let mut named = Bins::new();
        for pattern in patterns.groups() {
            let (rows, mut left) = (&mut self.rows[pattern.stock().unwrap_or(0)], pattern.count());
            while let Some((row, quantity)) = rows.last_mut().filter(|_| left > 0) {
                let count = left.min(*quantity);
                named.push_runs(pattern.runs(), count, Some(*row));
                (left, *quantity) = (left - count, *quantity - count);
                rows.pop_if(|row| row.1 == 0);
            }
        }
        named
    }
}
