//! The integer grid that exact numbers are scaled onto.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::Number;

/// A unit in which a set of [`Number`]s become the `u64` sizes that algorithms see.
///
/// ```
/// use packing_core::{Grid, Number};
///
/// let sizes: Vec<Number> = ["0.1", "1/4", "3"].iter().map(|s| s.parse()).collect::<Result<_, _>>()?;
/// let grid = Grid::fit(sizes.iter().copied(), u64::MAX);
/// assert!(grid.is_exact());
/// assert_eq!(grid.unit().to_string(), "0.05");
/// assert_eq!(grid.ceil(sizes[2]), Some(60));
/// # Ok::<(), packing_core::ParseNumberError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    unit: Number,
    exact: bool,
}

impl Grid {
    /// The grid of whole numbers.
    pub const WHOLE: Self = Self { unit: Number::ONE, exact: true };

    /// The grid with this unit, or `None` if the unit is zero.
    pub fn with_unit(unit: Number) -> Option<Self> {
        (unit != Number::ZERO).then_some(Self { unit, exact: true })
    }

    /// The coarsest grid that holds every number exactly within `max_steps` steps.
    ///
    /// If there is none, the grid is the finest power of ten that stays within `max_steps`, and
    /// [`is_exact`](Self::is_exact) is false. Then round items with [`ceil`](Self::ceil) and bins
    /// with [`floor`](Self::floor) for a layout that fits, and the other way for a bound that
    /// holds.
    pub fn fit(numbers: impl IntoIterator<Item = Number>, max_steps: u64) -> Self {
        let (mut divisor, mut multiple, mut largest) = (0u128, Some(1u128), Number::ZERO);
        for number in numbers {
            if divisor != 1 {
                divisor = divisor.gcd(&number.numerator());
            }
            let below = number.denominator();
            if let Some(so_far) = multiple.filter(|so_far| !u128::is_multiple_of(*so_far, below)) {
                multiple = so_far.checked_mul(below / so_far.gcd(&below));
            }
            largest = largest.max(number);
        }
        let holds = |grid: &Self| grid.ceil(largest).is_some_and(|steps| steps <= max_steps);
        let exact = multiple.and_then(|multiple| Number::ratio(divisor.max(1), multiple));
        let powers = (-38..=38i32).filter_map(|exponent| {
            let power = 10u128.pow(exponent.unsigned_abs());
            if exponent < 0 { Number::ratio(1, power) } else { Some(power.into()) }
        });
        (exact.map(|unit| Self { unit, exact: true }).into_iter())
            .chain(powers.map(|unit| Self { unit, exact: false }))
            .find(holds)
            .unwrap_or(Self { unit: largest, exact: false })
    }

    /// The length of one step.
    pub fn unit(&self) -> Number {
        self.unit
    }

    /// Whether every number that the grid was fitted to is a whole number of steps.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// The number in steps, rounded down, or `None` if that overflows.
    pub fn floor(&self, number: Number) -> Option<u64> {
        self.divide(number).map(|(steps, _)| steps)
    }

    /// The number in steps, rounded up, or `None` if that overflows.
    pub fn ceil(&self, number: Number) -> Option<u64> {
        self.divide(number).and_then(|(steps, rest)| steps.checked_add(rest.into()))
    }

    /// The length of this many steps, or `None` if that overflows.
    pub fn number(&self, steps: impl Into<Number>) -> Option<Number> {
        let steps = steps.into();
        if self.unit == Number::ONE { Some(steps) } else { steps.checked_mul(self.unit) }
    }

    /// The whole steps in a number, and whether anything is left over.
    fn divide(&self, number: Number) -> Option<(u64, bool)> {
        let above = (number.numerator(), self.unit.denominator());
        let below = (number.denominator(), self.unit.numerator());
        if let (Some(above), Some(below)) =
            (above.0.checked_mul(above.1), below.0.checked_mul(below.1))
        {
            return Some(((above / below).try_into().ok()?, above % below != 0));
        }
        let product = |(a, b): (u128, u128)| BigUint::from(a) * b;
        let (steps, rest) = product(above).div_rem(&product(below));
        Some((steps.to_u64()?, !rest.is_zero()))
    }
}
