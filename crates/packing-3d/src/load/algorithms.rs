//! The algorithms by name.

use packing_core::Algorithm;
use packing_core::load::Instance;

use super::named::{extreme_points, greedy_blocks};
use super::solve::solve;

/// Every algorithm for this problem, with `auto` first.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |it, budget| {
        Ok(solve(it, budget))
    }),
    Algorithm::new("extreme-points", "none", "O(n³), up to 5,000", |it, _| extreme_points(it)),
    Algorithm::new("greedy-blocks", "none", "about the square of the blocks placed", |it, _| {
        Ok(greedy_blocks(it))
    }),
];
