//! A bin that is not covered yet.

use super::{Placement, Tally};
use crate::Number;

/// A size, and what orders it among equal sizes.
pub(super) type Item = (u64, Number);

#[derive(Clone, Copy, Debug)]
pub(super) struct Stack {
    pub(super) bin: usize,
    size: u64,
    /// What it still lacks.
    pub(super) deficit: u64,
    pub(super) top: Item,
}

impl Stack {
    pub(super) fn open(tally: &mut Tally) -> Self {
        Self::of_size(tally.capacity(), tally)
    }

    fn of_size(size: u64, tally: &mut Tally) -> Self {
        Self { bin: tally.open(), size, deficit: size, top: (0, Number::ZERO) }
    }

    pub(super) fn add(&mut self, item: Item, tally: &mut Tally) -> Placement {
        (self.deficit, self.top) = (self.deficit.saturating_sub(item.0), item);
        if self.deficit == 0 {
            tally.cover_size(self.size);
        }
        let placement = Placement::new(self.bin).with_covered(self.deficit == 0);
        if self.size < tally.capacity() { placement.with_smaller_bin(self.size) } else { placement }
    }

    /// Puts an item on the `current` bin, or on a new one of this `size`. If bins must be `stable`,
    /// an item that is larger than the one on top gives the bin up.
    pub(super) fn next_fit(
        current: &mut Option<Self>,
        size: u64,
        item: Item,
        stable: bool,
        tally: &mut Tally,
    ) -> Placement {
        let abandoned = current.take_if(|stack| stable && stack.top < item);
        let mut stack = current.unwrap_or_else(|| Self::of_size(size, tally));
        let placement = stack.add(item, tally);
        *current = (!placement.is_covered()).then_some(stack);
        abandoned.map_or(placement, |stack| placement.with_closed(stack.bin))
    }
}
