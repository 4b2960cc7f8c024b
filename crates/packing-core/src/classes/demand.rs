//! A packing problem with the rows, the kerf and the trim taken out.

use crate::pack::Instance;

/// Classes of items to pack into equal bins.
#[derive(Clone, Copy, Debug)]
pub struct Demand<'a> {
    /// Each class's size, from the largest down. None with copies is over the capacity.
    pub sizes: &'a [u64],
    /// Each class's number of copies, which may be 0. Together they are at most 10^18.
    pub quantities: &'a [u64],
    /// The room in a bin, above zero.
    pub capacity: u64,
    /// The most items in a bin, above zero; `u64::MAX` for no limit.
    pub max_items: u64,
}

impl Demand<'_> {
    /// How many copies of `size` go into `room`, and at most `limit`.
    #[inline]
    pub fn copies(size: u64, room: u64, limit: u64) -> u64 {
        room.checked_div(size).map_or(limit, |copies| copies.min(limit))
    }
}

/// Like a [`Demand`] with one copy in each class, which needs far less memory.
#[derive(Clone, Copy, Debug)]
pub struct Singles<'a> {
    /// The sizes, from the largest down.
    pub sizes: &'a [u64],
    /// The room in a bin.
    pub capacity: u64,
    /// The most items in a bin.
    pub max_items: u64,
}

impl<'a> Singles<'a> {
    /// `sizes` are the instance's, each one kerf longer.
    pub fn new(sizes: &'a [u64], instance: &Instance) -> Self {
        let max_items = instance.max_items().unwrap_or(u64::MAX);
        Self { sizes, capacity: instance.padded_capacity(), max_items }
    }
}
