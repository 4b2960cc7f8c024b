//! A quick rule for the fewest items.

use packing_core::classes::Classes;
use packing_core::fewest_items::{Certificate, Instance};

use crate::named::iterated_lowest;
use crate::{Bins, Outcome, Problem, SolveError, Stop};

/// Puts each item, largest first, into the lowest bin until all bins are covered.
///
/// It promises nothing, and may fail where there is a solution. No polynomial rule can do better
/// unless P = NP, since whether two bins can be covered at all is Partition. It takes the time and
/// memory of one trial of [`iterated_lowest`](crate::iterated_lowest).
///
/// This is not the heuristic that Sun and Li give for the problem, which is not known here.
///
/// ```
/// use covering::fewest_items::{Instance, lowest_decreasing};
///
/// assert_eq!(lowest_decreasing(&Instance::new(12, 2, [9, 9, 9, 2, 2, 1])?)?.objective(), 5);
/// assert!(lowest_decreasing(&Instance::new(12, 2, [6, 6, 4, 4, 4])?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The items run out before the bins are covered.
pub fn lowest_decreasing(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let (classes, bound) = (Classes::new(instance.items()), volume_bound(instance));
    let is_hopeless = bound > instance.items().item_count();
    let (patterns, count) = patterns(instance, &classes).ok_or_else(|| uncovered(is_hopeless))?;
    Ok(Outcome::new(classes.to_bins(&patterns), count, bound, Certificate::Volume, Stop::Finished))
}

pub(super) fn volume_bound(instance: &Instance) -> u64 {
    instance.certified_bound(&Certificate::Volume).unwrap_or(0)
}

pub(super) fn uncovered(proven: bool) -> SolveError {
    SolveError::Infeasible {
        proven,
        reason: "the items do not cover that many bins",
        unplaced: Vec::new(),
    }
}

/// The bins over classes and the number of items in them, if the rule covers all bins.
pub(super) fn patterns(instance: &Instance, classes: &Classes<'_>) -> Option<(Bins, u64)> {
    let filled = iterated_lowest::fill(classes, instance.capacity(), instance.bin_count());
    let unused: u64 = filled.rest.iter().map(|run| run.1).sum();
    let is_covered = filled.covered.bin_count() == instance.bin_count();
    is_covered.then_some((filled.covered, instance.items().item_count() - unused))
}
