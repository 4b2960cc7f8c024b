//! The algorithms by name.

use super::named::{first_fit_decreasing_height, max_rects, next_fit_decreasing_height, skyline};
use super::solve::solve;
use super::solve_stock::solve_stock;
use super::{Instance, StockInstance};
use crate::Algorithm;
use crate::stages::Stages;

/// Every algorithm for this problem, with `auto` first.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |it, budget| {
        Ok(solve(it, budget))
    }),
    Algorithm::new("next-fit-decreasing-height", "4 OPT + 3", "O(n log n)", |it, _| {
        Stages::of(it.parts()).require_shelves("next-fit-decreasing-height")?;
        Ok(next_fit_decreasing_height(it))
    }),
    Algorithm::new(
        "first-fit-decreasing-height",
        "17/8 OPT + 5, without rotation",
        "O(n log n)",
        |it, _| {
            Stages::of(it.parts()).require_shelves("first-fit-decreasing-height")?;
            Ok(first_fit_decreasing_height(it))
        },
    ),
    Algorithm::new("skyline", "none", "O(n log n)", |it, _| skyline(it)),
    Algorithm::new("max-rects", "none", "about n², up to 20,000", |it, _| max_rects(it)),
];

/// Every algorithm for sheets of several sizes, with `auto` first.
pub const STOCK_ALGORITHMS: &[Algorithm<StockInstance>] =
    &[Algorithm::new("auto", "optimal, or a proven gap", "the budget", solve_stock)];
