//! Bins of single items, as an algorithm leaves them.

use packing_core::Bins;
use packing_core::collections::counts_to_starts;

/// Where the items went. Both forms take four bytes an item and four a bin.
pub(super) enum Layout {
    /// The rows bin by bin, and where each bin ends.
    Listed { rows: Vec<u32>, ends: Vec<u32> },
    /// The bin of each item in the order of placing, and the number of items in each bin.
    Assigned { bins: Vec<u32>, counts: Vec<u32> },
}

impl Layout {
    /// `placed` gives the rows in the order of placing.
    pub(super) fn into_bins(self, placed: impl IntoIterator<Item = u32>) -> Bins {
        let (rows, ends) = match self {
            Self::Listed { rows, ends } => {
                drop(placed);
                (rows, ends)
            }
            Self::Assigned { bins, counts: mut next } => {
                counts_to_starts(&mut next);
                let mut rows = vec![0; bins.len()];
                for (bin, row) in bins.into_iter().zip(placed) {
                    let slot = &mut next[bin as usize];
                    rows[*slot as usize] = row;
                    *slot += 1;
                }
                (rows, next)
            }
        };
        Bins::from_flat(rows, ends.into_iter().map(|end| end as usize).collect())
    }
}
