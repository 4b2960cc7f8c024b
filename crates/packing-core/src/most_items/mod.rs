//! Maximum-cardinality bin packing: put the most items in a given number of bins.
//!
//! The other items stay out. Some optimum holds the smallest items.

mod certificate;
mod instance;
mod problem;

pub use certificate::Certificate;
pub use instance::Instance;
