//! Rectangles and what they go into, on the grid.

use packing_core::rectangles::{MAX_SIDE, Rectangle};
use packing_core::{Grid, Number};

use super::frame::Frame;
use super::options::{KERF, ROTATE};
use super::sizes::{self, SIDES};
use crate::context::Context;
use crate::input::{Column, Field};
use crate::job::{Scale, Side, Table, fit};
use crate::message::{Message, message, option};
use crate::problems::bins::oversize::{OVERSIZE, Rule};
use crate::problems::kerf;
use crate::{Error, ErrorKind};

/// The rows of a job at the sizes to cut, and the grid of its lengths.
pub(crate) struct Fitted {
    pub(crate) table: Table,
    /// The rows as the file has them, if banding or an allowance changed their sizes.
    pub(super) given: Option<Table>,
    /// One for each row of stock, or else the only one.
    pub(crate) frames: Vec<Frame>,
    /// Those of which there is at least one to cut.
    available: Vec<Frame>,
    pub(crate) grid: Grid,
    /// The rows that fit nothing and are left out, in order, each with its copies.
    pub(super) skipped: Vec<(usize, u64)>,
    rotates: bool,
}

/// Builds an instance from what it holds, with the options of every problem with rectangles.
macro_rules! build {
    ($instance:ty, $fitted:expr, $context:expr, $side:expr, $($argument:expr),*) => {{
        use $crate::problems::rectangles::options::{KERF, ROTATE, with_saw};
        let (scale, settings) = ($fitted.scale($side), &$context.settings);
        let new = if settings.has(&ROTATE) { <$instance>::rotatable } else { <$instance>::new };
        with_saw!(new($($argument),*)?.with_kerf(scale.burden(settings.or_zero(&KERF)))?, settings)
    }};
}
pub(crate) use build;

