//! A one-dimensional packer whose bins are places in a larger layout.

use std::collections::HashMap;

use crate::{PlaceError, bins};

/// Gives each bin of a packer a place `T`, such as a shelf, and each item its offset there.
#[derive(Clone, Debug)]
pub(crate) struct PlacedBins<P, T> {
    packer: P,
    length: u64,
    open: HashMap<usize, (T, u64)>,
}

impl<P: bins::Packer, T: Copy> PlacedBins<P, T> {
    pub(crate) fn new(packer: P, length: u64) -> Self {
        Self { packer, length, open: HashMap::new() }
    }

    /// The item's place and offset. `open` makes a place if the packer starts a bin.
    pub(crate) fn place(
        &mut self,
        size: u64,
        open: impl FnOnce() -> Result<T, PlaceError>,
    ) -> Result<(T, u64), PlaceError> {
        let placement = self.packer.place(size)?;
        let bin = placement.bin();
        let (place, offset) = match self.open.get(&bin) {
            Some(&found) => found,
            None => (open()?, 0),
        };
        if size > self.length - offset {
            return Err(PlaceError::Overfull { bin });
        }
        self.open.insert(bin, (place, offset + size));
        for closed in placement.closed() {
            self.open.remove(&closed);
        }
        Ok((place, offset))
    }
}
