//! The rows of a file, as columns of exact numbers.

use packing_core::Number;

use super::{InputError, Labels, Reading};
use crate::Message;

const MAX_WARNINGS: usize = 10;

/// What a numeric column means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Size,
    Quantity,
    Time,
    Width,
    Height,
    Profit,
    /// 1 if the row may turn, 0 if it is locked.
    Rotate,
    Cost,
}

impl Field {
    /// The field as `--column` and messages spell it.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Size => "size",
            Self::Quantity => "quantity",
            Self::Time => "time",
            Self::Width => "width",
            Self::Height => "height",
            Self::Profit => "profit",
            Self::Rotate => "rotate",
            Self::Cost => "cost",
        }
    }

    /// Whether the field is in the unit of the bins.
    pub(super) fn is_length(self) -> bool {
        matches!(self, Self::Size | Self::Width | Self::Height)
    }
}

/// One number a row. Quantities and `Rotate` are always `Whole`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Whole(Vec<u64>),
    Exact(Vec<Number>),
}

impl Column {
    pub(crate) fn get(&self, row: usize) -> Number {
        match self {
            Self::Whole(values) => values[row].into(),
            Self::Exact(values) => values[row],
        }
    }

    pub(super) fn push(&mut self, value: Number) {
        match (&mut *self, whole(value)) {
            (Self::Whole(values), Some(value)) => values.push(value),
            _ => self.widen().push(value),
        }
    }

    pub(super) fn set(&mut self, row: usize, value: Number) {
        match (&mut *self, whole(value)) {
            (Self::Whole(values), Some(value)) => values[row] = value,
            _ => self.widen()[row] = value,
        }
    }

    /// Keeps the first rows, in the least memory.
    pub(super) fn compact(&mut self, rows: usize) {
        match self {
            Self::Whole(values) => {
                values.truncate(rows);
                values.shrink_to_fit();
            }
            Self::Exact(values) => {
                values.truncate(rows);
                match values.iter().copied().map(whole).collect() {
                    Some(values) => *self = Self::Whole(values),
                    None => values.shrink_to_fit(),
                }
            }
        }
    }

    fn widen(&mut self) -> &mut Vec<Number> {
        match self {
            Self::Exact(values) => values,
            Self::Whole(values) => {
                *self = Self::Exact(values.iter().copied().map(Number::from).collect());
                self.widen()
            }
        }
    }
}

pub(super) fn whole(number: Number) -> Option<u64> {
    u64::try_from(number.numerator()).ok().filter(|_| number.denominator() == 1)
}

/// The data rows of a file. The columns that the kind of input requires are present.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    pub(super) len: usize,
    pub(super) columns: Vec<(Field, Column)>,
    /// For each field with empty cells, their rows in ascending order.
    pub(super) blanks: Vec<(Field, Vec<usize>)>,
    pub(super) capacity: Option<Number>,
    pub(super) warnings: Vec<Message>,
    pub(super) reading: Reading,
    pub(super) unit: Option<&'static str>,
    pub(super) labels: Labels,
}

impl Rows {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Removes and returns a column, if the file has it.
    pub(crate) fn take(&mut self, field: Field) -> Option<Column> {
        let position = self.columns.iter().position(|(held, _)| *held == field)?;
        Some(self.columns.swap_remove(position).1)
    }

    /// Whether this optional cell was left empty. Its column then holds 1 for `Quantity` and
    /// `Rotate`, and 0 for the other fields.
    pub(crate) fn is_blank(&self, field: Field, row: usize) -> bool {
        self.blanks.iter().any(|(held, rows)| *held == field && rows.binary_search(&row).is_ok())
    }

    /// The capacity that a BPPLIB file states.
    pub(crate) fn capacity(&self) -> Option<Number> {
        self.capacity
    }

    /// What the reader skipped or assumed, a printable line each.
    pub(crate) fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// What was used as what, and what was set aside.
    #[allow(dead_code, reason = "the answers do not show it yet")]
    pub(crate) fn reading(&self) -> &Reading {
        &self.reading
    }

    /// The unit of the lengths, if the file or the options give one.
    pub(crate) fn unit(&self) -> Option<&str> {
        self.unit
    }

    pub(super) fn column(&self, field: Field) -> Option<&Column> {
        self.columns.iter().find(|(held, _)| *held == field).map(|(_, column)| column)
    }

    /// Notes what was skipped or assumed. Past a screenful, one last line stands for the rest.
    pub(super) fn warn(&mut self, row: Option<u64>, note: &str) {
        let (row, note) = match self.warnings.len() {
            ..MAX_WARNINGS => (row, note),
            MAX_WARNINGS => (None, "further warnings are not shown"),
            _ => return,
        };
        self.warnings.push(InputError::new(&self.labels.file, row, note).to_string().into());
    }

    pub(crate) fn into_labels(self) -> Labels {
        self.labels
    }
}
