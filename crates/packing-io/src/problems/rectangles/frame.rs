//! What the rectangles go into, and its margin.
//!
//! Instances and checks know only what lies within the margin. It is added to a coordinate when
//! that is written, and taken off when that is read.

use num_integer::gcd;
use packing_core::rectangles::Direction;
use packing_core::{Grid, Number};

use super::options::MARGIN;
use super::sizes::SIDES;
use crate::Error;
use crate::answer::Cut;
use crate::context::Context;
use crate::options::StockRow;

/// A sheet, a strip or a box. Its sides are those within the margin.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) width: Number,
    /// A strip has none.
    pub(crate) height: Option<Number>,
    /// How high a layout may reach, which is the height unless the box may be enlarged.
    pub(crate) ceiling: Option<Number>,
    pub(crate) margin: Number,
}

impl Frame {
    /// Takes the sides of the whole material.
    pub(crate) fn new(
        context: &Context,
        width: Number,
        height: Option<Number>,
    ) -> Result<Self, Error> {
        let margin = context.settings.or_zero(&MARGIN);
        let both = margin.checked_add(margin).ok_or_else(Error::overflow)?;
        let within = |side: Number| {
            if side <= both {
                let [margin, side] = [margin, side].map(|it| context.length(it));
                let cause = format!(" {margin} leaves nothing of a side of {side}");
                return Err(Error::in_option(MARGIN.name(), cause));
            }
            side.checked_sub(both).ok_or_else(Error::overflow)
        };
        let (width, height) = (within(width)?, height.map(within).transpose()?);
        Ok(Self { width, height, ceiling: height, margin })
    }

    /// A row of stock, of which the margin may leave nothing.
    pub(crate) fn of_stock(context: &Context, row: &StockRow) -> Result<Self, Error> {
        let ([width, height], margin) =
            (SIDES.map(|side| row.side(side)), context.settings.or_zero(&MARGIN));
        match margin.checked_add(margin) {
            Some(both) if width.min(height) > both => Self::new(context, width, Some(height)),
            _ => Ok(Self {
                width: Number::ZERO,
                height: Some(Number::ZERO),
                ceiling: Some(Number::ZERO),
                margin,
            }),
        }
    }

    /// The width and the height of what has both.
    pub(crate) fn sides(self) -> [Number; 2] {
        [self.width, self.height.unwrap_or_default()]
    }

    /// How high the material is, where the highest piece of the layout reaches `top`. Only a strip
    /// and an enlarged box end there.
    pub(super) fn reach(self, top: Number) -> Number {
        self.rounded_sides(top, &|length| length)[1]
    }

    /// The width and that height, with the frame's own sides rounded.
    pub(super) fn rounded_sides(
        self,
        top: Number,
        round: &dyn Fn(Number) -> Number,
    ) -> [Number; 2] {
        let least =
            if self.height.is_some() && self.height == self.ceiling { Number::ZERO } else { top };
        [round(self.width), self.height.map_or(least, |height| round(height).max(least))]
    }

    pub(super) fn holds(self, [width, height]: [Number; 2]) -> bool {
        width <= self.width && self.ceiling.is_none_or(|most| height <= most)
    }

    /// Refuses a margin with so many digits that adding it to a point of the grid could overflow.
    pub(super) fn require_addable(self, grid: Grid) -> Result<(), Error> {
        /// No coordinate has more steps than this.
        const STEPS: f64 = (1u64 << 56) as f64;
        let [first, second] = [self.margin, grid.unit()].map(Number::denominator);
        let denominator = (first / gcd(first, second)) as f64 * second as f64;
        let largest = 2.0 * self.margin.to_f64() + STEPS * grid.unit().to_f64();
        let fits = self.margin == Number::ZERO || denominator * largest < u128::MAX as f64 / 2.0;
        fits.then_some(()).ok_or_else(Error::overflow)
    }

    /// A coordinate as it counts from the corner of the material.
    #[inline]
    pub(super) fn outward(self, coordinate: Number) -> Number {
        if self.margin == Number::ZERO {
            return coordinate;
        }
        coordinate.checked_add(self.margin).unwrap_or(u128::MAX.into())
    }

    /// The reverse.
    pub(super) fn inward(self, coordinate: Number) -> Result<Number, String> {
        if coordinate < self.margin {
            return Err(format!("{coordinate} lies in the margin"));
        }
        coordinate.checked_sub(self.margin).ok_or_else(|| Error::overflow().to_string())
    }

    /// A side with the margin at both its ends.
    pub(crate) fn whole(self, side: Number) -> Number {
        self.outward(self.outward(side))
    }

    /// The cuts that take the margin off a sheet that is `height` high within it: at the foot, the
    /// top, the left and the right. Each lies in the margin, and is of stage 0.
    pub(super) fn trimming(self, sheet: usize, height: Number, kerf: Number) -> [Cut; 4] {
        let thickness = kerf.min(self.margin);
        let near = self.margin.checked_sub(thickness).unwrap_or_default();
        let across = (Direction::Horizontal, Number::ZERO, self.whole(self.width));
        let up = (Direction::Vertical, self.margin, self.outward(height));
        [(across, near), (across, self.outward(height)), (up, near), (up, self.outward(self.width))]
            .map(|((direction, start, end), position)| Cut {
                sheet,
                stage: 0,
                direction,
                position,
                thickness,
                start,
                end,
            })
    }
}
