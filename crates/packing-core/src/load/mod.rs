//! Container loading: choose and place the most valuable boxes in one container.

mod certificate;
mod instance;
mod problem;

pub use certificate::Certificate;
pub use instance::Instance;
