//! The fewest containers, or the cheapest cartons, for all the boxes.

mod algorithms;
mod cartons;
mod correction;
mod dive;
mod first;
mod named;
mod plan;
mod portfolio;
mod solve;
mod start;

pub use algorithms::ALGORITHMS;
pub use named::{extreme_points, greedy_blocks};
pub use packing_core::boxes::{Certificate, Instance};
pub use solve::{quick, solve};
