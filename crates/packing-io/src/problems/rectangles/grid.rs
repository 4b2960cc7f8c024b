//! Rectangles and what they go into, on the grid.

use packing_core::rectangles::{MAX_SIDE, Rectangle};
use packing_core::{Grid, Number};

use super::frame::Frame;
use super::options::{KERF, ROTATE};
use crate::context::Context;
use crate::input::{Column, Field};
use crate::job::{Scale, Side, Table, fit};
use crate::message::{Message, message, option};
use crate::problems::kerf;
use crate::{Error, ErrorKind};

/// The rows of a job, and the grid of its lengths.
pub(crate) struct Fitted {
    pub(crate) table: Table,
    pub(crate) frame: Frame,
    pub(crate) grid: Grid,
    rotates: bool,
}

/// Builds an instance with the options of every problem with rectangles. The three instance types
/// have these builders, and no trait in common.
macro_rules! build {
    ($instance:ty, $fitted:expr, $context:expr, $side:expr, $rows:expr, $($length:expr),*) => {{
        use $crate::problems::rectangles::options::{GUILLOTINE, KERF, ROTATE};
        let (scale, settings) = ($fitted.scale($side), &$context.settings);
        let new = if settings.has(&ROTATE) { <$instance>::rotatable } else { <$instance>::new };
        let instance = new($(scale.benefit($length),)* $rows)?;
        instance.with_guillotine(settings.has(&GUILLOTINE)).with_kerf(scale.burden(settings.or_zero(&KERF)))
    }};
}
pub(crate) use build;

impl Fitted {
    /// Fits the grid, and refuses a side that it cannot hold.
    pub(crate) fn new(table: Table, context: &mut Context, frame: Frame) -> Result<Self, Error> {
        let height = frame.height.unwrap_or(frame.width);
        kerf::doubt(context, frame.width.max(height));
        let sides = [Field::Width, Field::Height];
        let columns: Vec<&Column> = sides.iter().filter_map(|&it| table.column(it)).collect();
        let grid = fit(&columns, &[frame.width, height, context.settings.or_zero(&KERF)], MAX_SIDE);
        frame.require_addable(grid)?;
        let fitted = Self { table, frame, grid, rotates: context.settings.has(&ROTATE) };
        for row in 0..fitted.table.rows {
            let [width, height] = fitted.sides(row);
            let cause = match width.min(height) {
                least if least == Number::ZERO => "has a side of zero",
                least if !grid.is_exact() && least < grid.unit() => {
                    "is too small: lengths may differ by a factor of 10^8"
                }
                _ => continue,
            };
            return Err(fitted.refusal(context, row, ErrorKind::Input, cause.into()));
        }
        Ok(fitted)
    }

    /// Refuses a row that has copies and fits the frame, which is called `space`, in no way.
    pub(crate) fn require_all_fit(&self, context: &Context, space: &str) -> Result<(), Error> {
        let fits = |&row: &usize| self.lies(row).is_some() || self.table.quantity(row) == 0;
        let Some(row) = (0..self.table.rows).find(|row| !fits(row)) else { return Ok(()) };
        let [width, height] = self.sides(row);
        let advice = match (self.frame.holds([height, width]), self.rotates) {
            (true, false) => message!["; with ", option(ROTATE.name()), " it would"],
            (true, true) => message![", and its row may not turn"],
            (false, _) => message![],
        };
        let within = if self.frame.margin == Number::ZERO { "" } else { " within its margin" };
        let cause = message![format!("does not fit {space}{within}"), advice];
        Err(self.refusal(context, row, ErrorKind::Infeasible, cause))
    }

    fn refusal(&self, context: &Context, row: usize, kind: ErrorKind, cause: Message) -> Error {
        let [width, height] = self.sides(row).map(|side| context.length(side));
        let sides = format!("{width} x {height}");
        Error::new(kind, message![&*sides, " ", cause]).with_value(sides).at(context.locate(row))
    }

    pub(crate) fn sides(&self, row: usize) -> [Number; 2] {
        [Field::Width, Field::Height].map(|field| self.table.get(field, row).unwrap_or_default())
    }

    fn is_locked(&self, row: usize) -> bool {
        self.table.column(Field::Rotate).is_some_and(|column| column.get(row) == Number::ZERO)
    }

    /// The row's sides as it fits the frame, turned only if it must be, and whether it is.
    fn lies(&self, row: usize) -> Option<([Number; 2], bool)> {
        let [width, height] = self.sides(row);
        let turned = (self.rotates && !self.is_locked(row)).then_some(([height, width], true));
        [([width, height], false)].into_iter().chain(turned).find(|way| self.frame.holds(way.0))
    }

    pub(crate) fn scale(&self, side: Side) -> Scale {
        Scale { grid: self.grid, side }
    }

    /// For a row that fits only before rounding: sides in steps that span the frame, and whether
    /// they are the row's, swapped. They are safe as long as the rectangle lies so.
    pub(super) fn spanning(&self, row: usize) -> Option<([u64; 2], bool)> {
        if self.grid.is_exact() {
            return None;
        }
        let ((sides, is_turned), scale) = (self.lies(row)?, self.scale(Side::Safe));
        let [width, height] = sides.map(|side| scale.burden(side));
        // An enlarged box has room to spare above its height.
        let top = self.frame.height.filter(|_| self.frame.height == self.frame.ceiling);
        let most =
            [Some(self.frame.width), top].map(|it| it.map_or(u64::MAX, |it| scale.benefit(it)));
        (width > most[0] || height > most[1])
            .then(|| ([width.min(most[0]), height.min(most[1])], is_turned))
    }

    /// The rows on the grid, each worth its area.
    pub(crate) fn rectangles(&self, side: Side) -> Vec<Rectangle> {
        let rectangle = |row| {
            let spanning = (side == Side::Safe).then(|| self.spanning(row)).flatten();
            let rounded = || self.sides(row).map(|length| self.scale(side).burden(length));
            let [width, height] = spanning.map_or_else(rounded, |(steps, _)| steps);
            let rectangle = Rectangle::new(width, height).with_quantity(self.table.quantity(row));
            rectangle.with_rotation_lock(spanning.is_some() || self.is_locked(row))
        };
        (0..self.table.rows).map(rectangle).collect()
    }
}
