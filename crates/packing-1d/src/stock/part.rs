//! A job made of some of another's items and bars.

use packing_core::Bins;

use crate::stock_job::{Job, Kind};

/// The classes and kinds of a job that have something left, numbered afresh.
pub(super) struct Part {
    classes: Vec<usize>,
    sizes: Vec<u64>,
    quantities: Vec<u64>,
    origins: Vec<usize>,
    kinds: Vec<Kind>,
    max_items: u64,
}

/// Sorts pairs of an index and a number, adds up those of one index, and drops those of zero.
fn totals(pairs: impl IntoIterator<Item = (usize, u64)>) -> Vec<(usize, u64)> {
    let mut pairs: Vec<_> = pairs.into_iter().filter(|pair| pair.1 > 0).collect();
    packing_core::collections::join_runs(&mut pairs);
    pairs
}

impl Part {
    /// Takes copies by class and bars by kind, in any order.
    pub(super) fn new(
        job: Job<'_>,
        items: impl IntoIterator<Item = (usize, u64)>,
        bars: impl IntoIterator<Item = (usize, u64)>,
    ) -> Self {
        let (classes, quantities): (Vec<usize>, Vec<u64>) = totals(items).into_iter().unzip();
        let sizes: Vec<u64> = classes.iter().map(|&class| job.sizes[class]).collect();
        let (least, most) = (sizes.last().copied().unwrap_or(0), quantities.iter().sum());
        let (origins, kinds) = (totals(bars).into_iter())
            .map(|(kind, count)| (kind, Kind { count: count.min(most), ..job.kinds[kind] }))
            .filter(|(_, kind)| kind.room >= least)
            .unzip();
        Self { classes, sizes, quantities, origins, kinds, max_items: job.max_items }
    }

    /// No kind has more bars than there are items.
    pub(super) fn job(&self) -> Job<'_> {
        let Self { sizes, quantities, kinds, max_items, .. } = self;
        Job { sizes, quantities, kinds, max_items: *max_items }
    }

    /// Adds this part's patterns to the whole job's.
    pub(super) fn lift(&self, patterns: &Bins, whole: &mut Bins) {
        for pattern in patterns.groups() {
            let runs = pattern.runs().map(|(class, copies)| (self.classes[class], copies));
            whole.push_runs(runs, pattern.count(), pattern.stock().map(|kind| self.origins[kind]));
        }
    }
}
