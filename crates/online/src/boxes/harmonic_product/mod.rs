//! Harmonic times Super Harmonic, in two dimensions.

mod packer;
#[cfg(test)]
mod ratio;
mod slices;

pub use packer::HarmonicProduct;
