//! Refined First Fit.

use packing_core::collections::{self, FitIndex};

use super::{Options, Packer, Placement, Tally};
use crate::arithmetic::scale_down;
use crate::{OptionsError, PlaceError, Summary};

/// First Fit in four classes, with some middling items kept as partners for large ones (Yao).
///
/// The classes are A (1/2, 1], B1 (2/5, 1/2], B2 (1/3, 2/5] and X (0, 1/3], each with bins of its
/// own. Every sixth B2 item goes to the first bin that holds an A item and has room, or else opens
/// a bin of class A.
///
/// It uses at most 5/3 OPT + 5 bins. An item takes O(log n) time, and memory grows with the bins.
///
/// The survey puts the sixth items into class A by plain First Fit. They then pair up with each
/// other, and the ratio of 5/3 fails.
///
/// ```
/// use online::bins::{Options, Packer, RefinedFirstFit};
///
/// let mut packer = RefinedFirstFit::new(&Options::new(100)?)?;
/// for size in [[34; 12], [51; 12]].concat() {
///     packer.place(size)?;
/// }
/// assert_eq!(packer.summary().objective(), 17); // First Fit takes 18.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RefinedFirstFit {
    tally: Tally,
    /// The largest sizes of X, B2 and B1.
    ends: [u64; 3],
    /// The bins of X, B2 and B1, those that an A item opened, and those that a sixth item opened.
    classes: [Class; 5],
    seen_of_b2: u64,
}

const B2: usize = 1;
const A: usize = 3;
const SIXTH: usize = 4;

/// Some of the bins, under First Fit.
#[derive(Clone, Debug, Default)]
struct Class {
    index: collections::FirstFit,
    bins: Vec<usize>,
}

impl RefinedFirstFit {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes or a limit on open bins is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("refined-first-fit", &[])?;
        let capacity = options.capacity();
        Ok(Self {
            tally: Tally::new(options),
            ends: [capacity / 3, scale_down(capacity, 2, 5), capacity / 2],
            classes: Default::default(),
            seen_of_b2: 0,
        })
    }
}

impl Packer for RefinedFirstFit {
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        let class = self.ends.partition_point(|&end| end < size);
        self.seen_of_b2 += u64::from(class == B2);
        // A bin of class A has room for one item of each kind, so each kind joins the other.
        let (joins, opens) = match class {
            A => (SIXTH, A),
            B2 if self.seen_of_b2.is_multiple_of(6) => (A, SIXTH),
            _ => (class, class),
        };
        let Class { index, bins } = &mut self.classes[joins];
        if let Some(slot) = index.find(size) {
            index.set_room(slot, index.room(slot) - size);
            return Ok(Placement::new(bins[slot]));
        }
        let bin = self.tally.open();
        self.classes[opens].index.open(self.tally.capacity() - size);
        self.classes[opens].bins.push(bin);
        Ok(Placement::new(bin))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
