//! Stage 1: the choice of thresholds (the paper's Definitions 1 to 5 and Lemma 1).

use super::tuning::stages::{MAX_THRESHOLDS, PLAIN_PARTS};
use crate::Number;
use crate::job::Piece;

/// Above any side of a box.
const MAX_PARTS: u64 = 1 << 60;

/// A pair of thresholds, u and u², as parts of the sides of the plain box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Threshold {
    /// 1/u.
    pub(super) parts: u64,
    /// A width is wide above the first of these, and narrow up to the second.
    pub(super) widths: (u64, u64),
    /// A height is long above the first of these, and short up to the second.
    pub(super) heights: (u64, u64),
}

impl Threshold {
    pub(super) fn new(parts: u64, (width, height): (u64, u64)) -> Self {
        let limits = |side: u64| (side / parts, side / parts / parts);
        Self { parts, widths: limits(width), heights: limits(height) }
    }

    /// `None` if the width is between the thresholds.
    pub(super) fn is_wide(&self, width: u64) -> Option<bool> {
        is_large(width, self.widths)
    }

    /// `None` if the height is between the thresholds.
    pub(super) fn is_long(&self, height: u64) -> Option<bool> {
        is_large(height, self.heights)
    }

    pub(super) fn u(&self) -> Number {
        Number::ratio(1, self.parts.into()).unwrap_or(Number::ZERO)
    }
}

fn is_large(side: u64, (upper, lower): (u64, u64)) -> Option<bool> {
    (side > upper || side <= lower).then_some(side > upper)
}

/// 1/ε', where ε' = min(1/2, ε/4), rounded up to an even number.
pub(super) fn first_parts(epsilon: Number) -> u64 {
    if epsilon == Number::ZERO {
        return PLAIN_PARTS;
    }
    let parts = epsilon.denominator().saturating_mul(4).div_ceil(epsilon.numerator());
    (parts.clamp(2, MAX_PARTS.into()) as u64).next_multiple_of(2)
}

/// The first few of ε', ε'/2, ε'/4, … at which the pieces in between hold at most ε'/2 of the
/// profit. `wanted` stands in for the optimum.
///
/// There is always one, since nothing is in between once the thresholds are below a unit.
pub(super) fn candidates(first: u64, sides: (u64, u64), wanted: &[Piece]) -> Vec<Threshold> {
    let profit = |piece: &Piece| u128::from(piece.profit) * u128::from(piece.count);
    let tolerated = wanted.iter().map(profit).sum::<u128>() / u128::from(2 * first);
    let (mut thresholds, mut parts) = (Vec::new(), first);
    while thresholds.len() < MAX_THRESHOLDS {
        let threshold = Threshold::new(parts, sides);
        let is_between =
            |(_, width, height)| threshold.is_wide(width).and(threshold.is_long(height)).is_none();
        let between = wanted.iter().filter(|piece| piece.orientations().any(is_between));
        let lost: u128 = between.map(profit).sum();
        thresholds.extend((lost <= tolerated).then_some(threshold));
        if lost == 0 && threshold.heights.1 <= 1 {
            break;
        }
        parts *= 2;
    }
    thresholds
}
