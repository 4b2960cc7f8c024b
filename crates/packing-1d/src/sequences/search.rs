//! The search for few bins, on a budget that is small beside the number of distinct lengths.

use packing_core::pack::Instance;
use packing_core::search::Meter;
use packing_core::{Bins, Budget, Items, Outcome};

use crate::named::best_fit_decreasing::best_fit_decreasing;
use crate::solve::solve_with;

/// About how many sizes are left after rounding. More lose less, in time that grows with the cube.
const ROUNDED_SIZES: u64 = 200;
/// How many grids are compared. One that divides the capacity wastes less than its neighbours.
const GRIDS: u64 = 8;
/// The part of the budget that the rounded instance may take, and the most work for it.
const ROUNDED_SHARE: f64 = 0.6;
const ROUNDED_WORK: u64 = 1_000_000_000;

/// The best of Best Fit Decreasing, a search with the sizes rounded up, and a search with them as
/// they are. The rows must have distinct sizes, from the largest down.
pub(super) fn search(instance: &Instance, budget: &Budget) -> Outcome<Instance> {
    let rule = best_fit_decreasing(instance);
    if rule.is_optimal() {
        return rule;
    }
    let mut meter = Meter::new(budget);
    let rounded = rounded(instance, rule.objective()).map(|rounded| {
        // Its bound does not hold for the true sizes, so it reports no progress.
        let mut slice = meter.share(ROUNDED_SHARE).slice(ROUNDED_WORK).silent();
        let found = solve_with(&rounded, &mut slice);
        meter.absorb(&slice);
        found.into_solution()
    });
    let found = solve_with(instance, &mut meter);
    let others = rounded.into_iter().chain([rule.into_solution()]);
    match others.min_by_key(Bins::bin_count).filter(|it| it.bin_count() < found.objective()) {
        None => found,
        Some(bins) => {
            let (count, certificate) = (bins.bin_count(), found.certificate().clone());
            Outcome::new(bins, count, found.certified_bound(), certificate, found.stop())
                .with_search_bound(found.bound())
        }
    }
}

/// The same rows on a coarser grid, if that leaves hope of fewer bins than `to_beat`.
///
/// On a grid the rounded sizes can still add up to exactly a bin, which the tops of arbitrary
/// ranges seldom do.
fn rounded(instance: &Instance, to_beat: u64) -> Option<Instance> {
    let (items, capacity) = (instance.items(), instance.capacity());
    let sizes = items.sizes();
    let (largest, smallest) = (sizes.first()?, sizes.last()?);
    let finest = (largest - smallest).div_ceil(ROUNDED_SIZES).max(2);
    // A size that rounds to more than a bin still fits one alone.
    let rows =
        |step: u64| items.rows().map(move |it| (it.0.div_ceil(step).min(capacity / step), it.1));
    let sum_bound = |step: u64| {
        let total: u128 = rows(step).map(|it| u128::from(it.0) * u128::from(it.1)).sum();
        (total.div_ceil((capacity / step).into()), step)
    };
    let steps = (finest..finest + GRIDS).filter(|_| sizes.len() as u64 > ROUNDED_SIZES);
    let (_, step) = steps.map(sum_bound).min().filter(|it| it.0 < to_beat.into())?;
    let rounded = Instance::from_items(capacity / step, Items::from_rows(rows(step)).ok()?).ok()?;
    instance.max_items().into_iter().try_fold(rounded, Instance::with_max_items).ok()
}
