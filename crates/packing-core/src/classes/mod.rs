//! One-dimensional items sorted into classes of equal size.
//!
//! Work on sorted items goes through three steps: [`Classes`] groups the rows by size; an algorithm
//! turns a [`Demand`] into *patterns*, which are [`Bins`](crate::Bins) that name classes in place
//! of rows; and [`Classes::to_bins`] names the rows again. [`RemainingSizes`] finds the largest
//! class that is left and fits.

mod by_size;
mod counting;
mod demand;
mod ends;
mod expand;
mod patterns;
mod remaining;
mod stacks;

pub use by_size::{Classes, Sorted};
pub use demand::{Demand, Singles};
pub use patterns::push_sorted;
pub use remaining::RemainingSizes;
pub use stacks::{Stacks, Top};
