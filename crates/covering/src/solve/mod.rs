//! The optimiser, `auto`.

mod best;
mod dive;
mod entry;
mod exchange;
mod exhaustive;
mod greedy;
mod halves;
mod job;
mod large;
mod portfolio;
mod pricing;
mod relaxation;
mod rounding;
mod strategy;
mod subproblem;
mod totals;
mod tuning;

pub(crate) use entry::reach;
pub use entry::{solve, solve_stock};
