//! The totals that some of a list of amounts can add up to.
//!
//! There are two forms, because their costs differ. A [`SumSet`] takes a bit for every number up to
//! a limit, so it suits small limits and any number of amounts. A [`SumList`] takes an entry for
//! every sum, so it suits few amounts of any size, and it can tell which amounts make up a sum.

mod list;
mod set;

pub use list::{SumList, Summand};
pub use set::SumSet;
