//! What a file says about its rows besides their numbers.

use unicode_normalization::UnicodeNormalization;

use super::banding::Banding;
use super::numeral::parse_length;
use crate::message::Location;

/// Names, carried columns, and where each data row stands in its file. Names and cells are as
/// written, so whoever shows them escapes them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    /// The file and the sheet.
    pub(super) place: Location,
    /// The source has items, counted from 0, and no rows to point at.
    pub(super) has_items: bool,
    pub(super) names: Texts,
    pub(super) extra_headers: Vec<String>,
    pub(super) extras: Vec<Texts>,
    /// The carried columns that say what a piece is made of.
    pub(super) materials: Vec<(usize, &'static str)>,
    pub(super) banding: Banding,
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

    /// The carried columns in which pieces must agree to share a bar or a sheet. Each is its
    /// index among the carried columns, and `material`, `thickness`, `profile` or `grade`.
    pub(crate) fn materials(&self) -> &[(usize, &'static str)] {
        &self.materials
    }

    pub(crate) fn banding(&self) -> &Banding {
        &self.banding
    }

    /// Where the user finds this data row.
    pub(crate) fn location(&self, row: usize) -> Location {
        let place = self.place.clone();
        match self.lines.get(row) {
            Some(line) if self.has_items => {
                Location { item: Some(line.saturating_sub(1)), ..place }
            }
            Some(line) => Location { row: Some(line), ..place },
            None => Location { item: Some(row as u64), ..place },
        }
    }

    /// The labels of these rows alone.
    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let select = |texts: &Texts| {
            let mut selected = Texts::default();
            rows.iter().enumerate().for_each(|(at, &row)| selected.set(at, texts.get(row)));
            selected
        };
        let mut lines = Lines::default();
        for (at, &row) in rows.iter().enumerate() {
            // Where there are no lines, a place is an item, and those count from the line 1.
            lines.set(at, self.lines.get(row).unwrap_or(row as u64 + 1));
        }
        Self {
            place: self.place.clone(),
            has_items: self.has_items || self.lines.get(0).is_none(),
            names: select(&self.names),
            extra_headers: self.extra_headers.clone(),
            extras: self.extras.iter().map(select).collect(),
            materials: self.materials.clone(),
            banding: self.banding.select(rows),
            lines,
        }
    }

    /// Takes these rows, which are in ascending order, out of so many.
    pub(super) fn remove(&mut self, rows: &[usize], len: usize) {
        self.extras.iter_mut().chain([&mut self.names]).for_each(|texts| texts.remove(rows));
        let old = std::mem::take(&mut self.lines);
        let kept = (0..len).filter(|row| rows.binary_search(row).is_err());
        for (row, line) in kept.filter_map(|row| old.get(row)).enumerate() {
            self.lines.set(row, line);
        }
    }
}

/// What a material is compared as: without its letter case, and `18 mm` as `18.0`.
pub(crate) fn comparable(text: &str, unit: Option<&str>) -> String {
    // Remaining stock has an apostrophe before what a spreadsheet would run.
    let text = text.strip_prefix('\'').filter(|rest| starts_formula(rest)).unwrap_or(text);
    // An order 007 is not the order 7.
    let is_number = text.starts_with(|it: char| it.is_ascii_digit())
        && !matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let unit = unit.or(Some("mm"));
    let length = is_number.then(|| parse_length(text, unit).ok()).flatten();
    // An accent may be stored apart from its letter, and a name may end in a stray full stop.
    let plain = || text.nfkc().collect::<String>().trim().trim_end_matches('.').to_lowercase();
    length.map_or_else(plain, |length| length.to_string())
}

/// Whether a spreadsheet would run this text.
pub(crate) fn starts_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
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

    fn remove(&mut self, rows: &[usize]) {
        let old = std::mem::take(self);
        for (index, &(row, _)) in old.ends.iter().enumerate() {
            if let Err(before) = rows.binary_search(&(row as usize)) {
                self.set(row as usize - before, old.nth(index));
            }
        }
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
