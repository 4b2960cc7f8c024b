//! Two-dimensional bin packing: cut every rectangle from the fewest sheets.

mod certificate;
mod instance;
mod problem;

pub use certificate::Certificate;
pub use instance::Instance;
