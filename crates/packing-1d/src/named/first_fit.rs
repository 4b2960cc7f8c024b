//! First Fit.

use packing_core::collections::FirstFit;
use packing_core::pack::Instance;
use packing_core::{Outcome, SolveError};

use super::in_order;

/// Packs the items in input order, each into the earliest bin that it fits.
///
/// An item that fits no bin opens a new one. It takes at most 17/10 · OPT bins (Dósa and Sgall)
/// when the items in a bin are not limited. O(n log n) time and O(n) memory for n copies.
///
/// # Errors
/// There are more than [`MAX_INPUT_ORDER_ITEMS`](crate::MAX_INPUT_ORDER_ITEMS) items.
///
/// ```
/// let instance = packing_1d::Instance::new(10, [5, 7, 3, 5])?;
/// assert_eq!(packing_1d::first_fit(&instance)?.objective(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn first_fit(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let rule = in_order::by_index::<FirstFit>(instance.padded_capacity(), instance.max_items(), 0);
    in_order::pack(instance, "first-fit", rule)
}
