//! The cells of a workbook, held compactly and within limits: 16 bytes a filled cell, and its text.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use crate::cells::error::Fault;
use crate::cells::limits::{MAX_COLUMNS, MAX_SHEETS, MAX_WORKBOOK_CELLS, MAX_WORKBOOK_TEXT_BYTES};
use crate::cells::record::{Cell, CellKind, Record, Visibility, trim};
use crate::cells::sheet::{Headers, Merged, Sheet, Stream, Visit};
use crate::cells::unpack::{damaged, out_of_memory};

/// The kinds of cell that a workbook has, in one byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Text,
    Number,
    Boolean,
    Date,
    Error,
    Unsaved,
}

/// A cell's contents. Many cells can share one.
#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    /// The place of its text in the book's.
    start: u32,
    len: u32,
    kind: Kind,
}

impl Value {
    pub(super) fn is_empty(self) -> bool {
        self.len == 0
    }
}

#[derive(Clone, Copy)]
struct Placed {
    row: u32,
    column: u16,
    start: u32,
    len: u32,
    kind: Kind,
    is_sum: bool,
}

/// One sheet as it is read. Rows and columns count from 0.
#[derive(Default)]
struct Grid {
    name: String,
    is_hidden: bool,
    cells: Vec<Placed>,
    hidden_rows: Vec<(Range<u32>, Visibility)>,
    /// The rows under a filter, where the format does not say why a row is hidden.
    filter: Range<u32>,
    hidden_columns: Vec<RangeInclusive<usize>>,
    merged: Vec<Merged>,
}

/// A workbook that is being read. Cells and facts go to the sheet that was started last.
#[derive(Default)]
pub(super) struct Book {
    text: String,
    earlier: Vec<Grid>,
    grid: Option<Grid>,
    /// The cells, ranges and shared strings so far.
    entries: u64,
    /// The text of all cells, with each use of a shared text counted.
    shown_bytes: u64,
}

pub(super) fn too_large(limit: &str) -> Fault {
    Fault::new(format!("the workbook passes the limit of {limit}; save the table as CSV"))
}

fn too_many_cells() -> Fault {
    too_large(&format!("{MAX_WORKBOOK_CELLS} cells"))
}

fn too_much_text() -> Fault {
    too_large(&format!("{} MiB of text", MAX_WORKBOOK_TEXT_BYTES >> 20))
}

/// Adds to a list whose length the file decides.
pub(super) fn push<T>(list: &mut Vec<T>, item: T) -> Result<(), Fault> {
    if list.len() as u64 >= MAX_WORKBOOK_CELLS {
        return Err(too_many_cells());
    }
    list.try_reserve(1).map_err(|_| out_of_memory())?;
    list.push(item);
    Ok(())
}

/// Adds to the text of one cell.
pub(super) fn append(text: &mut String, more: &str) -> Result<(), Fault> {
    /// Excel's own limit is 32,767 characters.
    const MAX_CELL_BYTES: usize = 16 << 20;
    if text.len() + more.len() > MAX_CELL_BYTES {
        return Err(too_large(&format!("{} MiB in one cell", MAX_CELL_BYTES >> 20)));
    }
    text.push_str(more);
    Ok(())
}

impl Book {
    pub(super) fn start_sheet(&mut self, name: &str, is_hidden: bool) -> Result<(), Fault> {
        let name = name.chars().take(255).collect();
        self.earlier.extend(self.grid.replace(Grid { name, is_hidden, ..Grid::default() }));
        if self.earlier.len() < MAX_SHEETS {
            Ok(())
        } else {
            Err(too_large(&format!("{MAX_SHEETS} sheets")))
        }
    }

    pub(super) fn value(&mut self, kind: Kind, text: &str) -> Result<Value, Fault> {
        let (start, text) = (self.text.len(), trim(text));
        if start + text.len() > MAX_WORKBOOK_TEXT_BYTES {
            return Err(too_much_text());
        }
        self.text.try_reserve(text.len()).map_err(|_| out_of_memory())?;
        self.text.push_str(text);
        Ok(Value { start: start as u32, len: text.len() as u32, kind })
    }

    pub(super) fn boolean(&mut self, value: bool) -> Result<Value, Fault> {
        self.value(Kind::Boolean, &Cell::boolean(value).text)
    }

    /// Fills a cell, unless the value is empty.
    pub(super) fn set(
        &mut self,
        row: u64,
        column: u64,
        value: Value,
        is_sum: bool,
    ) -> Result<(), Fault> {
        if value.is_empty() {
            return Ok(());
        }
        let (Ok(row), true) = (u32::try_from(row), column < MAX_COLUMNS as u64) else {
            return Err(damaged("a cell lies past the last row or column"));
        };
        self.shown_bytes += u64::from(value.len);
        if self.shown_bytes > MAX_WORKBOOK_TEXT_BYTES as u64 {
            return Err(too_much_text());
        }
        let Value { start, len, kind } = value;
        push(
            &mut self.entry()?.cells,
            Placed { row, column: column as u16, start, len, kind, is_sum },
        )
    }

    pub(super) fn hide_rows(&mut self, rows: Range<u64>, why: Visibility) -> Result<(), Fault> {
        let rows = clamp(rows.start)..clamp(rows.end);
        let hidden = &mut self.entry()?.hidden_rows;
        match hidden.last_mut() {
            Some(last) if last.0.end == rows.start && last.1 == why => last.0.end = rows.end,
            _ => push(hidden, (rows, why))?,
        }
        Ok(())
    }

