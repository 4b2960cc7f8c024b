//! The list of algorithms.

use packing_core::fewest_items::Instance;

use super::lowest_decreasing::lowest_decreasing;
use super::solve::solve;
use crate::Algorithm;

/// Every algorithm for the fewest items, with [`solve`] first as `auto`.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", solve),
    Algorithm::new(
        "lowest-decreasing",
        "none; it may find no answer",
        "O(n log n)",
        |instance, _| lowest_decreasing(instance),
    ),
];
