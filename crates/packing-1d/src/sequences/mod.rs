//! Token sequences into training rows, on one machine or on many.
//!
//! [`pack`] pads, truncates or splits the sequences as the [`Options`] say, and packs the parts.
//!
//! ```
//! use packing_1d::Budget;
//! use packing_1d::sequences::{Options, Oversize, pack};
//!
//! let options = Options::new(8).with_oversize(Oversize::Split);
//! let plan = pack(vec![11, 5], &options, &Budget::steps(1000))?;
//! let parts: Vec<_> = plan.bin(1).map(|part| (part.index, part.start, part.length)).collect();
//! assert_eq!(parts, [(1, 0, 5), (0, 8, 3)]);
//! assert_eq!(plan.cu_seqlens(1), [0, 5, 8]);
//! assert_eq!(plan.position_ids(1), [0, 1, 2, 3, 4, 0, 1, 2]);
//! # Ok::<(), packing_1d::sequences::Error>(())
//! ```
//!
//! Lengths that are spread over shards take three steps: a [`Histogram`] of each shard,
//! [`Patterns`] for their sum, and [`Patterns::assign`] on each shard. They give as many bins as
//! [`pack`] does with the same options and budget.

mod error;
mod histogram;
mod options;
mod parts;
mod patterns;
mod plan;
mod search;
pub(crate) mod shuffle;

pub use error::Error;
pub use histogram::Histogram;
pub use options::{Options, Oversize};
pub use parts::{Overflow, Part};
pub use patterns::Patterns;
pub use plan::{Plan, pack};
