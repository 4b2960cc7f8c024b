//! The most profit in one box with two stages of cuts, exactly: a knapsack of knapsacks.
//!
//! The first stage cuts strips, and the second cuts pieces from each. If copies were unlimited, the
//! best strip of each thickness and then the best stack of strips would be the answer (Gilmore and
//! Gomory). [`relaxation`] charges a price for each copy instead of counting them, which gives a
//! bound, and [`search`] branches on the pieces under that bound.

mod relaxation;
mod search;

pub(crate) use search::TwoStage;
