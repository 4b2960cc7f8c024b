//! Zhuk's earlier online algorithm for strips of different widths.

use super::narrow_half::NarrowHalf;
use super::shelved::Shelved;
use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Sends each rectangle to the least loaded strip in the narrower half of those that it fits
/// (Zhuk).
///
/// Take the strips that the rectangle fits, narrowest first, until they make up half the width of
/// all that it fits. It goes to the first of these with the least area over width, and there on
/// shelves by First Fit.
///
/// The height is at most (8/r) OPT + h (1 + 2/r + 1/(r (1 − r))), where h is the greatest height of
/// a rectangle. [`Zhuk`](super::Zhuk) has the better ratio. A rectangle takes O(strips + log n)
/// time, and memory grows with the shelves.
///
/// The choice of strip is recalled, and the packing within a strip is reconstructed.
///
/// ```
/// use online::strip::{Options, Packer, ZhukHalving};
///
/// let mut packer = ZhukHalving::new(&Options::new([2, 3, 4, 8])?)?;
/// for strip in [0, 1, 2, 2, 1] {
///     assert_eq!(packer.place(2, 3)?.strip(), strip);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ZhukHalving {
    tally: Tally,
    loads: NarrowHalf,
    strips: Vec<Shelved>,
}

impl ZhukHalving {
    /// A packer that has seen no rectangle.
    ///
    /// # Errors
    /// The number of classes or the height of slips is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("zhuk-halving", &["different widths", "ratio"])?;
        let loads = NarrowHalf::new(options.widths());
        Ok(Self { tally: Tally::new(options), loads, strips: Shelved::all(options)? })
    }
}

impl Packer for ZhukHalving {
    fn place(&mut self, width: u64, height: u64) -> Result<Placement, PlaceError> {
        self.tally.check(width, height)?;
        let strip = self.loads.choose(width);
        let placement = self.strips[strip].place(width, height)?;
        self.loads.load(strip, width, height);
        Ok(self.tally.record(width, height, placement))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
