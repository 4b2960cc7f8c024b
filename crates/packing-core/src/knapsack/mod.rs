//! The two-dimensional knapsack: choose the most valuable rectangles that fit one box.

mod certificate;
mod instance;
mod problem;

pub use certificate::Certificate;
pub use instance::Instance;
