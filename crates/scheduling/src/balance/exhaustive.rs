//! An exhaustive search, which settles a handful of items before the bin packer has set up.

use packing_core::Bins;
use packing_core::balance::Instance;
use packing_core::classes::{Classes, push_sorted};
use packing_core::search::Meter;

use super::patterns::spread;

/// What a search found out about a load.
pub(super) enum Verdict {
    Reached(Bins),
    Refuted,
    Undecided,
}

struct Search<'a> {
    /// The class and the size of each item, from the largest down.
    items: Vec<(u32, u64)>,
    /// The room and the items of each bin.
    bins: Vec<(u64, Vec<u32>)>,
    /// The most items in a bin, and how many more bins may reach that number.
    most: usize,
    long: u64,
    meter: &'a mut Meter,
}

impl Search<'_> {
    /// Whether the items from `next` on, which add up to `left`, fit. `None` if the meter ran out.
    fn place(&mut self, next: usize, left: u64) -> Option<bool> {
        let Some(&(class, size)) = self.items.get(next) else { return Some(true) };
        self.meter.spend(10 + 4 * self.bins.len() as u64).then_some(())?;
        let smallest = self.items[self.items.len() - 1].1;
        let usable = self.bins.iter().filter(|bin| bin.0 >= smallest && bin.1.len() < self.most);
        if usable.map(|bin| u128::from(bin.0)).sum::<u128>() < left.into() {
            return Some(false);
        }
        for bin in 0..self.bins.len() {
            let (room, count) = (self.bins[bin].0, self.bins[bin].1.len());
            let is_last = u64::from(count + 1 == self.most);
            let is_twin = self.bins[..bin].iter().any(|it| (it.0, it.1.len()) == (room, count));
            if room < size || count == self.most || is_last > self.long || is_twin {
                continue;
            }
            (self.bins[bin].0, self.long) = (room - size, self.long - is_last);
            self.bins[bin].1.push(class);
            if self.place(next + 1, left - size)? {
                return Some(true);
            }
            self.bins[bin].1.pop();
            (self.bins[bin].0, self.long) = (room, self.long + is_last);
        }
        Some(false)
    }
}

/// Tries every bin for every item, with no load over `load`. It recurses once for each item.
pub(super) fn decide(
    instance: &Instance,
    classes: &Classes<'_>,
    load: u64,
    meter: &mut Meter,
) -> Verdict {
    let item = |class: u32| (class, classes.sizes()[class as usize]);
    let (count, bins) = (instance.items().item_count(), instance.used_bins());
    // With no more long bins than this, the others are left with exactly one item fewer.
    let long = Some(count % bins).filter(|&it| it > 0 && instance.equal_counts()).unwrap_or(bins);
    let mut search = Search {
        items: classes.class_of_each_copy().into_iter().map(item).collect(),
        bins: vec![(load, Vec::new()); bins as usize],
        most: *instance.items_per_bin().end() as usize,
        long,
        meter,
    };
    match search.place(0, instance.items().total_size() as u64) {
        None => Verdict::Undecided,
        Some(false) => Verdict::Refuted,
        Some(true) => {
            let (mut patterns, used) = (Bins::new(), search.bins.iter_mut());
            used.filter(|bin| !bin.1.is_empty())
                .for_each(|bin| push_sorted(&mut patterns, &mut bin.1));
            Verdict::Reached(spread(patterns, bins))
        }
    }
}
