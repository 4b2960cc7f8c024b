//! Bin covering: put each size in a bin, and fill as many bins as possible to at least the
//! capacity.
//!
//! Bins are numbered from 0 in the order that they open. Every size is valid.
//!
//! No online algorithm can promise more than half of the optimum, unless there are
//! [bins of several sizes](Options::with_smaller_bins). If the bins must be
//! [stable](Options::with_stable), none can promise anything: on a stream of rising sizes, no item
//! can go on top of another.

mod auto;
mod forecast;
mod next_fit;
mod options;
mod packer;
mod stack;
mod tally;
mod tuning;
mod woeginger_zhang;

pub use auto::Auto;
pub use next_fit::NextFit;
pub use options::Options;
pub use packer::{Packer, Placement};
pub use tally::Tally;
pub use woeginger_zhang::WoegingerZhang;

/// An entry of [`ALGORITHMS`].
pub type Algorithm = crate::Algorithm<Options, dyn Packer + Send>;

/// Every bin coverer, with `auto` first. For bins of several sizes, `auto` is [`WoegingerZhang`].
pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::new(
        "auto",
        "(OPT - open bins) / 2 unless stable; learns the sizes",
        "O(open bins) an item",
        |options| match options.smaller_bins() {
            [] => Ok(Box::new(Auto::new(options)?)),
            _ => Ok(Box::new(WoegingerZhang::new(options)?)),
        },
    ),
    Algorithm::new("next-fit", "(OPT - 1) / 2 unless stable", "O(1) an item", |options| {
        Ok(Box::new(NextFit::new(options)?))
    }),
    Algorithm::new(
        "woeginger-zhang",
        "OPT / q - O(1) unless stable, for bins at most q times apart in size",
        "O(log sizes) an item",
        |options| Ok(Box::new(WoegingerZhang::new(options)?)),
    ),
];
