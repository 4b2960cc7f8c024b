//! The algorithms by name.

use super::Instance;
use super::named::{first_fit_decreasing_height, max_rects, next_fit_decreasing_height, skyline};
use super::solve::solve;
use super::u_block::u_block;
use crate::Algorithm;
use crate::stages::Stages;

/// Every algorithm for this problem, with `auto` first.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |it, budget| {
        Ok(solve(it, budget))
    }),
    Algorithm::new("u-block", "tells whether 1 − ε is reached", "the budget", |it, budget| {
        Ok(u_block(it, budget)?.0)
    }),
    Algorithm::new("next-fit-decreasing-height", "none", "O(n log n)", |it, _| {
        Stages::of(it.parts()).require_shelves("next-fit-decreasing-height")?;
        Ok(next_fit_decreasing_height(it))
    }),
    Algorithm::new("first-fit-decreasing-height", "none", "O(n log n)", |it, _| {
        Stages::of(it.parts()).require_shelves("first-fit-decreasing-height")?;
        Ok(first_fit_decreasing_height(it))
    }),
    Algorithm::new("skyline", "none", "O(n log n)", |it, _| skyline(it)),
    Algorithm::new("max-rects", "none", "about n², up to 20,000", |it, _| max_rects(it)),
];
