//! Next Fit.

use super::{Options, Packer, Placement, Tally};
use crate::levels::Open;
use crate::{OptionsError, PlaceError, Summary};

/// Keeps one bin open.
///
/// An item that does not fit closes the bin and opens the next. It uses at most 2 OPT bins, and
/// takes constant time and memory.
///
/// ```
/// use online::bins::{NextFit, Options, Packer};
///
/// let mut packer = NextFit::new(&Options::new(10)?)?;
/// packer.place(6)?;
/// assert!(packer.place(5)?.closed().eq([0]));
/// assert_eq!(packer.place(4)?.bin(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct NextFit {
    tally: Tally,
    current: Current,
}

impl NextFit {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("next-fit", &["max-open"])?;
        Ok(Self { tally: Tally::new(options), current: Current::default() })
    }
}

impl Packer for NextFit {
    #[inline]
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        Ok(self.current.place(size, &mut self.tally))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}

/// The one open bin of a class that is packed by Next Fit.
#[derive(Clone, Debug, Default)]
pub(super) struct Current(Option<Open>);

impl Current {
    /// The room in the open bin, or zero before the first.
    pub(super) fn room(&self) -> u64 {
        self.0.map_or(0, |open| open.room)
    }

    #[inline]
    pub(super) fn place(&mut self, size: u64, tally: &mut Tally) -> Placement {
        if let Some(open) = self.0.as_mut().filter(|open| open.room >= size) {
            open.room -= size;
            return Placement::new(open.bin);
        }
        let placement = Placement::new(tally.open());
        let last = self.0.replace(Open { room: tally.capacity() - size, bin: placement.bin() });
        last.map_or(placement, |last| placement.with_closed(last.bin))
    }
}
