//! What the algorithms that sort have in common.

use packing_core::classes::{Demand, Singles, Sorted};
use packing_core::pack::Instance;
use packing_core::{Bins, Outcome, Stop};

use super::layout::Layout;
use crate::bound::{lower_bound, lower_bound_of_singles};

/// Sorts, and packs with one of two forms of the same rule: one that places whole runs of equal
/// items, and a leaner one for items that mostly differ, which is also given their rows.
pub(super) fn pack(
    instance: &Instance,
    patterns: fn(Demand<'_>) -> Bins,
    layout: fn(Singles<'_>, &[u32]) -> Layout,
) -> Outcome<Instance> {
    let (bins, (bound, certificate)) = match Sorted::of(instance) {
        Sorted::Classes(classes) => {
            let demand = classes.demand(instance);
            (classes.to_bins(&patterns(demand)), lower_bound(demand))
        }
        Sorted::Singles { sizes, rows } => {
            let singles = Singles::new(&sizes, instance);
            let (bound, layout) = (lower_bound_of_singles(singles), layout(singles, &rows));
            drop(sizes);
            (layout.into_bins(rows), bound)
        }
    };
    let objective = bins.bin_count();
    Outcome::new(bins, objective, bound, certificate, Stop::Finished)
}

/// Adds as many bins with these runs as the copies `left` allow, given that the copies for one
/// have been taken already. No class may have two runs.
pub(super) fn repeat(runs: &[(usize, u64)], left: &mut [u64], patterns: &mut Bins) {
    let more = runs.iter().map(|&(class, copies)| left[class] / copies).min().unwrap_or(0);
    runs.iter().for_each(|&(class, copies)| left[class] -= more * copies);
    patterns.push_runs(runs.iter().copied(), more + 1, None);
}
