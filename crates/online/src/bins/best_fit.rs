//! Best Fit.

use packing_core::collections::{self, FitIndex};

use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Puts each item in the fullest bin that has room for it.
///
/// With a limit on open bins, a full bin closes at once, and the fullest one closes when another
/// must open.
///
/// It uses at most 1.7 OPT + 2 bins, or 2 OPT with a limit, and wastes Θ(√n log^(3/4) n) on
/// uniform sizes. An item takes O(log n) time, and memory grows with the open bins.
///
/// ```
/// use online::bins::{BestFit, Options, Packer};
///
/// let mut packer = BestFit::new(&Options::new(10)?.with_max_open(2)?)?;
/// packer.place(6)?;
/// packer.place(7)?;
/// assert_eq!(packer.place(2)?.bin(), 1);
/// assert!(packer.place(5)?.closed().eq([1]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct BestFit {
    tally: Tally,
    index: collections::BestFit,
    max_open: Option<usize>,
    /// With a limit, the index's slots are used again: the bin in each, and those that are free.
    bins: Vec<usize>,
    free: Vec<usize>,
}

impl BestFit {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("best-fit", &["max-open"])?;
        Ok(Self {
            tally: Tally::new(options),
            index: Default::default(),
            max_open: options.max_open(),
            bins: Vec::new(),
            free: Vec::new(),
        })
    }

    fn place_within(&mut self, size: u64, max_open: usize) -> Placement {
        let (slot, closed) = match self.index.find(size) {
            Some(slot) => (slot, None),
            None => self.open(max_open),
        };
        let room = self.index.room(slot) - size;
        let mut placement = Placement::new(self.bins[slot]);
        if room == 0 {
            self.index.close(slot);
            self.free.push(slot);
            placement = placement.with_closed(placement.bin());
        } else {
            self.index.set_room(slot, room);
        }
        closed.map_or(placement, |bin| placement.with_closed(bin))
    }

    /// The slot of a new bin, and the bin that closes to make way for it.
    fn open(&mut self, max_open: usize) -> (usize, Option<usize>) {
        let (bin, capacity) = (self.tally.open(), self.tally.capacity());
        let full = self.free.is_empty() && self.bins.len() >= max_open;
        let Some(slot) = (if full { self.index.find(0) } else { self.free.pop() }) else {
            self.bins.push(bin);
            return (self.index.open(capacity), None);
        };
        self.index.set_room(slot, capacity);
        let before = std::mem::replace(&mut self.bins[slot], bin);
        (slot, full.then_some(before))
    }
}

impl Packer for BestFit {
    #[inline]
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        if let Some(max_open) = self.max_open {
            return Ok(self.place_within(size, max_open));
        }
        let bin = self.index.place(size, self.tally.capacity());
        self.tally.set_bins(self.index.bin_count());
        Ok(Placement::new(bin))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
