//! The rules that all one-dimensional validators share: each item is placed as often as it exists,
//! and each bin names a row of stock that has one left, or none if the instance has no stock.

use crate::{Group, Items, Place, Rule, Stock, Violation};

/// Counts the copies of each row, and the stock used, as a validator walks the bins.
pub(crate) struct Tally<'a> {
    items: &'a Items,
    placed: Placed,
    stock: &'a [Stock],
    /// The bins taken from each row of stock.
    used: Vec<u64>,
}

enum Placed {
    /// A bit a row, which stays in cache on long lists where every quantity is 1.
    Once(Vec<u64>),
    Counted(Vec<u64>),
}

impl<'a> Tally<'a> {
    pub(crate) fn new(items: &'a Items) -> Self {
        Self::with_stock(items, &[])
    }

    pub(crate) fn with_stock(items: &'a Items, stock: &'a [Stock]) -> Self {
        let placed = match items.quantities() {
            None => Placed::Once(vec![0; items.row_count().div_ceil(64)]),
            Some(_) => Placed::Counted(vec![0; items.row_count()]),
        };
        Self { items, placed, stock, used: vec![0; stock.len()] }
    }

    /// Counts a group of an instance without stock, and returns the sum of the sizes in one bin.
    #[inline]
    pub(crate) fn add(&mut self, index: usize, group: Group<'_>) -> Result<u128, Violation> {
        if group.stock().is_some() {
            let detail = "names a row of stock, but the instance has none";
            return Err(Violation::new(Rule::KnownRow, Place::Bin(index), detail));
        }
        self.add_items(index, group)
    }

    /// Counts a group of an instance with stock. Returns its row of stock, and the sum of the sizes
    /// in one bin.
    pub(crate) fn add_from_stock(
        &mut self,
        index: usize,
        group: Group<'_>,
    ) -> Result<(Stock, u128), Violation> {
        let Some(row) = group.stock().filter(|&row| row < self.stock.len()) else {
            let detail = "names no row of stock that the instance has";
            return Err(Violation::new(Rule::KnownRow, Place::Bin(index), detail));
        };
        // The items come first: they limit the count, so that the sum below cannot overflow.
        let load = self.add_items(index, group)?;
        self.used[row] += group.count();
        let (stock, used) = (self.stock[row], self.used[row]);
        if let Some(quantity) = stock.quantity().filter(|&quantity| used > quantity) {
            let detail = format!("is used {used} times or more, but its quantity is {quantity}");
            return Err(Violation::new(Rule::Stock, Place::Stock(row), detail));
        }
        Ok((stock, load))
    }

    #[inline]
    fn add_items(&mut self, index: usize, group: Group<'_>) -> Result<u128, Violation> {
        let place = Place::Bin(index);
        if group.count() == 0 || group.runs().len() == 0 {
            return Err(Violation::new(Rule::NotEmpty, place, "has no items, or a count of 0"));
        }
        let mut load = 0;
        for (row, copies) in group.runs() {
            let Some(&size) = self.items.sizes().get(row) else {
                let detail = format!("holds item {row}, which the instance does not have");
                return Err(Violation::new(Rule::KnownRow, place, detail));
            };
            let before = self.count(row);
            let (now, quantity) = (
                before.saturating_add(copies.saturating_mul(group.count())),
                self.items.quantity(row),
            );
            if now > quantity {
                let detail =
                    format!("is placed {now} times or more, but its quantity is {quantity}");
                return Err(Violation::new(Rule::Quantity, Place::Item(row), detail));
            }
            match &mut self.placed {
                Placed::Once(bits) => bits[row / 64] |= 1 << (row % 64),
                Placed::Counted(counts) => counts[row] = now,
            }
            load += u128::from(size) * u128::from(copies);
        }
        Ok(load)
    }

    fn count(&self, row: usize) -> u64 {
        match &self.placed {
            Placed::Once(bits) => bits[row / 64] >> (row % 64) & 1,
            Placed::Counted(counts) => counts[row],
        }
    }

    /// Refuses the first row with copies left out.
    pub(crate) fn finish(self) -> Result<(), Violation> {
        for (row, (_, quantity)) in self.items.rows().enumerate() {
            let placed = self.count(row);
            if placed != quantity {
                let detail = format!("is placed {placed} times, but its quantity is {quantity}");
                return Err(Violation::new(Rule::Quantity, Place::Item(row), detail));
            }
        }
        Ok(())
    }
}
