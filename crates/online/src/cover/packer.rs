//! What every bin coverer does.

use crate::{Number, PlaceError, Summary};

/// Places sizes in bins, one at a time and for good. A [`Tally`](super::Tally) keeps the accounts
/// for a packer of your own.
pub trait Packer {
    /// Places an item.
    ///
    /// # Errors
    /// The packers here refuse no item.
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.place_rounded(size, Number::ZERO)
    }

    /// Places an item whose size was rounded down. Among equal sizes, `exact` tells which is the
    /// larger, so that rounding never upsets a stable bin.
    ///
    /// # Errors
    /// The packers here refuse no item.
    fn place_rounded(&mut self, size: u64, exact: Number) -> Result<Placement, PlaceError>;

    /// The bins covered so far, an upper bound and the waste.
    fn summary(&self) -> Summary;
}

impl<P: Packer + ?Sized> Packer for Box<P> {
    fn place_rounded(&mut self, size: u64, exact: Number) -> Result<Placement, PlaceError> {
        (**self).place_rounded(size, exact)
    }

    fn summary(&self) -> Summary {
        (**self).summary()
    }
}

/// Where an item goes, and which bins close with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    bin: usize,
    smaller_bin: Option<u64>,
    covered: bool,
    abandoned: Option<usize>,
}

impl Placement {
    /// The item goes on top of this bin.
    pub fn new(bin: usize) -> Self {
        Self { bin, smaller_bin: None, covered: false, abandoned: None }
    }

    /// Tells that the bin has this one of the smaller sizes.
    #[must_use]
    pub fn with_smaller_bin(self, size: u64) -> Self {
        Self { smaller_bin: Some(size), ..self }
    }

    /// Tells whether the item covers its bin.
    #[must_use]
    pub fn with_covered(self, covered: bool) -> Self {
        Self { covered, ..self }
    }

    /// Tells that another bin closes, though it is not covered.
    #[must_use]
    pub fn with_closed(self, bin: usize) -> Self {
        Self { abandoned: Some(bin), ..self }
    }

    /// The item's bin.
    pub fn bin(&self) -> usize {
        self.bin
    }

    /// The size of the item's bin, if it is one of the
    /// [smaller ones](super::Options::with_smaller_bins).
    pub fn smaller_bin(&self) -> Option<u64> {
        self.smaller_bin
    }

    /// Whether the item covers its bin.
    pub fn is_covered(&self) -> bool {
        self.covered
    }

    /// The bins that get no item after this one: its own if that is covered, and one that is
    /// given up.
    pub fn closed(&self) -> impl Iterator<Item = usize> + use<> {
        self.abandoned.into_iter().chain(self.covered.then_some(self.bin))
    }
}
