//! Both covering problems in one form, over classes.

use packing_core::classes::Classes;

use crate::pattern::repeats;
use crate::{Bins, Group, Stock};

/// A row of stock that has bins.
#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub(super) length: u64,
    /// `u64::MAX` if there is no limit.
    pub(super) quantity: u64,
    pub(super) row: usize,
}

/// The rows that have bins, longest first.
pub(super) fn kinds(stock: &[Stock]) -> Vec<Kind> {
    let kind = |(row, bin): (usize, &Stock)| Kind {
        length: bin.length(),
        quantity: bin.quantity().unwrap_or(u64::MAX),
        row,
    };
    let mut kinds: Vec<Kind> = stock.iter().enumerate().map(kind).collect();
    kinds.retain(|kind| kind.quantity > 0);
    kinds.sort_by_key(|kind| std::cmp::Reverse(kind.length));
    kinds
}

/// Classes of items, largest first, with which to cover the most length. There is at least one
/// kind.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) sizes: &'a [u64],
    pub(super) quantities: &'a [u64],
    pub(super) kinds: &'a [Kind],
    pub(super) min_items: u64,
}

impl<'a> Job<'a> {
    pub(super) fn new(classes: &'a Classes<'_>, kinds: &'a [Kind], min_items: Option<u64>) -> Self {
        let (sizes, quantities) = (classes.sizes(), classes.quantities());
        Self { sizes, quantities, kinds, min_items: min_items.unwrap_or(1) }
    }

    pub(super) fn longest(&self) -> u64 {
        self.kinds[0].length
    }

    /// The total size of these copies, with none counted for more than the longest bin.
    pub(super) fn volume(&self, copies: &[u64]) -> u128 {
        let each = self.sizes.iter().map(|&size| u128::from(size.min(self.longest())));
        each.zip(copies).map(|(size, &copies)| size * u128::from(copies)).sum()
    }

    /// The first kind that a load covers, or the number of kinds.
    pub(super) fn first_within(&self, load: u128) -> usize {
        self.kinds.partition_point(|kind| u128::from(kind.length) > load)
    }
}

/// The items and the bins that are not yet used.
#[derive(Clone)]
pub(super) struct Supply {
    pub(super) items: Vec<u64>,
    pub(super) bins: Vec<u64>,
}

impl Supply {
    pub(super) fn new(job: Job<'_>) -> Self {
        let bins = job.kinds.iter().map(|kind| kind.quantity).collect();
        Self { items: job.quantities.to_vec(), bins }
    }

    pub(super) fn after(job: Job<'_>, plan: &Plan) -> Self {
        let mut supply = Self::new(job);
        plan.patterns.groups().for_each(|it| supply.take(it.runs(), kind_of(it), it.count()));
        supply
    }

    /// How many bins of this kind and stacked pattern can be made.
    pub(super) fn allows(&self, pattern: &[(usize, u64)], kind: usize) -> u64 {
        repeats(pattern, &self.items).min(self.bins[kind])
    }

    pub(super) fn take(
        &mut self,
        runs: impl Iterator<Item = (usize, u64)>,
        kind: usize,
        count: u64,
    ) {
        runs.for_each(|(class, copies)| self.items[class] -= copies * count);
        self.bins[kind] -= count;
    }

    pub(super) fn restore(&mut self, pattern: &[(usize, u64)], kind: usize, count: u64) {
        pattern.iter().for_each(|&(class, copies)| self.items[class] += copies * count);
        self.bins[kind] += count;
    }
}

/// Covered bins, and their total length.
///
/// A pattern's stock is its kind, but the first kind is left out, which is cheaper when it is the
/// only one.
#[derive(Clone, Default)]
pub(super) struct Plan {
    pub(super) patterns: Bins,
    pub(super) value: u128,
}

pub(super) fn kind_of(group: Group<'_>) -> usize {
    group.stock().unwrap_or(0)
}

impl Plan {
    /// Adds `count` covered bins with these stacked runs.
    pub(super) fn push(
        &mut self,
        job: Job<'_>,
        runs: impl IntoIterator<Item = (usize, u64)>,
        kind: usize,
        count: u64,
    ) {
        if count > 0 {
            self.patterns.push_runs(runs, count, (kind > 0).then_some(kind));
            self.value += u128::from(job.kinds[kind].length) * u128::from(count);
        }
    }
}
