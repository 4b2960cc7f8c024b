//! The cheapest covered bins at given prices.
//!
//! Classes join from the smallest up. Lists hold the sets that no other beats on both load and
//! cost, and each class asks them for the cheapest way to finish a bin in which it is the largest.

use packing_core::search::Meter;

use super::job::{Job, Supply};
use super::tuning::{LIST_LENGTHS, MANY_LINKS};
use crate::pattern::{Pattern, copies_to_cover, stack};

const NO_LINK: u32 = u32::MAX;
/// A column must gain more than this.
const TOLERANCE: f64 = 1e-9;

#[derive(Clone, Copy)]
struct Set {
    load: u64,
    cost: f64,
    link: u32,
}

/// Copies of a class, added to an earlier set.
#[derive(Clone, Copy)]
struct Link {
    copies: u64,
    class: u32,
    earlier: u32,
}

/// What a copy of each class costs, and what a bin of each kind earns, at most 1.
pub(super) struct Prices {
    pub(super) items: Vec<f64>,
    pub(super) bins: Vec<f64>,
}

impl Prices {
    fn gain(&self, pattern: &Pattern, kind: usize) -> f64 {
        let costs = pattern.iter().map(|&(class, copies)| self.items[class] * copies as f64);
        self.bins[kind] - costs.sum::<f64>()
    }
}

#[derive(Default)]
pub(super) struct Pricer {
    /// Layer `k` holds sets of at least `k` items, heaviest first.
    layers: Vec<Vec<Set>>,
    merged: Vec<Set>,
    links: Vec<Link>,
    length: usize,
    thinned: bool,
}

impl Pricer {
    /// Patterns that gain at the `exact` prices, each with its kind, chosen at the `guiding` ones.
    pub(super) fn improving(
        &mut self,
        job: Job<'_>,
        supply: &Supply,
        guiding: &Prices,
        exact: &Prices,
        meter: &mut Meter,
    ) -> Vec<(Pattern, usize)> {
        for length in LIST_LENGTHS {
            (self.length, self.thinned) =
                ((length / job.min_items.isqrt() as usize).max(64), false);
            let mut found = self.sweep(job, supply, guiding, meter);
            found.retain(|(pattern, kind)| exact.gain(pattern, *kind) > TOLERANCE);
            if !found.is_empty() || !self.thinned || guiding.items != exact.items {
                return found;
            }
        }
        Vec::new()
    }

    /// For each class, the best bin in which it is the largest.
    fn sweep(
        &mut self,
        job: Job<'_>,
        supply: &Supply,
        prices: &Prices,
        meter: &mut Meter,
    ) -> Vec<(Pattern, usize)> {
        self.links.clear();
        self.layers.resize(job.min_items as usize, Vec::new());
        self.layers.iter_mut().for_each(Vec::clear);
        self.layers[0].push(Set { load: 0, cost: 0.0, link: NO_LINK });
        let mut found = Vec::new();
        for class in (0..job.sizes.len()).rev().filter(|&class| supply.items[class] > 0) {
            let (size, price) = (job.sizes[class], prices.items[class]);
            // Every later bin has an item of this size or more beside the set.
            let most = job.longest().saturating_sub(size);
            let for_load = if size == 0 { 0 } else { copies_to_cover(size, most, u64::MAX) };
            let useful = for_load.max(job.min_items - 1);
            let (mut left, mut lot, mut work) = (useful.min(supply.items[class] - 1), 1, 0);
            while left > 0 {
                lot = left.min(lot);
                work += self.offer(class, lot, (size, price), most);
                (left, lot) = (left - lot, 2 * lot);
            }
            found.extend(self.best_with(job, class, supply, prices));
            if supply.items[class] <= useful {
                work += self.offer(class, 1, (size, price), most);
            }
            if !meter.spend(100 + 20 * job.kinds.len() as u64 + work) {
                break;
            }
        }
        found
    }

    /// The bin that gains most among those that add one copy of `class` to a set.
    fn best_with(
        &self,
        job: Job<'_>,
        class: usize,
        supply: &Supply,
        prices: &Prices,
    ) -> Option<(Pattern, usize)> {
        let sets = self.layers.last()?;
        let gain = |kind: usize| {
            let need = job.kinds[kind].length.saturating_sub(job.sizes[class]);
            let set = sets[..sets.partition_point(|set| set.load >= need)].last()?;
            Some((prices.bins[kind] - prices.items[class] - set.cost, set.link, kind))
        };
        let gains = (0..job.kinds.len()).filter(|&kind| supply.bins[kind] > 0).filter_map(gain);
        let (_, mut link, kind) = gains.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let mut pattern = vec![(class, 1)];
        while let Some(&Link { copies, class, earlier }) = self.links.get(link as usize) {
            pattern.push((class as usize, copies));
            link = earlier;
        }
        stack(&mut pattern);
        Some((pattern, kind))
    }

    /// Lets every set take a lot of copies, and returns the work done. Loads stop at `most`.
    fn offer(&mut self, class: usize, copies: u64, (size, price): (u64, f64), most: u64) -> u64 {
        let (load, cost, mut work) = (size.saturating_mul(copies), price * copies as f64, 0);
        for layer in (0..self.layers.len()).rev() {
            let from = (layer as u64).saturating_sub(copies) as usize;
            let (kept, extended) = (&self.layers[layer], &self.layers[from]);
            // Of the sets that the lot brings to the top, only the cheapest matters.
            let full = extended.partition_point(|set| set.load.saturating_add(load) >= most);
            let extended = &extended[full.saturating_sub(1)..];
            work += 30 + 3 * (kept.len() + 2 * extended.len()) as u64;
            self.merged.clear();
            let mut kept =
                kept.iter().map(|set| Set { load: set.load.min(most), ..*set }).peekable();
            for set in extended {
                let (load, link) =
                    (set.load.saturating_add(load).min(most), self.links.len() as u32);
                while let Some(heavier) = kept.next_if(|set| set.load >= load) {
                    keep(&mut self.merged, heavier);
                }
                if keep(&mut self.merged, Set { load, cost: set.cost + cost, link }) {
                    self.links.push(Link { copies, class: class as u32, earlier: set.link });
                }
            }
            kept.for_each(|set| _ = keep(&mut self.merged, set));
            let length = if self.links.len() > MANY_LINKS { 8 } else { self.length };
            if self.merged.len() > length {
                let grain = most / length as u64 * 4 / 3 + 1;
                self.merged.dedup_by(|lighter, heavier| {
                    heavier.load - lighter.load < grain && lighter.load > 0
                });
                self.thinned = true;
            }
            std::mem::swap(&mut self.layers[layer], &mut self.merged);
        }
        work
    }
}

/// Adds a set that is no heavier than the last, unless that one costs no more.
#[inline]
fn keep(sets: &mut Vec<Set>, set: Set) -> bool {
    match sets.last_mut() {
        Some(last) if last.cost <= set.cost + 1e-13 => return false,
        Some(last) if last.load == set.load => *last = set,
        _ => sets.push(set),
    }
    true
}
