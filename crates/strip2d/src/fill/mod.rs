//! Packs as much profit as it can into one box, by a search over skyline layouts.
//!
//! A pass fills one valley of the skyline after another, each with the piece that matches the most
//! of its edges; of several it takes the first in an order. The search is over that order.

mod anneal;
mod layout;
mod search;
mod sequence;
mod set;
mod tuning;

pub(crate) use search::{Order, Search, Style, demand, maximise};
pub(crate) use tuning::CAPACITY;
