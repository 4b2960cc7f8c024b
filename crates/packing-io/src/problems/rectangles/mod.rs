//! What the problems in two dimensions share: rectangles on sheets, in the user's numbers.

mod exact;
mod form;
mod frame;
mod geometry;
mod grid;
mod marks;
mod model;
pub(super) mod options;
mod picture;
mod pieces;
mod plan;
mod planar;
mod saw;
mod sawing;
mod shop;
mod sizes;
mod stored;
mod tables;

pub(super) use form::{COLUMNS, STORED};
pub(super) use frame::Frame;
pub(super) use geometry::{Geometry, Goal};
pub(super) use grid::{Fitted, build};
pub(super) use model::task;
pub(super) use pieces::Pieces;

/// The JSON Schema of placements and cuts.
pub(super) const SCHEMA: &str = include_str!("schema.json");
