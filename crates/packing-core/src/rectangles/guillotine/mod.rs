//! Takes a sheet apart by edge-to-edge cuts.
//!
//! A layout of few stages costs a sort for each, and less where its placements are already in
//! order. With no limit on stages, no layout takes more than O(n log² n).

mod deep;
mod part;
mod sheet;
mod stages;

pub(super) use sheet::{Sawing, require};
