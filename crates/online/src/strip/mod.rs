//! Strip packing: put each rectangle in one of some strips, without turning it, and keep the top
//! of the highest rectangle as low as possible.
//!
//! With several strips of one width, the algorithms for one strip put every new shelf, band or
//! level in the lowest (Ye, Han and Zhang). [`Auto`] and Zhuk's three algorithms choose strips by
//! rules of their own, and only they take strips of different widths.

mod auto;
mod column;
mod holes;
mod narrow_half;
mod options;
mod packer;
mod paired_columns;
mod pyramids;
mod shelf;
mod shelved;
mod slips;
mod step_shelves;
mod strips;
mod tally;
mod zhuk;
mod zhuk_deferred;
mod zhuk_halving;

pub use auto::Auto;
pub use options::Options;
pub use packer::{Packer, Placement};
pub use paired_columns::PairedColumns;
pub use pyramids::Pyramids;
pub use shelf::Shelf;
pub use slips::Slips;
pub use step_shelves::StepShelves;
pub use tally::Tally;
pub use zhuk::Zhuk;
pub use zhuk_deferred::ZhukDeferred;
pub use zhuk_halving::ZhukHalving;

/// An entry of [`ALGORITHMS`].
pub type Algorithm = crate::Algorithm<Options, dyn Packer + Send>;

/// Every strip packer, with `auto` first. The constants that go with the ratios are multiples of
/// the greatest height of a rectangle.
pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::new("auto", "none stated", "O(log n) an item", |options| {
        Ok(Box::new(Auto::new(options)?))
    }),
    Algorithm::new("shelf-next-fit", "2/r OPT + O(1)", "O(1) an item", |options| {
        Ok(Box::new(Shelf::next_fit(options)?))
    }),
    Algorithm::new("shelf-first-fit", "1.7/r OPT + O(1)", "O(log n) an item", |options| {
        Ok(Box::new(Shelf::first_fit(options)?))
    }),
    Algorithm::new("shelf-best-fit", "1.7/r OPT + O(1)", "O(log n) an item", |options| {
        Ok(Box::new(Shelf::best_fit(options)?))
    }),
    Algorithm::new("shelf-harmonic", "1.693/r OPT + O(1)", "O(1) an item", |options| {
        Ok(Box::new(Shelf::harmonic(options)?))
    }),
    Algorithm::new(
        "slips",
        "tends to 1.58889 OPT with higher slips and r near 1",
        "O(1) an item",
        |options| Ok(Box::new(Slips::new(options)?)),
    ),
    Algorithm::new(
        "step-shelves",
        "waste n^(2/3) on uniform sides, given n",
        "O(log n) an item",
        |options| Ok(Box::new(StepShelves::new(options)?)),
    ),
    Algorithm::new("paired-columns", "waste n^(2/3) on uniform sides", "O(1) an item", |options| {
        Ok(Box::new(PairedColumns::new(options)?))
    }),
    Algorithm::new(
        "pyramids",
        "waste √n log n on uniform sides, given n",
        "O(log n) an item",
        |options| Ok(Box::new(Pyramids::new(options)?)),
    ),
    Algorithm::new(
        "zhuk",
        "2e/r OPT + O(1); strips of any widths",
        "O(strips + log n) an item",
        |options| Ok(Box::new(Zhuk::new(options)?)),
    ),
    Algorithm::new(
        "zhuk-halving",
        "8/r OPT + O(1); strips of any widths",
        "O(strips + log n) an item",
        |options| Ok(Box::new(ZhukHalving::new(options)?)),
    ),
];

/// The one algorithm that gives positions only when the stream has ended, by name.
pub const DEFERRED: crate::Algorithm<Options, ZhukDeferred> = crate::Algorithm::new(
    "zhuk-deferred",
    "10 OPT; strips of any widths; positions come at the end",
    "O(strips + log n) an item",
    |options| Ok(Box::new(ZhukDeferred::new(options)?)),
);
