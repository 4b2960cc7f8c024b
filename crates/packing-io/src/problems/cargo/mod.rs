//! What `boxes` and `load` share: their rows, their options, the check and the plan.

mod form;
mod goods;
mod layers;
mod model;
pub(crate) mod options;
mod oversize;
mod plan;
mod stowage;
mod tables;

pub(crate) use form::{COLUMNS, STORED};
pub(crate) use goods::Goal;
pub(crate) use model::{Stowing, pose};

pub(crate) const SCHEMA: &str = include_str!("schema.json");
