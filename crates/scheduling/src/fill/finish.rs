//! Finishes, measured as multiples of the bound on the makespan.

use crate::tuning::PARTS_OF_A_FINISH;
use crate::{Bounds, Number};

/// The multiple past which even the fewest bins are no better than a schedule of these bins and
/// this makespan.
pub(super) fn latest_useful(bounds: Bounds, (bins, makespan): (u64, Number)) -> f64 {
    bins as f64 * makespan.to_f64() / bounds.makespan().to_f64() / bounds.bins() as f64
}

/// The finish at a multiple, which is rounded down so that the finish is exact. `None` on overflow.
pub(super) fn finish_at(bounds: Bounds, multiple: f64) -> Option<Number> {
    let parts = (multiple * PARTS_OF_A_FINISH as f64) as u128;
    bounds.makespan().checked_mul(Number::ratio(parts, PARTS_OF_A_FINISH)?)
}
