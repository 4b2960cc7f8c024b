//! The upper outline of a layout that grows from the bottom of a box.
//!
//! There are two forms, because their costs differ. A [`Skyline`] is a flat list: a step takes time
//! linear in its length, and a search can save and restore it with one copy. A [`LinkedSkyline`]
//! takes logarithmic time a step, which one pass over a million pieces needs. It is several times
//! slower on the short skylines of a search.

mod flat;
mod linked;
#[cfg(test)]
mod tests;
mod valley;

pub(crate) use flat::{FLAT, Segment, Skyline};
pub(crate) use linked::LinkedSkyline;
pub(crate) use valley::{MAX_LEVEL, Valley};
