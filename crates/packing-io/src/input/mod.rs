//! Files in: text, spreadsheets, JSON and arrays become rows of exact numbers.
//!
//! Each format yields records of cells. `header` and `layout` find what the columns mean, `table`
//! sets aside the rows that are not data, and `builder` turns the rest into numbers. Nothing that
//! changes an answer is guessed in silence: a doubt is a refusal or a warning, and names its flag.

mod advice;
mod builder;
mod delimited;
mod encoding;
mod error;
mod header;
mod json;
mod labels;
mod layout;
mod limits;
mod marks;
mod npy;
mod numeral;
mod ods;
mod options;
mod plain;
mod reading;
mod record;
mod request;
mod rows;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod title;
mod units;
mod workbook;

use packing_core::Number;

use crate::Message;
pub use crate::cells::Source;

pub use error::InputError;
use error::{Fault, quote};
pub(crate) use labels::Labels;
use numeral::{Numeral, Shape};
pub use options::{DecimalMark, Delimiter, InputFormat, ReadOptions};
pub use reading::{ColumnReading, Reading, RowsSetAside, SheetSetAside};
use request::Request;
pub(crate) use rows::{Column, Field, Rows};
use units::Unit;

/// The fields that the caller wants of each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Schema {
    pub required: &'static [Field],
    pub optional: &'static [Field],
    /// The rows are what pieces are cut from: no quantity means unlimited, and messages name the
    /// options of the stock file.
    pub is_stock: bool,
}

impl Schema {
    fn required(self) -> &'static [Field] {
        self.required
    }

    fn fields(self) -> impl Iterator<Item = Field> {
        self.required.iter().chain(self.optional).copied()
    }

    fn is_sizes(self) -> bool {
        self.required == [Field::Size] && !self.is_stock
    }
}

/// What the caller knows of the job, and the file does not say.
#[derive(Clone, Debug, Default)]
#[allow(dead_code, reason = "the grain is not read yet")]
pub(crate) struct Hints {
    /// Without a capacity, a bare list may be BPPLIB text.
    pub capacity_given: bool,
    /// A kerf above zero was given, so the size is a length and not a mass.
    pub has_kerf: bool,
    pub may_rotate: bool,
    /// The sheet's width and height, as typed.
    pub frame: Option<[String; 2]>,
}

/// What a file holds.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub(crate) enum Input {
    Rows(Rows),
    /// The text of a JSON object: a stored instance.
    Instance(String),
}

/// Reads a length given as a flag, in the unit of the rows.
pub(crate) fn parse_length(text: &str, unit: Option<&str>) -> Result<Number, Message> {
    let refuse = |cause: &str| Message::from(format!("{} {cause}", quote(text)));
    let numeral = Numeral::parse(text, Field::Size).map_err(|error| refuse(&error.to_string()))?;
    if numeral.shape == Shape::Either(DecimalMark::Comma) {
        return Err(refuse("can be read in two ways; write it without the comma"));
    }
    match (numeral.unit, unit.and_then(Unit::named)) {
        (None, _) => Ok(numeral.value),
        (Some(own), Some(unit)) => own.convert(numeral.value, unit).map_err(|cause| refuse(&cause)),
        (Some(_), None) => {
            Err(refuse("has a unit, but the items have none; give theirs with --unit"))
        }
    }
}

/// Reads a source. BPPLIB text is recognised only when no capacity is given.
pub(crate) fn read(
    source: &Source,
    schema: &Schema,
    options: &ReadOptions,
    hints: &Hints,
) -> Result<Input, InputError> {
    let locate = |fault: Fault| InputError::new(source.name(), fault.row, &fault.cause);
    let request =
        Request::new(source.name(), *schema, options, hints.capacity_given).map_err(locate)?;
    let bytes = source.load_unless(|start| is_hopeless(start, options))?;
    read_bytes(&bytes, &request).map_err(locate)
}

fn binary_format(bytes: &[u8]) -> Option<InputFormat> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => Some(InputFormat::Xlsx),
        _ => bytes.starts_with(npy::MAGIC).then_some(InputFormat::Npy),
    }
}

/// Whether the start of a file is neither a known format nor lines of text.
fn is_hopeless(start: &[u8], options: &ReadOptions) -> bool {
    let is_one_line = || !start.iter().any(|byte| b"\r\n[{".contains(byte));
    binary_format(start).is_none()
        && (encoding::require_text(start, options).is_err() || is_one_line())
}

fn read_bytes(bytes: &[u8], request: &Request) -> Result<Input, Fault> {
    let format = request.options.format.or_else(|| binary_format(bytes));
    match format {
        Some(InputFormat::Xlsx | InputFormat::Ods) => {
            return workbook::read(bytes, request).map(Input::Rows);
        }
        _ if request.options.sheet.is_some() => {
            return Err(Fault::new("--sheet is for .xlsx and .ods files, and this is neither"));
        }
        Some(InputFormat::Npy) => return npy::read(bytes, request).map(Input::Rows),
        _ => {}
    }
    let (text, doubt) = encoding::decode(bytes, request.options)?;
    if text.trim_start().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let input = match format {
        Some(InputFormat::Json | InputFormat::JsonLines) => json::read(&text, request),
        None if json::is_likely(&text) => json::read(&text, request),
        _ => text::read(&text, request).map(Input::Rows),
    };
    match (input, doubt) {
        (Ok(Input::Rows(mut rows)), Some(doubt)) => {
            rows.warn(doubt.row, &doubt.cause);
            Ok(Input::Rows(rows))
        }
        (Err(fault), Some(_)) => {
            let cause =
                format!("{} (the text is not UTF-8, so it may need --encoding)", fault.cause);
            Err(Fault { cause, ..fault })
        }
        (input, _) => input,
    }
}
