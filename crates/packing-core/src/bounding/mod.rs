//! Exact arithmetic that a solver's bound and its certificate's check both use.

mod purchase;
mod wide;

pub use crate::dual_function::Scale;
pub use purchase::{Offer, least_cost};
pub use wide::multiply_divide;
