//! Decides whether given pieces fit a box.
//!
//! The search has two phases, after Clautiaux, Carlier and Moukrim. [`columns`] gives every piece
//! an x so that no vertical line crosses more than the box's height; [`stacking`] then looks for
//! the y's. Most sets that do not fit already fail the first phase, which never sees the many
//! orders in which pieces can be stacked. One axis is often far easier than the other, so the
//! search takes turns between them, on a growing allowance.
//!
//! Pieces with no copies are ignored, and so are profits. Every spot is on sheet 0.

mod columns;
mod cuts;
mod decide;
mod stacking;
mod subproblem;
#[cfg(test)]
mod tests;
mod tuning;
mod verdict;
mod waste;

pub(crate) use decide::{fits, fits_guillotine};
pub(crate) use tuning::MAX_PIECES;
pub(crate) use verdict::Verdict;
