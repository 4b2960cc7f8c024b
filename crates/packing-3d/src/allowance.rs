//! The work that a first answer may take.

use packing_core::Stop;
use packing_core::search::Meter;

use crate::tuning::first::{FREE_WORK, STACKING_WORK};

/// Some work that is done whatever the budget, and then the budget, less the time that it would
/// take to stack the boxes in towers instead.
pub(crate) struct Allowance {
    free: u64,
    meter: Meter,
}

impl Allowance {
    /// For so many copies of each kind.
    pub(crate) fn new(meter: &Meter, copies: &[u64]) -> Self {
        let work = |boxes: u64| STACKING_WORK.saturating_mul(boxes);
        let boxes = copies.iter().fold(0, |sum: u64, &it| sum.saturating_add(it));
        let kinds = copies.iter().filter(|&&it| it > 0).count() as u64;
        // Towers take the copies of a kind one by one, so there they would be no faster.
        let free = FREE_WORK.saturating_add(work(boxes - kinds));
        Self { free, meter: meter.all_but(work(kinds)) }
    }

    /// Records work, and says whether more may be done.
    #[inline]
    pub(crate) fn spend(&mut self, units: u64) -> bool {
        self.free = self.free.saturating_sub(units);
        self.free > 0 || self.meter.spend(units)
    }

    pub(crate) fn remaining(&self) -> u64 {
        let is_cancelled = self.meter.stop() == Stop::Cancelled;
        self.free.saturating_add(if is_cancelled { 0 } else { self.meter.remaining() })
    }

    /// Charges what was not free.
    pub(crate) fn charge_to(self, meter: &mut Meter) {
        meter.spend(self.meter.spent());
    }
}
