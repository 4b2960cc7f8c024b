//! Proofs of a lower bound on the height.

use num_integer::Integer;
use serde::{Deserialize, Serialize};

use super::Instance;
use super::instance::CEILING;
use crate::dual_function::Scale;
use crate::pack::knapsack::{Priced, confirm_most};
use crate::rectangles::Grown;
use crate::search::Meter;
use crate::{DualFunction, Place, Rule, Violation};

/// A short proof of a lower bound on the height of an [`Instance`].
///
/// Each form counts every rectangle, and the box, as one kerf wider and higher. A rectangle that
/// may turn counts in the orientation that proves the least.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Certificate {
    /// The total area over the width.
    Area,
    /// The height of the tallest rectangle.
    Tallest,
    /// The total area over the width, with every width recounted by this function. It is rounded
    /// up to a multiple of the heights' greatest common divisor, as the lowest layout's height is.
    Widths(DualFunction),
    /// With widths and heights recounted, the rectangles have more area than a box of this height,
    /// so the strip is higher.
    TooLow {
        /// The height of the box, without the kerf.
        height: u64,
        /// Recounts the widths.
        widths: DualFunction,
        /// Recounts the heights.
        heights: DualFunction,
    },
    /// Each rectangle has a price, and those that one horizontal line crosses never cost more than
    /// `most`. So the height is at least the sum of price times height, over `most`, rounded up as
    /// for [`Widths`](Self::Widths). The duals of the pattern LP over widths give such prices.
    ///
    /// A rectangle that may turn has its row's price when it lies flat. On end it costs less by the
    /// ratio of its sides, rounded up.
    Prices {
        /// One for each row.
        prices: Vec<u64>,
        /// The most that rectangles which fit side by side cost together.
        most: u64,
    },
}

impl Certificate {
    /// For the workspace's solvers: the bound, or an error if the check outlasts the meter.
    ///
    /// # Errors
    /// The certificate does not hold.
    #[doc(hidden)]
    pub fn bound(&self, instance: &Instance, meter: &mut Meter) -> Result<u64, Violation> {
        let (kerf, width) = (instance.kerf(), instance.width() + instance.kerf());
        let grown = match *self {
            Self::Area => total(instance, product).div_ceil(width.into()) as u64,
            Self::Tallest => rows(instance).map(|row| row.height).max().unwrap_or(0),
            Self::Widths(function) => {
                let scale = Scale::new(function, width)?;
                let area = total(instance, |w, h| product(scale.apply(w), h));
                height_for(instance, area, scale.whole())
            }
            Self::Prices { ref prices, most } => priced_height(instance, prices, most, meter)?,
            Self::TooLow { height, widths, heights } => {
                let across = Scale::new(widths, width)?;
                let up = Scale::new(heights, height.min(CEILING) + kerf)?;
                let area = total(instance, |w, h| product(across.apply(w), up.apply(h)));
                if height > CEILING || area <= product(across.whole(), up.whole()) {
                    let detail = format!("the recounted rectangles fit a height of {height}");
                    return Err(Violation::new(Rule::Certificate, Place::Whole, detail));
                }
                height + kerf + 1
            }
        };
        Ok(grown.saturating_sub(kerf))
    }
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

fn rows(instance: &Instance) -> impl Iterator<Item = Grown> {
    instance.parts().grown(instance.width(), u64::MAX)
}

/// The sum of a measure of width and height over all copies. If it saturates it is too low, which
/// is the safe side.
fn total(instance: &Instance, measure: impl Fn(u64, u64) -> u128) -> u128 {
    let of_row = |row: Grown| {
        let least = row.orientations().map(|(width, height)| measure(width, height)).min();
        least.unwrap_or(0).saturating_mul(row.quantity.into())
    };
    rows(instance).map(of_row).fold(0, u128::saturating_add)
}

fn priced_height(
    instance: &Instance,
    prices: &[u64],
    most: u64,
    meter: &mut Meter,
) -> Result<u64, Violation> {
    if prices.len() != instance.rectangles().len() {
        let detail = format!("{} prices for {} rows", prices.len(), instance.rectangles().len());
        return Err(Violation::new(Rule::Certificate, Place::Whole, detail));
    }
    let cost = |row: &Grown| product(prices[row.row], row.height);
    let slices = rows(instance).flat_map(|row| {
        row.orientations().map(move |(size, height)| {
            // The flat height is the lower, so this is at most the row's price.
            let price = cost(&row).div_ceil(height.into()) as u64;
            Priced { size, price, copies: row.quantity }
        })
    });
    confirm_most(slices, instance.width() + instance.kerf(), None, most, meter)?;
    let total = rows(instance).map(|row| cost(&row) * u128::from(row.quantity)).sum();
    Ok(height_for(instance, total, most))
}

/// The height that holds `total`, if each unit of it holds at most `most`.
fn height_for(instance: &Instance, total: u128, most: u64) -> u64 {
    let heights = rows(instance).flat_map(|row| row.orientations()).map(|(_, height)| height);
    let divisor =
        heights.fold(0, |divisor, height| if divisor == 1 { 1 } else { height.gcd(&divisor) });
    (total.div_ceil(most.max(1).into()) as u64).next_multiple_of(divisor.max(1))
}
