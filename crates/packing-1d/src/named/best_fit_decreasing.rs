//! Best Fit Decreasing.
//!
//! Falling sizes spare it a search tree. The bins that the current size fits lie on a stack, the
//! fullest on top, and the others wait in a heap. A bin that leaves the heap is fuller than any on
//! the stack, and the top bin only gets fuller, so the stack stays in order.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use packing_core::classes::{Demand, Singles};
use packing_core::pack::Instance;
use packing_core::{Bins, Outcome};

use super::batches::{Batch, Batches};
use super::layout::Layout;
use super::sorted;

/// Packs the items from the largest down, each into the fullest bin that it fits.
///
/// Of equally full bins it takes the earliest. It takes at most 11/9 · OPT + 4 bins (Johnson,
/// Demers, Ullman, Garey and Graham) when the items in a bin are not limited. O(n log n) time and
/// O(n) memory for n rows; their quantities add at most a logarithmic factor.
///
/// ```
/// let instance = packing_1d::Instance::new(10, [5, 7, 3, 5])?;
/// assert!(packing_1d::best_fit_decreasing(&instance).is_optimal());
/// # Ok::<(), packing_1d::InstanceError>(())
/// ```
pub fn best_fit_decreasing(instance: &Instance) -> Outcome<Instance> {
    sorted::pack(instance, patterns, layout)
}

/// Best Fit Decreasing, as patterns over classes.
pub(crate) fn patterns(demand: Demand<'_>) -> Bins {
    let mut batches = Batches::new(demand);
    let (mut fitting, mut waiting) = (Vec::new(), BinaryHeap::<(u64, u64, Batch)>::new());
    for (class, (&size, &quantity)) in demand.sizes.iter().zip(demand.quantities).enumerate() {
        while let Some(top) = waiting.peek_mut().filter(|top| top.0 >= size) {
            fitting.push(PeekMut::pop(top).2);
        }
        let mut left = quantity;
        while left > 0 {
            let batch = fitting.pop().unwrap_or_else(|| batches.open(class, left));
            for part in batches.fill(batch, class, &mut left).into_iter().flatten() {
                if part.room >= size {
                    fitting.push(part)
                } else {
                    waiting.push((part.room, part.first(), part))
                }
            }
        }
    }
    batches.finish(fitting.into_iter().chain(waiting.into_iter().map(|entry| entry.2)))
}

/// A bin's room and its number. Packed, since there can be one for every two items.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed(4))]
struct Open(u64, u32);

/// Bins that the current size does not fit, in bands of room that each span under one per cent.
struct Waiting {
    /// The bands below the current size's, in no order.
    bands: Vec<Vec<Open>>,
    /// The current size's band: those that were in it, sorted, and those that came since.
    ripe: Vec<Open>,
    late: BinaryHeap<Open>,
}

impl Waiting {
    fn new(capacity: u64) -> Self {
        let bands = vec![Vec::new(); Self::band(capacity) + 1];
        Self { bands, ripe: Vec::new(), late: BinaryHeap::new() }
    }

    fn band(room: u64) -> usize {
        let shift = (room | 128).ilog2() - 7;
        ((shift as usize) << 7) + (room >> shift) as usize
    }

    fn push(&mut self, open: Open) {
        match self.bands.get_mut(Self::band(open.0)) {
            Some(band) => band.push(open),
            None => self.late.push(open),
        }
    }

    /// Moves the bins that `size` fits to the end of `fitting`. Sizes must not rise.
    fn release(&mut self, size: u64, fitting: &mut Vec<Open>) {
        let band = Self::band(size);
        if band < self.bands.len() {
            self.ripe.extend(self.bands.drain(band..).flatten());
            self.ripe.sort_unstable();
        }
        while let Some(open) = self.ripe.pop_if(|open| open.0 >= size) {
            fitting.push(open);
        }
        while let Some(top) = self.late.peek_mut().filter(|top| top.0 >= size) {
            fitting.push(PeekMut::pop(top));
        }
    }
}

fn layout(singles: Singles<'_>, _: &[u32]) -> Layout {
    let Singles { sizes, capacity, max_items } = singles;
    let least = sizes.last().copied().unwrap_or(0);
    // Each item over half a bin opens one. Those bins wait in order, so they need no heap.
    let large = sizes.partition_point(|&size| size > capacity / 2);
    let (mut bins, mut counts) = (Vec::with_capacity(sizes.len()), vec![1u32; large]);
    bins.extend(0..large as u32);
    let first_room = |bin: usize| Open(capacity - sizes[bin], bin as u32);
    let mut untouched = if max_items > 1 { large } else { 0 };
    let (mut fitting, mut waiting) = (Vec::new(), Waiting::new(capacity));
    for &size in &sizes[large..] {
        let known = fitting.len();
        while untouched > 0 && first_room(untouched - 1).0 >= size {
            untouched -= 1;
            fitting.push(first_room(untouched));
        }
        waiting.release(size, &mut fitting);
        fitting[known..].sort_unstable_by(|a, b| b.cmp(a));
        let Open(room, bin) = fitting.pop().unwrap_or_else(|| {
            counts.push(0);
            Open(capacity, counts.len() as u32 - 1)
        });
        bins.push(bin);
        counts[bin as usize] += 1;
        let open = Open(room - size, bin);
        if open.0 >= least && u64::from(counts[bin as usize]) < max_items {
            if open.0 >= size { fitting.push(open) } else { waiting.push(open) }
        }
    }
    Layout::Assigned { bins, counts }
}
