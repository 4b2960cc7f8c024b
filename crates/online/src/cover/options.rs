//! What a bin coverer is built from.

use crate::OptionsError;

/// The capacity, and the rules that bins must keep.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    capacity: u64,
    smaller_bins: Vec<u64>,
    stable: bool,
    expected: Option<u64>,
    max_open: Option<usize>,
}

impl Options {
    /// Bins that are covered at this capacity.
    ///
    /// # Errors
    /// The capacity is zero.
    pub fn new(capacity: u64) -> Result<Self, OptionsError> {
        OptionsError::positive("capacity", capacity > 0)?;
        Ok(Self {
            capacity,
            smaller_bins: Vec::new(),
            stable: false,
            expected: None,
            max_open: None,
        })
    }

    /// Also allows any number of bins of these sizes. The objective and the bound are then the
    /// total size of the covered bins, in place of their number.
    ///
    /// # Errors
    /// A size is zero, or not below the capacity.
    pub fn with_smaller_bins(
        self,
        sizes: impl IntoIterator<Item = u64>,
    ) -> Result<Self, OptionsError> {
        let mut smaller_bins: Vec<u64> = sizes.into_iter().collect();
        if !smaller_bins.iter().all(|size| (1..self.capacity).contains(size)) {
            let range = "above zero and below the capacity".into();
            return Err(OptionsError::OutOfRange { option: "smaller-bins", range });
        }
        smaller_bins.sort_unstable_by(|a, b| b.cmp(a));
        smaller_bins.dedup();
        Ok(Self { smaller_bins, ..self })
    }

    /// Sets whether an item may only go on top of one that is at least as large.
    #[must_use]
    pub fn with_stable(self, stable: bool) -> Self {
        Self { stable, ..self }
    }

    /// Tells the length of the stream. A wrong length costs quality, never validity, and a packer
    /// that has no use for it ignores it.
    #[must_use]
    pub fn with_expected(self, items: u64) -> Self {
        Self { expected: Some(items), ..self }
    }

    /// Keeps at most this many bins open.
    ///
    /// # Errors
    /// The number is zero.
    pub fn with_max_open(self, bins: usize) -> Result<Self, OptionsError> {
        OptionsError::positive("max-open", bins > 0)?;
        Ok(Self { max_open: Some(bins), ..self })
    }

    /// The total that covers a bin.
    pub fn capacity(&self) -> u64 {
        self.capacity
    }

    /// The other sizes of bin, largest first.
    pub fn smaller_bins(&self) -> &[u64] {
        &self.smaller_bins
    }

    /// Whether an item may only go on top of one that is at least as large.
    pub fn is_stable(&self) -> bool {
        self.stable
    }

    /// The length of the stream, if it is told.
    pub fn expected(&self) -> Option<u64> {
        self.expected
    }

    /// The limit on open bins, if there is one.
    pub fn max_open(&self) -> Option<usize> {
        self.max_open
    }

    pub(super) fn require_one_size(&self, name: &'static str) -> Result<(), OptionsError> {
        OptionsError::only(name, &[], &[("smaller-bins", !self.smaller_bins.is_empty())])
    }
}
