//! What a file says about its rows besides their numbers.

use crate::message::Location;

/// Names, carried columns, and where each data row stands in its file. Names and cells are as
/// written, so whoever shows them escapes them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    pub(super) file: String,
    pub(super) names: Texts,
    pub(super) extra_headers: Vec<String>,
    pub(super) extras: Vec<Texts>,
    pub(super) lines: Lines,
}

impl Labels {
    pub(crate) fn name(&self, row: usize) -> Option<&str> {
        Some(self.names.get(row)).filter(|name| !name.is_empty())
    }

    pub(crate) fn extra_headers(&self) -> &[String] {
        &self.extra_headers
    }

    pub(crate) fn extra(&self, row: usize, column: usize) -> &str {
        self.extras.get(column).map_or("", |texts| texts.get(row))
    }

    /// Where the user finds this data row, such as `cuts.csv, row 7`.
    pub(crate) fn location(&self, row: usize) -> Location {
        let (line, file) = (self.lines.get(row), Location::file(&self.file));
        Location { row: line, item: line.is_none().then_some(row as u64), ..file }
    }
}

/// A column of text in one allocation. Empty cells cost nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    text: String,
    /// Each row that has text, and where its text ends. The limits keep both within 32 bits.
    ends: Vec<(u32, u32)>,
}

impl Texts {
    /// Sets the text of a row. Rows come in ascending order.
    pub(super) fn set(&mut self, row: usize, text: &str) {
        if !text.is_empty() {
            self.text.push_str(text);
            self.ends.push((row as u32, self.text.len() as u32));
        }
    }

    pub(super) fn get(&self, row: usize) -> &str {
        let index = match self.ends.get(row) {
            Some(end) if end.0 as usize == row => Ok(row),
            _ => self.ends.binary_search_by_key(&row, |end| end.0 as usize),
        };
        index.map_or("", |index| self.nth(index))
    }

    /// The cells that are not empty.
    pub(super) fn filled(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.nth(index))
    }

    fn nth(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before].1);
        &self.text[start as usize..self.ends[index].1 as usize]
    }
}

/// The line of each data row, stored only where lines stop following one another.
#[derive(Clone, Debug, Default)]
pub(super) struct Lines(Vec<(usize, u64)>);

impl Lines {
    /// Records the line of a row. Rows come in ascending order.
    pub(super) fn set(&mut self, row: usize, line: u64) {
        if self.0.last().is_none_or(|&(first, start)| start + (row - first) as u64 != line) {
            self.0.push((row, line));
        }
    }

    pub(super) fn get(&self, row: usize) -> Option<u64> {
        let (first, start) = self.0[..self.0.partition_point(|run| run.0 <= row)].last()?;
        Some(start + (row - first) as u64)
    }
}
