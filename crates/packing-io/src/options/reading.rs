//! The options that settle what a file leaves open.

use std::str::FromStr;

use super::spec::{OptionKind::Text, OptionSpec};
use super::value::Given;
use crate::message::quote;
use crate::{Error, InputError, ReadOptions};

const FORMAT: OptionSpec = OptionSpec::new(
    "input_format",
    Text,
    "FORMAT",
    "csv, list, bpplib, json, jsonl, npy, npz, xlsx, xls or ods",
);
const SHEET: OptionSpec = OptionSpec::new(
    "sheet",
    Text,
    "NAME",
    "The sheet of a workbook, by name or by position from 1",
);
const COLUMN: OptionSpec = OptionSpec::new(
    "column",
    Text,
    "FIELD=HEADER",
    "The column of a field such as size, quantity or name, by header or by position from 1",
)
.repeated();
const DECIMAL: OptionSpec =
    OptionSpec::new("decimal", Text, "MARK", "The mark before the decimals: point or comma");
const DELIMITER: OptionSpec = OptionSpec::new(
    "delimiter",
    Text,
    "MARK",
    "The mark between cells: comma, semicolon, tab, pipe or space",
);
const UNIT: OptionSpec = OptionSpec::new(
    "unit",
    Text,
    "UNIT",
    "The unit of the answer and of lengths that have none, such as mm or in",
);
const ENCODING: OptionSpec =
    OptionSpec::new("encoding", Text, "NAME", "The text encoding, such as windows-1250");
const HIDDEN_ROWS: OptionSpec = OptionSpec::new(
    "hidden_rows",
    Text,
    "CHOICE",
    "The rows that a workbook hides or filters out: skip or use",
);

/// The options of every file of items.
pub(crate) const READING: [OptionSpec; 8] =
    [FORMAT, SHEET, COLUMN, HIDDEN_ROWS, DECIMAL, DELIMITER, UNIT, ENCODING];

/// The sheet, columns and delimiter of a file of stock.
pub(crate) const STOCK_READING: [OptionSpec; 3] = [
    OptionSpec::new("stock_sheet", Text, "NAME", "The sheet that holds the stock"),
    OptionSpec::new("stock_column", Text, "FIELD=HEADER", "The column of a field of the stock")
        .repeated(),
    OptionSpec::new("stock_delimiter", Text, "MARK", "The mark between the cells of the stock"),
];

/// How to read the items.
pub(crate) fn read_options(given: &Given) -> Result<ReadOptions, Error> {
    Ok(ReadOptions {
        format: choice(given, &FORMAT)?,
        decimal: choice(given, &DECIMAL)?,
        unit: given.text(&UNIT),
        encoding: given.text(&ENCODING),
        hidden_rows: choice(given, &HIDDEN_ROWS)?,
        ..of_one_file(given, &[SHEET, COLUMN, DELIMITER])?
    })
}

/// How to read the stock: as the items, but for what differs from file to file.
pub(super) fn stock_read_options(
    given: &Given,
    items: &ReadOptions,
    unit: Option<&str>,
) -> Result<ReadOptions, Error> {
    Ok(ReadOptions {
        decimal: items.decimal,
        hidden_rows: items.hidden_rows,
        encoding: items.encoding.clone(),
        unit: unit.map(Into::into),
        ..of_one_file(given, &STOCK_READING)?
    })
}

fn of_one_file(
    given: &Given,
    [sheet, column, delimiter]: &[OptionSpec; 3],
) -> Result<ReadOptions, Error> {
    let pair = |text: String| match text.split_once('=') {
        Some((field, header)) => Ok((field.into(), header.into())),
        None => {
            let cause = format!(": {} is not a pair such as size=Length", quote(&text));
            Err(Error::in_option(column.name(), cause).with_value(text))
        }
    };
    Ok(ReadOptions {
        sheet: given.text(sheet),
        columns: given.texts(column).into_iter().map(pair).collect::<Result<_, _>>()?,
        delimiter: choice(given, delimiter)?,
        ..ReadOptions::default()
    })
}

fn choice<T: FromStr<Err = InputError>>(
    given: &Given,
    spec: &OptionSpec,
) -> Result<Option<T>, Error> {
    let parse = |text: String| {
        text.parse().map_err(|error: InputError| {
            let cause = format!(" {}: {}", quote(&text), error.cause());
            Error::in_option(spec.name(), cause).with_value(&text)
        })
    };
    given.text(spec).map(parse).transpose()
}
