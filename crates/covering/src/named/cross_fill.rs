//! CF for covering: the Cross Fill of Sun, Chen and Li, as the paper on stable covering describes
//! it.

use packing_core::classes::Classes;

use super::filler::Filler;
use super::{Filled, outcome, refuse_min_items};
use crate::pattern::top_up_last;
use crate::{Instance, Outcome, SolveError};

/// Starts each bin with the largest item left, and covers it with the smallest ones.
///
/// An uncovered last bin is merged into the last covered one.
///
/// It covers at least `2/3 OPT − 1/3` bins, and 2/3 is tight. It takes O(n log n) time and O(n)
/// memory for n rows.
///
/// The rule is read in the paper on stable covering, which calls it CF and gives neither a source
/// nor a ratio. The guarantee is this project's own.
///
/// ```
/// let instance = covering::Instance::new(10, [9, 9, 9, 9, 5, 5, 1, 1, 1, 1])?;
/// assert_eq!(covering::cross_fill(&instance)?.objective(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The instance asks for more than one item a bin.
pub fn cross_fill(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    refuse_min_items(instance, "cross-fill")?;
    let classes = Classes::new(instance.items());
    let Filled { covered, rest } = fill(&classes, instance.capacity());
    let count = covered.bin_count();
    Ok(outcome(instance, classes.to_bins(&top_up_last(covered, rest)), count))
}

pub(crate) fn fill(classes: &Classes<'_>, capacity: u64) -> Filled {
    let (mut filler, mut left) = (Filler::new(classes, capacity), 0..classes.len());
    while !left.is_empty() {
        filler.add(left.start, 1);
        for class in left.clone().rev() {
            filler.add(class, u64::MAX);
            if filler.need == 0 {
                break;
            }
        }
        filler.close_if_covered();
        left.start = left.clone().find(|&class| filler.left[class] > 0).unwrap_or(left.end);
        left.end =
            left.clone().rfind(|&class| filler.left[class] > 0).map_or(left.start, |it| it + 1);
    }
    filler.finish_by_next_fit()
}
