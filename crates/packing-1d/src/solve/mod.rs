//! The optimiser.

mod best;
mod coarse;
mod context;
mod dive;
mod entry;
mod node;
mod node_solver;
mod pairs;
mod portfolio;
mod reduce;
mod rules;
mod strategy;
mod tabu;
mod trail;
mod tree;
mod tuning;
mod window;

pub use entry::{branch_and_price, solve, solve_with};
