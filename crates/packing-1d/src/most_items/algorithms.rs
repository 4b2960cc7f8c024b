//! The list of algorithms.

use packing_core::Algorithm;
use packing_core::most_items::Instance;

use super::first_fit_increasing::first_fit_increasing;
use super::iterated_first_fit_decreasing::iterated_first_fit_decreasing;
use super::solve::solve;

/// Every algorithm for the most items, with [`solve`] first as `auto`.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |instance, budget| {
        Ok(solve(instance, budget))
    }),
    Algorithm::new("first-fit-increasing", "3/4 OPT", "O(n log n)", |instance, _| {
        Ok(first_fit_increasing(instance))
    }),
    Algorithm::new(
        "iterated-first-fit-decreasing",
        "6/7 OPT - O(1), if the budget lasts",
        "O(n log n) for each item below the bound",
        |instance, budget| Ok(iterated_first_fit_decreasing(instance, budget)),
    ),
];
