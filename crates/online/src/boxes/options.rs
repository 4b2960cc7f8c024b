//! What a box packer is built from.

use crate::OptionsError;

pub(super) const MAX_DIMENSIONS: usize = 64;

/// The sides of a bin, and the settings that some packers take.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    sides: Vec<u64>,
    expected: Option<u64>,
    classes: Option<usize>,
    seed: u64,
}

impl Options {
    /// Bins with these sides, one for each dimension.
    ///
    /// # Errors
    /// A side is zero, or there are none or over 64.
    pub fn new(sides: impl IntoIterator<Item = u64>) -> Result<Self, OptionsError> {
        let sides: Vec<u64> = sides.into_iter().collect();
        OptionsError::within("the number of sides", sides.len(), 1..=MAX_DIMENSIONS)?;
        OptionsError::positive("sides", !sides.contains(&0))?;
        Ok(Self { sides, expected: None, classes: None, seed: 0 })
    }

    /// Tells the length of the stream. A wrong length costs quality, never validity, and a packer
    /// that has no use for it ignores it.
    #[must_use]
    pub fn with_expected(self, items: u64) -> Self {
        Self { expected: Some(items), ..self }
    }

    /// Sets the number M of classes of [`Harmonic`](super::Harmonic),
    /// [`HarmonicSlices`](super::HarmonicSlices) and [`HarmonicProduct`](super::HarmonicProduct).
    ///
    /// # Errors
    /// The number is not from 1 to 4,096.
    pub fn with_classes(self, classes: usize) -> Result<Self, OptionsError> {
        Ok(Self { classes: Some(OptionsError::within("classes", classes, 1..=4096)?), ..self })
    }

    /// Sets the seed of the coin of [`HarmonicProduct`](super::HarmonicProduct). The default is 0,
    /// and a packer that tosses no coin ignores it.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The sides of a bin.
    pub fn sides(&self) -> &[u64] {
        &self.sides
    }

    /// The length of the stream, if it is told.
    pub fn expected(&self) -> Option<u64> {
        self.expected
    }

    /// The number of classes, if it is set.
    pub fn classes(&self) -> Option<usize> {
        self.classes
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The width and the height, for an algorithm that packs only rectangles.
    pub(super) fn two_sides(&self, algorithm: &'static str) -> Result<[u64; 2], OptionsError> {
        let option = "other than two dimensions";
        self.sides[..].try_into().map_err(|_| OptionsError::Unsupported { algorithm, option })
    }

    pub(super) fn only(&self, name: &'static str, honoured: &[&str]) -> Result<(), OptionsError> {
        OptionsError::only(name, honoured, &[("classes", self.classes.is_some())])
    }
}
