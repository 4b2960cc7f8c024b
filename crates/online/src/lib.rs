//! Online packing: each item is placed for good before the next one is known.
//!
//! | Module | An item is | The aim |
//! |---|---|---|
//! | [`bins`] | a size | the fewest bins |
//! | [`cover`] | a size | the most bins filled to at least the capacity |
//! | [`boxes`] | a side in each dimension | the fewest bins |
//! | [`strip`] | a width and a height | the lowest packing of one or more strips |
//!
//! Each module has a `Packer` trait, `Options` to build a packer from, and a list, `ALGORITHMS`.
//!
//! ```
//! use online::bins::{Auto, Options, Packer};
//!
//! let mut packer = Auto::new(&Options::new(10)?)?;
//! for size in [6, 5, 4, 3, 2] {
//!     println!("{size} goes in bin {}", packer.place(size)?.bin());
//! }
//! assert_eq!(packer.summary().bound(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Which algorithm
//!
//! - Start with the module's `Auto`, which is built for real streams. Tell it the length of the
//!   stream if you know it.
//! - If bins must be shipped as the stream goes on, set [`bins::Options::with_max_open`].
//! - For the most items a second, take [`bins::BestFit`].
//! - If an adversary picks the items, take [`bins::HarmonicPlusPlus`], [`strip::Slips`] or
//!   [`strip::Zhuk`]; for rectangles [`boxes::HarmonicProduct`], and in more dimensions or in
//!   bounded space [`boxes::Harmonic`]. They have the best worst cases here, and on ordinary
//!   streams they waste much more than `Auto`.
//! - If all items are known beforehand, an offline solver packs better: see the crates
//!   `packing-1d`, `covering` and `strip2d`.

mod algorithm;
mod arithmetic;
mod error;
mod learn;
mod levels;
mod placed_bins;
mod shelves;
mod spaces;
mod summary;

pub mod adversary;
pub mod bins;
pub mod boxes;
pub mod cover;
pub mod strip;

pub use algorithm::Algorithm;
pub use error::{OptionsError, PlaceError};
pub use packing_core::Number;
pub use summary::Summary;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
