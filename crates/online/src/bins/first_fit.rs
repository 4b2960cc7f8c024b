//! First Fit.

use packing_core::collections::{self, FitIndex};

use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Puts each item in the earliest bin that has room for it.
///
/// It uses at most 1.7 OPT + 2 bins, and wastes Θ(n^(2/3)) on uniform sizes. An item takes
/// O(log n) time, and memory grows with the bins.
///
/// The survey says the *last* bin that fits, but its analysis is that of the first.
///
/// ```
/// use online::bins::{FirstFit, Options, Packer};
///
/// let mut packer = FirstFit::new(&Options::new(10)?)?;
/// for size in [6, 8, 5] {
///     packer.place(size)?;
/// }
/// assert_eq!(packer.place(2)?.bin(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FirstFit {
    tally: Tally,
    index: collections::FirstFit,
}

impl FirstFit {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes or a limit on open bins is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("first-fit", &[])?;
        Ok(Self { tally: Tally::new(options), index: Default::default() })
    }
}

impl Packer for FirstFit {
    #[inline]
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        let bin = self.index.place(size, self.tally.capacity());
        self.tally.set_bins(self.index.bin_count());
        Ok(Placement::new(bin))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
