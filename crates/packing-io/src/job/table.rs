//! The columns of a file, whatever its format.

use packing_core::Number;

use super::{Settings, stored};
use crate::figure::Exact;
use crate::input::{self, Column, Field, Hints, Input, Labels, Rows, Schema, printable};
use crate::{Error, InputFormat, Message, ProblemKind, ReadOptions, Source};

/// A column that the problem does not use is `None`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub(super) file: String,
    pub(super) rows: usize,
    pub(super) sizes: Option<Column>,
    pub(super) quantities: Option<Vec<u64>>,
    pub(super) times: Option<Column>,
    pub(super) widths: Option<Column>,
    pub(super) heights: Option<Column>,
    pub(super) profits: Option<Column>,
    /// 0 for a row that may not turn.
    pub(super) may_turn: Option<Vec<u64>>,
    pub(super) labels: Option<Labels>,
    pub(super) unit: Option<String>,
    pub(super) warnings: Vec<Message>,
}

impl Table {
    /// Reads the rows, and the settings that the file itself states.
    pub(crate) fn read(
        problem: ProblemKind,
        source: &Source,
        options: &ReadOptions,
        capacity_given: bool,
    ) -> Result<(Self, Settings), Error> {
        use Field::{Height, Profit, Quantity, Rotate, Size, Time, Width};
        let (required, optional): (&[_], &[_]) = match problem {
            ProblemKind::Pack | ProblemKind::Cover => (&[Size], &[Quantity]),
            ProblemKind::Schedule => (&[Size, Time], &[Quantity]),
            _ => (&[Width, Height], &[Quantity, Profit, Rotate]),
        };
        let schema = Schema { required, optional, is_stock: false };
        let hints = Hints { capacity_given, ..Hints::default() };
        let (table, stated) = match input::read(source, &schema, options, &hints)? {
            Input::Instance(text) => stored::parse(&text, problem)
                .map_err(|cause| Error::input(format!("{}: {cause}", source.name())))?,
            Input::Rows(rows) => {
                let capacity = rows.capacity().map(Exact);
                let mut stated = Settings { capacity, ..Settings::default() };
                // An answer repeats the capacity, which would hide this format from `check`.
                stated.input.format = capacity.map(|_| InputFormat::Bpplib);
                (Self::from_rows(rows)?, stated)
            }
        };
        Ok((Self { file: printable(source.name()), ..table }, stated))
    }

    fn from_rows(mut rows: Rows) -> Result<Self, Error> {
        let whole = |column| match column {
            Column::Whole(values) => values,
            Column::Exact(values) => values.iter().map(|it| it.numerator() as u64).collect(),
        };
        let mut table = Self {
            rows: rows.len(),
            sizes: rows.take(Field::Size),
            quantities: rows.take(Field::Quantity).map(whole),
            times: rows.take(Field::Time),
            widths: rows.take(Field::Width),
            heights: rows.take(Field::Height),
            may_turn: rows.take(Field::Rotate).map(whole),
            unit: rows.unit().map(Into::into),
            warnings: rows.warnings().to_vec(),
            ..Self::default()
        };
        if let Some(profits) = rows.take(Field::Profit) {
            let profit = |row| match rows.is_blank(Field::Profit, row) {
                true => table.area(row),
                false => Ok(profits.get(row)),
            };
            let profits = (0..rows.len()).map(profit).collect::<Result<_, _>>()?;
            table.profits = Some(Column::Exact(profits));
        }
        Ok(Self { labels: Some(rows.into_labels()), ..table })
    }

    pub(super) fn quantity(&self, row: usize) -> u64 {
        self.quantities.as_ref().map_or(1, |quantities| quantities[row])
    }

    pub(super) fn sides(&self, row: usize) -> [Number; 2] {
        [&self.widths, &self.heights].map(|it| it.as_ref().map_or(Number::ZERO, |it| it.get(row)))
    }

    pub(super) fn area(&self, row: usize) -> Result<Number, Error> {
        let [width, height] = self.sides(row);
        width.checked_mul(height).ok_or_else(Error::overflow)
    }
}

/// Takes a column that the reader has made sure of.
pub(super) fn take(column: &mut Option<Column>) -> Column {
    column.take().unwrap_or(Column::Whole(Vec::new()))
}
