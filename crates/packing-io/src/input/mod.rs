//! Cells to a reading: which sheet, columns and rows hold the job, as exact numbers.
//!
//! `sheets` and `text` find the table, and `header` its first row. `columns` decides what each
//! column gives, from the `words` of its header and a `sample` of its values. `body` then takes
//! the rows. Whatever is not used is set aside for a reason, which the `Reading` records. If it
//! could change the plan there is a warning, and two sensible readings are refused.

mod banding;
mod body;
mod bpplib;
mod column;
mod columns;
mod head;
mod header;
mod labels;
mod lines;
mod numeral;
mod options;
mod plain;
mod preamble;
mod read;
mod reading;
mod request;
mod rows;
mod sample;
mod schema;
mod sheet;
mod sheets;
#[cfg(test)]
mod tests;
mod text;
mod units;
mod words;

pub(crate) use body::rise_like_offsets;
pub(crate) use column::Column;
pub(crate) use labels::{Labels, comparable, starts_formula};
pub(crate) use numeral::{parse_amount, parse_length};
pub use options::{HiddenRows, ReadOptions};
pub(crate) use read::{Input, read};
pub use reading::{ColumnReading, Reading, RowsSetAside, SheetSetAside};
pub(crate) use rows::{LimitColumn, Rows};
pub(crate) use schema::{Field, Grouping, Hints, Schema};
pub(crate) use units::convert_weight;
