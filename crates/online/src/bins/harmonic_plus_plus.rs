//! Harmonic++, with the parameters that Heydrich and van Stee published.

use super::red_blue::{Fraction, RedBlue, Table};
use super::{Options, Packer, Placement};
use crate::{OptionsError, PlaceError, Summary};

/// The share of red items is counted in parts of this.
const WHOLE: u64 = 100_000_000;

/// The upper ends of types 1 to 35, and their shares of red items. The types after them end at
/// 1/15, 1/16, ... and have no red items.
#[rustfmt::skip]
const TYPES: [(Fraction, u64); 35] = [
    ((1, 1), 0), ((341, 512), 0), ((511, 768), 0), ((85, 128), 0), ((127, 192), 0),
    ((21, 32), 0), ((31, 48), 0), ((5, 8), 0), ((7, 12), 0), ((1, 2), 0),
    ((5, 12), 9_076_600), ((3, 8), 13_450_000), ((17, 48), 15_579_900), ((11, 32), 16_561_400),
    ((65, 192), 17_128_700), ((43, 128), 17_491_800), ((257, 768), 17_624_700),
    ((171, 512), 17_624_700), ((1, 3), 0), ((13, 48), 9_931_750), ((1, 4), 7_184_000),
    ((13, 63), 9_848_400), ((1, 5), 3_302_000), ((15, 88), 8_430_500), ((1, 6), 7_400_310),
    ((12, 83), 8_477_890), ((1, 7), 950_000), ((11, 83), 6_519_170), ((1, 8), 5_879_300),
    ((1, 9), 5_000_500), ((1, 10), 4_041_000), ((1, 11), 3_241_800), ((1, 12), 1_800_000),
    ((1, 13), 3_559_550), ((1, 14), 489_635),
];

/// Sizes of at most one part in this many belong to no type.
const TINY: u64 = 49;

/// The spaces that a blue group can leave to a red item, in rising order.
#[rustfmt::skip]
const SPACES: [Fraction; 21] = [
    (0, 1), (6, 83), (11, 83), (13, 88), (1, 6), (11, 63), (1, 4), (7, 24), (5, 16), (31, 96),
    (21, 64), (127, 384), (85, 256), (171, 512), (257, 768), (43, 128), (65, 192), (11, 32),
    (17, 48), (3, 8), (5, 12),
];

/// Harmonic with 70 types, in which some items of each type fill the space that others leave
/// (Seiden).
///
/// A fixed share of each type is red, and the rest blue. Blue items form groups of as many as fit
/// a bin. A bin holds at most one blue group and one red item: a new group or red item joins a bin
/// that has only the other colour and space for it, or else opens one. Sizes of at most 1/49 of a
/// bin go by Next Fit.
///
/// It uses at most 1.58889 OPT + O(1) bins, the best ratio here. An item takes constant time;
/// memory grows with the bins that wait for the other colour.
///
/// The rule leaves open which bin to join: this takes the one with the least space to spare.
///
/// ```
/// use online::bins::{HarmonicPlusPlus, Options, Packer};
///
/// let mut packer = HarmonicPlusPlus::new(&Options::new(100)?)?;
/// for size in [[34; 100], [51; 100]].concat() {
///     packer.place(size)?;
/// }
/// assert_eq!(packer.summary().objective(), 142); // Harmonic takes 150.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct HarmonicPlusPlus(RedBlue);

impl HarmonicPlusPlus {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes or a limit on open bins is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("harmonic-plus-plus", &[])?;
        let ends = TYPES.into_iter().chain((15..TINY).map(|below| ((1, below), 0)));
        let types = ends.map(|(end, red_share)| (end, (red_share, WHOLE))).collect();
        let table = Table { types, tiny: TINY, spaces: &SPACES, red_length: (0, 1) };
        Ok(Self(RedBlue::new(&table, options)))
    }

    /// The largest size of the same type, or `None` for a size that is too small to have a type.
    pub(crate) fn round_up(&self, size: u64) -> Option<u64> {
        self.0.round_up(size)
    }
}

impl Packer for HarmonicPlusPlus {
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.0.place(size).map(|(placement, _)| placement)
    }

    fn summary(&self) -> Summary {
        self.0.summary()
    }
}
