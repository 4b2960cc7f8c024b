//! The lists of algorithms.

use crate::{Algorithm, Instance, StockInstance};

/// Every algorithm for bins of one capacity, with [`solve`](crate::solve) first as `auto`.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |instance, budget| {
        Ok(crate::solve(instance, budget))
    }),
    Algorithm::new("stable", "1/2 OPT - 1/4", "O(n log n)", |instance, _| crate::stable(instance)),
    Algorithm::new("next-fit", "1/2 OPT", "O(n log n)", |instance, _| crate::next_fit(instance)),
    Algorithm::new("first-fit-decreasing", "2/3 OPT - 2/3", "O(n log n)", |instance, _| {
        crate::first_fit_decreasing(instance)
    }),
    Algorithm::new("iterated-lowest", "3/4 OPT - 3", "O(n log² n)", |instance, _| {
        crate::iterated_lowest(instance)
    }),
    Algorithm::new("three-classes", "3/4 OPT - 3", "O(n log n)", |instance, _| {
        crate::three_classes(instance)
    }),
    Algorithm::new("cross-fill", "2/3 OPT - 1/3", "O(n log n)", |instance, _| {
        crate::cross_fill(instance)
    }),
];

/// Every algorithm for bins of several sizes: [`solve_stock`](crate::solve_stock), as `auto`.
pub const STOCK_ALGORITHMS: &[Algorithm<StockInstance>] =
    &[Algorithm::new("auto", "optimal, or a proven gap", "the budget", |instance, budget| {
        Ok(crate::solve_stock(instance, budget))
    })];
