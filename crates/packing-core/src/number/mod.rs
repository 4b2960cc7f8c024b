//! Exact non-negative rationals.

mod parse;
mod rational;

pub use parse::ParseNumberError;
pub use rational::Number;
