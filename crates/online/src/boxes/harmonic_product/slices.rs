//! H×B, along either axis.

use crate::bins::red_blue::RedBlue;
use crate::bins::{self, super_harmonic};
use crate::boxes::Tally;
use crate::shelves::{Shelves, geometric};
use crate::{OptionsError, PlaceError};

/// Stacks rectangles of one rounded width into slices by Harmonic, and stands the slices side by
/// side by Super Harmonic.
#[derive(Clone, Debug)]
pub(super) struct Slices {
    /// Slices are shelves on their sides, each at a bin and an x.
    slices: Shelves<bins::Harmonic, (usize, u64)>,
    across: RedBlue,
    /// The number in the whole packing of each bin of `across`.
    bins: Vec<usize>,
}

impl Slices {
    /// Narrow widths are rounded up to powers of 1 − 1/`classes`.
    pub(super) fn new(width: u64, height: u64, classes: usize) -> Result<Self, OptionsError> {
        let table = super_harmonic::table();
        let across = RedBlue::new(&table, &bins::Options::new(width)?);
        let narrow = geometric(across.largest_tiny(), 1.0 - 1.0 / classes as f64);
        let widths = across.slots().chain(narrow).collect();
        let stack = bins::Options::new(height)?.with_classes(table.tiny as usize)?;
        let slices = Shelves::new(widths, bins::Harmonic::new(&stack)?, height);
        Ok(Self { slices, across, bins: Vec::new() })
    }

    /// The width of the slices that take this width.
    pub(super) fn round_up(&self, width: u64) -> u64 {
        self.slices.round_up(width)
    }

    /// The bin, x and y of a rectangle that fits a bin.
    pub(super) fn place(
        &mut self,
        width: u64,
        height: u64,
        tally: &mut Tally,
    ) -> Result<(usize, u64, u64), PlaceError> {
        let ((bin, x), y) = self.slices.place(height, width, |width| {
            let (placement, x) = self.across.place(width)?;
            if placement.bin() == self.bins.len() {
                self.bins.push(tally.open());
            }
            Ok((self.bins[placement.bin()], x))
        })?;
        Ok((bin, x, y))
    }
}
