//! The data of a pattern LP, and enough of its last solution to start warm.

use crate::knapsack::{Item, Pattern};

/// Items that are all alike. Each kind is a row of the LP.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kind {
    /// The room that a copy takes.
    pub size: u64,
    /// How many a copy counts as towards the most items in a bin.
    pub places: u64,
    /// The copies to pack.
    pub quantity: u64,
    /// The most room that a bin with a copy in it may leave unused.
    pub max_waste: u64,
    /// The row's last dual.
    pub dual: f64,
}

/// A subset-row inequality: the bins hold no more disjoint pairs of these kinds than exist.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    /// Three distinct kinds.
    pub members: [usize; 3],
    /// The row's last dual, which is not positive.
    pub dual: f64,
}

/// A column, and how it stood in the last solution.
#[derive(Clone, Debug, PartialEq)]
pub struct PatternColumn {
    /// The kinds in the bin.
    pub pattern: Pattern,
    /// How many such bins the solution has.
    pub value: f64,
    /// One bin less the duals of its contents.
    pub reduced_cost: f64,
    /// Whether it is in the basis.
    pub basic: bool,
}

impl PatternColumn {
    /// A column that has been in no solution.
    pub fn new(pattern: Pattern) -> Self {
        Self { pattern, value: 0.0, reduced_cost: 0.0, basic: false }
    }
}

/// Kinds to cover with the fewest bins, and the patterns known so far.
#[derive(Clone, Debug, Default)]
pub struct Model {
    /// The room in a bin.
    pub capacity: u64,
    /// The most places in a bin.
    pub max_items: Option<u64>,
    /// The kinds, from the largest down. Each has copies, and fits a bin.
    pub kinds: Vec<Kind>,
    /// For each kind, the kinds that it may not join; listed from both sides.
    pub conflicts: Vec<Vec<usize>>,
    /// Rows that tighten the LP.
    pub cuts: Vec<Cut>,
    /// Patterns that keep every rule.
    pub columns: Vec<PatternColumn>,
}

impl Model {
    /// A model of sizes and quantities, from the largest down, with a pattern for each alone.
    pub fn new(
        capacity: u64,
        max_items: Option<u64>,
        rows: impl IntoIterator<Item = (u64, u64)>,
    ) -> Self {
        let kind =
            |(size, quantity)| Kind { size, places: 1, quantity, max_waste: u64::MAX, dual: 0.0 };
        let kinds: Vec<Kind> = rows.into_iter().map(kind).collect();
        let alone = |(index, kind): (usize, &Kind)| {
            let fitting = capacity.checked_div(kind.size).unwrap_or(u64::MAX);
            let copies = fitting.min(kind.quantity).min(max_items.unwrap_or(u64::MAX));
            PatternColumn::new(vec![(index, copies)])
        };
        let columns = kinds.iter().enumerate().map(alone).collect();
        let conflicts = vec![Vec::new(); kinds.len()];
        Self { capacity, max_items, kinds, conflicts, cuts: Vec::new(), columns }
    }

    /// The room that is left over in this many bins, or `None` if they are too few.
    pub fn waste(&self, bins: u64) -> Option<u128> {
        let volume = |kind: &Kind| u128::from(kind.size) * u128::from(kind.quantity);
        (u128::from(bins) * u128::from(self.capacity))
            .checked_sub(self.kinds.iter().map(volume).sum())
    }

    /// The right-hand side of a cut.
    pub fn pairs(&self, cut: &Cut) -> u64 {
        cut.members.iter().map(|&kind| self.kinds[kind].quantity).sum::<u64>() / 2
    }

    /// The columns that the last solution uses.
    pub fn support(&self) -> impl Iterator<Item = &PatternColumn> + Clone {
        self.columns.iter().filter(|column| column.value > 1e-7)
    }

    /// Forgets all but the basis and the columns of least reduced cost, `count` in all.
    pub fn keep_columns(&mut self, count: usize) {
        if self.columns.len() > count {
            let rank =
                |it: &PatternColumn| if it.basic { f64::NEG_INFINITY } else { it.reduced_cost };
            self.columns.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
            self.columns.truncate(count);
        }
    }

    /// The kinds as items of a knapsack, with a price for each.
    pub(super) fn priced(&self, prices: impl IntoIterator<Item = u64>) -> Vec<Item> {
        let item =
            |(kind, price): (&Kind, u64)| Item { size: kind.size, price, copies: kind.quantity };
        self.kinds.iter().zip(prices).map(item).collect()
    }

    /// The price of a dual of 1: as high as leaves every pattern's worth exact in a double.
    pub(super) fn price_scale(&self, duals: &[f64]) -> f64 {
        let (mut all, mut densest) = (0.0, 0.0f64);
        for (kind, &dual) in self.kinds.iter().zip(duals).filter(|it| *it.1 > 0.0) {
            let share = self.capacity as f64 / kind.size as f64;
            all += dual * share.min(kind.quantity as f64);
            densest = densest.max(dual * share);
        }
        (1u64 << 52) as f64 / densest.min(all).max(1.0)
    }
}

/// The sum of the prices of all copies.
pub(super) fn total_price(items: &[Item]) -> u128 {
    items.iter().map(|item| u128::from(item.price) * u128::from(item.copies)).sum()
}
