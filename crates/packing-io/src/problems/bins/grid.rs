//! Items that must fit their bins, on the grid.

use packing_core::{Grid, InstanceError, Items, Number};

use super::multiple;
use super::options::{STOCK, TRIM, bin_lengths};
use super::oversize::{self, Oversized};
use crate::Error;
use crate::context::Context;
use crate::input::{Column, Field};
use crate::job::{Scale, Side, Table, fit};
use crate::problems::kerf::{self, KERF};

/// The bins of a job, and the grid of its lengths.
pub(crate) struct Fitted {
    pub(crate) grid: Grid,
    /// The length of each row of stock, or else the capacity alone.
    pub(crate) lengths: Vec<Number>,
    pub(crate) longest: Number,
    trim: Number,
    /// The rows that are longer than a bin, in order.
    pub(crate) oversized: Vec<Oversized>,
    /// The sizes as they were read, if the grid rounds them.
    pub(crate) originals: Option<Column>,
}

/// The sizes and the quantities.
pub(crate) type Rows = (Column, Option<Vec<u64>>);

impl Fitted {
    /// Takes the items out of the table, deals with those that are too long, and fits the grid.
    pub(crate) fn new(table: &mut Table, context: &mut Context) -> Result<(Self, Rows), Error> {
        let settings = &context.settings;
        let (kerf, trim) = (settings.or_zero(&KERF), settings.or_zero(&TRIM));
        let lengths = bin_lengths(settings)?;
        let in_stock = |row: usize| settings.stock().is_none_or(|it| it[row].quantity() != Some(0));
        let longest = (0..lengths.len()).filter(|&row| in_stock(row)).map(|row| lengths[row]).max();
        let none = || Error::input("every row of the stock has quantity 0").about(STOCK.name());
        let longest = longest.ok_or_else(none)?;
        if trim >= longest {
            let cause = format!(" {trim} leaves nothing of a bin of {longest}");
            return Err(Error::in_option(TRIM.name(), cause));
        }
        kerf::doubt(context, longest);
        let room = longest.checked_sub(trim).ok_or_else(Error::overflow)?;
        let (room, longest) = multiple::usable(&context.settings, room, longest)?;
        let mut rows = (table.take(Field::Size), table.take_quantities());
        let oversized = oversize::set_aside(&mut rows.0, &mut rows.1, context, room)?;
        multiple::round_up(&mut rows.0, &context.settings)?;

        // A bin and one more kerf must fit a `u64`.
        let max_steps = if kerf == Number::ZERO { u64::MAX } else { u64::MAX / 2 };
        let grid = fit(&[&rows.0], &[&lengths[..], &[kerf, trim]].concat(), max_steps);
        let originals = (!grid.is_exact()).then(|| rows.0.clone());
        Ok((Self { grid, lengths, longest, trim, oversized, originals }, rows))
    }

    pub(crate) fn scale(&self, side: Side) -> Scale {
        Scale { grid: self.grid, side }
    }

    pub(crate) fn items(
        &self,
        (sizes, quantities): Rows,
        side: Side,
    ) -> Result<Items, InstanceError> {
        let scale = self.scale(side);
        let mut sizes = scale.column(sizes, Scale::burden);
        if !self.grid.is_exact() && side == Side::Safe {
            // An item that fits only before rounding fills the longest bin. A bar of stock that
            // is shorter by less than a step looks the same, so bars are chosen again afterwards.
            let most = scale.benefit(self.longest).saturating_sub(scale.burden(self.trim));
            sizes.iter_mut().for_each(|size| *size = most.min(*size));
        }
        Items::from_columns(sizes, quantities)
    }
}
