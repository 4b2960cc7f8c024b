//! Karmarkar and Karp's largest differencing method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use packing_1d::MAX_INPUT_ORDER_ITEMS;
use packing_core::balance::Instance;
use packing_core::classes::{Classes, push_sorted};
use packing_core::{Bins, Outcome, SolveError};

use super::patterns;

pub(super) const NAME: &str = "karmarkar-karp";

/// Joins partial splits two at a time, so that their differences cancel.
///
/// Each item starts as a split of its own, with the other bins empty. The two splits with the
/// largest difference between their fullest and emptiest bins are joined, the fullest bin of one
/// with the emptiest of the other and so on, until one is left. For K bins the largest load is at
/// most (4/3 − 1/3K) · OPT (Michiels, Korst, Aarts and van Leeuwen).
///
/// With equal counts it is their balanced method: each K items in order of size start as one split,
/// with an item in each bin. The load is then at most (2 − 1/K) · OPT.
///
/// Empty bins are not stored, so it takes O(n log n log K) time and O(n) memory for n items.
///
/// ```
/// use scheduling::balance::{Instance, karmarkar_karp};
///
/// let instance = Instance::new(2, [9, 4, 3, 1])?;
/// assert_eq!(karmarkar_karp(&instance)?.objective(), 9);
/// assert_eq!(karmarkar_karp(&instance.with_equal_counts(true))?.objective(), 10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// There are over 10⁸ items, counting every copy.
pub fn karmarkar_karp(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    patterns::run(instance, rule)
}

/// The items of one bin: a ring, each of which names the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Subset {
    load: u64,
    member: u32,
}

/// The bins of a partial split that are not empty, the emptiest on top.
#[derive(Default)]
struct Split {
    subsets: BinaryHeap<Reverse<Subset>>,
    largest: u64,
}

impl Split {
    fn difference(&self, bins: usize) -> u64 {
        let emptiest = self.subsets.peek().filter(|_| self.subsets.len() == bins);
        self.largest - emptiest.map_or(0, |subset| subset.0.load)
    }

    fn push(&mut self, subset: Subset) {
        self.largest = self.largest.max(subset.load);
        self.subsets.push(Reverse(subset));
    }
}

struct Differencing {
    bins: usize,
    /// For each item, the next in its ring.
    next: Vec<u32>,
    /// Buffers for the bins that a join changes.
    met: [Vec<Subset>; 2],
}

impl Differencing {
    /// Only the bins that meet one that is not empty are touched, and the smaller split moves.
    fn join(&mut self, one: Split, other: Split) -> (Split, Split) {
        let is_larger = one.subsets.len() >= other.subsets.len();
        let (mut kept, mut spent) = if is_larger { (one, other) } else { (other, one) };
        let meeting = (kept.subsets.len() + spent.subsets.len()).saturating_sub(self.bins);
        for (met, split) in self.met.iter_mut().zip([&mut kept, &mut spent]) {
            met.extend((0..meeting).map_while(|_| split.subsets.pop()).map(|subset| subset.0));
        }
        let [rising, others] = &mut self.met;
        for (one, other) in rising.drain(..).zip(others.drain(..).rev()) {
            self.next.swap(one.member as usize, other.member as usize);
            kept.push(Subset { load: one.load + other.load, ..one });
        }
        spent.subsets.drain().for_each(|subset| kept.push(subset.0));
        spent.largest = 0;
        (kept, spent)
    }
}

pub(super) fn rule(instance: &Instance, classes: &Classes<'_>) -> Result<Bins, SolveError> {
    let (count, limit) = (instance.items().item_count(), MAX_INPUT_ORDER_ITEMS);
    if count > limit {
        return Err(SolveError::TooLarge { algorithm: NAME, count, limit });
    }
    let class_of = classes.class_of_each_copy();
    let size = |item: usize| classes.sizes()[class_of[item] as usize];
    let (count, bins) = (count as usize, instance.used_bins().max(1) as usize);

    // A first split is a stretch of the sorted items, and is built when its turn comes.
    let width = if instance.equal_counts() { bins } else { 1 };
    let difference = |first: usize| match first + bins <= count && width == bins {
        true => size(first) - size(first + bins - 1),
        false => size(first),
    };
    let mut firsts: Vec<u32> = (0..count as u32).step_by(width).collect();
    if width > 1 {
        firsts.sort_by_cached_key(|&first| Reverse(difference(first as usize)));
    }
    let mut firsts = firsts.into_iter().map(|first| first as usize).peekable();

    let next = (0..count as u32).collect();
    let mut method = Differencing { bins, next, met: Default::default() };
    // The joined splits wait in `splits`, and `free` lists the places there that are spent.
    let (mut splits, mut free) = (Vec::<Split>::new(), Vec::new());
    let mut joined = BinaryHeap::<(u64, usize)>::new();
    let last = loop {
        let mut take = || {
            let waiting = firsts.peek().map(|&first| difference(first));
            if let Some(top) = joined.peek_mut().filter(|top| Some(top.0) >= waiting) {
                return Some(PeekMut::pop(top).1);
            }
            let first = firsts.next()?;
            let place = free.pop().unwrap_or_else(|| {
                splits.push(Split::default());
                splits.len() - 1
            });
            for item in first..count.min(first + width) {
                splits[place].push(Subset { load: size(item), member: item as u32 });
            }
            Some(place)
        };
        let (one, other) = match (take(), take()) {
            (Some(one), Some(other)) => (one, other),
            (last, _) => break last,
        };
        let [first, second] = [one, other].map(|place| std::mem::take(&mut splits[place]));
        (splits[one], splits[other]) = method.join(first, second);
        joined.push((splits[one].difference(bins), one));
        free.push(other);
    };

    let subsets = last.map(|place| splits.swap_remove(place).subsets.into_sorted_vec());
    let (mut patterns, mut items) = (Bins::new(), Vec::new());
    for Reverse(Subset { member, .. }) in subsets.unwrap_or_default() {
        let follow = |&item: &u32| Some(method.next[item as usize]).filter(|&next| next != member);
        items.clear();
        items.extend(std::iter::successors(Some(member), follow).map(|it| class_of[it as usize]));
        push_sorted(&mut patterns, &mut items);
    }
    Ok(patterns)
}
