//! Two-dimensional bin packing: cut every rectangle from the fewest sheets.

mod algorithms;
mod bound;
mod descent;
mod greedy;
mod named;
mod patterns;
mod plan;
mod pricer;
mod proof;
mod solve;
mod solver;
mod sweep;
mod tuning;
mod window;

pub use packing_core::sheets::{Certificate, Instance};

pub use self::algorithms::ALGORITHMS;
pub use self::named::{
    first_fit_decreasing_height, max_rects, next_fit_decreasing_height, skyline,
};
pub use self::solve::solve;
