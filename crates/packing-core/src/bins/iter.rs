//! Bins one by one, whatever groups they are stored in.

use std::fmt;
use std::iter::FusedIterator;

use super::group::Group;
use super::list::Bins;

/// One bin of a [`Bins`]. It iterates over the indices of its items, each once a copy.
///
/// ```
/// let bins = packing_core::Bins::from(vec![vec![0, 2], vec![1]]);
/// let lines: Vec<String> = bins.iter().map(|bin| format!("{bin:?}")).collect();
/// assert_eq!(lines, ["[0, 2]", "[1]"]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bin<'a>(Group<'a>);

impl<'a> Bin<'a> {
    /// The indices of the items, in order, each once a copy.
    pub fn items(&self) -> ItemIter<'a> {
        ItemIter { group: self.0, run: 0, taken: 0 }
    }

    /// The number of items.
    pub fn item_count(&self) -> u64 {
        self.0.item_count()
    }

    /// The row of stock that the bin comes from, if the instance has stock.
    pub fn stock(&self) -> Option<usize> {
        self.0.stock()
    }

    /// The bin as a group of one, for methods that take a group.
    pub fn as_group(&self) -> Group<'a> {
        self.0
    }

    /// The indices of the items, as a list.
    pub fn to_vec(&self) -> Vec<usize> {
        self.items().collect()
    }
}

impl fmt::Debug for Bin<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.items()).finish()
    }
}

impl<'a> IntoIterator for Bin<'a> {
    type Item = usize;
    type IntoIter = ItemIter<'a>;

    fn into_iter(self) -> ItemIter<'a> {
        self.items()
    }
}

/// The indices of the items in a [`Bin`].
#[derive(Clone, Debug)]
pub struct ItemIter<'a> {
    group: Group<'a>,
    /// The current run, and how many of its copies have been given out.
    run: usize,
    taken: u64,
}

impl Iterator for ItemIter<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let row = *self.group.entries.get(self.run)?;
        self.taken += 1;
        if self.taken >= self.group.copies.get(self.run).copied().unwrap_or(1) {
            (self.run, self.taken) = (self.run + 1, 0);
        }
        Some(row as usize)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.group.entries.len() - self.run, None)
    }
}

impl FusedIterator for ItemIter<'_> {}

/// The bins of a [`Bins`], in order. A group gives as many as its count.
#[derive(Clone, Debug)]
pub struct BinIter<'a> {
    bins: &'a Bins,
    /// The current group, and how many of its bins have been given out.
    group: usize,
    taken: u64,
}

impl<'a> Iterator for BinIter<'a> {
    type Item = Bin<'a>;

    #[inline]
    fn next(&mut self) -> Option<Bin<'a>> {
        loop {
            let group = self.bins.group(self.group)?;
            if self.taken < group.count {
                self.taken += 1;
                return Some(Bin(Group { count: 1, ..group }));
            }
            (self.group, self.taken) = (self.group + 1, 0);
        }
    }
}

impl FusedIterator for BinIter<'_> {}

impl Bins {
    /// Every bin, in order. `for bin in &bins` does the same.
    ///
    /// ```
    /// let mut bins = packing_core::Bins::new();
    /// bins.push([0, 1], 2);
    /// bins.push([2], 1);
    /// assert!(bins.iter().map(|bin| bin.item_count()).eq([2, 2, 1]));
    /// ```
    pub fn iter(&self) -> BinIter<'_> {
        BinIter { bins: self, group: 0, taken: 0 }
    }
}

impl<'a> IntoIterator for &'a Bins {
    type Item = Bin<'a>;
    type IntoIter = BinIter<'a>;

    fn into_iter(self) -> BinIter<'a> {
        self.iter()
    }
}
