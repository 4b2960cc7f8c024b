//! The algorithms by name.

use super::Instance;
use super::named::{first_fit_decreasing_height, max_rects, next_fit_decreasing_height, skyline};
use super::solve::solve;
use crate::Algorithm;

/// Every algorithm for this problem, with `auto` first.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |it, budget| {
        Ok(solve(it, budget))
    }),
    Algorithm::new("next-fit-decreasing-height", "4 OPT + 3", "O(n log n)", |it, _| {
        Ok(next_fit_decreasing_height(it))
    }),
    Algorithm::new(
        "first-fit-decreasing-height",
        "17/8 OPT + 5, without rotation",
        "O(n log n)",
        |it, _| Ok(first_fit_decreasing_height(it)),
    ),
    Algorithm::new("skyline", "none", "O(n log n)", |it, _| skyline(it)),
    Algorithm::new("max-rects", "none", "about n², up to 20,000", |it, _| max_rects(it)),
];
