//! Which searches run, and in what order.

use packing_core::classes::Classes;
use packing_core::search::Meter;

use super::job::Plan;
use super::record::Record;
use super::relaxation::is_practical;
use super::{large, portfolio};
use crate::named::{first_fit_decreasing, iterated_lowest, next_fit, stable, three_classes};
use crate::pattern::stack;
use crate::{Bins, Instance};

/// The numbers of sizes that items are rounded to, in turn. The LP is solved as it is only up to
/// the last.
const ROUNDINGS: [usize; 3] = [128, 384, 1024];
/// With more items than this, the workers share one plan out among them.
const MOST_UNSHARED_ITEMS: u64 = 20_000;

/// Makes sure that no named algorithm that fits the budget does better.
pub(super) fn try_named(
    record: &mut Record<'_>,
    instance: &Instance,
    classes: &Classes<'_>,
    meter: &mut Meter,
) {
    let capacity = instance.capacity();
    let count = |length: u128| (length / u128::from(capacity)) as u64;
    let offer = |record: &mut Record<'_>, patterns: Bins, meter: &mut Meter| {
        let value = u128::from(patterns.bin_count()) * u128::from(capacity);
        if value > record.plan.value {
            record.offer(Plan { patterns, value }, meter);
        }
        meter.spend(50 * classes.len() as u64);
    };
    for fill in [three_classes::fill, first_fit_decreasing::fill, stable::fill] {
        if record.can_afford(1, meter) {
            offer(record, fill(classes, capacity).covered, meter);
        }
    }
    if record.can_afford(3, meter) {
        let (bins, covered) = next_fit::fill(instance);
        meter.spend(record.pass);
        if covered > count(record.plan.value) {
            offer(record, covered_patterns(instance, classes, &bins), meter);
        }
    }
    // One trial shows whether bisecting is worth it.
    let (best, trial) = (count(record.plan.value), iterated_lowest::trial_work(classes));
    let (mut low, mut high) = (best, count(record.bound));
    while low < high && record.can_afford(1, meter) && meter.remaining() / 4 > trial {
        let middle = if low == best { low + 1 } else { high - (high - low) / 2 };
        if iterated_lowest::covers(classes, capacity, middle) {
            low = middle
        } else {
            high = middle - 1
        }
        meter.spend(trial);
    }
    if low > best {
        offer(record, iterated_lowest::fill(classes, capacity, low).covered, meter);
    }
}

/// The covered ones among stable bins, by class.
fn covered_patterns(instance: &Instance, classes: &Classes<'_>, bins: &Bins) -> Bins {
    let mut class_of = vec![0; instance.items().row_count()];
    for class in 0..classes.len() {
        classes.rows(class).iter().for_each(|&row| class_of[row as usize] = class);
    }
    let mut patterns = Bins::new();
    for group in bins.groups().filter(|&group| instance.is_covered(group)) {
        let mut pattern = group.runs().map(|(row, copies)| (class_of[row], copies)).collect();
        stack(&mut pattern);
        patterns.push_runs(pattern, group.count(), None);
    }
    patterns
}

/// Searches until the record is closed or the budget ends.
pub(super) fn search(record: &mut Record<'_>, meter: &mut Meter) {
    let job = record.job;
    if record.can_afford(3, meter) {
        record.offer(Plan::default(), meter);
    }
    let (sizes, mut rounds) = (job.sizes.len(), 0..);
    let mut exchange = |record: &mut Record<'_>, meter: &mut Meter| {
        let plan = large::exchange(record, &record.plan, rounds.next().unwrap_or(0), meter);
        record.offer(plan, meter);
    };
    // Rounding pays only if it makes the LP much smaller.
    for rounded in ROUNDINGS.into_iter().filter(|&rounded| is_practical(job) && sizes > 2 * rounded)
    {
        if record.can_afford(100, meter) {
            exchange(record, meter);
        }
        if meter.remaining() < 16 * (rounded as u64).pow(3) || !record.can_afford(4, meter) {
            break;
        }
        large::bound(record, rounded, meter);
        if large::is_far(record, rounded) && record.can_afford(6, meter) {
            large::dive(record, rounded, meter);
        }
    }
    let few_sizes = sizes <= ROUNDINGS[ROUNDINGS.len() - 1];
    if few_sizes || job.quantities.iter().sum::<u64>() <= MOST_UNSHARED_ITEMS {
        return portfolio::search(record, few_sizes && is_practical(job), meter);
    }
    while record.can_afford(12, meter) {
        exchange(record, meter);
    }
}
