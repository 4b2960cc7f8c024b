//! Packing on machines of unequal speed: few bins, and an early finish.
//!
//! Each item has a size and a time. A machine needs `time / speed` for it, and fills bins of its
//! own.

mod certificate;
mod form;
mod instance;
mod makespan;
mod problem;
mod solution;

pub use certificate::{Bounds, Certificate};
pub use instance::{Instance, Objective};
pub use solution::Schedule;
