//! Covered bins and a pool of free items, in a form that local search can change.

use packing_core::collections::BitTree;
use packing_core::search::Rng;

use super::job::{Job, Plan, Supply, kind_of};
use super::tuning::{MOST_IN_BIN, MOST_IN_POOL, SUBPROBLEM_ITEMS};
use crate::pattern::{Pattern, stack};

/// The pool's index among the bins.
pub(super) const POOL: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Item {
    pub(super) size: u64,
    class: u32,
}

#[derive(Default)]
pub(super) struct Bin {
    pub(super) items: Vec<Item>,
    /// The load over the bin's length; for the pool, all its load.
    pub(super) excess: u128,
    kind: usize,
}

impl Bin {
    pub(super) fn put(&mut self, item: Item) {
        self.excess = self.excess.wrapping_add(item.size.into());
        self.items.push(item);
    }

    /// The last item moves into its position. The excess may wrap below zero until another is put
    /// in.
    pub(super) fn take(&mut self, place: usize) -> Item {
        let item = self.items.swap_remove(place);
        self.excess = self.excess.wrapping_sub(item.size.into());
        item
    }
}

pub(super) struct Subproblem<'a> {
    pub(super) job: Job<'a>,
    /// The pool, and then the covered bins.
    pub(super) bins: Vec<Bin>,
    /// The size of all items here, and the length that they cover.
    load: u128,
    pub(super) value: u128,
    /// The unused bins of each kind, and the kinds that have any.
    spare: Vec<u64>,
    stocked: BitTree,
}

/// Splits a sample of a plan's bins, and all that it leaves unused, into so many subproblems.
/// Returns the bins that stay as they are too.
pub(super) fn split<'a>(
    job: Job<'a>,
    plan: &Plan,
    parts: usize,
    rng: &mut Rng,
) -> (Plan, Vec<Subproblem<'a>>) {
    let supply = Supply::after(job, plan);
    let mut subproblems: Vec<_> =
        (0..parts as u64).map(|part| Subproblem::new(job, &supply, part, parts as u64)).collect();
    let item =
        |class: usize| Item { size: job.sizes[class].min(job.longest()), class: class as u32 };
    let copies = |(class, copies): (usize, u64)| std::iter::repeat_n(item(class), copies as usize);
    let sample = |count: u64, part: f64, rng: &mut Rng| {
        if part >= 1.0 { count } else { count.min((count as f64 * part + rng.unit()) as u64) }
    };
    let free: u64 = supply.items.iter().sum();
    for (class, &left) in supply.items.iter().enumerate().filter(|run| *run.1 > 0) {
        let count = sample(left, (MOST_IN_POOL * parts as u64) as f64 / free as f64, rng);
        copies((class, count)).for_each(|item| subproblems[rng.index(parts)].bins[POOL].put(item));
    }
    let placed = job.quantities.iter().sum::<u64>() - free;
    let (mut kept, part) =
        (Plan::default(), (SUBPROBLEM_ITEMS * parts as u64) as f64 / placed as f64);
    for group in plan.patterns.groups() {
        let count =
            if group.item_count() <= MOST_IN_BIN { sample(group.count(), part, rng) } else { 0 };
        let kind = kind_of(group);
        kept.push(job, group.runs(), kind, group.count() - count);
        for _ in 0..count {
            let (mut bin, length) =
                (Bin { kind, ..Bin::default() }, u128::from(job.kinds[kind].length));
            group.runs().flat_map(copies).for_each(|item| bin.put(item));
            bin.excess -= length;
            let subproblem = &mut subproblems[rng.index(parts)];
            subproblem.value += length;
            subproblem.bins.push(bin);
        }
    }
    for subproblem in &mut subproblems {
        subproblem.load =
            subproblem.value + subproblem.bins.iter().map(|bin| bin.excess).sum::<u128>();
    }
    (kept, subproblems)
}

impl<'a> Subproblem<'a> {
    /// With no items, and its share of the unused bins.
    fn new(job: Job<'a>, supply: &Supply, part: u64, parts: u64) -> Self {
        let share = |(&left, kind): (&u64, u64)| {
            left / parts + u64::from((part + kind) % parts < left % parts)
        };
        let spare: Vec<u64> = supply.bins.iter().zip(0..).map(share).collect();
        let mut stocked = BitTree::full(spare.len());
        (0..spare.len()).filter(|&kind| spare[kind] == 0).for_each(|kind| stocked.remove(kind));
        Self { job, bins: vec![Bin::default()], load: 0, value: 0, spare, stocked }
    }

    pub(super) fn add_to(&self, plan: &mut Plan) {
        let mut pattern = Pattern::new();
        for bin in &self.bins[POOL + 1..] {
            pattern.extend(bin.items.iter().map(|item| (item.class as usize, 1)));
            stack(&mut pattern);
            plan.push(self.job, pattern.drain(..), bin.kind, 1);
        }
    }

    /// The longest unused kind that a load covers.
    fn longest_within(&self, load: u128) -> Option<usize> {
        self.stocked.next(self.job.first_within(load))
    }

    fn length(&self, kind: usize) -> u128 {
        self.job.kinds[kind].length.into()
    }

    /// What all covered bins hold over their lengths.
    pub(super) fn excess(&self) -> u128 {
        self.load - self.value - self.bins[POOL].excess
    }

    /// Empties a bin into the pool. The last bin gets its index.
    pub(super) fn dissolve(&mut self, bin: usize) {
        let Bin { items, kind, .. } = self.bins.swap_remove(bin);
        items.into_iter().for_each(|item| self.bins[POOL].put(item));
        self.release(kind);
    }

    fn release(&mut self, kind: usize) {
        self.spare[kind] += 1;
        self.stocked.insert(kind);
        self.value -= self.length(kind);
    }

    /// Covers new bins from the pool for as long as it can.
    pub(super) fn open_bins(&mut self) {
        while self.bins[POOL].items.len() as u64 >= self.job.min_items
            && let Some(kind) = self.longest_within(self.bins[POOL].excess)
        {
            self.bins.push(Bin::default());
            self.cover(self.bins.len() - 1, kind);
        }
    }

    /// Moves a bin's items to a longer one, if they cover that together with the pool.
    pub(super) fn lengthen(&mut self, bin: usize) {
        let old = self.bins[bin].kind;
        let load = self.bins[bin].excess + self.length(old);
        let longer = self.longest_within(load + self.bins[POOL].excess);
        if let Some(kind) = longer.filter(|&kind| self.length(kind) > self.length(old)) {
            self.release(old);
            self.bins[bin].excess = load;
            self.cover(bin, kind);
        }
    }

    /// Tops up a bin, whose excess is its whole load, until it covers this kind.
    fn cover(&mut self, bin: usize, kind: usize) {
        let length = self.length(kind);
        while self.bins[bin].excess < length
            || (self.bins[bin].items.len() as u64) < self.job.min_items
        {
            let item = self.bins[POOL].take(0);
            self.bins[bin].put(item);
        }
        self.bins[bin].excess -= length;
        self.bins[bin].kind = kind;
        self.value += length;
        self.spare[kind] -= 1;
        if self.spare[kind] == 0 {
            self.stocked.remove(kind);
        }
    }
}
