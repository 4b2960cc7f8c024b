//! The most valuable cargo for one container.

mod algorithms;
mod first;
mod named;
mod solve;
mod start;
mod subsets;

pub use algorithms::ALGORITHMS;
pub use named::{extreme_points, greedy_blocks};
pub use packing_core::load::{Certificate, Instance};
pub use solve::solve;
