//! Modified Best Fit.

use packing_core::collections::{self, FitIndex};

use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Best Fit, but a bin closes once it gets an item under half the capacity (Shor).
///
/// It is the matching by which Best Fit is analysed, and like it wastes Θ(√n log^(3/4) n) on
/// uniform sizes. It has no worst-case ratio: small items alone take a bin each. An item takes
/// O(log n) time, and memory grows with the bins.
///
/// ```
/// use online::bins::{ModifiedBestFit, Options, Packer};
///
/// let mut packer = ModifiedBestFit::new(&Options::new(10)?)?;
/// packer.place(6)?;
/// assert!(packer.place(1)?.closed().eq([0]));
/// assert_eq!(packer.place(1)?.bin(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModifiedBestFit {
    tally: Tally,
    index: collections::BestFit,
}

impl ModifiedBestFit {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes or a limit on open bins is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("modified-best-fit", &[])?;
        Ok(Self { tally: Tally::new(options), index: Default::default() })
    }
}

impl Packer for ModifiedBestFit {
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        let bin = self.index.place(size, self.tally.capacity());
        self.tally.set_bins(self.index.bin_count());
        if size >= self.tally.capacity() - size {
            return Ok(Placement::new(bin));
        }
        self.index.close(bin);
        Ok(Placement::new(bin).with_closed(bin))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
