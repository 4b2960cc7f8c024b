//! The First Fit Increasing of Coffman, Leung and Ting.
//!
//! An item that does not fit a bin shows that no later one does. So the bins can be filled one
//! after another.

use packing_core::classes::{Classes, Demand};
use packing_core::most_items::{Certificate, Instance};
use packing_core::{Bins, Outcome, Problem, Stop};

/// Packs the items from the smallest up, each into the first bin that it fits, until one fits none.
///
/// It packs at least 3/4 of the optimum, in O(n log n) time and O(n) memory for n rows. The rule
/// and its ratio are recalled, not read in the paper; the tests hold the ratio against brute force.
///
/// ```
/// use packing_1d::most_items::{Instance, first_fit_increasing};
///
/// let packing = first_fit_increasing(&Instance::new(10, 2, [4, 4, 6, 6])?);
/// assert_eq!((packing.objective(), packing.bound()), (3, 4));
/// # Ok::<(), packing_1d::InstanceError>(())
/// ```
pub fn first_fit_increasing(instance: &Instance) -> Outcome<Instance> {
    let classes = Classes::new(instance.items());
    let (patterns, count) = patterns(instance, &classes);
    let bound = volume_bound(instance);
    Outcome::new(classes.to_bins(&patterns), count, bound, Certificate::Volume, Stop::Finished)
}

pub(super) fn volume_bound(instance: &Instance) -> u64 {
    instance.certified_bound(&Certificate::Volume).unwrap_or(instance.items().item_count())
}

/// The bins over classes, and the number of items in them.
pub(super) fn patterns(instance: &Instance, classes: &Classes<'_>) -> (Bins, u64) {
    let capacity = instance.capacity();
    let (mut patterns, mut open, mut room) = (Bins::new(), Vec::new(), capacity);
    // The open bin is among those that are left.
    let (mut bins_left, mut count) = (instance.bin_count(), 0);
    for (class, &size) in classes.sizes().iter().enumerate().rev() {
        let mut left = classes.quantities()[class];
        while left > 0 && bins_left > 0 && size <= capacity {
            let copies = Demand::copies(size, room, left);
            let is_pure = open.is_empty();
            open.extend((copies > 0).then_some((class, copies)));
            room -= copies * size;
            if copies == left {
                count += copies;
                break;
            }
            let bins = if is_pure { (left / copies).min(bins_left) } else { 1 };
            patterns.push_runs(open.drain(..), bins, None);
            (left, count) = (left - bins * copies, count + bins * copies);
            (bins_left, room) = (bins_left - bins, capacity);
        }
    }
    if !open.is_empty() {
        patterns.push_runs(open, 1, None);
    }
    (patterns, count)
}
