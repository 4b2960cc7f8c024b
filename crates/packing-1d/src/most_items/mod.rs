//! The most items in a given number of bins: maximum-cardinality bin packing.
//!
//! The other items stay out. Every algorithm here takes items from the smallest up, as some optimum
//! does.
//!
//! ```
//! use packing_1d::most_items::{Instance, first_fit_increasing, solve};
//!
//! let two_bins = Instance::new(10, 2, [3, 3, 3, 3, 4, 4, 9])?;
//! assert_eq!(first_fit_increasing(&two_bins).objective(), 5);
//! let best = solve(&two_bins, &packing_1d::Budget::seconds(1.0));
//! assert_eq!((best.objective(), best.bound()), (6, 6));
//! # Ok::<(), packing_1d::InstanceError>(())
//! ```

mod algorithms;
mod first_fit_increasing;
mod iterated_first_fit_decreasing;
mod solve;

pub use algorithms::ALGORITHMS;
pub use first_fit_increasing::first_fit_increasing;
pub use iterated_first_fit_decreasing::iterated_first_fit_decreasing;
pub use packing_core::most_items::{Certificate, Instance};
pub use solve::solve;
