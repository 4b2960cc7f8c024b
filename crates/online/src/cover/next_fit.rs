//! Next Fit for covering.

use super::stack::Stack;
use super::{Options, Packer, Placement, Tally};
use crate::{Number, OptionsError, PlaceError, Summary};

/// Fills one bin until it is covered, and then the next.
///
/// If bins must be stable, an item that is larger than the one on top gives the bin up and opens
/// the next. Otherwise it covers at least (OPT − 1)/2 bins. It takes constant time and memory.
///
/// ```
/// use online::cover::{NextFit, Options, Packer};
///
/// let mut packer = NextFit::new(&Options::new(10)?.with_stable(true))?;
/// packer.place(3)?;
/// assert_eq!(packer.place(8)?.bin(), 1);
/// assert!(packer.place(2)?.is_covered());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct NextFit {
    tally: Tally,
    stable: bool,
    current: Option<Stack>,
}

impl NextFit {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// There are bins of several sizes, which [`WoegingerZhang`](super::WoegingerZhang) covers.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.require_one_size("next-fit")?;
        Ok(Self { tally: Tally::new(options), stable: options.is_stable(), current: None })
    }
}

impl Packer for NextFit {
    fn place_rounded(&mut self, size: u64, exact: Number) -> Result<Placement, PlaceError> {
        self.tally.record(size);
        let bin = self.tally.capacity();
        Ok(Stack::next_fit(&mut self.current, bin, (size, exact), self.stable, &mut self.tally))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
