//! The optimiser: bisection over the number of items, with the covering solver as the test.

use packing_core::classes::Classes;
use packing_core::fewest_items::{Certificate, Instance};
use packing_core::search::{Bisection, Meter, Trial};

use super::lowest_decreasing::{self, uncovered, volume_bound};
use crate::named::iterated_lowest::trial_work;
use crate::solve::reach;
use crate::{Bins, Budget, Outcome, SolveError};

/// The work of the first trials, at least and for each class. More decides hard numbers in fewer
/// passes, and is slower to come down from the first answer.
const FIRST_WORK: u64 = 1_000_000;
const FIRST_WORK_PER_CLASS: u64 = 2000;

/// Covers the bins with as few items as it can find within the budget, and proves a bound.
///
/// It starts from [`lowest_decreasing`](super::lowest_decreasing()), and bisects over k, asking
/// [`solve`](crate::solve) whether the k largest items cover the bins. Numbers that stay undecided
/// are tried again with more work. It stops when the count meets the bound.
///
/// The first attempt takes O(n log n) time for n rows, whatever the budget. Memory is O(n).
///
/// ```
/// use covering::fewest_items::{Instance, solve};
/// use covering::{Budget, Problem};
///
/// let instance = Instance::new(12, 2, [9, 9, 9, 2, 2, 1])?;
/// let best = solve(&instance, &Budget::seconds(10.0))?;
/// assert_eq!((instance.validate(best.solution())?, best.bound()), (5, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The items cannot cover the bins, or no way was found within the budget.
pub fn solve(instance: &Instance, budget: &Budget) -> Result<Outcome<Instance>, SolveError> {
    let (mut meter, classes) = (Meter::new(budget), Classes::new(instance.items()));
    let all = instance.items().item_count();
    let mut search = Bisection::new(all, volume_bound(instance), Certificate::Volume);
    let work = trial_work(&classes);
    if !search.is_settled() && work < meter.remaining() / 4 {
        meter.spend(work);
        if let Some((patterns, count)) = lowest_decreasing::patterns(instance, &classes) {
            search.offer(patterns, count, &meter);
        }
    }
    let units = FIRST_WORK + FIRST_WORK_PER_CLASS * classes.len() as u64;
    search.run(units, &mut meter, |count, meter| attempt(instance, &classes, count, meter));
    let is_settled = search.is_settled();
    search
        .outcome(&meter, |patterns| classes.to_bins(&patterns))
        .ok_or_else(|| uncovered(is_settled))
}

fn attempt(
    instance: &Instance,
    classes: &Classes<'_>,
    count: u64,
    meter: &mut Meter,
) -> Trial<Instance> {
    let bins = instance.bin_count();
    let Ok(largest) = crate::Instance::from_items(instance.capacity(), classes.largest(count))
    else {
        return Trial { found: None, is_refuted: false, certificate: None };
    };
    let covering = reach(&largest, bins, meter);
    let covered =
        || covering.solution().groups().filter(|&it| largest.is_covered(it)).collect::<Bins>();
    let proof = (covering.certified_bound() < bins).then(|| covering.certificate().clone());
    Trial {
        found: (covering.objective() >= bins).then(|| covered().first_by(bins, |items| items)),
        is_refuted: covering.bound() < bins,
        certificate: proof.map(|proof| Certificate::Largest { count, proof }),
    }
}