    /// Says that a filter hides whichever of these rows are hidden.
    pub(super) fn filter(&mut self, rows: Range<u64>) -> Result<(), Fault> {
        self.entry()?.filter = clamp(rows.start)..clamp(rows.end);
        Ok(())
    }

    pub(super) fn hide_columns(&mut self, first: u64, last: u64) -> Result<(), Fault> {
        let hidden = &mut self.entry()?.hidden_columns;
        if first <= last && first < MAX_COLUMNS as u64 && hidden.len() < MAX_COLUMNS {
            hidden.push(first as usize..=last.min(MAX_COLUMNS as u64 - 1) as usize);
        }
        Ok(())
    }

    /// Merges the cells from one corner to the other, each a row and a column.
    pub(super) fn merge(&mut self, first: (u64, u64), last: (u64, u64)) -> Result<(), Fault> {
        if first == last || first.0 > last.0 || first.1 > last.1 || first.1 >= MAX_COLUMNS as u64 {
            return Ok(());
        }
        let lines = u64::from(clamp(first.0)) + 1..=u64::from(clamp(last.0)) + 1;
        let columns = first.1 as usize..=last.1.min(MAX_COLUMNS as u64 - 1) as usize;
        push(&mut self.entry()?.merged, Merged { lines, columns })
    }

    fn entry(&mut self) -> Result<&mut Grid, Fault> {
        self.entries += 1;
        if self.entries > MAX_WORKBOOK_CELLS {
            return Err(too_many_cells());
        }
        self.grid.as_mut().ok_or_else(|| damaged("a cell lies outside the sheets"))
    }

    pub(super) fn finish(self) -> Result<Vec<Sheet<'static>>, Fault> {
        let (text, mut sheets, mut spanned) = (Rc::new(self.text), Vec::new(), 0);
        for mut grid in self.earlier.into_iter().chain(self.grid) {
            if !grid.cells.is_sorted_by_key(|cell| (cell.row, cell.column)) {
                grid.cells.sort_by_key(|cell| (cell.row, cell.column));
            }
            grid.hidden_rows.sort_by_key(|rows| rows.0.start);
            grid.drop_covered_cells()?;
            // A record is as long as its last cell is far, whatever lies between.
            spanned +=
                grid.rows().filter_map(<[_]>::last).map(|it| u64::from(it.column) + 1).sum::<u64>();
            if spanned > MAX_WORKBOOK_CELLS {
                return Err(too_many_cells());
            }
            let (merged, hidden_columns) =
                (std::mem::take(&mut grid.merged), std::mem::take(&mut grid.hidden_columns));
            let (name, is_hidden) = (grid.name.clone(), grid.is_hidden);
            let mut sheet = Sheet::of_records(Headers::Sought, Filled { grid, text: text.clone() })
                .named(&name);
            (sheet.is_hidden, sheet.merged, sheet.hidden_columns) =
                (is_hidden, merged, hidden_columns);
            sheets.push(sheet);
        }
        if sheets.is_empty() {
            Err(Fault::new("the workbook has no sheet of cells"))
        } else {
            Ok(sheets)
        }
    }
}

fn clamp(row: u64) -> u32 {
    row.try_into().unwrap_or(u32::MAX)
}

impl Grid {
    fn rows(&self) -> impl Iterator<Item = &[Placed]> {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    /// Merging can leave old values under the first cell, where no one sees them.
    fn drop_covered_cells(&mut self) -> Result<(), Fault> {
        let mut work = 0;
        for Merged { lines, columns } in &self.merged {
            let [start, end] = [*lines.start() - 1, *lines.end()]
                .map(|row| self.cells.partition_point(|cell| u64::from(cell.row) < row));
            work += (end - start) as u64;
            if work > 16 * MAX_WORKBOOK_CELLS {
                return Err(damaged("its merged cells overlap"));
            }
            for cell in &mut self.cells[start..end] {
                let place = (u64::from(cell.row) + 1, usize::from(cell.column));
                if columns.contains(&place.1) && place != (*lines.start(), *columns.start()) {
                    cell.len = 0;
                }
            }
        }
        self.cells.retain(|cell| cell.len > 0);
        Ok(())
    }

    fn visibility(&self, row: u32) -> Visibility {
        let after = self.hidden_rows.partition_point(|rows| rows.0.start <= row);
        match self.hidden_rows[..after].last().filter(|rows| rows.0.contains(&row)) {
            None => Visibility::Shown,
            Some(_) if self.filter.contains(&row) => Visibility::Filtered,
            Some((_, why)) => *why,
        }
    }
}

struct Filled {
    grid: Grid,
    text: Rc<String>,
}

impl Stream for Filled {
    fn stream(&self, visit: &mut Visit<'_>) -> Result<(), Fault> {
        let mut record = Record::default();
        for cells in self.grid.rows() {
            record.line = u64::from(cells[0].row) + 1;
            record.visibility = self.grid.visibility(cells[0].row);
            record.cells.clear();
            for &Placed { column, start, len, kind, is_sum, .. } in cells {
                let kind = match kind {
                    Kind::Text => CellKind::Text,
                    Kind::Number => CellKind::Number,
                    Kind::Boolean => CellKind::Boolean,
                    Kind::Date => CellKind::Date,
                    Kind::Error => CellKind::Error,
                    Kind::Unsaved => CellKind::Unsaved,
                };
                let text = self.text[start as usize..][..len as usize].into();
                record.set(column.into(), Cell { text, kind, is_sum });
            }
            if visit(&record).is_break() {
                break;
            }
        }
        Ok(())
    }
}
