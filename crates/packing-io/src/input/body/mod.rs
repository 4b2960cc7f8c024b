//! The rows below a header, as exact numbers or set aside for a reason.

mod account;
mod aside;
mod builder;
mod checks;
mod codes;
mod edge_notation;
mod edges;
mod grain;
mod marks;
mod materials;
mod offsets;
mod shares;
mod table;
mod totals;
mod value;

pub(super) use builder::Draft;
pub(crate) use offsets::rise_like_offsets;
pub(super) use table::{Table, one_number_or_two};
