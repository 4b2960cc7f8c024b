//! Delimited text to records.
//!
//! The `csv` crate never refuses: a quote left open swallows the rows after it. Here that is an
//! error, a quote may follow a space, and lines are counted whatever ends them.

use super::choices::Delimiter;
use super::error::Fault;
use super::limits::{MAX_COLUMNS, MAX_LINE_BYTES};
use super::record::{Cell, Record};

impl Delimiter {
    pub(crate) fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
            Self::Pipe => b'|',
            Self::Space => b' ',
        }
    }

    pub(crate) fn matches(self, byte: u8) -> bool {
        byte == self.byte() || (self == Self::Space && byte == b'\t')
    }
}

/// A position in delimited text.
#[derive(Clone)]
pub(crate) struct Reader<'a> {
    pub(crate) rest: &'a str,
    /// The line that `rest` starts on.
    pub(crate) line: u64,
    pub(crate) delimiter: Delimiter,
}

impl<'a> Reader<'a> {
    /// The same position, read with another delimiter.
    pub(crate) fn with(&self, delimiter: Delimiter) -> Self {
        Self { delimiter, ..*self }
    }

    /// Fills `record` with the next row that is not empty, or returns false at the end.
    pub(crate) fn advance(&mut self, record: &mut Record<'a>) -> Result<bool, Fault> {
        while !self.rest.is_empty() {
            self.row(record)?;
            if record.extent() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The rows that are not empty, up to the first that cannot be read.
    pub(crate) fn records(&self) -> impl Iterator<Item = Record<'a>> + use<'a> {
        let mut reader = self.clone();
        std::iter::from_fn(move || {
            let mut record = Record::default();
            reader.advance(&mut record).ok()?.then_some(record)
        })
    }

    fn row(&mut self, record: &mut Record<'a>) -> Result<(), Fault> {
        record.line = self.line;
        record.cells.clear();
        let start = self.rest.len();
        loop {
            let cell = self.cell()?;
            if self.delimiter != Delimiter::Space || !cell.text.is_empty() {
                record.cells.push(cell);
            }
            if start - self.rest.len() > MAX_LINE_BYTES {
                let cause =
                    format!("the row is longer than the limit of {} MiB", MAX_LINE_BYTES >> 20);
                return Err(Fault::at(record.line, cause));
            }
            if record.cells.len() > MAX_COLUMNS {
                let cause = format!("the row has more than the limit of {MAX_COLUMNS} cells");
                return Err(Fault::at(record.line, cause));
            }
            let line_end = match self.rest.as_bytes() {
                [] => 0,
                [b'\r', b'\n', ..] => 2,
                [b'\r' | b'\n', ..] => 1,
                _ => {
                    self.rest = &self.rest[1..];
                    continue;
                }
            };
            self.rest = &self.rest[line_end..];
            record.is_multiline = self.line > record.line;
            self.line += 1;
            return Ok(());
        }
    }

    fn ends_cell(&self, byte: u8) -> bool {
        self.delimiter.matches(byte) || byte == b'\n' || byte == b'\r'
    }

    /// Reads up to the next delimiter or line end.
    fn cell(&mut self) -> Result<Cell<'a>, Fault> {
        if let Some(inside) = self.rest.trim_start_matches(' ').strip_prefix('"')
            && let Some(cell) = self.quoted(inside)?
        {
            return Ok(cell);
        }
        if self.delimiter == Delimiter::Space {
            self.rest = self.rest.trim_start_matches(' ');
        }
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
        let (text, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        Ok(Cell::text(text))
    }

    /// Reads on from an opening quote, or returns `None` for text such as `"Big" shelf`.
    fn quoted(&mut self, inside: &'a str) -> Result<Option<Cell<'a>>, Fault> {
        let line = self.line;
        let unclosed = || Fault::at(line, "a cell starts with a quote (\") that is never closed");
        let mut end = 0;
        loop {
            end += inside[end..].find('"').ok_or_else(unclosed)?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (text, mut rest) = (&inside[..end], &inside[end + 1..]);
        if self.delimiter != Delimiter::Space {
            rest = rest.trim_start_matches(' ');
        }
        let breaks = line_breaks(text);
        if rest.bytes().next().is_some_and(|byte| !self.ends_cell(byte)) {
            return if breaks == 0 { Ok(None) } else { Err(unclosed()) };
        }
        self.rest = rest;
        self.line += breaks;
        Ok(Some(if text.contains('"') {
            Cell::text(text.replace("\"\"", "\""))
        } else {
            Cell::text(text)
        }))
    }
}

fn line_breaks(text: &str) -> u64 {
    match text.bytes().filter(|byte| matches!(byte, b'\r' | b'\n')).count() {
        0 => 0,
        ends => (ends - text.matches("\r\n").count()) as u64,
    }
}
