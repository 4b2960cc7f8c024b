//! The choice between H×B and B×H.

use std::collections::HashMap;

use packing_core::search::Rng;

use super::slices::Slices;
use crate::boxes::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

const DEFAULT_CLASSES: usize = 100;

/// Stacks rectangles into slices by Harmonic, and places the slices by Super Harmonic, along an
/// axis that a coin picks (Han, Chin, Ting, Zhang and Zhang).
///
/// H×B rounds a width up to the end of its type in [`SuperHarmonic`](crate::bins::SuperHarmonic),
/// and one of at most 1/38 up to a power of 1 − δ times 1/38. Each rounded width is stacked into
/// slices as high as a bin by Harmonic with 38 classes, and each slice is an item for Super
/// Harmonic. B×H exchanges width and height. δ is 1/M, and M is 100 unless it is set.
///
/// The mean of the two runs is at most 2.5553 OPT + O(1) bins, and the ratio tends to 2.5545 as M
/// grows, while the constant grows with M. That is the best ratio here for rectangles. One run
/// alone has no such bound: give [`new`](Self::new) a random seed, or take
/// [`alternating`](Self::alternating). A rectangle takes constant time once its classes are found,
/// and memory grows with the bins.
///
/// The ratio and the two ingredients are read in the paper's abstract. The rule and the table are
/// recalled, and a test recomputes the ratio from them.
///
/// ```
/// use online::boxes::{HarmonicProduct, Options, Packer};
///
/// let mut packer = HarmonicProduct::h_by_b(&Options::new([1000, 1000])?)?;
/// packer.place(&[340, 600])?;
/// assert_eq!(packer.place(&[340, 600])?.at(), [343, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct HarmonicProduct {
    tally: Tally,
    /// H×B, whose slices stand, and B×H, whose slices lie.
    standing: Slices,
    lying: Slices,
    choice: Choice,
}

#[derive(Clone, Debug)]
enum Choice {
    Standing,
    Lying,
    /// Whether the last rectangle of each rounded width and height went into a standing slice.
    Alternating(HashMap<(u64, u64), bool>),
}

impl HarmonicProduct {
    /// `harmonic-product`, the paper's H⊗B: one toss of a coin, from the options' seed, picks H×B
    /// or B×H for the whole stream.
    ///
    /// # Errors
    /// The bins do not have two sides.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        let heads = Rng::new(options.seed()).below(2) == 0;
        Self::with(
            "harmonic-product",
            options,
            if heads { Choice::Standing } else { Choice::Lying },
        )
    }

    /// `harmonic-product-hb`: H×B alone, for which no ratio is stated.
    ///
    /// # Errors
    /// The bins do not have two sides.
    pub fn h_by_b(options: &Options) -> Result<Self, OptionsError> {
        Self::with("harmonic-product-hb", options, Choice::Standing)
    }

    /// `harmonic-product-bh`: B×H alone, for which no ratio is stated.
    ///
    /// # Errors
    /// The bins do not have two sides.
    pub fn b_by_h(options: &Options) -> Result<Self, OptionsError> {
        Self::with("harmonic-product-bh", options, Choice::Lying)
    }

    /// `harmonic-product-alternating`: the same ratio with no coin, and a larger constant.
    ///
    /// H×B and B×H run in separate bins, and take the rectangles of each rounded width and height
    /// in turn. This form is reconstructed, and is not claimed to be the paper's.
    ///
    /// # Errors
    /// The bins do not have two sides.
    pub fn alternating(options: &Options) -> Result<Self, OptionsError> {
        Self::with("harmonic-product-alternating", options, Choice::Alternating(HashMap::new()))
    }

    fn with(name: &'static str, options: &Options, choice: Choice) -> Result<Self, OptionsError> {
        let [width, height] = options.two_sides(name)?;
        let classes = options.classes().unwrap_or(DEFAULT_CLASSES);
        let standing = Slices::new(width, height, classes)?;
        let lying = Slices::new(height, width, classes)?;
        Ok(Self { tally: Tally::new(options), standing, lying, choice })
    }

    fn goes_standing(&mut self, width: u64, height: u64) -> bool {
        match &mut self.choice {
            Choice::Standing => true,
            Choice::Lying => false,
            Choice::Alternating(last) => {
                let class = (self.standing.round_up(width), self.lying.round_up(height));
                *last.entry(class).and_modify(|stood| *stood = !*stood).or_insert(true)
            }
        }
    }
}

impl Packer for HarmonicProduct {
    fn place(&mut self, sides: &[u64]) -> Result<Placement, PlaceError> {
        self.tally.record(sides)?;
        let (width, height) = (sides[0], sides[1]);
        if self.goes_standing(width, height) {
            let (bin, x, y) = self.standing.place(width, height, &mut self.tally)?;
            return Ok(Placement::new(bin, vec![x, y]));
        }
        let (bin, y, x) = self.lying.place(height, width, &mut self.tally)?;
        Ok(Placement::new(bin, vec![x, y]))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
