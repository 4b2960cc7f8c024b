//! Slips packed by Harmonic++.

use std::collections::HashMap;

use super::column::Column;
use super::shelf::ratio_for;
use super::strips::{Strips, band_height};
use super::{Options, Packer, Placement, Tally};
use crate::arithmetic::root;
use crate::placed_bins::PlacedBins;
use crate::shelves::{Shelves, geometric};
use crate::{OptionsError, PlaceError, Summary, bins};

const DEFAULT_SLIP_HEIGHT: u64 = 8;

/// Stacks rectangles into slips of one height, which turns the strip into a bin packing (Han,
/// Iwama, Ye and Zhang).
///
/// A rectangle of at most 1/49 of the width goes on shelves by Next Fit. A wider one is stacked on
/// the open slip of its [Harmonic++](bins::HarmonicPlusPlus) type. Every slip is c times the
/// greatest height, and Harmonic++ packs the slips into bands. c is 8 unless it is set or chosen
/// from the expected length.
///
/// The asymptotic ratio is at most 1.58889 times the greater of c/(c − 1) and 1/r. A rectangle
/// takes constant time, and memory grows with the bands.
///
/// ```
/// use online::strip::{Options, Packer, Placement, Slips};
///
/// let mut packer = Slips::new(&Options::new([100])?.with_slip_height(2)?)?;
/// packer.place(45, 80)?;
/// assert_eq!(packer.place(50, 90)?, Placement::new(0, 0, 80));
/// assert_eq!(packer.place(48, 40)?, Placement::new(0, 50, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Slips {
    tally: Tally,
    strips: Strips,
    slip_height: u64,
    types: bins::HarmonicPlusPlus,
    bands: PlacedBins<bins::HarmonicPlusPlus, Placement>,
    /// The open slip of each width.
    open: HashMap<u64, Column>,
    narrow: Shelves<bins::NextFit, Placement>,
}

impl Slips {
    /// A packer that has seen no rectangle.
    ///
    /// # Errors
    /// The strips differ in width, or the number of classes is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("slips", &["ratio", "slip-height"])?;
        let width = options.widths()[0];
        let inner = bins::Options::new(width)?;
        let types = bins::HarmonicPlusPlus::new(&inner)?;
        let for_length = options.expected().map(|length| (root(length, 2) / 16).max(2));
        let multiple = options.slip_height().or(for_length).unwrap_or(DEFAULT_SLIP_HEIGHT);
        let heights = geometric(options.max_height(), options.ratio_or(ratio_for));
        Ok(Self {
            tally: Tally::new(options),
            strips: Strips::new(0..options.widths().len()),
            slip_height: band_height(
                options.max_height(),
                options.max_height().saturating_mul(multiple),
            ),
            bands: PlacedBins::new(types.clone(), width),
            types,
            open: HashMap::new(),
            narrow: Shelves::new(heights, bins::NextFit::new(&inner)?, width),
        })
    }

    fn stack(&mut self, width: u64, height: u64) -> Result<Placement, PlaceError> {
        if let Some(placement) = self.open.get_mut(&width).and_then(|slip| slip.stack(height)) {
            return Ok(placement);
        }
        let (band, x) = self.bands.place(width, || self.strips.band(self.slip_height))?;
        let (slip, placement) = Column::started(band.right(x), self.slip_height, height);
        self.open.insert(width, slip);
        Ok(placement)
    }
}

impl Packer for Slips {
    fn place(&mut self, width: u64, height: u64) -> Result<Placement, PlaceError> {
        self.tally.check(width, height)?;
        let placement = match self.types.round_up(width) {
            Some(rounded) => self.stack(rounded, height)?,
            None => {
                let (shelf, x) =
                    self.narrow.place(width, height, |height| self.strips.band(height))?;
                shelf.right(x)
            }
        };
        Ok(self.tally.record(width, height, placement))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
