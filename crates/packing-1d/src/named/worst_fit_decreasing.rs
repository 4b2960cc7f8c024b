//! Worst Fit Decreasing.
//!
//! A run of equal items levels the emptiest bins. Each bin offers a place at its room, another at
//! its room less the size, and so on, and the run takes the highest places.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use packing_core::classes::{Demand, Singles};
use packing_core::collections::WorstFit;
use packing_core::pack::Instance;
use packing_core::{Bins, Outcome};

use super::batches::{Batch, Batches};
use super::layout::Layout;
use super::{in_order, sorted};

/// Packs the items from the largest down, each into the open bin with the most room.
///
/// Of equally empty bins it takes the earliest, and an item that does not fit there opens a new
/// one. It takes at most 3/2 · OPT bins when the items in a bin are not limited. O(n log n) time
/// and O(n) memory for n items. Rows with quantities are placed whole, but each may spread over all
/// the groups of bins: r rows give up to 3r groups, and time and memory follow the number of
/// different sizes in a bin, summed over the groups.
///
/// ```
/// let instance = packing_1d::Instance::new(10, [5, 7, 3, 5])?;
/// assert_eq!(packing_1d::worst_fit_decreasing(&instance).objective(), 2);
/// # Ok::<(), packing_1d::InstanceError>(())
/// ```
pub fn worst_fit_decreasing(instance: &Instance) -> Outcome<Instance> {
    sorted::pack(instance, patterns, layout)
}

/// Worst Fit Decreasing, as patterns over classes.
pub(crate) fn patterns(demand: Demand<'_>) -> Bins {
    let (mut batches, mut open) = (Batches::new(demand), BinaryHeap::new());
    for (class, (&size, &quantity)) in demand.sizes.iter().zip(demand.quantities).enumerate() {
        if quantity == 0 {
            continue;
        }
        let mut emptiest = take_emptiest(&mut open, size, quantity);
        let level = lowest_level(&emptiest, size, quantity);
        let above = |batch: &Batch| level.checked_add(1).map_or(0, |up| places(batch, size, up));
        let mut left =
            quantity - emptiest.iter().map(|batch| above(batch) * batch.count).sum::<u64>();
        // The places at the level itself go to the earliest bins.
        emptiest.sort_unstable_by_key(Batch::first);
        for mut batch in emptiest {
            let (sure, most) = (above(&batch), places(&batch, size, level));
            if let Some(extra) = Some(most - sure).filter(|&extra| extra > 0) {
                let front = batch.split(left / extra);
                left -= front.count * extra;
                let partial = batch.split(u64::from(left > 0));
                let few = left * partial.count;
                left -= few;
                open.extend(batches.add(front, class, most));
                open.extend(batches.add(partial, class, sure + few));
            }
            open.extend(batches.add(batch, class, sure));
        }
        if left > 0 {
            let fresh = batches.open(class, left);
            open.extend(batches.fill(fresh, class, &mut left).into_iter().flatten());
        }
    }
    batches.finish(open)
}

/// How many copies one bin takes while its room is at least `level`, which is at least `size`.
fn places(batch: &Batch, size: u64, level: u64) -> u64 {
    let spare = batch.room.checked_sub(level);
    spare.map_or(0, |spare| Demand::copies(size, spare, batch.slots - 1) + 1)
}

fn total_places(batches: &[Batch], size: u64, level: u64) -> u64 {
    let each = batches.iter().map(|batch| places(batch, size, level).saturating_mul(batch.count));
    each.fold(0, u64::saturating_add)
}

/// Takes out all batches that get a copy, and at most as many again.
fn take_emptiest(open: &mut BinaryHeap<Batch>, size: u64, quantity: u64) -> Vec<Batch> {
    let mut taken = Vec::new();
    while let Some(top) = open.peek_mut().filter(|top| top.room >= size) {
        let enough = |level| total_places(&taken, size, level) >= quantity;
        if taken.len().is_power_of_two() && top.room.checked_add(1).is_some_and(enough) {
            break;
        }
        taken.push(PeekMut::pop(top));
    }
    taken
}

/// The room of the last bin to get a copy, as it gets it; `size` if the bins cannot take all.
fn lowest_level(batches: &[Batch], size: u64, quantity: u64) -> u64 {
    let (mut low, mut high) = (size, batches.first().map_or(size, |batch| batch.room));
    while low < high {
        let middle = high - (high - low) / 2;
        if total_places(batches, size, middle) >= quantity {
            low = middle
        } else {
            high = middle - 1
        }
    }
    low
}

fn layout(singles: Singles<'_>, _: &[u32]) -> Layout {
    let rule = in_order::by_index::<WorstFit>(singles.capacity, Some(singles.max_items), 0);
    in_order::assign(singles.sizes.iter().copied(), singles.sizes.len(), rule)
}
