//! Zhuk's algorithm for strips of different widths.

use std::cmp::Reverse;
use std::f64::consts::E;

use super::shelved::Shelved;
use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Sends each rectangle to the narrowest strip that is not far above a lower bound (Zhuk).
///
/// Let h be the most, over all widths, of the area that fits no narrower strip over the total
/// width that it fits, the new rectangle included. The rectangle goes to the narrowest strip that
/// it fits and whose area over its width is at most e · h, and there on shelves by First Fit.
///
/// The asymptotic ratio is 2e/r, and no online algorithm is below e. It leaves the wide strips
/// empty for as long as that ratio allows, and of two equal strips it never uses the first. So on
/// ordinary streams [`Auto`](super::Auto) is far lower. A rectangle takes O(strips + log n) time,
/// and memory grows with the shelves.
///
/// ```
/// use online::strip::{Options, Packer, Zhuk};
///
/// let mut packer = Zhuk::new(&Options::new([100, 50])?)?;
/// assert_eq!(packer.place(40, 10)?.strip(), 1);
/// assert_eq!(packer.place(60, 10)?.strip(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Zhuk {
    tally: Tally,
    /// Widest first.
    strips: Vec<Strip>,
}

#[derive(Clone, Debug)]
struct Strip {
    width: u64,
    /// Its area over its width.
    load: f64,
    shelves: Shelved,
}

impl Zhuk {
    /// A packer that has seen no rectangle.
    ///
    /// # Errors
    /// The number of classes or the height of slips is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("zhuk", &["different widths", "ratio"])?;
        let strip = |(&width, shelves)| Strip { width, load: 0.0, shelves };
        let mut strips: Vec<_> =
            options.widths().iter().zip(Shelved::all(options)?).map(strip).collect();
        strips.sort_by_key(|strip| Reverse(strip.width));
        Ok(Self { tally: Tally::new(options), strips })
    }
}

impl Packer for Zhuk {
    fn place(&mut self, width: u64, height: u64) -> Result<Placement, PlaceError> {
        self.tally.check(width, height)?;
        let area = u128::from(width) * u128::from(height);
        let loads = self.tally.loads(width, area).map(|(area, room)| area as f64 / room as f64);
        let limit = E * loads.fold(0.0, f64::max);
        // Zhuk proves that some strip qualifies. Should rounding hide it, the widest one fits.
        let index =
            self.strips.iter().rposition(|strip| strip.width >= width && strip.load <= limit);
        let strip = &mut self.strips[index.unwrap_or(0)];
        let placement = strip.shelves.place(width, height)?;
        strip.load += area as f64 / strip.width as f64;
        Ok(self.tally.record(width, height, placement))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
