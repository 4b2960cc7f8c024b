//! The optimiser for several lengths of stock.

mod best;
mod branches;
mod bulk;
mod dive;
mod greedy;
mod kinds;
mod node;
mod one_kind;
mod part;
mod proof;
mod recut;
mod relaxation;
mod search;
mod strategy;
mod tree;
mod tuning;

pub use strategy::solve_stock;
