//! The named algorithms as first answers, so that the optimiser is never worse than one of them.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::Meter;

use super::best::Best;
use crate::named::{best_fit_decreasing, cross_fill, next_fit_decreasing, worst_fit_decreasing};

/// About the work of a sorted rule for each class, and of an input-order rule for each item.
const WORK_PER_CLASS: u64 = 150;
const WORK_PER_ITEM: u64 = 150;

/// Whether a step that cannot be interrupted fits well into the budget. If so, it is charged.
pub(super) fn afford(units: u64, meter: &mut Meter) -> bool {
    !meter.is_spent() && units <= meter.remaining() / 2 && meter.spend(units)
}

/// The rules that sort, but for First Fit Decreasing, which has run already.
pub(super) fn try_sorted(demand: Demand<'_>, best: &mut Best<'_>, meter: &mut Meter) {
    let rules = [
        best_fit_decreasing::patterns,
        cross_fill::patterns,
        worst_fit_decreasing::patterns,
        next_fit_decreasing::patterns,
    ];
    for rule in rules {
        if !best.is_optimal() && afford(WORK_PER_CLASS * demand.sizes.len() as u64, meter) {
            best.offer(rule(demand), meter);
        }
    }
}

/// About the work of [`try_input_order`].
pub(super) fn input_order_work(best: &Best<'_>) -> u64 {
    best.instance.items().item_count().saturating_mul(4 * WORK_PER_ITEM)
}

/// The rules that keep the input's order, which win when that order is a good packing already.
pub(super) fn try_input_order(demand: Demand<'_>, best: &mut Best<'_>, meter: &mut Meter) {
    let instance = best.instance;
    for rule in [crate::next_fit, crate::first_fit, crate::best_fit, crate::worst_fit] {
        if best.is_optimal() || !afford(input_order_work(best) / 4, meter) {
            return;
        }
        let Some(better) = rule(instance).ok().filter(|it| it.objective() < best.bins()) else {
            continue;
        };
        let class = |(row, copies): (usize, u64)| {
            let size = instance.items().sizes()[row] + instance.kerf();
            let class = demand.sizes.partition_point(|&other| other > size);
            (class < demand.sizes.len()).then_some((class, copies))
        };
        let mut patterns = Bins::new();
        for group in better.solution().groups() {
            patterns.push_runs(group.runs().filter_map(class), group.count(), None);
        }
        best.offer(patterns, meter);
    }
}
