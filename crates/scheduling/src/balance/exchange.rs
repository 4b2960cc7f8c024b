//! Local search: two bins exchange the subsets that bring their loads closest together.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use packing_core::balance::Instance;
use packing_core::classes::push_sorted;
use packing_core::search::{Meter, Rng};
use packing_core::subset_sum::SumList;
use packing_core::{Bin, Bins};

use super::tuning::{
    EMPTIEST_CHANCE, FULLEST_CHANCE, LARGEST_POOL, SMALLEST_POOL, STALLS_PER_ITEM,
};

// A subset is one number, so that subsets add and sort. From the top it holds the number of items
// if that matters, their sum, and a bit for each member.
const SUM_SHIFT: u32 = 16;
const COUNT_SHIFT: u32 = 96;
const MEMBERS: u128 = (1 << SUM_SHIFT) - 1;

pub(super) struct Exchange<'a> {
    sizes: &'a [u64],
    /// How many items a bin may have, and whether that says more than "some".
    allowed: RangeInclusive<u64>,
    is_counted: bool,
    /// The classes of each bin's items.
    bins: Vec<Vec<u32>>,
    loads: Vec<u64>,
    by_load: BTreeSet<(u64, usize)>,
    subsets: [SumList<u128>; 2],
    /// The exchanges since two loads last came closer.
    stalls: u64,
    rng: Rng,
}

impl<'a> Exchange<'a> {
    pub(super) fn new(instance: &Instance, sizes: &'a [u64], patterns: &Bins, rng: Rng) -> Self {
        let items = |bin: Bin<'_>| bin.items().map(|class| class as u32).collect();
        let bins: Vec<Vec<u32>> = patterns.into_iter().map(items).collect();
        let load = |bin: &Vec<u32>| bin.iter().map(|&class| sizes[class as usize]).sum();
        let loads: Vec<u64> = bins.iter().map(load).collect();
        let (by_load, subsets) = (loads.iter().copied().zip(0..).collect(), Default::default());
        let (allowed, is_counted) = (instance.items_per_bin(), instance.equal_counts());
        Self { sizes, allowed, is_counted, bins, loads, by_load, subsets, stalls: 0, rng }
    }

    pub(super) fn largest_load(&self) -> u64 {
        self.by_load.last().map_or(0, |fullest| fullest.0)
    }

    /// The bins, the fullest first.
    pub(super) fn patterns(&mut self) -> Bins {
        let mut patterns = Bins::new();
        self.by_load.iter().rev().for_each(|bin| push_sorted(&mut patterns, &mut self.bins[bin.1]));
        patterns
    }

    /// Searches until no load is over `goal`, or `patience` exchanges in a row have gained nothing.
    pub(super) fn run(&mut self, goal: u64, patience: u64, meter: &mut Meter) {
        self.stalls = 0;
        while let (Some(&emptiest), Some(&fullest)) = (self.by_load.first(), self.by_load.last()) {
            if fullest.0 <= goal || self.stalls >= patience {
                return;
            }
            let pair = [(fullest.1, FULLEST_CHANCE), (emptiest.1, EMPTIEST_CHANCE)].map(
                |(bin, chance)| match self.rng.chance(chance) {
                    true => bin,
                    false => self.rng.index(self.bins.len()),
                },
            );
            let work = if pair[0] == pair[1] { 20 } else { self.step(pair) };
            if !meter.spend(work) {
                return;
            }
        }
    }

    /// Tries one exchange, and returns its work.
    fn step(&mut self, mut pair: [usize; 2]) -> u64 {
        pair.sort_by_key(|&bin| std::cmp::Reverse(self.loads[bin]));
        let pool = (SMALLEST_POOL + (self.stalls / STALLS_PER_ITEM) as usize).min(LARGEST_POOL);
        (0..2).for_each(|side| self.list_subsets(side, pair[side], pool));
        self.stalls += 1;
        let gap = self.loads[pair[0]] - self.loads[pair[1]];
        // An exchange that leaves the gap as it is still changes what the next ones can do.
        if let Some((left, leaving)) = self.closest(pair, gap).filter(|it| it.0 <= gap.into()) {
            self.stalls = if left < gap.into() { 0 } else { self.stalls };
            self.exchange(pair, leaving);
        }
        400 + 12 * self.subsets.iter().map(|list| list.sums().len() as u64).sum::<u64>()
    }

    /// Brings a random pool to the end of a bin, and lists its subsets. Bit `i` stands for the
    /// `i`th item from the end.
    fn list_subsets(&mut self, side: usize, bin: usize, pool: usize) {
        let (items, list) = (&mut self.bins[bin], &mut self.subsets[side]);
        list.reset();
        for (place, &class) in self.rng.sample(items, pool).iter().rev().enumerate() {
            let size = u128::from(self.sizes[class as usize]);
            list.add(u128::from(self.is_counted) << COUNT_SHIFT | size << SUM_SHIFT | 1 << place);
        }
    }

    /// The least gap that a real exchange leaves, and the members that leave each bin for it.
    fn closest(&self, pair: [usize; 2], gap: u64) -> Option<(u128, [u128; 2])> {
        let [from, to] = pair.map(|bin| self.bins[bin].len() as i128);
        let is_allowed = |moved: i128| {
            [from - moved, to + moved].iter().all(|&it| self.allowed.contains(&(it as u64)))
        };
        let [given, taken] = [self.subsets[0].sums(), self.subsets[1].sums()];
        let mut best: Option<(u128, [u128; 2])> = None;
        let changes = if self.is_counted { -1..=1 } else { 0..=0 };
        for change in changes.filter(|&change| is_allowed(change)) {
            // Twice what goes across should be the gap. Another count is further off than any sum.
            let ideal = (change << (COUNT_SHIFT - SUM_SHIFT + 1)) + i128::from(gap);
            let miss = |one: u128, other: u128| {
                2 * ((one >> SUM_SHIFT) as i128 - (other >> SUM_SHIFT) as i128) - ideal
            };
            let (mut one, mut other) = (0, 0);
            while let (Some(&out), Some(&back)) = (given.get(one), taken.get(other)) {
                let (off, members) = (miss(out, back), [out & MEMBERS, back & MEMBERS]);
                if best.is_none_or(|best| off.unsigned_abs() < best.0) {
                    let [out, back] = members.map(|members| i128::from(members.count_ones()));
                    let is_real = out + back > 0 && (out, back) != (from, to);
                    if is_real && is_allowed(out - back) {
                        best = Some((off.unsigned_abs(), members));
                    }
                }
                if off < 0 { one += 1 } else { other += 1 }
            }
        }
        best
    }

    fn exchange(&mut self, pair: [usize; 2], leaving: [u128; 2]) {
        for bin in pair {
            self.by_load.remove(&(self.loads[bin], bin));
        }
        let mut moved = Vec::new();
        for side in 0..2 {
            // From the back, so that a removal moves no other member.
            let held = self.bins[pair[side]].len();
            for place in (0..LARGEST_POOL).filter(|place| leaving[side] >> place & 1 == 1) {
                let class = self.bins[pair[side]].swap_remove(held - 1 - place);
                self.loads[pair[side]] -= self.sizes[class as usize];
                moved.push((pair[1 - side], class));
            }
        }
        for (bin, class) in moved {
            self.bins[bin].push(class);
            self.loads[bin] += self.sizes[class as usize];
        }
        self.by_load.extend(pair.map(|bin| (self.loads[bin], bin)));
    }
}
