//! The sheets that a search has not in use, and what it may spend on them.

use super::geometry::rough_area;
use crate::job::Pair;
use crate::stock::SheetType;

/// The type of a slot that has no sheet.
pub(super) const CLOSED: usize = usize::MAX;

#[derive(Clone, Debug)]
pub(super) struct Rack {
    /// The counts are of the sheets not in use.
    pub(super) types: Vec<SheetType>,
    /// The area of the largest type. All areas of the search are in such boxes.
    pub(super) box_area: f64,
    /// The area that a unit of cost buys at best, in boxes.
    rate: f64,
    pub(super) funds: u128,
    /// Whether steps may change the sheets.
    pub(super) is_open: bool,
}

impl Rack {
    pub(super) fn new(stock: &[SheetType]) -> Self {
        let box_area = stock.iter().map(|it| rough_area(it.size)).fold(1.0, f64::max);
        let paid = stock.iter().filter(|it| it.cost > 0);
        let rate =
            paid.map(|it| rough_area(it.size) / box_area / it.cost as f64).fold(0.0, f64::max);
        Self { types: stock.to_vec(), box_area, rate, funds: 0, is_open: false }
    }

    pub(super) fn size(&self, index: usize) -> Pair {
        self.types.get(index).map_or([0, 0], |it| it.size)
    }

    pub(super) fn cost(&self, index: usize) -> u128 {
        self.types.get(index).map_or(0, |it| it.cost)
    }

    /// The area of a type, in boxes.
    pub(super) fn share(&self, index: usize) -> f64 {
        rough_area(self.size(index)) / self.box_area
    }

    /// The area that the funds would buy, up to one box.
    pub(super) fn spare_area(&self) -> f64 {
        (self.funds.min(u64::MAX.into()) as u64 as f64 * self.rate).min(1.0)
    }

    /// Whether a sheet of this type can be had in exchange for one of type `old`.
    pub(super) fn offers(&self, index: usize, old: usize) -> bool {
        self.types[index].count > 0 && self.types[index].cost <= self.funds + self.cost(old)
    }

    pub(super) fn take(&mut self, index: usize) {
        self.funds -= self.cost(index);
        self.types.get_mut(index).into_iter().for_each(|it| it.take(1));
    }

    pub(super) fn give_back(&mut self, index: usize) {
        self.funds += self.cost(index);
        self.types.get_mut(index).into_iter().for_each(|it| it.give_back(1));
    }
}
