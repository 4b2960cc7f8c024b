//! Indexes that choose an open bin for an item, one item at a time.

mod best;
mod bookmarks;
mod first;
mod index;
mod maxima;

pub use best::BestFit;
pub use first::{FirstFit, WorstFit};
pub use index::FitIndex;
