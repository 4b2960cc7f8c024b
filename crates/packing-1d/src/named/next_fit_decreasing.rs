//! Next Fit Decreasing.

use packing_core::classes::{Demand, Singles};
use packing_core::pack::Instance;
use packing_core::{Bins, Outcome};

use super::layout::Layout;
use super::{in_order, next_fit, sorted};

/// Packs the items from the largest down, with one bin open at a time.
///
/// An item that does not fit closes the bin and opens a new one, so a bin holds items of similar
/// size. It takes at most 1.692 · OPT + 3 bins (Baker and Coffman) when the items in a bin are not
/// limited. O(n log n) time and O(n) memory for n rows, whatever their quantities.
///
/// ```
/// let instance = packing_1d::Instance::new(10, [5, 7, 3, 5])?;
/// assert_eq!(packing_1d::next_fit_decreasing(&instance).objective(), 3);
/// # Ok::<(), packing_1d::InstanceError>(())
/// ```
pub fn next_fit_decreasing(instance: &Instance) -> Outcome<Instance> {
    sorted::pack(instance, patterns, layout)
}

/// Next Fit Decreasing, as patterns over classes.
pub fn patterns(demand: Demand<'_>) -> Bins {
    let (mut left, mut patterns, mut runs) = (demand.quantities.to_vec(), Bins::new(), Vec::new());
    let mut class = 0;
    while class < left.len() {
        let (mut room, mut slots) = (demand.capacity, demand.max_items);
        runs.clear();
        while let Some(&size) = demand.sizes.get(class) {
            let copies = Demand::copies(size, room, slots.min(left[class]));
            runs.extend((copies > 0).then_some((class, copies)));
            (room, slots, left[class]) =
                (room - copies * size, slots - copies, left[class] - copies);
            if left[class] > 0 {
                break;
            }
            class += 1;
        }
        // A bin that ends a class cannot repeat, and one that could take smaller items must wait.
        if let [(only, copies)] = runs[..]
            && left[only] > 0
        {
            let more = (left[only] - 1) / copies;
            left[only] -= more * copies;
            patterns.push_runs([(only, copies)], more + 1, None);
        } else if !runs.is_empty() {
            patterns.push_runs(runs.iter().copied(), 1, None);
        }
    }
    patterns
}

fn layout(singles: Singles<'_>, _: &[u32]) -> Layout {
    let rule = next_fit::rule(singles.capacity, singles.max_items);
    in_order::assign(singles.sizes.iter().copied(), singles.sizes.len(), rule)
}
