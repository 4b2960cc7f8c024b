//! Estimates of work, in a [`Meter`]'s units of about a nanosecond.

use packing_core::search::Meter;

/// One pass that sorts or lays out pieces, for each of them.
const PASS_WORK: Work = Work::each(500);
/// A search may end late by this much. Less would keep a short time limit from starting any pass.
const TOLERATED_WORK: u64 = 40_000_000;

/// The work of a task that grows in line with a number of things.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Work {
    fixed: u64,
    each: u64,
}

impl Work {
    pub(crate) const fn new(fixed: u64, each: u64) -> Self {
        Self { fixed, each }
    }

    pub(crate) const fn each(each: u64) -> Self {
        Self { fixed: 0, each }
    }

    /// The work for this many things.
    #[inline]
    pub(crate) fn of(self, count: impl TryInto<u64>) -> u64 {
        self.each.saturating_mul(count.try_into().unwrap_or(u64::MAX)).saturating_add(self.fixed)
    }
}

/// Whether the budget has room for some passes over this many pieces and spots.
///
/// Sorting cannot be cut short, so a large job must not start a pass that would end late.
pub(crate) fn affords(meter: &mut Meter, passes: u64, size: usize) -> bool {
    let work = passes * PASS_WORK.of(size);
    !meter.is_spent() && (work < TOLERATED_WORK || work < meter.remaining())
}
