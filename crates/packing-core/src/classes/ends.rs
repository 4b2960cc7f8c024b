//! The smallest or the largest of some items.

use super::by_size::Classes;
use crate::Items;

impl Classes<'_> {
    /// The `count` smallest items, or all if there are fewer. Each class is a row, so bins of these
    /// rows are patterns.
    pub fn smallest(&self, count: u64) -> Items {
        self.take((0..self.len()).rev(), count)
    }

    /// The `count` largest items, in the form of [`smallest`](Self::smallest).
    pub fn largest(&self, count: u64) -> Items {
        self.take(0..self.len(), count)
    }

    fn take(&self, order: impl Iterator<Item = usize>, mut count: u64) -> Items {
        let mut taken = vec![0; self.len()];
        for class in order {
            taken[class] = self.quantities()[class].min(count);
            count -= taken[class];
        }
        // These are no more rows or copies than the items have, so they are within the limits.
        Items::from_columns(self.sizes().to_vec(), Some(taken)).unwrap_or_default()
    }
}
