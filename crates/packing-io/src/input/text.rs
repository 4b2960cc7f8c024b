//! Text files: delimited tables, bare lists and BPPLIB.

use packing_core::Number;

use super::Delimiter::{self, Comma, Pipe, Semicolon, Space, Tab};
use super::delimited::Reader;
use super::error::{Fault, quote};
use super::header::{self, Header};
use super::layout::Layout;
use super::numeral::Numeral;
use super::record::Record;
use super::table::{ONE_NUMBER_OR_TWO, Table};
use super::{Column, Field, InputFormat, Request, Rows, plain};

/// In order of preference. A single column gets the first, which splits no number.
const DELIMITERS: [Delimiter; 5] = [Tab, Semicolon, Comma, Pipe, Space];

pub(super) fn read(text: &str, request: &Request) -> Result<Rows, Fault> {
    let (start, stated) = skip_sep_line(text);
    let delimiter = request.options.delimiter.or(stated);
    let start = start.with(delimiter.unwrap_or(Tab));
    match request.options.format {
        Some(InputFormat::Bpplib) => return bpplib(&start, request),
        Some(InputFormat::List) => {
            return unnamed(start, Layout::unnamed(1, request).map_err(Fault::new)?, request);
        }
        None if may_be_bpplib(&start, request) => match bpplib(&start, request) {
            Ok(rows) => return Ok(rows),
            Err(Fault { row: None, cause }) if !request.capacity_given => {
                return Err(Fault::new(format!(
                    "--capacity is required, since this is not a whole BPPLIB file: {cause}"
                )));
            }
            Err(_) => {}
        },
        _ => {}
    }
    let delimiters = delimiter.as_ref().map_or(&DELIMITERS[..], std::slice::from_ref);
    let readers = || delimiters.iter().rev().map(|&delimiter| start.with(delimiter));
    let found = readers().filter_map(|reader| find_header(reader, request)).max_by_key(|it| it.0);
    if let Some((_, header, reader)) = found {
        let table = Table::below(header, request, Some(reader.delimiter))?;
        return body(reader, table);
    }
    let reader = if delimiter.is_some() { start } else { split_without_header(&start, request) };
    reader.clone().advance(&mut Record::default())?;
    let head = header::head(reader.records());
    if let Some(rows) = one_line_of_sizes(&reader, &head, request) {
        return rows;
    }
    let layout = header::missing(&head, request).map_err(|fault| match head.first() {
        Some(first)
            if reader.delimiter == Comma && request.kind.is_sizes() && may_be_one_number(first) =>
        {
            Fault::at(
                first.line,
                format!("there is no header, and the row has a comma; {ONE_NUMBER_OR_TWO}"),
            )
        }
        _ => fault,
    })?;
    let mut rows = unnamed(reader, layout, request)?;
    if request.options.format.is_none() && request.kind.is_sizes() && resembles_bpplib(&rows) {
        rows.warn(None, "every line is read as a size; if the first two are a count and a capacity, give --input-format bpplib");
    }
    Ok(rows)
}

/// Passes Excel's `sep=;` line, and returns the delimiter that it states.
fn skip_sep_line(text: &str) -> (Reader<'_>, Option<Delimiter>) {
    let mut reader = Reader { rest: text, line: 1, delimiter: Tab };
    let stated = match text.strip_prefix('"').unwrap_or(text).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark, ..] => {
            DELIMITERS.into_iter().find(|it| it.byte() == *mark)
        }
        _ => None,
    };
    if stated.is_some() {
        // Its line end stays, as an empty first line.
        reader.rest = &text[text.find(['\r', '\n']).unwrap_or(text.len())..];
    }
    (reader, stated)
}

/// The header under one delimiter, how convincing it is, and the text below it.
fn find_header<'a>(
    mut reader: Reader<'a>,
    request: &Request,
) -> Option<((bool, usize), Header, Reader<'a>)> {
    let mut head = header::head(reader.records());
    if reader.delimiter == Space {
        for record in head.iter_mut().filter(|record| record.text(0) == "#") {
            record.cells.remove(0);
        }
    }
    let header = Header::find(&head, request)?;
    let first = header.first_data.map(|index| &head[index]);
    let width = head.iter().find(|record| record.line == header.line)?.cells.len();
    let recognised = header.layout.as_ref().map_or(2, Layout::recognised);
    // Spaces also stand inside headers and numbers, so they need more proof.
    let rank = if reader.delimiter == Space {
        let is_aligned =
            |row: &Record| row.cells.len() == width && !row.texts().any(|it| it.contains('/'));
        if !first.is_some_and(is_aligned) && request.options.delimiter.is_none() {
            return None;
        }
        (true, if recognised > 1 { recognised } else { 0 })
    } else {
        (first.is_some(), recognised)
    };
    let mut record = Record::default();
    while record.line < header.line && reader.advance(&mut record).ok()? {}
    Some((rank, header, reader))
}

