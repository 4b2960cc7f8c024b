//! Strips that each have shelves of their own, for the algorithms that choose a strip first.

use super::shelf::ratio_for;
use super::strips::Strips;
use super::{Options, Placement};
use crate::shelves::{Shelves, geometric};
use crate::{OptionsError, PlaceError, bins};

/// One strip, packed on shelves by First Fit.
#[derive(Clone, Debug)]
pub(super) struct Shelved {
    top: Strips,
    shelves: Shelves<bins::FirstFit, Placement>,
}

impl Shelved {
    /// One for each of the options' widths, in their order.
    pub(super) fn all(options: &Options) -> Result<Vec<Self>, OptionsError> {
        let heights = geometric(options.max_height(), options.ratio_or(ratio_for));
        let strip = |(index, &width): (usize, &u64)| {
            let packer = bins::FirstFit::new(&bins::Options::new(width)?)?;
            let shelves = Shelves::new(heights.clone(), packer, width);
            Ok(Self { top: Strips::new([index]), shelves })
        };
        options.widths().iter().enumerate().map(strip).collect()
    }

    /// Places a rectangle that fits the strip.
    pub(super) fn place(&mut self, width: u64, height: u64) -> Result<Placement, PlaceError> {
        let (shelf, x) = self.shelves.place(width, height, |height| self.top.band(height))?;
        Ok(shelf.right(x))
    }
}
