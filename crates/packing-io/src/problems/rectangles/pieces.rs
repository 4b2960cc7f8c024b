//! The rectangles of a job, in steps and in the user's numbers.

use std::sync::Arc;

use packing_core::rectangles::{Placement, Rectangle};
use packing_core::{Grid, Number};

use super::frame::Frame;
use super::grid::{Fitted, sides_in};
use super::options::KERF;
use super::planar::Rows;
use crate::context::Context;
use crate::job::in_units;

/// A piece or an offcut in the user's units, with its sides as it lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Placed {
    pub(super) sheet: usize,
    pub(super) at: [Number; 2],
    pub(super) sides: [Number; 2],
}

/// The frame of each sheet of a layout.
#[derive(Clone, Copy)]
pub(super) struct Frames<'a> {
    frames: &'a [Frame],
    /// The row of stock of each sheet. It is empty if there is no stock.
    stock: &'a [usize],
}

impl Frames<'_> {
    pub(super) fn of(self, sheet: usize) -> Frame {
        self.frames[self.stock.get(sheet).copied().unwrap_or(0)]
    }
}

pub(crate) struct Pieces {
    pub(crate) context: Arc<Context>,
    pub(crate) grid: Grid,
    /// The only frame or, with stock, that of its first row. All have one margin.
    pub(crate) frame: Frame,
    pub(super) kerf: Number,
    /// The safe instance.
    instance: Arc<dyn Rows>,
    fitted: Fitted,
}

impl Pieces {
    pub(super) fn new(context: Context, fitted: Fitted, instance: Arc<dyn Rows>) -> Self {
        let (grid, frame, kerf) = (fitted.grid, fitted.frames[0], context.settings.or_zero(&KERF));
        Self { context: Arc::new(context), grid, frame, kerf, instance, fitted }
    }

    /// The rows in the safe instance.
    pub(crate) fn rows(&self) -> &[Rectangle] {
        self.instance.rows()
    }

    /// The frames of sheets that come from these rows of stock, which exist.
    pub(super) fn frames<'a>(&'a self, stock: &'a [usize]) -> Frames<'a> {
        Frames { frames: &self.fitted.frames, stock }
    }

    /// The rows that fit nothing and are left out, each with its copies.
    pub(super) fn skipped(&self) -> &[(usize, u64)] {
        &self.fitted.skipped
    }

    /// Steps of the grid in the user's units.
    pub(super) fn length(&self, steps: u64) -> Number {
        in_units(self.grid, steps)
    }

    /// Where a placement lies within the margin.
    pub(super) fn placed(&self, placement: &Placement) -> Placed {
        let at = [placement.x(), placement.y()].map(|steps| self.length(steps));
        let sides = self.sides(placement.item(), placement.is_rotated());
        Placed { sheet: placement.sheet(), at, sides }
    }

    /// Whether the safe instance holds the row with its sides swapped.
    pub(super) fn is_held_turned(&self, row: usize) -> bool {
        self.fitted.spanning(row).is_some_and(|(_, turned)| turned)
    }

    /// The sides to cut a row to, swapped if it is turned.
    pub(super) fn sides(&self, row: usize, is_rotated: bool) -> [Number; 2] {
        turned(self.fitted.sides(row), is_rotated)
    }

    /// The same as the file has them.
    pub(super) fn given_sides(&self, row: usize, is_rotated: bool) -> [Number; 2] {
        turned(sides_in(self.fitted.given.as_ref().unwrap_or(&self.fitted.table), row), is_rotated)
    }

    /// Whether the sizes to cut are not those of the file.
    pub(super) fn has_other_sizes(&self) -> bool {
        self.fitted.given.is_some()
    }

    /// A row's sides as the safe instance has them.
    pub(super) fn rounded_sides(&self, row: usize, is_rotated: bool) -> [Number; 2] {
        let steps: [u64; 2] = self.rows()[row].sides(is_rotated != self.is_held_turned(row)).into();
        steps.map(|steps| self.length(steps))
    }

    /// Whether the row's own cells keep it from turning, as they do for grain.
    pub(super) fn has_grain(&self, row: usize) -> bool {
        self.fitted.is_locked(row)
    }

    /// Two sides as people write them, such as `600 × 400`.
    pub(super) fn size(&self, sides: [Number; 2]) -> String {
        sides.map(|side| self.context.length(side).to_string()).join(" × ")
    }
}

fn turned([width, height]: [Number; 2], is_rotated: bool) -> [Number; 2] {
    if is_rotated { [height, width] } else { [width, height] }
}

/// The highest edge of some rectangles, or `None` if that overflows.
pub(super) fn top(mut placed: impl Iterator<Item = Placed>) -> Option<Number> {
    placed.try_fold(Number::ZERO, |top, it| Some(top.max(it.at[1].checked_add(it.sides[1])?)))
}