impl Fitted {
    /// Fits the grid, and refuses a side that it cannot hold. There is at least one frame.
    pub(crate) fn new(
        mut table: Table,
        context: &mut Context,
        frames: Vec<Frame>,
    ) -> Result<Self, Error> {
        let given = sizes::to_cut(&mut table, context)?;
        let mut lengths: Vec<Number> = frames.iter().flat_map(|frame| frame.sides()).collect();
        kerf::doubt(context, lengths.iter().copied().max().unwrap_or_default());
        lengths.push(context.settings.or_zero(&KERF));
        let columns: Vec<&Column> = SIDES.iter().filter_map(|&it| table.column(it)).collect();
        let grid = fit(&columns, &lengths, MAX_SIDE);
        frames[0].require_addable(grid)?;
        let stock = context.settings.stock();
        let in_stock = |&row: &usize| stock.is_none_or(|it| it[row].quantity() != Some(0));
        let available = (0..frames.len()).filter(in_stock).map(|row| frames[row]).collect();
        let rotates = context.settings.has(&ROTATE);
        let fitted = Self { table, given, frames, available, grid, skipped: Vec::new(), rotates };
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

    /// Refuses or leaves out each row that has copies and fits no frame. The message calls the
    /// frames `space`.
    pub(crate) fn set_aside_oversize(
        &mut self,
        context: &Context,
        space: &str,
    ) -> Result<(), Error> {
        let rows = (0..self.table.rows).map(|row| (row, self.table.quantity(row)));
        let mut oversize =
            rows.filter(|&(row, copies)| copies > 0 && self.ways(row).next().is_none());
        if Rule::of(&context.settings) == Rule::Skip {
            self.skipped = oversize.collect();
            return Ok(());
        }
        let Some((row, _)) = oversize.next() else { return Ok(()) };
        let [width, height] = self.sides(row);
        let fits_turned = self.available.iter().any(|frame| frame.holds([height, width]));
        let advice = match (fits_turned, self.is_locked(row)) {
            (true, false) => message!["; with ", option(ROTATE.name()), " it would"],
            (true, true) => message![", and its row may not turn"],
            (false, _) if context.offers(&OVERSIZE) => {
                message!["; ", option(OVERSIZE.name()).set("skip"), " leaves it out"]
            }
            (false, _) => message![],
        };
        let doubt = context.doubt_of_unit(if fits_turned { 0 } else { 1 + oversize.count() });
        let within = if self.frames[0].margin == Number::ZERO { "" } else { " within its margin" };
        let cause = message![format!("does not fit {space}{within}"), advice, doubt];
        Err(self.refusal(context, row, ErrorKind::Infeasible, cause))
    }

    fn refusal(&self, context: &Context, row: usize, kind: ErrorKind, cause: Message) -> Error {
        let [width, height] = self.sides(row).map(|side| context.length(side));
        let sides = format!("{width} x {height}");
        let is_changed = self.given.as_ref().is_some_and(|it| sides_in(it, row) != self.sides(row));
        let start = if is_changed { "the size to cut " } else { "" };
        let error = Error::new(kind, message![start, &*sides, " ", cause]);
        error.with_value(sides).at(context.locate(row))
    }

    pub(crate) fn sides(&self, row: usize) -> [Number; 2] {
        sides_in(&self.table, row)
    }

    pub(super) fn is_locked(&self, row: usize) -> bool {
        self.table.column(Field::Rotate).is_some_and(|column| column.get(row) == Number::ZERO)
    }

    /// Each frame that holds the row, with its sides as it then lies, and whether it is turned.
    fn ways(&self, row: usize) -> impl Iterator<Item = (Frame, [Number; 2], bool)> {
        let [width, height] = self.sides(row);
        let turned = (self.rotates && !self.is_locked(row)).then_some(([height, width], true));
        self.available.iter().filter_map(move |&frame| {
            let mut ways = [([width, height], false)].into_iter().chain(turned);
            ways.find(|way| frame.holds(way.0)).map(|(sides, is_turned)| (frame, sides, is_turned))
        })
    }

    pub(crate) fn scale(&self, side: Side) -> Scale {
        Scale { grid: self.grid, side }
    }

    /// For a row that fits only before rounding: sides in steps that span a frame, and whether
    /// they are the row's, swapped. They are safe as long as the rectangle lies so.
    pub(super) fn spanning(&self, row: usize) -> Option<([u64; 2], bool)> {
        if self.grid.is_exact() {
            return None;
        }
        let (scale, mut first) = (self.scale(Side::Safe), None);
        for (frame, sides, is_turned) in self.ways(row) {
            let [width, height] = sides.map(|side| scale.burden(side));
            // An enlarged box has room to spare above its height.
            let top = frame.height.filter(|_| frame.height == frame.ceiling);
            let most =
                [Some(frame.width), top].map(|it| it.map_or(u64::MAX, |it| scale.benefit(it)));
            if width <= most[0] && height <= most[1] {
                return None;
            }
            first.get_or_insert(([width.min(most[0]), height.min(most[1])], is_turned));
        }
        first
    }

    /// The rows on the grid, each worth its area.
    pub(crate) fn rectangles(&self, side: Side) -> Vec<Rectangle> {
        let rectangle = |row| {
            let spanning = (side == Side::Safe).then(|| self.spanning(row)).flatten();
            let rounded = || self.sides(row).map(|length| self.scale(side).burden(length));
            let [width, height] = spanning.map_or_else(rounded, |(steps, _)| steps);
            let is_skipped = self.skipped.binary_search_by_key(&row, |it| it.0).is_ok();
            let copies = if is_skipped { 0 } else { self.table.quantity(row) };
            let rectangle = Rectangle::new(width, height).with_quantity(copies);
            rectangle.with_rotation_lock(spanning.is_some() || self.is_locked(row))
        };
        (0..self.table.rows).map(rectangle).collect()
    }
}

pub(super) fn sides_in(table: &Table, row: usize) -> [Number; 2] {
    SIDES.map(|field| table.get(field, row).unwrap_or_default())
}
