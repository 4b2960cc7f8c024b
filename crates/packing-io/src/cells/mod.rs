//! Bytes to cells: the first step of reading a table.
//!
//! [`open`] tells the format from the contents. It gives text, which [`Reader`] splits once the
//! delimiter is known, a stored instance, or [`Sheet`]s of [`Record`]s. Nothing here decides what
//! a sheet, a column or a row means: it only reports what the file says of them.

mod choices;
mod delimited;
mod encoding;
mod error;
mod foreign;
mod json;
pub(crate) mod limits;
mod memory;
mod numpy;
mod open;
mod record;
mod scalar;
mod sheet;
mod source;
#[cfg(test)]
mod tests;
mod unpack;
mod values;
mod workbook;

pub use choices::{DecimalMark, Delimiter, InputFormat};
pub(crate) use delimited::Reader;
pub(crate) use error::Fault;
pub use error::InputError;
pub(crate) use open::{Content, open};
pub(crate) use record::{Cell, CellKind, Record, Visibility};
pub(crate) use sheet::{Columns, Headers, Merged, Sheet};
pub use source::Source;
pub use values::Values;
