//! The First Fit Decreasing of Assmann, Johnson, Kleitman and Leung.
//!
//! The first bin takes every item that fits it when its turn comes, whatever the other bins hold.
//! So the bins can be filled one after another, each with the largest item left that fits.

use std::collections::VecDeque;

use packing_core::classes::Classes;
use packing_core::classes::RemainingSizes;

use super::filler::Filler;
use super::{Filled, refuse_min_items};
use crate::pattern::{Pattern, stack};
use crate::{Bins, Instance, Outcome, SolveError};

/// Packs by First Fit Decreasing into bins a third too large, and then mends the uncovered ones.
///
/// Each item, largest first, goes into the first uncovered bin that it leaves at no more than 4/3
/// of the capacity, or else into a new one. Then items move from the top of the last uncovered bin
/// to the first, until at most one is uncovered.
///
/// It covers at least `2/3 (OPT − 1)` bins, in O(n log n) time and O(n) memory for n rows; their
/// quantities add at most a logarithmic factor.
///
/// Any factor from 4/3 to 3/2 has that guarantee. The least gives away least.
///
/// ```
/// let instance = covering::Instance::new(12, [9, 9, 9, 8, 4, 3])?;
/// assert_eq!(covering::first_fit_decreasing(&instance)?.objective(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The instance asks for more than one item a bin.
pub fn first_fit_decreasing(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    refuse_min_items(instance, "first-fit-decreasing")?;
    let classes = Classes::new(instance.items());
    Ok(fill(&classes, instance.capacity()).outcome(instance, &classes))
}

pub(crate) fn fill(classes: &Classes<'_>, capacity: u64) -> Filled {
    let mut filler = Filler::new(classes, capacity);
    let mut remaining = RemainingSizes::stocked(classes.sizes(), classes.quantities());
    let (mut uncovered, mut largest) = (VecDeque::new(), 0);
    while let Some(first) = remaining.next(largest) {
        filler.add(first, 1);
        let mut from = first + usize::from(filler.left[first] == 0);
        while filler.need > 0 {
            let room = filler.need.saturating_add(capacity / 3);
            let Some(class) = remaining.largest_within(room, from) else { break };
            filler.add(class, room.checked_div(filler.sizes[class]).unwrap_or(u64::MAX));
            from = class + 1;
        }
        let count = filler.repeat();
        filler
            .open
            .iter()
            .filter(|run| filler.left[run.0] == 0)
            .for_each(|run| remaining.remove(run.0));
        match filler.need {
            0 => filler.covered.push_runs(filler.open.iter().copied(), count, None),
            _ => uncovered.push_back((filler.open.clone(), count)),
        }
        filler.reopen();
        largest = first;
    }
    let rest = mend(uncovered, &mut filler.covered);
    Filled { covered: filler.covered, rest }
}

/// Returns the one bin that stays uncovered. No item of a later bin fitted an earlier one, so any
/// of them covers it.
fn mend(mut uncovered: VecDeque<(Pattern, u64)>, covered: &mut Bins) -> Pattern {
    let mut bin = Pattern::new();
    let mut cover = |first: &Pattern, class: usize, count: u64| {
        bin.clone_from(first);
        bin.push((class, 1));
        stack(&mut bin);
        covered.push_runs(bin.iter().copied(), count, None);
    };
    while let Some((mut last, mut count)) = uncovered.pop_back() {
        let items: u64 = last.iter().map(|run| run.1).sum();
        if uncovered.is_empty() {
            if count == 1 {
                return last;
            }
            // The front of the group is covered by its back.
            let giving = (count / (items + 1)).max(1);
            uncovered.push_back((last.clone(), count - giving));
            count = giving;
        }
        let Some((first, waiting)) = uncovered.front_mut() else { break };
        let emptied = count.min(*waiting / items);
        let mut broken = None;
        if emptied > 0 {
            last.iter().rev().for_each(|&(class, copies)| cover(first, class, copies * emptied));
            (*waiting, count) = (*waiting - emptied * items, count - emptied);
        } else if let Some((&(class, copies), lower)) = last.split_last() {
            cover(first, class, 1);
            (*waiting, count) = (*waiting - 1, count - 1);
            let top = (copies > 1).then_some((class, copies - 1));
            broken = Some((lower.iter().copied().chain(top).collect(), 1));
        }
        if *waiting == 0 {
            uncovered.pop_front();
        }
        uncovered.extend((count > 0).then(|| (std::mem::take(&mut last), count)));
        uncovered.extend(broken);
    }
    Pattern::new()
}
