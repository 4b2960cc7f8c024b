//! Prices as a proof that sheets cannot be too few, however the rectangles lie.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

use super::prices::{MOST_WORK, refuse, total};
use super::slices;
use crate::bounding::Scale;
use crate::rectangles::{Copies, Kind, MAX_SIDE, Parts, Sets};
use crate::search::Meter;
use crate::{DualFunction, Violation};

/// The work of looking up a set that has been tested, and of keeping a new one.
const LOOKUP_WORK: u64 = 80;
const KEEP_WORK: u64 = 1500;
/// The work of preparing each pair of kinds.
const PAIR_WORK: u64 = 10;

/// A price for each of the larger rectangles, and the most that the prices on one sheet add up to.
/// It holds for every layout, guillotine or not.
///
/// The check goes through the sets of rectangles that are worth more, within their quantities, and
/// refutes each: by area, plain or recounted; by two rectangles that do not fit together; or because,
/// wherever they lie along one side, some line across it crosses more than the sheet. It refuses
/// prices for which that takes over some seconds.
///
/// ```
/// use packing_core::sheets::{Certificate, Instance, SetPrices, SheetWorth};
/// use packing_core::{Problem, rectangles::Rectangle};
///
/// // Ten squares cover less than two sheets, but a sheet holds only four.
/// let instance = Instance::new(10, 10, [Rectangle::new(4, 4).with_quantity(10)])?;
/// let bound = |most| {
///     let sheets = vec![SheetWorth { sides: [10, 10], most, functions: Vec::new() }];
///     instance.certified_bound(&Certificate::SetPrices(SetPrices { prices: vec![1], sheets }))
/// };
/// assert_eq!(bound(4), Ok(3));
/// assert!(bound(3).is_err());
/// # Ok::<(), packing_core::InstanceError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SetPrices {
    /// One for each row, of at most 2³². Up to 256 sizes may have a price. With the kerf, each of
    /// them covers at least a hundredth of any sheet that it fits.
    pub prices: Vec<u64>,
    /// One for each size of sheet that holds any rectangle.
    pub sheets: Vec<SheetWorth>,
}

/// What [`SetPrices`] claim of one size of sheet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SheetWorth {
    /// Its width and height.
    pub sides: [u64; 2],
    /// The prices on it add up to no more.
    pub most: u64,
    /// Up to seven pairs of functions, for widths and for heights, that recount areas for the check.
    pub functions: Vec<[DualFunction; 2]>,
}

impl SetPrices {
    /// The price of all copies, and the most that a sheet of each of these sizes holds.
    pub(super) fn worths(
        &self,
        parts: &Parts,
        sheets: impl Iterator<Item = [u64; 2]>,
    ) -> Result<(u128, Vec<u64>), Violation> {
        let total = self.confirm(parts, &mut Meter::unlimited())?;
        let most = |[width, height]: [u64; 2]| {
            let claim = self.sheets.iter().find(|it| it.sides == [width, height]);
            let missing = || refuse(format!("the prices leave out sheets of {width} x {height}"));
            claim.map(|it| it.most).ok_or_else(missing)
        };
        Ok((total, sheets.map(most).collect::<Result<_, _>>()?))
    }

    /// For the workspace's solvers: the check of every claim, within a meter. It returns the price
    /// of all copies.
    ///
    /// # Errors
    /// A claim is malformed or is not confirmed, or the meter runs out.
    #[doc(hidden)]
    pub fn confirm(&self, parts: &Parts, meter: &mut Meter) -> Result<u128, Violation> {
        let total = total(parts, &self.prices)?;
        let mut phase = meter.slice(MOST_WORK);
        let verdict = self.sheets.iter().try_for_each(|it| self.confirm_on(it, parts, &mut phase));
        meter.absorb(&phase);
        verdict.map(|()| total)
    }

    fn confirm_on(
        &self,
        &SheetWorth { sides: [width, height], most, ref functions }: &SheetWorth,
        parts: &Parts,
        meter: &mut Meter,
    ) -> Result<(), Violation> {
        if [width, height].iter().any(|side| !(1..=MAX_SIDE).contains(side)) {
            return Err(refuse(format!("no sheet is {width} x {height}")));
        } else if functions.len() > Sets::MAX_MEASURES {
            let (count, most) = (functions.len(), Sets::MAX_MEASURES);
            return Err(refuse(format!("{count} pairs of functions, not up to {most}")));
        }
        let size = [width, height].map(|side| side + parts.kerf());
        let mut measures = Vec::new();
        for &[across, up] in functions {
            measures.push([Scale::new(across, size[0])?, Scale::new(up, size[1])?]);
        }
        let (kinds, prices) = self.kinds(parts, [width, height])?;
        meter.spend(PAIR_WORK * (kinds.len().pow(2) + self.prices.len()) as u64);
        let mut known = HashMap::<Box<[Kind]>, bool>::new();
        let mut may_fit = |set: &[Kind], meter: &mut Meter| {
            meter.spend(LOOKUP_WORK);
            known.get(set).copied().unwrap_or_else(|| {
                meter.spend(KEEP_WORK);
                *known.entry(set.into()).or_insert(slices::may_fit(size, &kinds, set, meter))
            })
        };
        let sets = Sets::new(size, &kinds, &measures, [true; 2]);
        if !sets.dearer_than((&prices, most), 0, &mut may_fit, meter).is_empty() {
            return Err(refuse(format!("a sheet of {width} x {height} may hold more than {most}")));
        } else if meter.is_spent() {
            return Err(refuse("the prices take too long to check"));
        }
        Ok(())
    }

    /// The kinds with a price that fit a sheet, the largest first, and their prices.
    fn kinds(&self, parts: &Parts, sides: [u64; 2]) -> Result<(Vec<Copies>, Vec<u64>), Violation> {
        let area = (sides[0] + parts.kerf()) * (sides[1] + parts.kerf());
        let mut kinds = BTreeMap::<_, u64>::new();
        for row in parts.grown(sides[0], sides[1]).filter(|row| self.prices[row.row] > 0) {
            let price = self.prices[row.row];
            if price > Sets::MAX_PRICE {
                return Err(refuse(format!("the price of item {} is over 2^32", row.row)));
            } else if row.area() < area.div_ceil(Sets::MAX_PER_SHEET) {
                return Err(refuse(format!("item {} has a price, and is too small", row.row)));
            }
            let ways: Vec<[u64; 2]> = row.orientations().map(Into::into).collect();
            *kinds.entry((Reverse(row.area()), ways, price)).or_default() += row.quantity;
        }
        if kinds.len() > Sets::MAX_KINDS {
            let (count, most) = (kinds.len(), Sets::MAX_KINDS);
            return Err(refuse(format!("{count} sizes have a price, not up to {most}")));
        }
        Ok(kinds
            .into_iter()
            .map(|((_, ways, price), count)| (Copies { ways, count }, price))
            .unzip())
    }
}
