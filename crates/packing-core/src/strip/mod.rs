//! Strip packing: put every rectangle into a strip of fixed width, as low as possible.

mod certificate;
mod instance;
mod problem;

pub use certificate::Certificate;
pub use instance::Instance;
