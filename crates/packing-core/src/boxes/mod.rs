//! Three-dimensional bin packing: put every box in the fewest containers, or the cheapest cartons.

mod certificate;
mod instance;
mod problem;

pub use certificate::Certificate;
pub use instance::Instance;
