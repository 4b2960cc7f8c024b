//! The fixed grid of one dimension of a stream, which cannot be scanned ahead.

use packing_core::{Grid, Number};

use crate::Error;
use crate::message::{message, option};

/// The most steps that a capacity or a width is refined to.
const FINE: u64 = 1_000_000_000_000_000_000;
/// The same for the greatest height, which leaves room for over a billion such rectangles.
const FINE_HEIGHT: u64 = 10_000_000_000;
/// A greatest height beyond this gets steps larger than 1.
const WHOLE_HEIGHT: u64 = 1_000_000_000_000_000;
/// Thirds, sevenths and ninths are exact on a grid that is this much finer.
const FRACTIONS: u64 = 63;

/// Turns the numbers of one dimension into whole steps, and back.
///
/// With a `unit`, that is the step. Otherwise the step is as fine as 64 bits allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axis {
    grid: Grid,
    limit: Number,
    /// The steps in 1, if that is a whole number. It spares whole numbers a division of 128 bits.
    steps_in_one: Option<u64>,
}

/// A number in steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// Rounded down, and at most 2^64 − 1.
    pub below: u64,
    /// Rounded up, and at most 2^64 − 1.
    pub above: u64,
}

impl Size {
    /// Whether the number falls between two steps.
    pub fn is_rounded(&self) -> bool {
        self.below != self.above
    }
}

impl Axis {
    /// For sizes that are only added up. Thirds, sevenths and ninths are exact, like decimals.
    ///
    /// # Errors
    /// The unit is zero, or the capacity is no whole number of steps that fits 64 bits.
    pub fn for_sizes(capacity: Number, unit: Option<Number>) -> Result<Self, Error> {
        let axis = Self::holding(&[capacity], unit)?;
        let has_room = axis.measure(capacity).above <= FINE / 1_000_000_000;
        let axis =
            if has_room && unit.is_none() { axis.divided(FRACTIONS) } else { None }.unwrap_or(axis);
        Ok(if unit.is_some() { axis } else { axis.refined(FINE) })
    }

    /// For a side of a bin, or the widths of strips. If those are decimals, so is every position.
    ///
    /// # Errors
    /// The unit is zero, or a length is no whole number of steps that fits 64 bits.
    pub fn for_positions(lengths: &[Number], unit: Option<Number>) -> Result<Self, Error> {
        let axis = Self::holding(lengths, unit)?;
        Ok(if unit.is_some() { axis } else { axis.refined(FINE) })
    }

    /// For heights in a strip, which add up without end. The greatest need not be a whole number
    /// of steps.
    ///
    /// # Errors
    /// The unit is zero, or the greatest height has too many steps of it.
    pub fn for_heights(greatest: Number, unit: Option<Number>) -> Result<Self, Error> {
        if let Some(unit) = unit {
            let axis = Self::new(grid_of(unit)?, greatest);
            return axis.grid.ceil(greatest).map(|_| axis).ok_or_else(|| too_fine(greatest));
        }
        let mut powers =
            (0..=38).filter_map(|exponent| Grid::with_unit(10u128.pow(exponent).into()));
        let grid = powers.find(|grid| grid.ceil(greatest).is_some_and(|it| it <= WHOLE_HEIGHT));
        Ok(Self::new(grid.ok_or_else(|| too_fine(greatest))?, greatest).refined(FINE_HEIGHT))
    }

    fn new(grid: Grid, limit: Number) -> Self {
        let steps_in_one = grid.floor(Number::ONE).filter(|_| grid.unit().numerator() == 1);
        Self { grid, limit, steps_in_one }
    }

    /// An axis on which every length is exact, and 1 too if that can be.
    fn holding(lengths: &[Number], unit: Option<Number>) -> Result<Self, Error> {
        let fitted = |more| Grid::fit(lengths.iter().copied().chain(more), u64::MAX);
        let grid = match unit {
            Some(unit) => grid_of(unit)?,
            None => Some(fitted(Some(Number::ONE))).filter(Grid::is_exact).unwrap_or(fitted(None)),
        };
        for &length in lengths {
            let steps = grid.ceil(length).ok_or_else(|| too_fine(length))?;
            if grid.floor(length) != Some(steps) {
                let not_whole = |unit| {
                    Error::input(message![
                        format!("{length} is no multiple of "),
                        option("unit").set(unit)
                    ])
                };
                return Err(unit.map_or_else(|| too_fine(length), not_whole));
            }
        }
        Ok(Self::new(grid, lengths.iter().copied().max().unwrap_or_default()))
    }

    fn divided(self, parts: u64) -> Option<Self> {
        let unit = self.grid.unit().checked_div(parts.into())?;
        Some(Self::new(Grid::with_unit(unit)?, self.limit))
    }

    /// With as many more decimal places as keep the limit within `most` steps.
    fn refined(self, most: u64) -> Self {
        let finer = |axis: &Self| axis.divided(10).filter(|it| it.limit_in_steps() <= most);
        std::iter::successors(Some(self), finer).last().unwrap_or(self)
    }

    /// The longest of the lengths that the axis is for, in steps, rounded up.
    pub fn limit_in_steps(&self) -> u64 {
        self.measure(self.limit).above
    }

    /// A number in steps.
    pub fn measure(&self, number: Number) -> Size {
        let whole = u64::try_from(number.numerator()).ok().filter(|_| number.denominator() == 1);
        if let Some(steps) = whole.and_then(|whole| whole.checked_mul(self.steps_in_one?)) {
            return Size { below: steps, above: steps };
        }
        let (below, above) = (self.grid.floor(number), self.grid.ceil(number));
        Size { below: below.unwrap_or(u64::MAX), above: above.unwrap_or(u64::MAX) }
    }

    /// A number in steps, if it is within the longest length.
    ///
    /// # Errors
    /// It is not. The message calls it by `name`.
    pub fn fit(&self, name: &str, number: Number) -> Result<Size, String> {
        if number > self.limit {
            return Err(format!("{name} {number} is over the limit of {}", self.limit));
        }
        Ok(self.measure(number))
    }

    /// The length of this many steps, or `None` if that overflows.
    pub fn number(&self, steps: u64) -> Option<Number> {
        match self.steps_in_one {
            Some(in_one) if steps.is_multiple_of(in_one) => Some((steps / in_one).into()),
            _ => self.grid.number(steps),
        }
    }
}

fn grid_of(unit: Number) -> Result<Grid, Error> {
    Grid::with_unit(unit).ok_or_else(|| Error::in_option("unit", " must be above zero"))
}

fn too_fine(length: Number) -> Error {
    Error::input(format!("{length} has too many digits: a stream counts in steps of 64 bits"))
}
