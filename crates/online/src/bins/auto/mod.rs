//! The default bin packer.

mod crowding;
mod forecast;
mod horizon;
mod packer;
mod tuning;

pub use packer::Auto;
