//! How the sheets enter a pattern LP: the cost of each type, and a row for each that can run out.

use packing_lp::simplex::{Lp, Row};

use super::tuning::patterns::ARTIFICIAL_COST;
use crate::stock::{self, SheetType, UNLIMITED};

pub(super) struct StockRows {
    /// The cost of the dearest real type, which is 1 in the LP.
    pub(super) unit: u128,
    /// For each type, its cost and its row.
    types: Vec<(f64, Option<usize>)>,
}

impl StockRows {
    /// Adds the rows to an LP.
    pub(super) fn new(stock: &[SheetType], lp: &mut Lp) -> Self {
        let unit = stock::real(stock).iter().map(|it| it.cost).fold(1, u128::max);
        let entry = |it: &SheetType| {
            let cost =
                if it.is_artificial { ARTIFICIAL_COST } else { it.cost as f64 / unit as f64 };
            (cost, (it.count != UNLIMITED).then(|| lp.add_row(Row::AtMost(it.count as f64), [])))
        };
        Self { unit, types: stock.iter().map(entry).collect() }
    }

    /// Adds a sheet of some type with so many copies of some pieces, each named by its row.
    pub(super) fn add_column(
        &self,
        lp: &mut Lp,
        sheet_type: usize,
        uses: impl Iterator<Item = (usize, u64)>,
    ) {
        let (cost, row) = self.types[sheet_type];
        let entries = uses.map(|(piece, copies)| (piece, copies as f64));
        lp.add_column(cost, entries.chain(row.map(|row| (row, 1.0))));
    }

    /// What the pieces on a sheet of this type must be worth, at the LP's prices, to improve it.
    pub(super) fn break_even(&self, lp: &Lp, sheet_type: usize) -> f64 {
        let (cost, row) = self.types[sheet_type];
        cost - row.map_or(0.0, |row| lp.duals()[row].min(0.0))
    }
}
