//! Classes of shelves, each of which is a one-dimensional packing.

use std::collections::HashMap;

use crate::arithmetic::scale_down;
use crate::placed_bins::PlacedBins;
use crate::{PlaceError, bins};

/// Rounds heights up to classes, and packs the lengths of each class on shelves at places `T`.
#[derive(Clone, Debug)]
pub(crate) struct Shelves<P, T> {
    /// The height of each class, tallest first.
    heights: Vec<u64>,
    empty: PlacedBins<P, T>,
    classes: HashMap<u64, PlacedBins<P, T>>,
}

impl<P: bins::Packer + Clone, T: Copy> Shelves<P, T> {
    /// Each class gets a copy of `packer`, whose capacity is `length`.
    pub(crate) fn new(heights: Vec<u64>, packer: P, length: u64) -> Self {
        Self { heights, empty: PlacedBins::new(packer, length), classes: HashMap::new() }
    }

    /// The class of a height that is at most the first.
    pub(crate) fn round_up(&self, height: u64) -> u64 {
        self.heights[self.heights.partition_point(|&class| class >= height) - 1]
    }

    /// The shelf and offset of an item no taller than the first class. `open` makes a shelf of a
    /// given height.
    pub(crate) fn place(
        &mut self,
        length: u64,
        height: u64,
        open: impl FnOnce(u64) -> Result<T, PlaceError>,
    ) -> Result<(T, u64), PlaceError> {
        let height = self.round_up(height);
        let shelves = self.classes.entry(height).or_insert_with(|| self.empty.clone());
        shelves.place(length, || open(height))
    }
}

/// `top`, and each height `ratio` times the one before, rounded down, as far as 1.
///
/// A whole height above one class is therefore above `ratio` times the class before it.
pub(crate) fn geometric(top: u64, ratio: f64) -> Vec<u64> {
    const ONE: u64 = 1 << 53;
    let ratio = (ratio * ONE as f64) as u64;
    let next = |&height: &u64| Some(scale_down(height, ratio, ONE)).filter(|&next| next > 0);
    std::iter::successors(Some(top), next).collect()
}
