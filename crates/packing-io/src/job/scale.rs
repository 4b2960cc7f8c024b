//! Columns of exact numbers onto the integer grid, and back.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use num_integer::gcd;
use packing_core::{Grid, InstanceError, Number};
use rayon::prelude::*;

use crate::Error;
use crate::context::Context;
use crate::input::Column;

/// Which of the two instances is built when the grid is not exact.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// No easier than the input, so that its solutions are valid.
    Safe,
    /// No harder than the input, so that its bounds hold.
    Relaxed,
}

/// A grid, and the side that numbers round to.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) grid: Grid,
    pub(crate) side: Side,
}

impl Scale {
    /// A number of which more makes the problem harder, such as a size to pack.
    pub(crate) fn burden(self, number: Number) -> u64 {
        self.round(number, self.side == Side::Safe)
    }

    /// A number of which more makes the problem easier, such as the room in a bin.
    pub(crate) fn benefit(self, number: Number) -> u64 {
        self.round(number, self.side == Side::Relaxed)
    }

    fn round(self, number: Number, up: bool) -> u64 {
        // The grid was fitted to the number, so it cannot overflow.
        if up { self.grid.ceil(number) } else { self.grid.floor(number) }.unwrap_or(u64::MAX)
    }

    /// A whole column, reusing its memory where it can.
    pub(crate) fn column(self, column: Column, round: fn(Self, Number) -> u64) -> Vec<u64> {
        match column {
            Column::Whole(mut values) => {
                if self.grid.unit() != Number::ONE {
                    values.par_iter_mut().for_each(|value| *value = round(self, (*value).into()));
                }
                values
            }
            Column::Exact(values) => values.par_iter().map(|&value| round(self, value)).collect(),
        }
    }
}

/// How an objective or bound of an instance reads in the user's terms.
#[derive(Clone, Copy)]
pub(crate) struct ValueScale {
    /// What one step is worth.
    pub(crate) step: Number,
    /// What was settled before the instance was built.
    pub(crate) offset: Number,
}

impl ValueScale {
    pub(crate) fn of(step: Number) -> Self {
        Self { step, offset: Number::ZERO }
    }

    pub(crate) fn apply(self, steps: Number) -> Option<Number> {
        steps.checked_mul(self.step)?.checked_add(self.offset)
    }
}

/// The grid for these columns and other numbers.
pub(crate) fn fit(columns: &[&Column], others: &[Number], max_steps: u64) -> Grid {
    let mut numbers = others.to_vec();
    let mut exact: Vec<&[Number]> = Vec::new();
    for column in columns {
        match column {
            // Their divisor and their largest stand for all of them, and cost far less.
            Column::Whole(values) => {
                let divisor =
                    values.iter().try_fold(0, |so_far, &value| match gcd(so_far, value) {
                        1 => None,
                        divisor => Some(divisor),
                    });
                let largest = values.iter().copied().max().unwrap_or(0);
                numbers.extend([divisor.unwrap_or(1), largest].map(Number::from));
            }
            Column::Exact(values) => exact.push(values),
        }
    }
    Grid::fit(numbers.into_iter().chain(exact.into_iter().flatten().copied()), max_steps)
}

/// A job on the grid: one instance if the grid is exact, else one for each side.
pub(crate) struct Instances<P> {
    pub(crate) safe: Arc<P>,
    relaxed: Option<P>,
}

impl<P> Instances<P> {
    /// Builds the safe instance from `data` and, if some number is rounded, the relaxed one too.
    pub(crate) fn build<D: Clone>(
        context: &Context,
        is_rounded: bool,
        data: D,
        build: impl Fn(D, Side) -> Result<P, InstanceError>,
    ) -> Result<Self, Error> {
        let build = |data, side| build(data, side).map_err(|error| context.refusal(error));
        let copy = is_rounded.then(|| data.clone());
        let safe = Arc::new(build(data, Side::Safe)?);
        Ok(Self { safe, relaxed: copy.map(|data| build(data, Side::Relaxed)).transpose()? })
    }

    pub(crate) fn is_rounded(&self) -> bool {
        self.relaxed.is_some()
    }

    /// The instance whose bounds hold for the input, and which every valid layout fits.
    pub(crate) fn relaxed(&self) -> &P {
        self.relaxed.as_ref().unwrap_or(&self.safe)
    }

    pub(crate) fn on(&self, side: Side) -> &P {
        if side == Side::Safe { &self.safe } else { self.relaxed() }
    }
}

/// A column that stays in its instance, since a copy would double the memory of a long list.
trait Steps: Send + Sync + RefUnwindSafe {
    fn steps(&self) -> &[u64];
}

impl<P: Send + Sync + RefUnwindSafe> Steps for (Arc<P>, fn(&P) -> &[u64]) {
    fn steps(&self) -> &[u64] {
        self.1(&self.0)
    }
}

/// The numbers behind a column of steps.
#[derive(Clone)]
pub(crate) struct Lengths {
    steps: Arc<dyn Steps>,
    pub(crate) grid: Grid,
    /// The column as it was read, if the grid rounded it.
    pub(crate) original: Option<Arc<Column>>,
}

impl Lengths {
    pub(crate) fn new<P: Send + Sync + RefUnwindSafe + 'static>(
        instances: &Instances<P>,
        column: fn(&P) -> &[u64],
        grid: Grid,
        original: Option<Column>,
    ) -> Self {
        let steps = Arc::new((instances.safe.clone(), column));
        Self { steps, grid, original: original.map(Arc::new) }
    }

    /// The column in the safe instance.
    pub(crate) fn steps(&self) -> &[u64] {
        self.steps.steps()
    }

    pub(crate) fn get(&self, row: usize) -> Number {
        self.original
            .as_ref()
            .map_or_else(|| in_units(self.grid, self.steps()[row]), |it| it.get(row))
    }
}

/// Steps as a length for display. Past 128 bits, which no size reaches, it saturates.
pub(crate) fn in_units(grid: Grid, steps: impl Into<Number>) -> Number {
    grid.number(steps).unwrap_or(u128::MAX.into())
}
