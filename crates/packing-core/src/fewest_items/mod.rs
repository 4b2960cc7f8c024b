//! Minimum-cardinality bin covering: cover a given number of bins with the fewest items.
//!
//! The other items stay out. Some optimum holds the largest items.

mod certificate;
mod instance;
mod problem;

pub use certificate::Certificate;
pub use instance::Instance;
