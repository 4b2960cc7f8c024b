//! The classic one-pass heuristics, each for all three problems.

pub(crate) mod first_fit_decreasing_height;
pub(crate) mod max_rects;
mod named;
pub(crate) mod next_fit_decreasing_height;
mod room;
pub(crate) mod skyline;

pub(crate) use named::{named_max_rects, named_skyline};
pub(crate) use room::Room;
