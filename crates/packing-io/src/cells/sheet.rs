//! A table of any format but delimited text.

use std::ops::{ControlFlow, RangeInclusive};

use packing_core::Number;

use super::error::Fault;
use super::record::{Cell, Record};

/// A list of this name may hold the tokens of one sequence, or count those of many.
pub(super) const TOKENS: &str = "tokens";

/// Where the headers of a sheet are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Headers {
    /// Among the records, if anywhere, as in a workbook.
    Sought,
    /// Given by the format, and every record is data: JSON keys, `.npz` names, columns in memory.
    /// The keys of nested objects are joined by points, as in `meta.length`.
    Given(Vec<String>),
    /// There are none, and every record is data of this width: JSON arrays and `.npy`.
    Absent { width: usize },
}

/// Cells that are shown as one. Only the first has a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Merged {
    /// As [`Record::line`] counts them, from 1.
    pub(crate) lines: RangeInclusive<u64>,
    /// Positions in [`Record::cells`], from 0.
    pub(crate) columns: RangeInclusive<usize>,
}

/// Takes records one at a time, and says whether to go on.
pub(super) type Visit<'v> = dyn FnMut(&Record<'_>) -> ControlFlow<()> + 'v;

/// Records that are read afresh from the file on each pass.
pub(super) trait Stream {
    fn stream(&self, visit: &mut Visit<'_>) -> Result<(), Fault>;
}

/// Typed columns of one length. Row `r`, from 0, is the record with line `r + 1`.
pub(crate) trait Columns {
    fn rows(&self) -> usize;

    fn width(&self) -> usize;

    /// A column at once, if every cell of it is a whole number that fits.
    fn wholes(&self, position: usize) -> Option<Vec<u64>>;

    /// A cell that is a number and not negative. For any other, [`cell`](Self::cell) says what it is.
    fn number(&self, position: usize, row: usize) -> Option<Number>;

    fn cell(&self, position: usize, row: usize) -> Cell<'_>;
}

enum Body<'a> {
    Records(Box<dyn Stream + 'a>),
    Columns(Box<dyn Columns + 'a>),
}

/// One table, and what its file says about it.
pub(crate) struct Sheet<'a> {
    /// The name of a workbook's sheet, or of one of several tables in JSON or an `.npz`.
    pub(crate) name: Option<String>,
    pub(crate) is_hidden: bool,
    pub(crate) headers: Headers,
    pub(crate) merged: Vec<Merged>,
    /// Positions in [`Record::cells`].
    pub(crate) hidden_columns: Vec<RangeInclusive<usize>>,
    /// Its one column was written as a single list, as the tokens of one sequence would be.
    pub(crate) may_be_one_sequence: bool,
    body: Body<'a>,
}

impl<'a> Sheet<'a> {
    pub(super) fn of_records(headers: Headers, records: impl Stream + 'a) -> Self {
        Self::new(headers, Body::Records(Box::new(records)))
    }

    pub(super) fn of_columns(headers: Headers, columns: impl Columns + 'a) -> Self {
        Self::new(headers, Body::Columns(Box::new(columns)))
    }

    fn new(headers: Headers, body: Body<'a>) -> Self {
        let (merged, hidden_columns) = (Vec::new(), Vec::new());
        Self {
            name: None,
            is_hidden: false,
            headers,
            merged,
            hidden_columns,
            may_be_one_sequence: false,
            body,
        }
    }

    pub(super) fn named(self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The typed columns of `.npy`, `.npz` or memory, which are far quicker than their records.
    pub(crate) fn columns(&self) -> Option<&dyn Columns> {
        match &self.body {
            Body::Columns(columns) => Some(&**columns),
            Body::Records(_) => None,
        }
    }

    /// The first records, up to and including the first that `wants_more` refuses.
    pub(crate) fn head_while(
        &self,
        mut wants_more: impl FnMut(&Record<'_>) -> bool,
    ) -> Result<Vec<Record<'static>>, Fault> {
        let mut head = Vec::new();
        self.stream(&mut |record| {
            head.push(record.to_static());
            if wants_more(record) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(head)
    }

    #[cfg(test)]
    pub(super) fn head(&self, count: usize) -> Result<Vec<Record<'static>>, Fault> {
        let mut seen = 1..;
        self.head_while(|_| seen.next() < Some(count))
    }

    /// Visits every record from the first, and holds none. A workbook's empty rows are left out;
    /// those of JSON and of arrays are not.
    pub(crate) fn each(
        &self,
        mut visit: impl FnMut(&Record<'_>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut outcome = Ok(());
        self.stream(&mut |record| {
            visit(record).map_or_else(
                |fault| {
                    outcome = Err(fault);
                    ControlFlow::Break(())
                },
                ControlFlow::Continue,
            )
        })?;
        outcome
    }

    fn stream(&self, visit: &mut Visit<'_>) -> Result<(), Fault> {
        let columns = match &self.body {
            Body::Records(records) => return records.stream(visit),
            Body::Columns(columns) => columns,
        };
        let mut record = Record::default();
        for row in 0..columns.rows() {
            record.line = row as u64 + 1;
            record.cells.clear();
            record.cells.extend((0..columns.width()).map(|position| columns.cell(position, row)));
            if visit(&record).is_break() {
                break;
            }
        }
        Ok(())
    }
}
