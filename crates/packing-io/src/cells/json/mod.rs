//! JSON and JSON Lines: a stored instance, or a table in one of the usual layouts.

mod frame;
mod layout;
mod scan;
mod table;

pub(super) use layout::{Json, is_likely, read};
