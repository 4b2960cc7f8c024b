//! Huang and Li's u-block scheme, with a module for each stage.
//!
//! The paper's length is the height here, so a slot is a level band of the box. [`pipeline`] runs
//! the stages once, for one guess at what the paper enumerates; [`enumeration`] makes the guesses.

mod change;
mod classes;
mod containers;
mod context;
mod enumeration;
mod large;
mod layout;
mod leftovers;
mod levels;
mod pipeline;
mod plan;
mod report;
mod rounding;
mod selection;
mod shelves;
mod slot_lp;
#[cfg(test)]
mod tests;
mod thresholds;
mod tuning;

pub(crate) use self::context::Context;
pub(crate) use self::enumeration::{Enumeration, best_layout, first_run};
pub use self::report::{ClassSizes, StageProfits, UBlockReport};
