//! Box packing: put each box in a bin, in any dimension and without turning it, and use as few
//! bins as possible.
//!
//! Bins are numbered from 0 in the order that they open.

mod auto;
mod harmonic;
mod harmonic_product;
mod harmonic_slices;
mod hash;
mod options;
mod packer;
mod tally;

pub use auto::Auto;
pub use harmonic::Harmonic;
pub use harmonic_product::HarmonicProduct;
pub use harmonic_slices::HarmonicSlices;
pub use hash::Hash;
pub use options::Options;
pub use packer::{Packer, Placement};
pub use tally::Tally;

/// An entry of [`ALGORITHMS`].
pub type Algorithm = crate::Algorithm<Options, dyn Packer + Send>;

/// Every box packer, with `auto` first.
pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::new("auto", "none stated; constant memory", "O(1) an item", |options| {
        Ok(Box::new(Auto::new(options)?))
    }),
    Algorithm::new("hash", "waste n^((d+1)/(d+2)) on uniform sides", "O(d) an item", |options| {
        Ok(Box::new(Hash::new(options)?))
    }),
    Algorithm::new(
        "harmonic",
        "tends to 1.691^d OPT with more classes; constant memory",
        "O(1) an item",
        |options| Ok(Box::new(Harmonic::new(options)?)),
    ),
    Algorithm::new("harmonic-slices", "none stated; two dimensions", "O(1) an item", |options| {
        Ok(Box::new(HarmonicSlices::new(options)?))
    }),
    Algorithm::new(
        "harmonic-product",
        "tends to 2.5545 OPT on average over the seed; two dimensions",
        "O(1) an item",
        |options| Ok(Box::new(HarmonicProduct::new(options)?)),
    ),
    Algorithm::new(
        "harmonic-product-alternating",
        "tends to 2.5545 OPT with more classes; two dimensions",
        "O(1) an item",
        |options| Ok(Box::new(HarmonicProduct::alternating(options)?)),
    ),
    Algorithm::new(
        "harmonic-product-hb",
        "none alone; two dimensions",
        "O(1) an item",
        |options| Ok(Box::new(HarmonicProduct::h_by_b(options)?)),
    ),
    Algorithm::new(
        "harmonic-product-bh",
        "none alone; two dimensions",
        "O(1) an item",
        |options| Ok(Box::new(HarmonicProduct::b_by_h(options)?)),
    ),
];
