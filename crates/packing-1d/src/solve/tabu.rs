//! Consistent neighbourhood search: a tabu search over partial packings that overfill no bin.
//!
//! Three bins are emptied into a pool, and the search succeeds when the pool fits two. A move swaps
//! up to two items of a bin for up to three of the pool. Moves that pack more come first, and then
//! those that leave more items in the pool, as small items are the easiest to place. It is after
//! Buljubašić and Vasquez, but takes the first bin that gains and has no descent phase.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::collections::join_runs;
use packing_core::search::{Meter, Rng};

use super::tuning::{BIN_BREADTH, ITEM_BONUS, POOL_BREADTH, TENURE_PERIOD};

#[derive(Clone, Copy)]
struct Item {
    size: u64,
    class: usize,
    /// The move from which it may leave its bin, and how often it has entered one.
    free_at: u64,
    entries: u64,
}

struct Bin {
    items: Vec<Item>,
    room: u64,
}

/// Up to three items of the pool or of a bin, by falling position.
#[derive(Clone, Copy, Default)]
struct Subset {
    size: u64,
    positions: [u32; 3],
    count: u32,
}

impl Subset {
    #[inline]
    fn with(mut self, position: usize, item: Item) -> Self {
        self.positions[self.count as usize] = position as u32;
        Self { size: self.size + item.size, count: self.count + 1, ..self }
    }

    fn remove_from(self, items: &mut Vec<Item>) -> [Option<Item>; 3] {
        [0, 1, 2].map(|at| {
            (at < self.count).then(|| items.swap_remove(self.positions[at as usize] as usize))
        })
    }
}

#[derive(Clone, Copy)]
struct Move {
    bin: usize,
    leaving: Subset,
    entering: Subset,
}

pub(super) struct TabuSearch {
    capacity: u64,
    max_items: u64,
    bins: Vec<Bin>,
    pool: Vec<Item>,
    /// The subsets of the pool by rising size, and of one size the one with fewest items last.
    candidates: Vec<Subset>,
    moves: u64,
    /// The bins that the pool may take.
    spare: usize,
    /// The most items in a candidate. Triples pay only where bins hold many items.
    widest: u32,
}

impl TabuSearch {
    /// Starts from a packing, which must be small enough to list item by item.
    pub(super) fn new(demand: Demand<'_>, patterns: &Bins) -> Self {
        let Demand { sizes, capacity, max_items, .. } = demand;
        let item = |class: usize| Item { size: sizes[class], class, free_at: 0, entries: 0 };
        let bins = patterns.groups().flat_map(|group| (0..group.count()).map(move |_| group));
        let bins = bins.map(|group| {
            let items: Vec<Item> = group.items().map(item).collect();
            Bin { room: capacity - items.iter().map(|item| item.size).sum::<u64>(), items }
        });
        let (pool, candidates) = (Vec::new(), Vec::new());
        let bins: Vec<Bin> = bins.collect();
        let items: usize = bins.iter().map(|bin| bin.items.len()).sum();
        let widest = if 2 * items > 7 * bins.len() { 3 } else { 2 };
        Self { capacity, max_items, bins, pool, candidates, moves: 0, spare: 0, widest }
    }

    /// Searches for a packing with a bin fewer than the last, until `meter` has spent `until`.
    pub(super) fn save_bin(&mut self, until: u64, rng: &mut Rng, meter: &mut Meter) -> bool {
        if self.pool.is_empty() {
            self.spare = self.bins.len().saturating_sub(1).min(2);
            self.bins.sort_by_key(|bin| bin.room);
            let kept = self.bins.len().saturating_sub(self.spare + 1);
            self.pool = self.bins.drain(kept..).flat_map(|bin| bin.items).collect();
        }
        while meter.spent() < until && meter.spend(100) {
            if self.pack_pool(rng, meter) {
                return true;
            }
            self.list_candidates(rng, meter);
            self.moves += 1;
            if self.moves.is_multiple_of(TENURE_PERIOD) {
                self.bins
                    .iter_mut()
                    .flat_map(|bin| &mut bin.items)
                    .chain(&mut self.pool)
                    .for_each(|it| it.entries = 0);
            }
            if let Some(chosen) = self.best_move(rng, meter) {
                self.make(chosen, rng);
            }
        }
        false
    }

    /// The bins, which hold every item just after [`save_bin`](Self::save_bin) succeeds.
    pub(super) fn patterns(&self) -> Bins {
        let mut patterns = Bins::new();
        for bin in self.bins.iter().filter(|bin| !bin.items.is_empty()) {
            let mut runs = bin.items.iter().map(|item| (item.class, 1)).collect();
            join_runs(&mut runs);
            patterns.push_runs(runs, 1, None);
        }
        patterns
    }

