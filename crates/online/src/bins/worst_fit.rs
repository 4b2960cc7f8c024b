//! Worst Fit.

use packing_core::collections::{self, FitIndex};

use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Puts each item in the emptiest bin, if that has room for it.
///
/// It uses at most 2 OPT bins. An item takes O(log n) time, and memory grows with the bins.
///
/// ```
/// use online::bins::{WorstFit, Options, Packer};
///
/// let mut packer = WorstFit::new(&Options::new(10)?)?;
/// for size in [6, 8, 5] {
///     packer.place(size)?;
/// }
/// assert_eq!(packer.place(2)?.bin(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WorstFit {
    tally: Tally,
    index: collections::WorstFit,
}

impl WorstFit {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes or a limit on open bins is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("worst-fit", &[])?;
        Ok(Self { tally: Tally::new(options), index: Default::default() })
    }
}

impl Packer for WorstFit {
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