/// The delimiter that gives the most cells in the first row with a number.
fn split_without_header<'a>(start: &Reader<'a>, request: &Request) -> Reader<'a> {
    let is_list = request.kind.required().len() == 1 && request.columns.len() <= 1;
    let width = |delimiter: Delimiter| {
        let head = header::head(start.with(delimiter).records());
        let first = head.iter().find(|record| !record.is_comment() && record.has_number());
        match (delimiter, first.or(head.first())) {
            (Comma, _)
                if is_list
                    && request.options.decimal.is_some()
                    && first.is_some_and(may_be_one_number) =>
            {
                0
            }
            (Space, Some(row))
                if first.is_none()
                    || row.texts().any(|it| it.contains('/') || it.parse::<Number>().is_err()) =>
            {
                0
            }
            (_, row) => row.map_or(0, Record::extent),
        }
    };
    let widths = DELIMITERS.map(|delimiter| (width(delimiter), delimiter));
    // `12,5;4` has two cells either way, and the comma is the one that can be inside a number.
    let sure = widths[..2].iter().find(|it| it.0 > 1);
    start.with(match sure.or_else(|| widths.iter().rev().max_by_key(|it| it.0)) {
        Some(&(2.., delimiter)) => delimiter,
        // A later comma in a list may be a second column, unless --decimal says what it is.
        _ if request.options.decimal.is_none() => Comma,
        _ => Tab,
    })
}

fn may_be_one_number(record: &Record) -> bool {
    record.cells.len() > 1
        && Numeral::is_meant(&record.texts().collect::<Vec<_>>().join(","), Field::Size)
}

/// Reads `6 5 4 3 2`, as typed after `echo`.
fn one_line_of_sizes(
    reader: &Reader,
    head: &[Record],
    request: &Request,
) -> Option<Result<Rows, Fault>> {
    let [record] = head else { return None };
    let is_sizes = request.kind.is_sizes()
        && request.columns.is_empty()
        && record.cells.len() > 2
        && record.texts().all(|text| text.parse::<Number>().is_ok())
        && !Numeral::is_meant(reader.rest.trim(), Field::Size)
        && !reader.rest.trim().contains(['\r', '\n']);
    is_sizes.then(|| {
        let mut table = Table::new(request, Layout::of(&[Field::Size]), Some(Comma));
        for cell in &record.cells {
            table.push(&Record {
                line: record.line,
                cells: vec![cell.clone()],
                is_multiline: false,
            })?;
        }
        table.finish()
    })
}

fn unnamed(reader: Reader, layout: Layout, request: &Request) -> Result<Rows, Fault> {
    let table = Table::new(request, layout, Some(reader.delimiter));
    body(reader, table)
}

/// Reads all the remaining rows into a table.
fn body<'a>(mut reader: Reader<'a>, mut table: Table<'a>) -> Result<Rows, Fault> {
    let layout = &table.builder.layout;
    if layout.name.is_none()
        && layout.carried().next().is_none()
        && let Some(columns) = plain::parse(reader.rest, reader.delimiter, layout.headers.len())
    {
        table.builder.fill(columns, reader.line)?;
        return table.finish();
    }
    let mut record = Record::default();
    while reader.advance(&mut record)? {
        table.push(&record)?;
    }
    table.finish()
}

/// Whether two lone numbers come first, and either the capacity is missing or pairs follow.
fn may_be_bpplib(start: &Reader, request: &Request) -> bool {
    let head: Vec<Record> = start.with(Space).records().take(3).collect();
    let is_alone =
        |record: &Record| record.cells.len() == 1 && record.text(0).parse::<Number>().is_ok();
    let has_pairs = head.get(2).is_some_and(|record| record.cells.len() == 2);
    (request.kind.is_sizes() && request.columns.is_empty())
        && head.get(..2).is_some_and(|first| first.iter().all(is_alone))
        && (!request.capacity_given || has_pairs)
}

fn bpplib(start: &Reader, request: &Request) -> Result<Rows, Fault> {
    if !request.kind.is_sizes() {
        return Err(Fault::new("BPPLIB files hold sizes alone, so they suit only pack and cover"));
    }
    let (mut reader, mut record) = (start.with(Space), Record::default());
    let mut alone = |what: &str| {
        if !reader.advance(&mut record)? {
            return Err(Fault::new(format!("the file ends before the {what}")));
        }
        let text = record.texts().collect::<Vec<_>>().join(" ");
        let refuse = |error| Fault::at(record.line, format!("the {what} {} {error}", quote(&text)));
        text.parse::<Number>().map_err(refuse)
    };
    let (count, capacity) = (alone("count")?, alone("capacity")?);
    let has_demands = reader.records().next().is_some_and(|first| first.cells.len() == 2);
    let fields = &[Field::Size, Field::Quantity][..1 + usize::from(has_demands)];
    let mut rows = unnamed(reader, Layout::of(fields), request)?;
    if count != Number::from(rows.len as u64) {
        return Err(Fault::new(format!(
            "the first line announces {count} sizes, but there are {}",
            rows.len
        )));
    }
    rows.capacity = Some(capacity);
    Ok(rows)
}

/// Whether a list starts with the count of the rest and a capacity that holds each of them.
fn resembles_bpplib(rows: &Rows) -> bool {
    let [(_, Column::Whole(sizes))] = &rows.columns[..] else { return false };
    let [count, capacity, rest @ ..] = &sizes[..] else { return false };
    *count == rest.len() as u64 && rest.len() > 2 && rest.iter().all(|size| size <= capacity)
}
