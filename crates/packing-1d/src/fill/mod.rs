//! Exact filling, for instances of any size.
//!
//! Each round splits the bins with more than the usual room into pools, with some full bins for
//! variety, and packs each pool again so that bin after bin comes out full. Items that go badly
//! together are thinned out among the rest, and the free room gathers until whole bins are empty.

mod packing;
mod pool;
mod score;
mod search;
mod settings;
mod tuning;

pub use search::fill;
