//! Pieces and spaces as both forms of a sheet hold them.

use crate::job::{Pair, Piece, Spot};

/// Room for one more piece. Spaces may overlap. In a tree of cuts, where the waste has no fixed
/// place, `at` is a place in the tree.
pub(super) type Space = packing_core::collections::Space<2>;

pub(super) fn fits(size: Pair, room: Pair) -> bool {
    (size[0] <= room[0]) & (size[1] <= room[1])
}

/// A side as a float, to guide a search. The signed conversion is the fast one.
pub(super) fn rough(length: u64) -> f64 {
    length as i64 as f64
}

pub(super) fn rough_area(size: Pair) -> f64 {
    rough(size[0]) * rough(size[1])
}

/// One copy of a piece in a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Laid {
    pub(super) piece: usize,
    pub(super) at: Pair,
    pub(super) size: Pair,
}

impl Laid {
    pub(super) fn new(pieces: &[Piece], spot: &Spot) -> Self {
        let size = pieces[spot.piece].sides(spot.turned).into();
        Self { piece: spot.piece, at: [spot.x, spot.y], size }
    }

    pub(super) fn spot(&self, pieces: &[Piece]) -> Spot {
        let turned = self.size[0] != pieces[self.piece].width;
        Spot { piece: self.piece, x: self.at[0], y: self.at[1], turned, sheet: 0 }
    }

    pub(super) fn end(&self, axis: usize) -> u64 {
        self.at[axis] + self.size[axis]
    }
}
