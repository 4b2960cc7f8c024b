//! What an instance does not hold, and an answer in the user's terms needs.

use std::mem;

use packing_core::{Grid, InstanceError, Number, Place};

use super::oversize::Oversized;
use super::{Settings, Table};
use crate::figure::Length;
use crate::input::{Column, Labels};
use crate::{Error, Message, Oversize, ProblemKind};

/// The columns that a grid rounded, as they were read.
#[derive(Debug, Default)]
pub(crate) struct Originals {
    pub(crate) sizes: Option<Column>,
    pub(crate) times: Option<Column>,
    pub(crate) widths: Option<Column>,
    pub(crate) heights: Option<Column>,
    pub(crate) profits: Option<Column>,
}

#[derive(Debug)]
pub(crate) struct Context {
    pub(crate) problem: ProblemKind,
    pub(crate) settings: Settings,
    pub(crate) file: String,
    pub(crate) rows: usize,
    pub(crate) labels: Labels,
    has_lines: bool,
    /// The unit of lengths, such as `mm`.
    pub(crate) unit: Option<String>,
    pub(crate) warnings: Vec<Message>,
    /// The grid of lengths.
    pub(crate) grid: Grid,
    /// The grid of times, costs or profits.
    pub(crate) second_grid: Grid,
    /// One step of the objective.
    pub(crate) value_unit: Number,
    /// One step of a finish time.
    pub(crate) finish_unit: Number,
    /// Whether some grid is not exact.
    pub(crate) is_rounded: bool,
    pub(crate) originals: Originals,
    /// The rows that are longer than a bin, in order.
    pub(crate) oversized: Vec<Oversized>,
}

impl Context {
    pub(super) fn new(problem: ProblemKind, table: &mut Table, settings: Settings) -> Self {
        Self {
            problem,
            settings,
            file: mem::take(&mut table.file),
            rows: table.rows,
            has_lines: table.labels.is_some(),
            labels: table.labels.take().unwrap_or_default(),
            unit: table.unit.take(),
            warnings: mem::take(&mut table.warnings),
            grid: Grid::WHOLE,
            second_grid: Grid::WHOLE,
            value_unit: Number::ONE,
            finish_unit: Number::ONE,
            is_rounded: false,
            originals: Originals::default(),
            oversized: Vec::new(),
        }
    }

    /// Sets the grid of lengths, and keeps the sizes if it rounds them.
    pub(super) fn set_grid(&mut self, grid: Grid, sizes: Option<&Column>) {
        self.grid = grid;
        self.is_rounded |= !grid.is_exact();
        self.originals.sizes = sizes.filter(|_| !grid.is_exact()).cloned();
    }

    /// Where the user finds a row, such as `cuts.csv, row 7`.
    pub(crate) fn locate(&self, row: usize) -> String {
        if self.has_lines { self.labels.locate(row) } else { format!("{}, item {row}", self.file) }
    }

    /// A length as people write it in this job's unit.
    pub(crate) fn length(&self, number: Number) -> Length {
        Length { number, in_inches: self.unit.as_deref() == Some("in") }
    }

    /// Whether any row has a name.
    pub(crate) fn has_names(&self) -> bool {
        (0..self.rows).any(|row| self.labels.name(row).is_some())
    }

    /// The bins that oversize items take for themselves.
    pub(crate) fn oversize_bins(&self) -> u64 {
        self.oversized.iter().map(|it| it.bins).sum()
    }

    /// The rows that are left out.
    pub(crate) fn skipped(&self) -> &[Oversized] {
        if self.settings.oversize == Oversize::Skip { &self.oversized } else { &[] }
    }

    /// An objective or bound of the instance, in the user's terms.
    pub(crate) fn value(&self, steps: impl Into<Number>) -> Result<Number, Error> {
        let scaled = steps.into().checked_mul(self.value_unit);
        let whole = scaled.and_then(|it| it.checked_add(self.oversize_bins().into()));
        whole.ok_or_else(Error::overflow)
    }

    /// An instance's complaint, with the place as the user knows it.
    pub(super) fn refusal(&self, error: InstanceError) -> Error {
        let text = error.to_string();
        let (place, cause) = match error {
            InstanceError::NotPositive { place, .. } | InstanceError::TooLarge { place, .. } => {
                (place, text.split_once(": ").map_or(&*text, |(_, cause)| cause))
            }
            _ => (Place::Whole, &*text),
        };
        Error::input(match place {
            Place::Item(row) => format!("{}: {cause}", self.locate(row)),
            Place::Stock(row) => format!("--stock, data row {}: {cause}", row + 1),
            Place::Machine(index) => format!("--speeds, speed {}: {cause}", index + 1),
            _ => format!("{}: {text}", self.file),
        })
    }
}
