//! Worst Fit.

use packing_core::collections::WorstFit;
use packing_core::pack::Instance;
use packing_core::{Outcome, SolveError};

use super::in_order;

/// Packs the items in input order, each into the open bin with the most room.
///
/// Of equally empty bins it takes the earliest, and an item that does not fit there opens a new
/// one. It takes at most 2 · OPT − 1 bins when the items in a bin are not limited. O(n log n) time
/// and O(n) memory for n copies.
///
/// # Errors
/// There are more than [`MAX_INPUT_ORDER_ITEMS`](crate::MAX_INPUT_ORDER_ITEMS) items.
///
/// ```
/// let instance = packing_1d::Instance::new(10, [5, 7, 3, 5])?;
/// assert_eq!(packing_1d::worst_fit(&instance)?.objective(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn worst_fit(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let rule = in_order::by_index::<WorstFit>(instance.padded_capacity(), instance.max_items(), 0);
    in_order::pack(instance, "worst-fit", rule)
}
