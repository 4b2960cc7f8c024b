//! What the search can tell.

use crate::job::Spot;

/// The answer of the search.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// They fit, like this.
    Fits(Vec<Spot>),
    /// It is proven that they do not.
    DoesNotFit,
    /// The meter ran out, or there are too many pieces to try.
    Unknown,
}

impl Verdict {
    pub(crate) fn into_spots(self) -> Option<Vec<Spot>> {
        if let Self::Fits(spots) = self { Some(spots) } else { None }
    }
}
