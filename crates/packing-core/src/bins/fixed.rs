//! What the problems with a given number of bins share.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::format::Format;
use crate::{Bins, InstanceError, Items, Place};

/// Refuses a capacity or a number of bins of zero.
pub(crate) fn require_bins(capacity: u64, bins: u64) -> Result<(), InstanceError> {
    InstanceError::positive(Place::Whole, "the capacity", capacity)?;
    InstanceError::positive(Place::Whole, "the number of bins", bins)
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Form<'a> {
    #[serde(default)]
    format: Format,
    pub(crate) capacity: u64,
    pub(crate) bins: u64,
    pub(crate) items: Cow<'a, Items>,
}

impl<'a> Form<'a> {
    pub(crate) fn new(capacity: u64, bins: u64, items: &'a Items) -> Self {
        Self { format: Format, capacity, bins, items: Cow::Borrowed(items) }
    }
}

impl Bins {
    /// For the workspace's solvers: the first `count` bins in the order of `key`, which is given a
    /// bin's number of items, and the number of items in them.
    #[doc(hidden)]
    pub fn first_by<K: Ord>(&self, mut count: u64, key: impl Fn(u64) -> K) -> (Self, u64) {
        let mut groups: Vec<_> = self.groups().collect();
        groups.sort_by_cached_key(|group| key(group.item_count()));
        let (mut first, mut items) = (Self::new(), 0);
        for group in groups {
            let taken = group.count().min(count);
            if taken > 0 {
                first.push_runs(group.runs(), taken, group.stock());
            }
            (count, items) = (count - taken, items + taken * group.item_count());
        }
        (first, items)
    }
}
