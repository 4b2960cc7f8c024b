//! One sheet of a workbook, held as 16 bytes for each filled cell.

use std::mem::take;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use crate::cells::error::Fault;
use crate::cells::limits::MAX_WORKBOOK_CELLS;
use crate::cells::record::{Cell, CellKind, Record, Visibility};
use crate::cells::sheet::{Headers, Merged, Sheet, Stream, Visit};
use crate::cells::unpack::damaged;

/// The kinds of cell that a workbook has, in one byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Text,
    /// Its text is the number, then a space and the [suffix](Cell::suffix) if it has one.
    Number,
    Boolean,
    Date,
    Error,
    Unsaved,
}

/// A filled cell, with the place of its text in the workbook's.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) row: u32,
    pub(super) column: u16,
    pub(super) start: u32,
    pub(super) len: u32,
    pub(super) kind: Kind,
    pub(super) is_sum: bool,
}

/// One sheet as it is read. Rows and columns count from 0.
#[derive(Default)]
pub(super) struct Grid {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    pub(super) cells: Vec<Placed>,
    pub(super) hidden_rows: Vec<(Range<u32>, Visibility)>,
    /// The rows under a filter, where the format does not say why a row is hidden.
    pub(super) filter: Range<u32>,
    pub(super) hidden_columns: Vec<RangeInclusive<usize>>,
    pub(super) struck_rows: Vec<u32>,
    pub(super) merged: Vec<Merged>,
}

impl Grid {
    /// Puts cells and rows in order, which a file need not.
    pub(super) fn tidy(&mut self) -> Result<(), Fault> {
        if !self.cells.is_sorted_by_key(|cell| (cell.row, cell.column)) {
            self.cells.sort_unstable_by_key(|cell| (cell.row, cell.column, cell.start));
        }
        self.hidden_rows.sort_unstable_by_key(|rows| rows.0.start);
        self.struck_rows.sort_unstable();
        self.drop_covered_cells()
    }

    /// The cells of all records. Each is as long as its last cell is far, whatever lies between.
    pub(super) fn spanned_cells(&self) -> u64 {
        self.rows().filter_map(<[_]>::last).map(|cell| u64::from(cell.column) + 1).sum()
    }

    pub(super) fn into_sheet(mut self, text: Rc<String>) -> Sheet<'static> {
        let (merged, hidden_columns) = (take(&mut self.merged), take(&mut self.hidden_columns));
        let (name, is_hidden) = (take(&mut self.name), self.is_hidden);
        let mut sheet =
            Sheet::of_records(Headers::Sought, Filled { grid: self, text }).named(&name);
        (sheet.is_hidden, sheet.merged, sheet.hidden_columns) = (is_hidden, merged, hidden_columns);
        sheet
    }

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
            record.is_struck = self.grid.struck_rows.binary_search(&cells[0].row).is_ok();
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
                let text = &self.text[start as usize..][..len as usize];
                let parts = (kind == CellKind::Number).then(|| text.split_once(' ')).flatten();
                let (text, suffix) = parts.unwrap_or((text, ""));
                record.set(
                    column.into(),
                    Cell { text: text.into(), suffix: suffix.into(), kind, is_sum },
                );
            }
            if visit(&record).is_break() {
                break;
            }
        }
        Ok(())
    }
}
