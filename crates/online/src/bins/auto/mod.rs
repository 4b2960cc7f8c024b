//! The default bin packer.

mod forecast;
mod horizon;
mod packer;
mod tuning;

pub use packer::Auto;
