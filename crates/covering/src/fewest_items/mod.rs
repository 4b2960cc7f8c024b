//! The fewest items that cover a given number of bins: minimum-cardinality bin covering.
//!
//! The other items stay out. Every algorithm here takes items from the largest down, as some
//! optimum does, and lists a bin from its largest item. There may be no solution.
//!
//! ```
//! use covering::fewest_items::{Instance, lowest_decreasing, solve};
//!
//! let two_bins = Instance::new(12, 2, [6, 6, 4, 4, 4, 1, 1])?;
//! assert_eq!(lowest_decreasing(&two_bins)?.objective(), 7);
//! let best = solve(&two_bins, &covering::Budget::seconds(1.0))?;
//! assert_eq!((best.objective(), best.bound()), (5, 5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithms;
mod lowest_decreasing;
mod solve;

pub use algorithms::ALGORITHMS;
pub use lowest_decreasing::lowest_decreasing;
pub use packing_core::fewest_items::{Certificate, Instance};
pub use solve::solve;
