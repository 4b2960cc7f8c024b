//! Stable bin covering: fill as many bins as possible to at least their size, with a proven bound.
//!
//! Every item goes into a bin, and no item lies on a smaller one. Offline that rule costs nothing,
//! since a bin can be sorted afterwards, so every algorithm here returns stable bins.
//!
//! | You want | Use |
//! |---|---|
//! | the most bins | [`solve`] |
//! | bins that also need some number of items | [`solve`] after [`Instance::with_min_items`] |
//! | bins of several sizes | [`solve_stock`] |
//! | the fewest items that cover a given number of bins | [`fewest_items::solve`] |
//! | a fast rule that covers 3/4 of the optimum | [`three_classes`] |
//! | the algorithm of the paper on stable covering | [`stable`] |
//!
//! If items must be placed as they arrive, use the crate `online`. If bins may not overflow, use
//! `packing-1d`.
//!
//! ```
//! use covering::{Budget, Instance};
//!
//! let instance = Instance::new(10, [9, 9, 9, 9, 5, 5, 1, 1, 1, 1])?;
//! assert_eq!(covering::stable(&instance)?.objective(), 4);
//! let best = covering::solve(&instance, &Budget::seconds(1.0));
//! assert_eq!((best.objective(), best.bound()), (5, 5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithms;
mod named;
mod pattern;
mod solve;

pub mod fewest_items;

pub use packing_core::cover::{Certificate, Instance, StockInstance};
pub use packing_core::{
    Algorithm, Bin, BinIter, Bins, Budget, Cancel, Group, InstanceError, ItemIter, Items, Number,
    Outcome, Place, Problem, Progress, Rule, Sense, SolveError, Stock, Stop, Violation,
};

pub use algorithms::{ALGORITHMS, STOCK_ALGORITHMS};
pub use named::cross_fill::cross_fill;
pub use named::first_fit_decreasing::first_fit_decreasing;
pub use named::iterated_lowest::iterated_lowest;
pub use named::next_fit::next_fit;
pub use named::stable::stable;
pub use named::three_classes::three_classes;
pub use solve::{solve, solve_stock};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
