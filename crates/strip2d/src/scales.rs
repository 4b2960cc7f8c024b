//! The sides and areas of pieces as dual feasible functions count them.

use packing_core::bounding::{Scale, multiply_divide};

use crate::job::{Pair, Piece};

/// A function for one side of the box, with the part of that side which each piece takes as it
/// lies and when turned. The two are equal if it cannot turn. Floats only choose the functions.
#[derive(Clone, Debug)]
pub(crate) struct ScaledSides {
    pub(crate) scale: Scale,
    pub(crate) shares: Vec<[f64; 2]>,
}

impl ScaledSides {
    /// The functions worth a try on one axis of a box, the identity first.
    pub(crate) fn candidates(
        pieces: &[Piece],
        size: Pair,
        axis: usize,
        thresholds: usize,
    ) -> Vec<Self> {
        let sides = |piece: &Piece| {
            [false, piece.turnable].map(|turned| Pair::from(piece.sides(turned))[axis])
        };
        let scaled = |scale: Scale| {
            let share = |side| scale.apply(side) as f64 / scale.whole() as f64;
            Self { scale, shares: pieces.iter().map(|piece| sides(piece).map(share)).collect() }
        };
        let scales = Scale::candidates(size[axis], pieces.iter().flat_map(sides), thresholds);
        scales.into_iter().map(scaled).collect()
    }
}

/// The least that a piece takes of a box that counts as `whole`, rounded down.
pub(crate) fn share_of_box(piece: &Piece, [across, up]: [Scale; 2], whole: u64) -> u64 {
    let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let area = |(_, width, height)| product(across.apply(width), up.apply(height));
    let least = piece.orientations().map(area).min().unwrap_or(0);
    multiply_divide(least, whole.into(), product(across.whole(), up.whole())) as u64
}
