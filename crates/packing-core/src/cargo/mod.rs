//! What the problems in three dimensions share: boxes, containers and placements.
//!
//! Sides and positions are given along the length, the width and the height, in that order. The
//! height points up.

mod container;
mod cuboid;
mod limits;
mod measure;
mod neighbours;
mod placement;
mod rows;
mod validate;

pub use container::Container;
pub use cuboid::{Cuboid, Side};
pub use limits::{MAX_BOXES, MAX_SIDE, MAX_WEIGHT};
pub use measure::Scaling;
#[doc(hidden)]
pub use measure::usable_sides;
pub(crate) use measure::{Shares, WHOLE};
#[doc(hidden)]
pub use neighbours::Neighbours;
pub use placement::{Load, Placement};
pub use rows::Cargo;
pub(crate) use rows::usual_support;
pub(crate) use validate::{check_load, check_quantities};
