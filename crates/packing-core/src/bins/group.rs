//! Equal bins, held once.

use std::fmt;
use std::iter::repeat_n;

/// Marks a group without stock. No instance has a row with this index.
pub(super) const NO_ROW: u32 = u32::MAX;

/// Some number of bins that hold the same items.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub(super) entries: &'a [u32],
    pub(super) copies: &'a [u64],
    pub(super) count: u64,
    pub(super) stock: u32,
}

impl<'a> Group<'a> {
    /// How many bins hold these items.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The row of stock that these bins come from, if the instance has stock.
    pub fn stock(&self) -> Option<usize> {
        (self.stock != NO_ROW).then_some(self.stock as usize)
    }

    /// The items of one bin, in order, each once a copy.
    pub fn items(&self) -> impl Iterator<Item = usize> + Clone + use<'a> {
        self.runs().flat_map(|(row, copies)| repeat_n(row, copies.try_into().unwrap_or(usize::MAX)))
    }

    /// The items of one bin, in order, as runs of an item and its number of copies.
    ///
    /// This stays short when a bin holds very many copies. An item may have several runs.
    #[inline]
    pub fn runs(&self) -> impl ExactSizeIterator<Item = (usize, u64)> + Clone + use<'a> {
        let copies = self.copies;
        (self.entries.iter().enumerate())
            .map(move |(index, &row)| (row as usize, copies.get(index).copied().unwrap_or(1)))
    }

    /// The number of items in one bin.
    pub fn item_count(&self) -> u64 {
        let singles = (self.entries.len() - self.copies.len()) as u64;
        self.copies.iter().fold(singles, |sum, &copies| sum.saturating_add(copies))
    }

    /// The runs, with neighbours of the same item joined.
    pub(super) fn joined_runs(&self) -> Vec<(usize, u64)> {
        let mut joined: Vec<(usize, u64)> = Vec::with_capacity(self.entries.len());
        for (row, copies) in self.runs() {
            match joined.last_mut() {
                Some(last) if last.0 == row => last.1 = last.1.saturating_add(copies),
                _ => joined.push((row, copies)),
            }
        }
        joined
    }
}

impl PartialEq for Group<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.count, self.stock) == (other.count, other.stock)
            && (self.runs().eq(other.runs()) || self.joined_runs() == other.joined_runs())
    }
}

impl Eq for Group<'_> {}

impl fmt::Debug for Group<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Group"))
            .field("runs", &self.joined_runs())
            .field("count", &self.count)
            .field("stock", &self.stock())
            .finish()
    }
}
