//! The Iterated First Fit Decreasing of Coffman and Leung.

use packing_core::classes::{Classes, Demand};
use packing_core::most_items::{Certificate, Instance};
use packing_core::search::Meter;
use packing_core::{Bins, Budget, Outcome, Stop};

use super::first_fit_increasing::{self, volume_bound};
use crate::bound::lower_bound;
use crate::named::first_fit_decreasing;

/// The work of First Fit Decreasing for each class.
const WORK_PER_CLASS: u64 = 100;

/// Drops the largest item until First Fit Decreasing packs the rest.
///
/// It starts from the smallest items whose sizes add up to at most the bins. First Fit Decreasing
/// can fail on fewer items than it succeeds on, so each number is tried in turn. Only those that a
/// lower bound on the bins rules out are skipped, which does not change the answer.
///
/// It packs 6/7 of the optimum, less a constant. Each number tried takes O(n log n) time for n
/// rows, and memory is O(n). If the budget ends first, the answer is that of
/// [`first_fit_increasing`](super::first_fit_increasing()). The rule and its ratio are recalled,
/// not read in the paper, and the constant is not known here.
///
/// ```
/// use packing_1d::Budget;
/// use packing_1d::most_items::{Instance, iterated_first_fit_decreasing};
///
/// let instance = Instance::new(10, 2, [4, 4, 6, 6])?;
/// assert_eq!(iterated_first_fit_decreasing(&instance, &Budget::unlimited()).objective(), 4);
/// # Ok::<(), packing_1d::InstanceError>(())
/// ```
pub fn iterated_first_fit_decreasing(instance: &Instance, budget: &Budget) -> Outcome<Instance> {
    let (mut meter, classes) = (Meter::new(budget), Classes::new(instance.items()));
    let bound = volume_bound(instance);
    let (found, stop) = match descend(instance, &classes, bound, &mut meter) {
        Some(found) => (found, Stop::Finished),
        None => (first_fit_increasing::patterns(instance, &classes), meter.stop()),
    };
    Outcome::new(classes.to_bins(&found.0), found.1, bound, Certificate::Volume, stop)
}

/// The patterns and their number of items, unless the meter runs out.
fn descend(
    instance: &Instance,
    classes: &Classes<'_>,
    bound: u64,
    meter: &mut Meter,
) -> Option<(Bins, u64)> {
    let (sizes, capacity, bins) = (classes.sizes(), instance.capacity(), instance.bin_count());
    let smallest = |count| classes.smallest(count).rows().map(|row| row.1).collect::<Vec<_>>();
    let demand = Demand { sizes, quantities: &[], capacity, max_items: u64::MAX };
    let (mut low, mut count) = (0, bound);
    while low < count {
        let middle = count - (count - low) / 2;
        let needed = lower_bound(Demand { quantities: &smallest(middle), ..demand }).0;
        if needed > bins { count = middle - 1 } else { low = middle }
    }
    loop {
        let patterns =
            first_fit_decreasing::patterns(Demand { quantities: &smallest(count), ..demand });
        if patterns.bin_count() <= bins {
            return Some((patterns, count));
        }
        count -= 1;
        if !meter.spend(WORK_PER_CLASS * classes.len() as u64) {
            return None;
        }
    }
}
