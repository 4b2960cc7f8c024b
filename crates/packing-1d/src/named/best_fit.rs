//! Best Fit.

use packing_core::collections::BestFit;
use packing_core::pack::Instance;
use packing_core::{Outcome, SolveError};

use super::in_order;

/// Packs the items in input order, each into the fullest bin that it fits.
///
/// An item that fits no bin opens a new one; the choice among equally full bins is the same on
/// every run. It takes at most 17/10 · OPT bins (Dósa and Sgall) when the items in a bin are not
/// limited. O(n log n) time and O(n) memory for n copies.
///
/// # Errors
/// There are more than [`MAX_INPUT_ORDER_ITEMS`](crate::MAX_INPUT_ORDER_ITEMS) items.
///
/// ```
/// let instance = packing_1d::Instance::new(10, [5, 7, 3, 5])?;
/// assert_eq!(packing_1d::best_fit(&instance)?.objective(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn best_fit(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    // Closing the bins that nothing fits keeps the index small.
    let least = instance.items().rows().filter(|row| row.1 > 0).map(|row| row.0).min();
    let least = least.map_or(0, |size| size + instance.kerf());
    let rule =
        in_order::by_index::<BestFit>(instance.padded_capacity(), instance.max_items(), least);
    in_order::pack(instance, "best-fit", rule)
}
