//! Rows that may not share a bar, a sheet or a carton: each group is a job of its own.

mod columns;
mod posed;
mod reopen;
mod solve;
mod split;

pub(crate) use columns::GROUP_BY;
pub(crate) use posed::reread;
pub use posed::{Posed, read};
