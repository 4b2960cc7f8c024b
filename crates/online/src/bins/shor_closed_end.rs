//! Shor's closed-end algorithm.

use packing_core::collections::{self, FitIndex};

use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Gives the first half of a stream of known length a bin each, and packs the rest by Best Fit
/// (Shor).
///
/// On sizes that are uniform up to the capacity it wastes Θ(√n), as the optimum does. On smaller
/// sizes the first half wastes most of its bins. An item takes O(log n) time, and memory grows
/// with the bins.
///
/// ```
/// use online::bins::{Options, Packer, ShorClosedEnd};
///
/// let mut packer = ShorClosedEnd::new(&Options::new(10)?.with_expected(4))?;
/// for size in [3, 4, 7, 6] {
///     packer.place(size)?;
/// }
/// assert_eq!(packer.summary().objective(), 2); // Best Fit takes 3.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ShorClosedEnd {
    tally: Tally,
    index: collections::BestFit,
    half: u64,
}

impl ShorClosedEnd {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The expected length is not set, or the number of classes or a limit on open bins is.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        let algorithm = "shor-closed-end";
        options.only(algorithm, &[])?;
        let expected =
            options.expected().ok_or(OptionsError::Missing { algorithm, option: "expected" })?;
        Ok(Self { tally: Tally::new(options), index: Default::default(), half: expected / 2 })
    }
}

impl Packer for ShorClosedEnd {
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        let capacity = self.tally.capacity();
        let bin = if self.tally.items() <= self.half {
            self.index.open(capacity - size)
        } else {
            self.index.place(size, capacity)
        };
        self.tally.set_bins(self.index.bin_count());
        Ok(Placement::new(bin))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
