//! How much of a container a box takes up, for bounds. None of it counts on support.

use serde::{Deserialize, Serialize};

use super::container::Container;
use super::cuboid::Cuboid;
use super::rows::Cargo;
use crate::bounding::{Scale, multiply_divide};
use crate::subset_sum::SumSet;
use crate::{DualFunction, Place, Rule, Violation};

/// Shares of a container are rounded down to this many parts.
pub(crate) const WHOLE: u128 = 1 << 60;
const MAX_SCALINGS: usize = 64;
/// A side is cut down only if its length times the number of rows is within this.
const MAX_SUM_WORK: u64 = 1 << 26;

/// A dual feasible function for each axis, and the weight of the three in a mean.
///
/// Boxes that fit a container still fit when each axis is recounted by its function (Fekete and
/// Schepers). So their recounted volumes are shares of the container's that add up to 1 at most,
/// and so do weighted means of such shares. The functions apply to the container's sides after
/// each is cut down to the longest sum of boxes' sides that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scaling {
    weight: u32,
    functions: [DualFunction; 3],
}

impl Scaling {
    /// The functions for the length, the width and the height.
    pub fn new(weight: u32, functions: [DualFunction; 3]) -> Self {
        Self { weight, functions }
    }
}

/// The container's sides, each cut down to a length that no row of boxes within it passes.
///
/// Boxes that fit can be pushed towards the origin until each ends at a sum of sides, so they fit
/// these sides too. Each is at least 1.
pub fn usable_sides(cargo: &Cargo, container: &Container) -> [u64; 3] {
    let walls = container.sides();
    let largest = MAX_SUM_WORK / cargo.rows().len().max(1) as u64;
    let mut sums: [SumSet; 3] = Default::default();
    (0..3).for_each(|axis| sums[axis].reset(walls[axis], largest));
    let mut turns = Vec::new();
    for row in cargo.rows() {
        if (0..3).all(|axis| sums[axis].at_most(walls[axis]) == walls[axis]) {
            break;
        }
        turns.clear();
        turns.extend(container.fitting(row, cargo.is_rotatable()));
        for (axis, sums) in sums.iter_mut().enumerate() {
            if sums.at_most(walls[axis]) == walls[axis] {
                continue;
            }
            // A copy may count once with each of its sides, which only adds sums.
            for (index, sides) in turns.iter().enumerate() {
                if turns[..index].iter().all(|earlier| earlier[axis] != sides[axis]) {
                    sums.add(sides[axis], row.quantity());
                }
            }
        }
    }
    std::array::from_fn(|axis| sums[axis].at_most(walls[axis]).max(1))
}

/// Scalings that are known to be well formed for one container.
pub(crate) struct Shares<'a> {
    container: &'a Container,
    rotate: bool,
    scales: Vec<(u128, [Scale; 3])>,
    total_weight: u128,
}

impl<'a> Shares<'a> {
    pub(crate) fn new(
        cargo: &Cargo,
        container: &'a Container,
        scalings: &[Scaling],
    ) -> Result<Self, Violation> {
        let total_weight = scalings.iter().map(|it| u128::from(it.weight)).sum();
        if scalings.len() > MAX_SCALINGS || total_weight == 0 {
            let detail = format!("there must be 1 to {MAX_SCALINGS} scalings, with some weight");
            return Err(Violation::new(Rule::Certificate, Place::Whole, detail));
        }
        let sides = usable_sides(cargo, container);
        let mut scales = Vec::new();
        for scaling in scalings {
            let scale = |axis: usize| Scale::new(scaling.functions[axis], sides[axis]);
            scales.push((scaling.weight.into(), [scale(0)?, scale(1)?, scale(2)?]));
        }
        if scales.iter().flat_map(|it| &it.1).any(|scale| scale.whole() > u32::MAX.into()) {
            let detail = "a function counts a side as 2^32 or more";
            return Err(Violation::new(Rule::Certificate, Place::Whole, detail));
        }
        Ok(Self { container, rotate: cargo.is_rotatable(), scales, total_weight })
    }

    /// The least share of [`WHOLE`] that a box of the row takes, or `None` if it does not fit.
    pub(crate) fn of(&self, row: &Cuboid) -> Option<u128> {
        let mean = |sides: [u64; 3]| {
            let weighted = self.scales.iter().map(|(weight, scales)| {
                let part = (0..3).map(|axis| u128::from(scales[axis].apply(sides[axis]))).product();
                let whole = scales.iter().map(|scale| u128::from(scale.whole())).product();
                weight * multiply_divide(part, WHOLE, whole)
            });
            weighted.sum::<u128>() / self.total_weight
        };
        self.container.fitting(row, self.rotate).map(mean).min()
    }
}
