//! The types of sheet that a job may be cut from.

use packing_core::bounding::{Offer, least_cost};
use packing_core::search::Meter;

/// The quantity of a type that never runs out.
pub(crate) const UNLIMITED: u64 = u64::MAX;
/// The steps for the choice of whole sheets in a bound. More make it exact more often.
const PURCHASE_EFFORT: u64 = 20_000;

/// Sheets of one size and cost. Engines name a type by its index in a slice of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SheetType {
    /// Grown by the kerf.
    pub(crate) size: [u64; 2],
    pub(crate) cost: u128,
    pub(crate) count: u64,
    /// A stand-in for what the stock lacks, so that a plan always exists. It holds any piece, never
    /// runs out, costs more than any plan of real sheets, and is the last type.
    pub(crate) is_artificial: bool,
}

impl SheetType {
    /// Any number of one size, which are counted.
    pub(crate) fn counted(size: [u64; 2]) -> Self {
        Self { size, cost: 1, count: UNLIMITED, is_artificial: false }
    }

    pub(crate) fn area(&self) -> u64 {
        self.size[0] * self.size[1]
    }

    pub(crate) fn holds(&self, [width, height]: [u64; 2]) -> bool {
        width <= self.size[0] && height <= self.size[1]
    }

    /// Takes sheets out of the stock.
    pub(crate) fn take(&mut self, count: u64) {
        if self.count != UNLIMITED {
            self.count -= count;
        }
    }

    /// Puts sheets back.
    pub(crate) fn give_back(&mut self, count: u64) {
        self.count = self.count.saturating_add(count);
    }
}

/// The types that exist. They keep their indexes.
pub(crate) fn real(stock: &[SheetType]) -> &[SheetType] {
    &stock[..stock.partition_point(|it| !it.is_artificial)]
}

/// A plan of this cost or more uses an artificial sheet.
pub(crate) fn shortage_cost(stock: &[SheetType]) -> u128 {
    stock.last().filter(|it| it.is_artificial).map_or(u128::MAX, |it| it.cost)
}

/// A lower bound on the cost of real sheets that hold a total worth, given the most that one of
/// each type holds. It is `u128::MAX` if all together do not.
pub(crate) fn cost_to_hold(stock: &[SheetType], total: u128, worth: impl Fn(usize) -> u64) -> u128 {
    let offer = |(index, it): (usize, &SheetType)| Offer {
        worth: worth(index),
        cost: it.cost as u64,
        count: it.count,
    };
    let offers = real(stock).iter().enumerate().map(offer);
    least_cost(offers, total, PURCHASE_EFFORT, &mut Meter::unlimited())
}
