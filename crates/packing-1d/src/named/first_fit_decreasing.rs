//! First Fit Decreasing.
//!
//! The first bin takes every item that fits it when its turn comes, whatever the other bins hold.
//! So the bins can be filled one after another, each with the largest item left that fits.

use packing_core::classes::{Demand, RemainingSizes, Singles};
use packing_core::pack::Instance;
use packing_core::{Bins, Outcome};

use super::layout::Layout;
use super::sorted;

/// Packs the items from the largest down, each into the earliest bin that it fits.
///
/// Equal sizes keep their input order. It takes at most 11/9 · OPT + 6/9 bins (Dósa) when the items
/// in a bin are not limited. O(n log n) time and O(n) memory for n rows; their quantities add at
/// most a logarithmic factor.
///
/// ```
/// let instance = packing_1d::Instance::from_rows(10, [(7, 2_000_000_000), (3, 1_000_000_000)])?;
/// let packing = packing_1d::first_fit_decreasing(&instance);
/// assert_eq!((packing.objective(), packing.solution().group_count()), (2_000_000_000, 2));
/// # Ok::<(), packing_1d::InstanceError>(())
/// ```
pub fn first_fit_decreasing(instance: &Instance) -> Outcome<Instance> {
    sorted::pack(instance, patterns, layout)
}

/// First Fit Decreasing, as patterns over classes.
pub fn patterns(demand: Demand<'_>) -> Bins {
    let mut remaining = RemainingSizes::stocked(demand.sizes, demand.quantities);
    let (mut left, mut patterns, mut runs) = (demand.quantities.to_vec(), Bins::new(), Vec::new());
    let mut largest = 0;
    while let Some(first) = remaining.next(largest) {
        let (mut room, mut slots, mut next) = (demand.capacity, demand.max_items, Some(first));
        runs.clear();
        while let Some(class) = next.filter(|_| slots > 0) {
            let size = demand.sizes[class];
            let copies = Demand::copies(size, room, slots.min(left[class]));
            runs.push((class, copies));
            (room, slots, left[class]) =
                (room - copies * size, slots - copies, left[class] - copies);
            next = remaining.largest_within(room, class + 1);
        }
        sorted::repeat(&runs, &mut left, &mut patterns);
        runs.iter().filter(|run| left[run.0] == 0).for_each(|run| remaining.remove(run.0));
        largest = first;
    }
    patterns
}

fn layout(singles: Singles<'_>, sorted_rows: &[u32]) -> Layout {
    let sizes = singles.sizes;
    let mut remaining = RemainingSizes::new(sizes);
    let (mut rows, mut ends) = (Vec::with_capacity(sizes.len()), Vec::new());
    let (mut largest, mut smallest) = (0, sizes.len());
    while let Some(first) = remaining.next(largest) {
        smallest = remaining.previous(smallest).unwrap_or(first);
        let (mut room, mut slots, mut next) = (singles.capacity, singles.max_items, Some(first));
        while let Some(item) = next {
            remaining.remove(item);
            rows.push(sorted_rows[item]);
            (room, slots) = (room - sizes[item], slots - 1);
            if slots == 0 || room < sizes[smallest] {
                break;
            }
            next = remaining.largest_within(room, item + 1);
        }
        ends.push(rows.len() as u32);
        largest = first + 1;
    }
    Layout::Listed { rows, ends }
}
