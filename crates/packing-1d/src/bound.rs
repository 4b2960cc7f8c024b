//! The sum bound and Martello and Toth's L2.

use packing_core::classes::{Demand, Singles, Sorted};
use packing_core::pack::{Certificate, Instance};

/// How many thresholds are ruled out at once.
const BLOCK: usize = 64;

/// The best of the sum bound, the bound from the most items in a bin, and L2, in linear time.
///
/// The certificate holds for the instance that the demand comes from.
pub fn lower_bound(demand: Demand<'_>) -> (u64, Certificate) {
    let Demand { sizes, quantities, capacity, max_items } = demand;
    best_bound(sizes, |class| quantities[class], capacity, max_items)
}

pub(crate) fn lower_bound_of_singles(singles: Singles<'_>) -> (u64, Certificate) {
    best_bound(singles.sizes, |_| 1, singles.capacity, singles.max_items)
}

/// The same bound, for an algorithm that does not sort.
pub(crate) fn unsorted_lower_bound(instance: &Instance) -> (u64, Certificate) {
    match Sorted::of(instance) {
        Sorted::Classes(classes) => lower_bound(classes.demand(instance)),
        Sorted::Singles { sizes, .. } => lower_bound_of_singles(Singles::new(&sizes, instance)),
    }
}

fn best_bound(
    sizes: &[u64],
    quantity: impl Fn(usize) -> u64,
    capacity: u64,
    max_items: u64,
) -> (u64, Certificate) {
    let volume = |class: usize| u128::from(sizes[class]) * u128::from(quantity(class));
    let bins = |total: u128| total.div_ceil(capacity.into()) as u64;
    let first_small = sizes.partition_point(|&size| size > capacity / 2);
    let large: u64 = (0..first_small).map(&quantity).sum();
    let count = large + (first_small..sizes.len()).map(&quantity).sum::<u64>();
    let total: u128 = (0..sizes.len()).map(volume).sum();
    let plain = bins(total).max(count.div_ceil(max_items));

    // As the threshold rises through the small sizes, it drops those below it and rounds up the
    // large items that leave less room than it.
    let round_up = |sum: &mut u128, rounded: &mut usize, threshold: u64| {
        while *rounded < first_small && sizes[*rounded] > capacity - threshold {
            let room = capacity.saturating_sub(sizes[*rounded]);
            *sum += u128::from(room) * u128::from(quantity(*rounded));
            *rounded += 1;
        }
    };
    let (mut best, mut best_threshold) = (large.max(plain), 0);
    let (mut sum, mut rounded, mut end) = (total, 0, sizes.len());
    while end > first_small && rounded < first_small {
        let block = end.saturating_sub(BLOCK).max(first_small)..end;
        let (mut ceiling, mut rounded_after) = (sum, rounded);
        round_up(&mut ceiling, &mut rounded_after, sizes[block.start]);
        if ceiling > u128::from(best) * u128::from(capacity) {
            for class in block.clone().rev() {
                round_up(&mut sum, &mut rounded, sizes[class]);
                if sum > u128::from(best) * u128::from(capacity) {
                    (best, best_threshold) = (bins(sum), sizes[class]);
                }
                sum -= volume(class);
            }
        } else {
            (sum, rounded) = (ceiling - block.clone().map(volume).sum::<u128>(), rounded_after);
        }
        end = block.start;
    }
    (best, if best > plain { Certificate::Threshold(best_threshold) } else { Certificate::Volume })
}
