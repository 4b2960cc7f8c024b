//! The sorted sizes that are still to be packed.

use crate::collections::BitTree;

/// About how many sizes share an entry of the table.
const SIZES_PER_ENTRY: usize = 4;

/// A list of sizes from the largest down, which finds the largest one left that fits a room.
#[derive(Clone, Debug)]
pub struct RemainingSizes<'a> {
    sizes: &'a [u64],
    left: BitTree,
    /// For each value of a size's leading bits, the number of sizes with at least that value.
    table: Vec<u32>,
    least: u64,
    shift: u32,
}

impl<'a> RemainingSizes<'a> {
    /// All the sizes, which must fall.
    pub fn new(sizes: &'a [u64]) -> Self {
        let least = sizes.last().copied().unwrap_or(0);
        let range = sizes.first().map_or(0, |most| most - least);
        let entries = (sizes.len() / SIZES_PER_ENTRY).max(2);
        let shift = (u64::BITS - range.leading_zeros()).saturating_sub(entries.ilog2());
        let mut table = vec![0; (range >> shift) as usize + 2];
        for (index, &size) in sizes.iter().enumerate() {
            table[((size - least) >> shift) as usize] = index as u32 + 1;
        }
        let mut count = 0;
        for entry in table.iter_mut().rev() {
            count = count.max(*entry);
            *entry = count;
        }
        Self { sizes, left: BitTree::full(sizes.len()), table, least, shift }
    }

    /// The sizes whose quantity is above zero.
    pub fn stocked(sizes: &'a [u64], quantities: &[u64]) -> Self {
        let mut remaining = Self::new(sizes);
        (0..sizes.len())
            .filter(|&index| quantities[index] == 0)
            .for_each(|index| remaining.remove(index));
        remaining
    }

    /// Takes a size out.
    #[inline]
    pub fn remove(&mut self, index: usize) {
        self.left.remove(index);
    }

    /// The first index left from `from` on.
    #[inline]
    pub fn next(&self, from: usize) -> Option<usize> {
        self.left.next(from)
    }

    /// The last index left up to `from`.
    #[inline]
    pub fn previous(&self, from: usize) -> Option<usize> {
        self.left.previous(from)
    }

    /// The number of sizes over `room`, left or not.
    #[inline]
    pub fn count_over(&self, room: u64) -> usize {
        let Some(above_least) = room.checked_sub(self.least) else { return self.sizes.len() };
        let entry = above_least >> self.shift;
        if entry >= self.table.len() as u64 - 1 {
            return 0;
        }
        let (start, end) = (self.table[entry as usize + 1], self.table[entry as usize]);
        start as usize
            + self.sizes[start as usize..end as usize].partition_point(|&size| size > room)
    }

    /// The first index left from `from` on whose size is at most `room`.
    #[inline]
    pub fn largest_within(&self, room: u64, from: usize) -> Option<usize> {
        let fits = *self.sizes.get(from)? <= room;
        self.next(if fits { from } else { self.count_over(room) })
    }

    /// The last index left before `end`.
    #[inline]
    pub fn before(&self, end: usize) -> Option<usize> {
        self.previous(end.checked_sub(1)?)
    }

    /// The last index left whose size is at least `need`.
    #[inline]
    pub fn smallest_from(&self, need: u64) -> Option<usize> {
        self.before(need.checked_sub(1).map_or(self.sizes.len(), |less| self.count_over(less)))
    }
}
