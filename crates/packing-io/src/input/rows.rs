//! The rows of a file, as columns of exact numbers.

use packing_core::Number;

use super::column::Column;
use super::labels::Labels;
use super::reading::Reading;
use super::schema::Field;
use crate::message::Message;

/// The column of a [`Field::Limit`], as its file heads it.
#[derive(Clone, Debug)]
pub(crate) struct LimitColumn {
    pub(crate) name: String,
    pub(crate) unit: Option<&'static str>,
}

/// The data rows of a file. The columns that the kind of input requires are present.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    pub(super) len: usize,
    pub(super) columns: Vec<(Field, Column)>,
    /// For each field with empty cells, their rows in ascending order.
    pub(super) blanks: Vec<(Field, Vec<usize>)>,
    pub(crate) limits: Vec<LimitColumn>,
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

    /// Takes out these rows, which are in ascending order.
    pub(super) fn remove(&mut self, rows: &[usize]) {
        self.columns.iter_mut().for_each(|(_, column)| column.remove(rows));
        for (_, blanks) in &mut self.blanks {
            let moved = |row: &usize| rows.binary_search(row).err().map(|before| row - before);
            *blanks = blanks.iter().filter_map(moved).collect();
        }
        self.labels.remove(rows, self.len);
        self.len -= rows.len();
    }

    pub(crate) fn into_labels(self) -> Labels {
        self.labels
    }
}
