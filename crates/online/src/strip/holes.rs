//! Placing rectangles in the empty spaces of some strips.

use packing_core::collections::Space;

use super::{Options, Placement};
use crate::PlaceError;
use crate::spaces::{Spaces, useful_volume};

/// The most holes that are remembered, besides one space above each strip.
const MOST_HOLES: usize = 1024;
/// The holes that stay when there are too many. Fewer make the clearing out rarer.
const KEPT_HOLES: usize = MOST_HOLES / 4 * 3;
/// This part of a rectangle's width is added to the gap beside it, so that an exact width does not
/// outweigh any gap above.
const WIDTH_IN_GAP: f64 = 1.0 / 16.0;

type Rank = (u64, u64, u64, u64);

/// The maximal empty rectangles of the strips. Those that are open above end at 2^64 − 1.
#[derive(Clone, Debug)]
pub(super) struct Holes {
    spaces: Spaces<2>,
    widths: Vec<u64>,
    narrowest: u64,
    /// The top of each strip's packing.
    tops: Vec<u64>,
    smallest: [u64; 2],
    height: u64,
}

impl Holes {
    pub(super) fn new(options: &Options) -> Self {
        let mut spaces = Spaces::new();
        for (strip, &width) in options.widths().iter().enumerate() {
            spaces.open(strip, [width, u64::MAX]);
        }
        let widths = options.widths().to_vec();
        let (narrowest, tops) = (widths.iter().copied().min().unwrap_or(0), vec![0; widths.len()]);
        Self { spaces, widths, narrowest, tops, smallest: [u64::MAX; 2], height: 0 }
    }

    /// How bad a space is for a rectangle. The growth of the packing counts first, then the width
    /// of a strip that would grow, and then how loosely the rectangle fits.
    fn rank(&self, strip: usize, space: &Space<2>, width: u64, height: u64) -> Rank {
        let y = space.at[1];
        let top = self.height.max(y + height);
        // A wide strip is kept for the rectangles that have no other.
        let grows = y + height > self.tops[strip];
        let spare_width = if grows { self.widths[strip] - self.narrowest } else { 0 };
        // A gap beside a rectangle is harder to fill than one above it.
        let beside = (space.size[0] - width) as f64 + width as f64 * WIDTH_IN_GAP;
        let above = (space.size[1].min(top - y) - height / 2) as f64;
        // Positive floats are in the order of their bits.
        (top, spare_width, (beside * beside * above).to_bits(), y)
    }

    /// Places a rectangle in the space of least rank.
    pub(super) fn place(&mut self, width: u64, height: u64) -> Result<Placement, PlaceError> {
        let size = [width, height];
        let best = self.spaces.best(&size, |strip, space| self.rank(strip, space, width, height));
        let (strip, space, (top, .., y)) = best.ok_or(PlaceError::TooHigh)?;
        let left = space.at[0];
        // Against an edge of the strip, it leaves the space above in one piece.
        let at_right_edge = left > 0 && left + space.size[0] == self.widths[strip];
        let x = if at_right_edge { self.widths[strip] - width } else { left };
        self.spaces.occupy(strip, &Space { at: [x, y], size });
        (self.height, self.tops[strip]) = (top, self.tops[strip].max(y + height));
        self.smallest = [self.smallest[0].min(width), self.smallest[1].min(height)];
        self.forget_small_holes();
        Ok(Placement::new(strip, x, y))
    }

    fn forget_small_holes(&mut self) {
        if self.spaces.len() > self.widths.len() + MOST_HOLES {
            let worth = |strip: usize, space: &Space<2>| {
                let open = space.at[1] + space.size[1] == u64::MAX;
                if open && space.size[0] == self.widths[strip] {
                    return f64::INFINITY;
                }
                useful_volume(&space.size, &self.smallest, &[1, 1])
            };
            self.spaces.keep_best(self.widths.len() + KEPT_HOLES, worth);
        }
    }
}
