//! Columns that are read in place from the bytes of arrays.

use std::borrow::Cow;
use std::rc::Rc;

use packing_core::Number;

use super::element::Element;
use crate::cells::record::{Cell, CellKind};
use crate::cells::scalar::{self, Scalar};
use crate::cells::sheet::Columns;

/// Elements that lie `stride` bytes apart.
#[derive(Clone)]
pub(super) struct Strided<'a> {
    pub(super) bytes: Rc<Cow<'a, [u8]>>,
    pub(super) start: usize,
    pub(super) stride: usize,
    pub(super) element: Element,
}

impl Strided<'_> {
    fn from(&self, row: usize) -> &[u8] {
        &self.bytes[self.start + row * self.stride..]
    }
}

pub(super) enum Column<'a> {
    Elements(Strided<'a>),
    /// Each row of a matrix as one list, of `len` elements that lie `step` bytes apart.
    Lists {
        first: Strided<'a>,
        len: usize,
        step: usize,
    },
    /// An array that cannot be read, beside others that can.
    Unreadable,
}

pub(super) struct Arrays<'a> {
    pub(super) rows: usize,
    pub(super) columns: Vec<Column<'a>>,
}

impl Columns for Arrays<'_> {
    fn rows(&self) -> usize {
        self.rows
    }

    fn width(&self) -> usize {
        self.columns.len()
    }

    fn wholes(&self, position: usize) -> Option<Vec<u64>> {
        let Column::Elements(column) = &self.columns[position] else { return None };
        let (bytes, Strided { start, stride, element, .. }) = (&column.bytes[..], column);
        scalar::wholes(self.rows, |row| element.scalar(&bytes[start + row * stride..])?.whole())
    }

    fn number(&self, position: usize, row: usize) -> Option<Number> {
        let Column::Elements(column) = &self.columns[position] else { return None };
        column.element.scalar(column.from(row))?.number()
    }

    fn cell(&self, position: usize, row: usize) -> Cell<'_> {
        match &self.columns[position] {
            Column::Elements(column) => column.element.cell(column.from(row)),
            Column::Lists { first, len, step } => {
                let bit = |index| match first.element.scalar(&first.from(row)[index * step..])? {
                    Scalar::Boolean(value) => Some(u64::from(value)),
                    other => other.whole().filter(|&value| value <= 1),
                };
                let ones = (0..*len).map(bit).sum();
                Cell::new(CellKind::List { len: *len as u64, ones }, "[...]")
            }
            Column::Unreadable => Cell::new(CellKind::Opaque, "neither a plain number nor text"),
        }
    }
}
