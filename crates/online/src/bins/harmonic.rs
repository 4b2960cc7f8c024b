//! Harmonic.

use super::next_fit::Current;
use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

const DEFAULT_CLASSES: usize = 12;

/// Packs each class of sizes in bins of its own, with one open bin a class (Lee and Lee).
///
/// With M classes, sizes in (1/(i+1), 1/i] of a bin go i to a bin for i < M, and the smaller ones
/// go by Next Fit. M is 12 unless it is set, and at most the limit on open bins.
///
/// It uses at most 1.693 OPT + 12 bins with 12 classes, and the ratio tends to 1.691 as M grows.
/// With fewer classes it is 2 for M ≤ 2, 1.75 for M = 3, and at most 1.7 from M = 6. An item takes
/// constant time, and memory is O(M).
///
/// ```
/// use online::bins::{Harmonic, Options, Packer};
///
/// let mut packer = Harmonic::new(&Options::new(10)?)?;
/// assert_eq!(packer.place(4)?.bin(), 0);
/// assert_eq!(packer.place(3)?.bin(), 1);
/// assert!(packer.place(5)?.closed().eq([0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Harmonic {
    tally: Tally,
    /// For each class but the last, its bin and how many more items that takes.
    open: Vec<(usize, usize)>,
    smallest: Current,
}

impl Harmonic {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// More classes are asked for than bins may be open.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        let most = options.max_open().unwrap_or(usize::MAX);
        let classes = options.classes().unwrap_or(DEFAULT_CLASSES.min(most));
        let classes = OptionsError::within("classes", classes, 1..=most)?;
        let open = vec![(0, 0); classes - 1];
        Ok(Self { tally: Tally::new(options), open, smallest: Current::default() })
    }
}

impl Packer for Harmonic {
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        let class = self.tally.capacity().checked_div(size);
        let Some(class) = class.filter(|&class| class <= self.open.len() as u64) else {
            return Ok(self.smallest.place(size, &mut self.tally));
        };
        let (bin, left) = &mut self.open[class as usize - 1];
        if *left == 0 {
            (*bin, *left) = (self.tally.open(), class as usize);
        }
        *left -= 1;
        let placement = Placement::new(*bin);
        Ok(if *left == 0 { placement.with_closed(*bin) } else { placement })
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