    /// Tries up to 1,024 ways to put the pool into the spare bins.
    fn pack_pool(&mut self, rng: &mut Rng, meter: &mut Meter) -> bool {
        let total: u128 = self.pool.iter().map(|item| u128::from(item.size)).sum();
        if total > self.spare as u128 * u128::from(self.capacity) {
            return false;
        }
        rng.shuffle(&mut self.pool);
        let count = self.pool.len();
        // A Gray code moves one item between the bins at each step.
        let mut second: Vec<bool> = (0..count).map(|at| at % 2 == 1 && self.spare == 2).collect();
        let mut load: u128 =
            self.pool.iter().zip(&second).filter(|it| *it.1).map(|it| u128::from(it.0.size)).sum();
        let mut items = second.iter().filter(|&&it| it).count();
        let ways = if self.spare == 2 { 1u32 << count.saturating_sub(1).min(10) } else { 1 };
        meter.spend(20 * count as u64 + 3 * u64::from(ways));
        for way in 1..=ways {
            if load.max(total - load) <= self.capacity.into()
                && items.max(count - items) as u64 <= self.max_items
            {
                for side in [false, true] {
                    let items: Vec<Item> = self
                        .pool
                        .iter()
                        .zip(&second)
                        .filter(|it| *it.1 == side)
                        .map(|it| *it.0)
                        .collect();
                    let room = self.capacity - items.iter().map(|item| item.size).sum::<u64>();
                    self.bins.extend((!items.is_empty()).then_some(Bin { items, room }));
                }
                self.pool.clear();
                return true;
            }
            let at = way.trailing_zeros() as usize;
            second[at] = !second[at];
            let size = u128::from(self.pool[at].size);
            (load, items) =
                if second[at] { (load + size, items + 1) } else { (load - size, items - 1) };
        }
        false
    }

    fn best_move(&self, rng: &mut Rng, meter: &mut Meter) -> Option<Move> {
        let (mut best, mut best_merit, mut work) = (None, f64::NEG_INFINITY, 0);
        let lookup = 6 + 4 * u64::from((self.candidates.len() + 1).ilog2());
        let first_bin = rng.index(self.bins.len());
        for index in (first_bin..self.bins.len()).chain(0..first_bin) {
            let bin = &self.bins[index];
            work += 5;
            if !meter.spend(std::mem::take(&mut work)) {
                break;
            }
            if bin.room as f64 + ITEM_BONUS <= best_merit {
                continue;
            }
            let free = (self.max_items - bin.items.len() as u64).min(3) as u32;
            let mut consider = |leaving: Subset| {
                work += lookup;
                let fitting = self
                    .candidates
                    .partition_point(|subset| subset.size <= bin.room + leaving.size);
                let is_move = |subset: &&Subset| {
                    subset.count <= free + leaving.count
                        && (subset.size, subset.count) != (leaving.size, leaving.count)
                };
                let Some(&entering) = self.candidates[..fitting].iter().rev().take(8).find(is_move)
                else {
                    return;
                };
                let gain = entering.size.wrapping_sub(leaving.size) as i64 as f64;
                let merit =
                    gain + ITEM_BONUS * (f64::from(leaving.count) - f64::from(entering.count));
                if merit > best_merit {
                    (best, best_merit) = (Some(Move { bin: index, leaving, entering }), merit);
                }
            };
            consider(Subset::default());
            let loose = || bin.items.iter().enumerate().filter(|it| it.1.free_at <= self.moves);
            for (first, &item) in loose() {
                let single = Subset::default().with(first, item);
                consider(single);
                for (second, &other) in loose().take_while(|it| it.0 < first && first < BIN_BREADTH)
                {
                    consider(single.with(second, other));
                }
            }
            if best_merit > 0.0 {
                break;
            }
        }
        meter.spend(work);
        best
    }

    fn make(&mut self, Move { bin, leaving, entering }: Move, rng: &mut Rng) {
        let bin = &mut self.bins[bin];
        let (left, entered) =
            (leaving.remove_from(&mut bin.items), entering.remove_from(&mut self.pool));
        self.pool.extend(left.into_iter().flatten());
        for mut item in entered.into_iter().flatten() {
            item.entries += 1;
            item.free_at = self.moves + 2 + rng.below(3) + item.entries / 2;
            bin.items.push(item);
        }
        bin.room = bin.room + leaving.size - entering.size;
        if bin.items.len() > BIN_BREADTH {
            rng.shuffle(&mut bin.items);
        }
    }

    fn list_candidates(&mut self, rng: &mut Rng, meter: &mut Meter) {
        rng.shuffle(&mut self.pool);
        let all = &mut self.candidates;
        all.clear();
        all.extend(
            self.pool.iter().enumerate().map(|(at, &item)| Subset::default().with(at, item)),
        );
        let mut next = 0;
        while let Some(&subset) = all.get(next).filter(|subset| subset.count < self.widest) {
            let last = subset.positions[subset.count as usize - 1] as usize;
            let others = self.pool[..if last < POOL_BREADTH { last } else { 0 }].iter().enumerate();
            let fitting = others.filter(|(_, item)| item.size <= self.capacity - subset.size);
            all.extend(fitting.map(|(at, &item)| subset.with(at, item)));
            next += 1;
        }
        meter.spend(60 + 50 * all.len() as u64);
        all.sort_by_key(|subset| (subset.size, std::cmp::Reverse(subset.count)));
    }
}
