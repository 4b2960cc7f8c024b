//! What the learning packers share: a sample of recent sizes, and tables of expected waste.
//!
//! Everything here is in floats and only ranks bins. Integers decide what fits.

mod sample;
mod waste_table;

pub(crate) use sample::Sample;
pub(crate) use waste_table::{Offers, WasteTable, expected_waste};

/// The first choice of least cost.
#[inline]
pub(crate) fn least<T>(choices: impl Iterator<Item = (f32, T)>) -> Option<(f32, T)> {
    choices.reduce(|best, next| if next.0 < best.0 { next } else { best })
}
