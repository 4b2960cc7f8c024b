//! Super Harmonic with the table SH+.

use super::red_blue::{Fraction, RedBlue, Table};
use super::{Options, Packer, Placement};
use crate::{OptionsError, PlaceError, Summary};

/// The upper ends of types 1 to 20, and their shares of red items in ten-thousandths.
#[rustfmt::skip]
const TYPES: [(Fraction, u64); 20] = [
    ((1, 1), 0), ((706, 1000), 0), ((657, 1000), 0), ((647, 1000), 0), ((5, 8), 0),
    ((3, 5), 0), ((58, 100), 0), ((1, 2), 0), ((42, 100), 1620), ((2, 5), 1920),
    ((3, 8), 2346), ((353, 1000), 3004), ((343, 1000), 3077), ((1, 3), 0), ((294, 1000), 816),
    ((1, 4), 1860), ((1, 5), 920), ((1, 6), 1456), ((147, 1000), 2162), ((1, 7), 1525),
];

const SPACES: [Fraction; 7] =
    [(0, 1), (294, 1000), (343, 1000), (353, 1000), (3, 8), (2, 5), (42, 100)];

/// The table SH+.
pub(crate) fn table() -> Table {
    let listed = TYPES.map(|(end, red_share)| (end, (red_share, 10_000)));
    let by_formula = (21..=50).map(|i| ((1, i - 13), (135 * (50 - i), 3700 * (i - 12))));
    let types = listed.into_iter().chain(by_formula).collect();
    Table { types, tiny: 38, spaces: &SPACES, red_length: SPACES[1] }
}

/// Seiden's Super Harmonic with the 50 types SH+ of Han, Chin, Ting, Zhang and Zhang.
///
/// It is the rule of [`HarmonicPlusPlus`](super::HarmonicPlusPlus) with another table, in which
/// small red items also form groups. Sizes of at most 1/38 of a bin go by Next Fit.
///
/// It uses at most 1.9434 OPT + O(1) bins, so it is a poor packer of sizes: the table is tuned for
/// [`HarmonicProduct`](crate::boxes::HarmonicProduct). An item takes constant time; memory grows
/// with the bins that wait for the other colour.
///
/// The table is recalled, not read in the paper. The paper's ratio for rectangles recomputes from
/// it.
///
/// ```
/// use online::bins::{Options, Packer, SuperHarmonic};
///
/// let mut packer = SuperHarmonic::new(&Options::new(1000)?)?;
/// for size in [340, 340, 340, 340] {
///     packer.place(size)?;
/// }
/// assert_eq!(packer.place(600)?.bin(), 2); // Beside the fourth item, which is red.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SuperHarmonic(RedBlue);

impl SuperHarmonic {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes or a limit on open bins is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("super-harmonic", &[])?;
        Ok(Self(RedBlue::new(&table(), options)))
    }
}

impl Packer for SuperHarmonic {
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.0.place(size).map(|(placement, _)| placement)
    }

    fn summary(&self) -> Summary {
        self.0.summary()
    }
}
