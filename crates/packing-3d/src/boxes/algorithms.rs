//! The algorithms by name.

use packing_core::Algorithm;
use packing_core::boxes::Instance;

use super::named::{extreme_points, greedy_blocks};
use super::solve::{quick, solve};

/// Every algorithm for this problem, with `auto` first.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", solve),
    Algorithm::new("quick", "optimal, or a proven gap", "about 1 ms for an order", |it, _| {
        quick(it)
    }),
    Algorithm::new("extreme-points", "none", "O(n³), up to 5,000", |it, _| extreme_points(it)),
    Algorithm::new("greedy-blocks", "none", "about the square of the blocks placed", |it, _| {
        greedy_blocks(it)
    }),
];
