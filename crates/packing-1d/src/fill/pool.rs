//! Packing a pool of items one bin at a time, each as full as a short random search can make it.

use packing_core::Bins;
use packing_core::classes::{Demand, RemainingSizes};
use packing_core::collections::join_runs;
use packing_core::search::{Meter, Rng};

use super::score::Score;
use super::settings::Settings;
use super::tuning::{LONGEST_CHAIN, SEARCHED_ITEMS};

/// Some of the classes of a demand.
pub(super) struct Pool {
    classes: Vec<usize>,
    sizes: Vec<u64>,
    quantities: Vec<u64>,
    capacity: u64,
    max_items: u64,
}

impl Pool {
    /// A class may have several runs.
    pub(super) fn new(demand: Demand<'_>, mut runs: Vec<(usize, u64)>) -> Self {
        join_runs(&mut runs);
        let (classes, quantities): (Vec<usize>, _) = runs.into_iter().unzip();
        let sizes = classes.iter().map(|&class| demand.sizes[class]).collect();
        Self { classes, sizes, quantities, capacity: demand.capacity, max_items: demand.max_items }
    }

    /// Patterns over the demand's classes, unless the meter runs out.
    pub(super) fn pack(
        self,
        settings: Settings,
        tolerance: u64,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Option<(Bins, Score)> {
        let (sizes, remaining) = (&self.sizes[..], RemainingSizes::new(&self.sizes));
        let mut bin =
            Bin { sizes, remaining, left: self.quantities, runs: Vec::new(), room: 0, slots: 0 };
        let (mut patterns, mut score) = (Bins::new(), Score::default());
        let start = settings.held_back(sizes.len());
        while let Some(largest) = bin.remaining.next(start).or_else(|| bin.remaining.next(0)) {
            (bin.room, bin.slots) = (self.capacity, self.max_items);
            bin.runs.clear();
            bin.put(largest, 1);
            bin.put_bulk(largest);
            let looks = bin.put_best_chain(largest, settings, tolerance, rng);
            while let Some(class) =
                bin.remaining.largest_within(bin.room, 0).filter(|_| bin.slots > 0)
            {
                bin.put(
                    class,
                    Demand::copies(sizes[class], bin.room, bin.slots.min(bin.left[class])),
                );
            }
            let count = bin.repeat(settings);
            patterns.push_runs(
                bin.runs.iter().map(|run| (self.classes[run.0], run.1)),
                count,
                None,
            );
            score.add(bin.room, count);
            if !meter.spend(150 + 40 * (looks + bin.runs.len() as u64)) {
                return None;
            }
        }
        Some((patterns, score))
    }
}

/// The bin that is being filled, and what is left for it.
struct Bin<'a> {
    sizes: &'a [u64],
    remaining: RemainingSizes<'a>,
    left: Vec<u64>,
    runs: Vec<(usize, u64)>,
    room: u64,
    slots: u64,
}

/// Single copies that would complete the bin.
#[derive(Clone, Copy, Default)]
struct Chain {
    classes: [u32; LONGEST_CHAIN],
    length: usize,
    room: u64,
}

impl Chain {
    fn with(mut self, class: usize, size: u64) -> Self {
        self.classes[self.length] = class as u32;
        Self { length: self.length + 1, room: self.room - size, ..self }
    }
}

impl Bin<'_> {
    fn take(&mut self, class: usize, copies: u64) {
        self.left[class] -= copies;
        if self.left[class] == 0 {
            self.remaining.remove(class);
        }
    }

    fn put(&mut self, class: usize, copies: u64) {
        self.take(class, copies);
        self.runs.push((class, copies));
        (self.room, self.slots) = (self.room - copies * self.sizes[class], self.slots - copies);
    }

    /// Adds the largest items while the room is many times their size.
    fn put_bulk(&mut self, largest: usize) {
        while let Some(class) = self.remaining.largest_within(self.room, largest) {
            let fitting = Demand::copies(self.sizes[class], self.room, self.slots);
            match fitting.saturating_sub(SEARCHED_ITEMS).min(self.left[class]) {
                0 => return,
                copies => self.put(class, copies),
            }
        }
    }

    /// The first class from `from` on with a copy that the chain has not taken.
    #[inline]
    fn spare(&self, chain: &Chain, mut from: usize) -> Option<usize> {
        loop {
            let class = self.remaining.next(from)?;
            let taken = chain.classes[..chain.length].iter().filter(|&&it| it == class as u32);
            if self.left[class] > taken.count() as u64 {
                return Some(class);
            }
            from = class + 1;
        }
    }

    /// Draws chains of items, tries the largest that fits at the end of each part of them, and adds
    /// the chain that leaves least room. Returns the number of parts.
    fn put_best_chain(
        &mut self,
        largest: usize,
        settings: Settings,
        tolerance: u64,
        rng: &mut Rng,
    ) -> u64 {
        let Some(last) = self.remaining.previous(usize::MAX) else { return 0 };
        let (least, longest) = (self.sizes[last], self.slots.min(LONGEST_CHAIN as u64) as usize);
        let empty = Chain { room: self.room, ..Chain::default() };
        let Some(first) = self.spare(&empty, self.remaining.count_over(self.room).max(largest))
        else {
            return 0;
        };
        if longest == 0 {
            return 0;
        }
        let (mut best, mut looks) = (empty.with(first, self.sizes[first]), 1);
        for trial in 0..settings.trials() {
            let mut chain = empty;
            while best.room > tolerance && chain.length + 2 <= longest && chain.room / 2 >= least {
                let from = self.remaining.count_over(chain.room - least).max(first).min(last);
                let from = if trial == 0 && settings.is_greedy() {
                    from
                } else {
                    self.draw(from, last, rng)
                };
                let Some(class) = self.spare(&chain, from) else { break };
                chain = chain.with(class, self.sizes[class]);
                looks += 1;
                let Some(end) =
                    self.spare(&chain, self.remaining.count_over(chain.room).max(first))
                else {
                    break;
                };
                if chain.room - self.sizes[end] < best.room {
                    best = chain.with(end, self.sizes[end]);
                }
            }
            if chain.length == 0 {
                break;
            }
        }
        best.classes[..best.length].iter().for_each(|&class| self.put(class as usize, 1));
        looks
    }

    /// A class from `from` to `last`: of two at random, the one with more copies left.
    #[inline]
    fn draw(&self, from: usize, last: usize, rng: &mut Rng) -> usize {
        let (bits, span) = (rng.next_u64(), (last + 1 - from) as u64);
        let [a, b] = [bits >> 32, bits & 0xFFFF_FFFF].map(|it| from + ((it * span) >> 32) as usize);
        if self.left[a] >= self.left[b] { a } else { b }
    }

    /// Joins the runs, takes the items for more bins like this one, and returns their number.
    fn repeat(&mut self, settings: Settings) -> u64 {
        join_runs(&mut self.runs);
        let possible = self.runs.iter().map(|run| self.left[run.0] / run.1).min();
        let more = settings.repeats(possible.unwrap_or(0));
        // Some copies always stay, so no size runs out.
        self.runs.iter().for_each(|run| self.left[run.0] -= more * run.1);
        more + 1
    }
}
