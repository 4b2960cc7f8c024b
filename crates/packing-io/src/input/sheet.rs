//! The rows of one sheet: of a workbook, of JSON, of an array or of columns in memory.

use std::ops::RangeInclusive;

use super::body::{Draft, Table};
use super::column::Column;
use super::columns::{Evidence, Form, Heading, Layout, Slot, assign};
use super::head::Head;
use super::header::Start;
use super::request::{Request, Role};
use super::sample::{SAMPLE_CELLS, SAMPLE_ROWS};
use super::schema::Field;
use crate::cells::limits::MAX_ROWS_TO_HEADER;
use crate::cells::{Cell, Columns, Fault, Headers, Record, Sheet};
use crate::message::{Message, message};

/// The text of the first records is kept within about so many bytes.
const SAMPLE_BYTES: usize = 16 << 20;

/// A sheet's first records, and how its table starts.
pub(super) struct Opened {
    pub(super) head: Vec<Record<'static>>,
    /// A row names the required columns, or the format does.
    pub(super) is_named: bool,
    pub(super) start: Result<Start, Fault>,
}

pub(super) fn open(sheet: &Sheet, request: &Request) -> Result<Opened, Fault> {
    let records = sheet.head_while({
        let (mut rows, mut cells, mut bytes) = (0, 0, 0);
        move |record| {
            (rows, cells) = (rows + 1, cells + record.cells.len());
            bytes += record.texts().map(str::len).sum::<usize>();
            rows < MAX_ROWS_TO_HEADER + SAMPLE_ROWS && cells < SAMPLE_CELLS && bytes < SAMPLE_BYTES
        }
    })?;
    let hidden_columns = &sheet.hidden_columns[..];
    let headings: Vec<Heading> = match &sheet.headers {
        Headers::Sought => {
            let head =
                Head { records: &records, merged: &sheet.merged, hidden_columns, is_grid: true };
            let header = head.find(request);
            let (is_named, start) = (header.is_some(), head.start(header, request));
            return Ok(Opened { head: records, is_named, start });
        }
        Headers::Given(headers) if is_numbered(headers, request) => {
            vec![Heading::default(); headers.len()]
        }
        Headers::Given(headers) => headers.iter().map(|header| Heading::new(header)).collect(),
        Headers::Absent { .. } if records.is_empty() && request.columns.is_empty() => {
            vec![Heading::default(); request.schema.required.len()]
        }
        Headers::Absent { width } => vec![Heading::default(); *width],
    };
    let layout = |may_guess| {
        assign(&headings, Evidence { records: &records, hidden_columns, may_guess }, request)
    };
    let start = layout(true).map(Start::bare).map_err(|miss| Fault::new(miss.into_cause()));
    let is_named = start.is_ok() && (sheet.name.is_none() || layout(false).is_ok());
    Ok(Opened { head: records, is_named, start })
}

/// Whether the headers are `0`, `1` and so on, which is how pandas says that there are none.
fn is_numbered(headers: &[String], request: &Request) -> bool {
    request.columns.is_empty()
        && headers.iter().zip(0..).all(|(it, number)| *it == number.to_string())
}

pub(super) fn read(sheet: &Sheet, mut start: Start, request: &Request) -> Result<Draft, Fault> {
    if sheet.headers == Headers::Sought {
        let mut merged = Downward::new(sheet, &start);
        let mut table = Table::new(request, start, None);
        sheet.each(|record| table.push(merged.filled(record).as_ref().unwrap_or(record)))?;
        return table.finish();
    }
    let doubt = one_sequence(sheet, &start.layout, request);
    start.layout.doubts.extend(doubt);
    let mut table = Table::of_data(request, start.layout);
    let whole = sheet.columns().filter(|_| table.layout().is_plain()).and_then(|columns| {
        table.layout().slots.iter().map(|slot| column(columns, slot.position)).collect()
    });
    match whole {
        Some(columns) => table.fill(columns, 1)?,
        None => sheet.each(|record| table.push(record))?,
    }
    table.finish()
}

/// The warning for a list whose numbers are taken as sizes, and may be the tokens of one sequence.
fn one_sequence(sheet: &Sheet, layout: &Layout, request: &Request) -> Option<Message> {
    let is_open = request.schema.is_sizes() && request.columns.is_empty();
    let is_numbers = layout.slots.first()?.form == Form::Number;
    (sheet.may_be_one_sequence && is_open && is_numbers).then(|| {
        message![
            "each number of the list is read as a size, which ",
            request.column(Role::Field(Field::Size), 1),
            " confirms; if they are the tokens of one sequence, write it as {\"input_ids\": [...]}"
        ]
    })
}

/// A typed column at once, if all of it is numbers.
fn column(columns: &dyn Columns, position: usize) -> Option<Column> {
    let exact =
        || (0..columns.rows()).map(|row| columns.number(position, row)).collect::<Option<_>>();
    columns.wholes(position).map(Column::Whole).or_else(|| exact().map(Column::Exact))
}

/// Gives a cell that is merged over several rows to each of them.
struct Downward {
    /// The lines and the column of each such cell that is still to come, the last first.
    ahead: Vec<(RangeInclusive<u64>, usize)>,
    /// The last line, the column and the value of each that has begun.
    open: Vec<(u64, usize, Cell<'static>)>,
    /// The columns that tell one item from another: its numbers, its name and its materials.
    telling: Vec<usize>,
}

impl Downward {
    fn new(sheet: &Sheet, Start { header, layout, .. }: &Start) -> Self {
        let last_of_header = header.as_ref().map_or(0, |lines| *lines.end());
        let materials =
            layout.carried.iter().filter(|it| it.material.is_some()).map(|it| it.position);
        let numbers = layout.slots.iter().flat_map(Slot::positions);
        let telling = numbers.chain(layout.name).chain(materials).collect();
        let tall = sheet
            .merged
            .iter()
            .filter(|it| (last_of_header + 1..*it.lines.end()).contains(it.lines.start()));
        let mut ahead: Vec<_> = tall.map(|it| (it.lines.clone(), *it.columns.start())).collect();
        ahead.sort_by_key(|cell| std::cmp::Reverse(*cell.0.start()));
        Self { ahead, open: Vec::new(), telling }
    }

    /// The record with the merged cells that reach it, if any do.
    fn filled<'a>(&mut self, record: &Record<'a>) -> Option<Record<'a>> {
        self.open.retain(|cell| cell.0 >= record.line);
        // A row that adds only a note is the second line of an item, and must not count it again.
        let is_item = || self.telling.iter().any(|&position| !record.text(position).is_empty());
        let filled = (!self.open.is_empty() && is_item()).then(|| {
            let mut filled = record.clone();
            for (_, position, cell) in &self.open {
                filled.cells.resize(filled.cells.len().max(position + 1), Cell::default());
                filled.cells[*position] = cell.clone();
            }
            filled
        });
        while let Some((lines, position)) = self.ahead.pop_if(|cell| *cell.0.start() <= record.line)
        {
            let cell = record.cells.get(position).filter(|_| *lines.start() == record.line);
            self.open.retain(|open| open.1 != position);
            self.open.extend(cell.map(|cell| (*lines.end(), position, cell.to_static())));
        }
        filled
    }
}
