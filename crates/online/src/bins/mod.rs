//! Bin packing: put each size in a bin, and use as few bins as possible.
//!
//! Bins are numbered from 0 in the order that they open. A size of zero is valid.

mod auto;
mod best_fit;
mod first_fit;
mod harmonic;
mod harmonic_plus_plus;
mod modified_best_fit;
mod next_fit;
mod options;
mod packer;
pub(crate) mod red_blue;
mod refined_first_fit;
mod shor_closed_end;
mod sum_of_squares;
pub(crate) mod super_harmonic;
mod tally;
mod worst_fit;

pub use auto::Auto;
pub use best_fit::BestFit;
pub use first_fit::FirstFit;
pub use harmonic::Harmonic;
pub use harmonic_plus_plus::HarmonicPlusPlus;
pub use modified_best_fit::ModifiedBestFit;
pub use next_fit::NextFit;
pub use options::Options;
pub use packer::{Packer, Placement};
pub use refined_first_fit::RefinedFirstFit;
pub use shor_closed_end::ShorClosedEnd;
pub use sum_of_squares::SumOfSquares;
pub use super_harmonic::SuperHarmonic;
pub use tally::Tally;
pub use worst_fit::WorstFit;

/// An entry of [`ALGORITHMS`].
pub type Algorithm = crate::Algorithm<Options, dyn Packer + Send>;

/// Every bin packer, with `auto` first.
pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::new("auto", "2 OPT + 1; learns the sizes", "O(log n) an item", |options| {
        Ok(Box::new(Auto::new(options)?))
    }),
    Algorithm::new("next-fit", "2 OPT; one open bin", "O(1) an item", |options| {
        Ok(Box::new(NextFit::new(options)?))
    }),
    Algorithm::new("first-fit", "1.7 OPT + 2", "O(log n) an item", |options| {
        Ok(Box::new(FirstFit::new(options)?))
    }),
    Algorithm::new("best-fit", "1.7 OPT + 2", "O(log n) an item", |options| {
        Ok(Box::new(BestFit::new(options)?))
    }),
    Algorithm::new("worst-fit", "2 OPT", "O(log n) an item", |options| {
        Ok(Box::new(WorstFit::new(options)?))
    }),
    Algorithm::new(
        "modified-best-fit",
        "waste √n log^(3/4) n on uniform sizes",
        "O(log n) an item",
        |options| Ok(Box::new(ModifiedBestFit::new(options)?)),
    ),
    Algorithm::new("refined-first-fit", "5/3 OPT + 5", "O(log n) an item", |options| {
        Ok(Box::new(RefinedFirstFit::new(options)?))
    }),
    Algorithm::new(
        "harmonic",
        "1.693 OPT + 12 with 12 classes, and as many open bins",
        "O(1) an item",
        |options| Ok(Box::new(Harmonic::new(options)?)),
    ),
    Algorithm::new("harmonic-plus-plus", "1.58889 OPT + O(1)", "O(1) an item", |options| {
        Ok(Box::new(HarmonicPlusPlus::new(options)?))
    }),
    Algorithm::new(
        "shor-closed-end",
        "waste √n on uniform sizes, given n",
        "O(log n) an item",
        |options| Ok(Box::new(ShorClosedEnd::new(options)?)),
    ),
    Algorithm::new("sum-of-squares", "none stated", "O(levels + log n) an item", |options| {
        Ok(Box::new(SumOfSquares::new(options)?))
    }),
    Algorithm::new("super-harmonic", "1.9434 OPT + O(1)", "O(1) an item", |options| {
        Ok(Box::new(SuperHarmonic::new(options)?))
    }),
];
