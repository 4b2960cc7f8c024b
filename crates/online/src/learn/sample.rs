//! The recent sizes of a stream, as an estimate of those to come.

use std::collections::VecDeque;

use num_integer::Integer;
use packing_core::collections::{BestFit, FitIndex};

use crate::levels::Scale;

/// The most sizes that are remembered. More estimate the distribution better, and slow each fit.
const WINDOW: usize = 8192;
/// The latest sizes, which are tested against the others twice in this many items. Fewer notice a
/// large change sooner, and miss a small one.
const RECENT: usize = 128;
/// The cells of the histograms that the test compares. More notice finer changes, and slow the
/// test.
const CELLS: usize = 64;
/// Chance passes this Kolmogorov-Smirnov statistic in at most one test of 20,000. Less notices more
/// changes, and throws away more good samples.
const SIGNIFICANT: f64 = 2.3;
/// The most items between two fits. Fewer follow a slow drift more closely, and take more time.
const LONGEST_WAIT: u64 = 65_536;

/// The sizes since the distribution last changed.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    capacity: u64,
    /// The greatest common divisor of the capacity and every size so far.
    divisor: u64,
    sizes: VecDeque<u64>,
    cells: [u32; CELLS + 1],
    coarse: Scale,
    age: u64,
    next_fit: u64,
}

impl Sample {
    pub(crate) fn new(capacity: u64) -> Self {
        Self {
            capacity,
            divisor: capacity,
            sizes: VecDeque::new(),
            cells: [0; CELLS + 1],
            coarse: Scale::coarse(capacity, CELLS),
            age: 0,
            next_fit: 0,
        }
    }

    /// The number of items since the distribution last changed.
    pub(crate) fn age(&self) -> u64 {
        self.age
    }

    /// Adds a size of at most the capacity, and tells whether it is time to fit the tables again.
    pub(crate) fn push(&mut self, size: u64) -> bool {
        self.keep_latest(WINDOW - 1);
        self.sizes.push_back(size);
        self.cells[self.coarse.level(size)] += 1;
        self.age += 1;
        if !size.is_multiple_of(self.divisor) {
            self.divisor = self.divisor.gcd(&size);
            self.next_fit = 0;
        }
        if self.age.is_multiple_of(RECENT as u64 / 2) && self.has_changed() {
            self.keep_latest(RECENT / 2);
            (self.age, self.next_fit) = (RECENT as u64 / 2, 0);
        }
        let due = self.age >= self.next_fit;
        if due {
            self.next_fit = self.age + (self.age / 3).clamp(6, LONGEST_WAIT);
        }
        due
    }

    fn keep_latest(&mut self, count: usize) {
        for size in self.sizes.drain(..self.sizes.len().saturating_sub(count)) {
            self.cells[self.coarse.level(size)] -= 1;
        }
    }

    fn has_changed(&self) -> bool {
        if self.sizes.len() < 2 * RECENT {
            return false;
        }
        let mut recent = [0; CELLS + 1];
        for &size in self.sizes.iter().rev().take(RECENT) {
            recent[self.coarse.level(size)] += 1;
        }
        let (new, old) = (RECENT as f64, (self.sizes.len() - RECENT) as f64);
        let (mut difference, mut distance) = (0.0, 0.0f64);
        for (&all, recent) in self.cells.iter().zip(recent) {
            difference += f64::from(recent) / new - f64::from(all - recent) / old;
            distance = distance.max(difference.abs());
        }
        distance * (new * old / (new + old)).sqrt() > SIGNIFICANT
    }

    /// By how many standard deviations the sizes under half a bin exceed the room that the sizes
    /// over half a bin leave for them.
    pub(crate) fn surplus_of_small(&self) -> f64 {
        // Largest first, and a room before the sizes that just fit it.
        let mut lengths: Vec<(u64, bool)> = (self.sizes.iter())
            .map(|&size| (size.min(self.capacity - size), size > self.capacity / 2))
            .collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        let (mut surplus, mut most, mut squares) = (0.0, 0.0f64, 0.0);
        for (length, is_room) in lengths {
            let length = length as f64;
            surplus += if is_room { -length } else { length };
            most = most.max(surplus);
            squares += length * length;
        }
        most / squares.sqrt().max(1.0)
    }

    /// The room, in bins, that Best Fit leaves in a stream of such sizes and of this age.
    pub(crate) fn waste_of_best_fit(&self) -> f64 {
        let (mut index, mut volume) = (BestFit::default(), 0.0);
        for &size in &self.sizes {
            index.place(size, self.capacity);
            volume += size as f64;
        }
        let waste = index.bin_count() as f64 - volume / self.capacity as f64;
        waste * self.age as f64 / self.sizes.len() as f64
    }

    /// A scale as fine as the sample can tell apart, with at most `usual` levels. It is exact if
    /// that is not much finer, and has up to `finest` levels if a few sizes keep coming.
    pub(crate) fn scale(&self, usual: usize, finest: usize) -> Scale {
        let levels = (2 * self.age.isqrt()).clamp(32, usual as u64) as usize;
        let mut sizes = Vec::from(self.sizes.clone());
        sizes.sort_unstable();
        sizes.dedup();
        let few = sizes.len() <= 32 && 2 * sizes.len() <= self.sizes.len();
        let most = if few { finest } else { (2 * levels).max(256).min(finest) };
        match self.capacity / self.divisor {
            units if units <= most as u64 => Scale::exact(self.capacity, self.divisor),
            _ => Scale::coarse(self.capacity, if few { finest } else { levels.min(finest) }),
        }
    }

    /// The levels from 1 up that the next size may be at, each with its probability.
    ///
    /// The histogram is blurred as far as chance explains its roughness, so a smooth distribution
    /// is known from few sizes and a few distinct sizes stay sharp.
    pub(crate) fn distribution(
        &self,
        scale: Scale,
        level: impl Fn(u64) -> usize,
    ) -> Vec<(usize, f32)> {
        let mut counts = vec![0u32; scale.top() + 1];
        for &size in &self.sizes {
            counts[level(size).clamp(1, scale.top())] += 1;
        }
        let total = self.sizes.len() as f32;
        let first = counts.iter().position(|&count| count > 0).unwrap_or(1);
        let last = counts.iter().rposition(|&count| count > 0).unwrap_or(1);
        let reach = (0.2 * (last - first) as f32 / total.sqrt().sqrt()).ceil() as usize;
        let sharp_and_smooth = |level: usize| {
            let near = &counts[level.saturating_sub(reach).max(first)..=(level + reach).min(last)];
            (counts[level] as f32, near.iter().sum::<u32>() as f32 / near.len() as f32)
        };
        let pairs: Vec<(f32, f32)> = (first..=last).map(sharp_and_smooth).collect();
        let roughness: f32 =
            pairs.iter().map(|(sharp, smooth)| (sharp - smooth) * (sharp - smooth)).sum();
        // The variance of a count is about its mean, so chance alone gives a roughness of `total`.
        let by_chance = (1.5 * total / roughness.max(1.0)).min(1.0);
        let blur = by_chance * by_chance;
        let chances = pairs.iter().map(|(sharp, smooth)| (sharp + blur * (smooth - sharp)) / total);
        (first..).zip(chances).filter(|&(_, chance)| chance > 1e-5).collect()
    }
}
