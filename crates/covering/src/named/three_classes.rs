//! The algorithm of Csirik, Frenk, Labbé and Zhang with three classes of item.

use packing_core::classes::Classes;

use super::filler::Filler;
use super::{Filled, refuse_min_items};
use crate::{Instance, Outcome, SolveError};

/// Starts each bin with one large or two medium items, and covers it with the smallest ones.
///
/// An item is large from half the capacity on, medium from a third, and small below that. A bin
/// starts with the largest large item or the two largest medium ones, whichever is more, and then
/// takes the smallest small ones. When the small items run out, or all the others, the rest go by
/// Next Fit, largest first. The last bin may stay uncovered.
///
/// It covers at least `3/4 OPT − 3` bins, in O(n log n) time and O(n) memory for n rows.
///
/// ```
/// let instance = covering::Instance::new(10, [9, 9, 9, 9, 5, 5, 1, 1, 1, 1])?;
/// assert_eq!(covering::three_classes(&instance)?.objective(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The instance asks for more than one item a bin.
pub fn three_classes(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    refuse_min_items(instance, "three-classes")?;
    let classes = Classes::new(instance.items());
    Ok(fill(&classes, instance.capacity()).outcome(instance, &classes))
}

pub(crate) fn fill(classes: &Classes<'_>, capacity: u64) -> Filled {
    let (mut filler, sizes) = (Filler::new(classes, capacity), classes.sizes());
    let end_of = |part: u64| sizes.partition_point(|&size| size >= capacity.div_ceil(part));
    let (mut large, mut medium, mut small) =
        (0..end_of(2), end_of(2)..end_of(3), end_of(3)..sizes.len());
    while !(small.is_empty() || large.is_empty() && medium.is_empty()) {
        let second = medium.start + usize::from(filler.left[medium.start] < 2);
        let pair = [medium.start, second].into_iter().filter(|class| medium.contains(class));
        if !large.is_empty() && sizes[large.start] >= pair.clone().map(|class| sizes[class]).sum() {
            filler.add(large.start, 1);
        } else {
            pair.for_each(|class| filler.add(class, 1));
        }
        for class in small.clone().rev() {
            filler.add(class, u64::MAX);
            if filler.need == 0 {
                break;
            }
        }
        filler.close_if_covered();
        for range in [&mut large, &mut medium] {
            range.start = range.clone().find(|&class| filler.left[class] > 0).unwrap_or(range.end);
        }
        let smallest = small.clone().rfind(|&class| filler.left[class] > 0);
        small.end = smallest.map_or(small.start, |class| class + 1);
    }
    filler.finish_by_next_fit()
}
