//! Algorithm 1.1 of the paper on stable bin covering.

use packing_core::classes::Classes;
use packing_core::collections::sort_descending;

use super::filler::Filler;
use super::{Filled, outcome, refuse_min_items};
use crate::pattern::top_up_last;
use crate::{Bins, Instance, Outcome, SolveError};

/// Starts each bin with a big item and covers it with small ones, largest first.
///
/// An item is big if it is over half the capacity. Each bin takes the largest big item left and
/// then the largest small ones. When either kind runs out, the other goes on by Next Fit. An
/// uncovered last bin is merged into the last covered one.
///
/// It covers at least `OPT / 2 − 1/4` bins, in O(n log n) time and O(n) memory for n rows.
///
/// This follows the paper's prose. Its pseudo-code places one big item twice, adds a small item to
/// a bin that is already covered, leaves the merged bin unstable, and has no answer if no bin can
/// be covered; here that answer is one uncovered bin.
///
/// ```
/// let instance = covering::Instance::new(10, [10, 8, 7, 6, 5, 4, 3, 3, 2, 1])?;
/// let covered = covering::stable(&instance)?;
/// let last = covered.solution().group(3).map(|bin| bin.items().collect());
/// assert_eq!((covered.objective(), last), (4, Some(vec![3, 6, 7, 8, 9])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The instance asks for more than one item a bin.
pub fn stable(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    refuse_min_items(instance, "stable")?;
    let (items, capacity) = (instance.items(), instance.capacity());
    if items.quantities().is_none() && !are_crowded(items.sizes()) {
        let (bins, count) = fill_singly(items.sizes(), capacity);
        return Ok(outcome(instance, bins, count));
    }
    let classes = Classes::new(items);
    let Filled { covered, rest } = fill(&classes, capacity);
    let count = covered.bin_count();
    Ok(outcome(instance, classes.to_bins(&top_up_last(covered, rest)), count))
}

pub(crate) fn fill(classes: &Classes<'_>, capacity: u64) -> Filled {
    let mut filler = Filler::new(classes, capacity);
    let bigs = classes.sizes().partition_point(|&size| size > capacity / 2);
    let (mut big, mut small) = (0, bigs);
    while big < bigs && small < classes.len() {
        filler.add(big, 1);
        while filler.need > 0 && small < classes.len() {
            filler.add(small, u64::MAX);
            small += usize::from(filler.left[small] == 0);
        }
        filler.close_if_covered();
        big += usize::from(filler.left[big] == 0);
        small += usize::from(filler.left.get(small) == Some(&0));
    }
    filler.finish_by_next_fit()
}

/// Whether a sample of the sizes lies in so narrow a range that grouping them pays.
fn are_crowded(sizes: &[u64]) -> bool {
    let sample = sizes.iter().step_by(sizes.len() / 64 + 1);
    let range = sample.clone().max().zip(sample.min()).map_or(0, |(most, least)| most - least);
    range < sizes.len() as u64 / 64
}

/// The same rule for rows of one copy, at little more than the cost of sorting them.
fn fill_singly(sizes: &[u64], capacity: u64) -> (Bins, u64) {
    let (sizes, rows) = sort_descending(sizes);
    let (count, bigs) = (sizes.len(), sizes.partition_point(|&size| size > capacity / 2));
    // Items are named by their rank until the end, so that a bin is stable when it is sorted.
    let (mut ranks, mut ends) = (Vec::with_capacity(count), Vec::new());
    let (mut big, mut small, mut need) = (0, bigs, capacity);
    while big < bigs && small < count {
        ranks.push(big as u32);
        need = capacity.saturating_sub(sizes[big]);
        big += 1;
        while need > 0 && small < count {
            ranks.push(small as u32);
            need = need.saturating_sub(sizes[small]);
            small += 1;
        }
        if need == 0 {
            ends.push(ranks.len());
            need = capacity;
        }
    }
    let mixed = ends.len();
    for rank in if big < bigs { big..bigs } else { small..count } {
        ranks.push(rank as u32);
        need = need.saturating_sub(sizes[rank]);
        if need == 0 {
            ends.push(ranks.len());
            need = capacity;
        }
    }
    let covered = ends.len();
    ends.pop();
    ends.extend((count > 0).then_some(count));
    for bin in [mixed, ends.len().saturating_sub(1)].into_iter().filter(|&bin| bin < ends.len()) {
        ranks[bin.checked_sub(1).map_or(0, |before| ends[before])..ends[bin]].sort();
    }
    ranks.iter_mut().for_each(|rank| *rank = rows[*rank as usize]);
    (Bins::from_flat(ranks, ends), covered as u64)
}
