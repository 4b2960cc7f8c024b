//! The rectangles of a job, in steps and in the user's numbers.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use packing_core::rectangles::{Cut, Layout, Placement, Rectangle};
use packing_core::{Grid, Number, Violation, knapsack, sheets, strip};

use super::frame::Frame;
use super::grid::Fitted;
use super::options::KERF;
use crate::context::Context;
use crate::job::in_units;

/// What the three instance types have in common.
pub(crate) trait Planar: Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    fn rows(&self) -> &[Rectangle];
    fn cuts_of(&self, layout: &Layout) -> Result<Vec<Cut>, Violation>;
}

macro_rules! planar {
    ($($module:ident),*) => {$(
        impl Planar for $module::Instance {
            fn rows(&self) -> &[Rectangle] {
                self.rectangles()
            }

            fn cuts_of(&self, layout: &Layout) -> Result<Vec<Cut>, Violation> {
                self.cuts(layout)
            }
        }
    )*};
}

planar!(strip, knapsack, sheets);

/// A placed rectangle in the user's units, with its sides as it lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Placed {
    pub(super) sheet: usize,
    pub(super) at: [Number; 2],
    pub(super) sides: [Number; 2],
}

pub(crate) struct Pieces {
    pub(crate) context: Arc<Context>,
    pub(crate) grid: Grid,
    pub(crate) frame: Frame,
    pub(super) kerf: Number,
    /// The safe instance.
    pub(super) instance: Arc<dyn Planar>,
    /// The rows as they were read, if the grid rounded them.
    originals: Option<Fitted>,
}

impl Pieces {
    pub(super) fn new(context: Context, fitted: Fitted, instance: Arc<dyn Planar>) -> Self {
        let (grid, frame, kerf) = (fitted.grid, fitted.frame, context.settings.or_zero(&KERF));
        let originals = (!grid.is_exact()).then_some(fitted);
        Self { context: Arc::new(context), grid, frame, kerf, instance, originals }
    }

    /// The rows in the safe instance.
    pub(crate) fn rows(&self) -> &[Rectangle] {
        self.instance.rows()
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
        self.originals.as_ref().and_then(|it| it.spanning(row)).is_some_and(|(_, turned)| turned)
    }

    /// A row's sides as they were read, swapped if it is turned.
    pub(super) fn sides(&self, row: usize, is_rotated: bool) -> [Number; 2] {
        match self.originals.as_ref().map(|originals| originals.sides(row)) {
            Some([width, height]) if is_rotated => [height, width],
            Some(sides) => sides,
            None => self.rounded_sides(row, is_rotated),
        }
    }

    /// The same as the safe instance has them.
    pub(super) fn rounded_sides(&self, row: usize, is_rotated: bool) -> [Number; 2] {
        let steps: [u64; 2] = self.rows()[row].sides(is_rotated != self.is_held_turned(row)).into();
        steps.map(|steps| self.length(steps))
    }
}

/// The highest edge of some rectangles, or `None` if that overflows.
pub(super) fn top(mut placed: impl Iterator<Item = Placed>) -> Option<Number> {
    placed.try_fold(Number::ZERO, |top, it| Some(top.max(it.at[1].checked_add(it.sides[1])?)))
}
