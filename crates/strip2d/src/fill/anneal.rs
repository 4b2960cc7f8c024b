//! Annealing over the order in which a skyline takes the pieces.
//!
//! Good orders are the sorted one with a few exceptions, and a free walk soon leaves them. So most
//! swaps are short, disorder has a price, and a swap that changes no placement is made only if it
//! sorts.

use packing_core::search::{Meter, Rng};

use super::layout::Layout;
use super::profile::Profile;
use super::sequence::Entry;
use crate::job::Spot;

/// As a part of the mean worth.
const TEMPERATURE: f64 = 0.04;
/// What exchanging the first and the last entry of a sorted order costs, in temperatures.
const DISORDER: f64 = 30.0;
/// The most places between the ends of a short swap.
const REACH: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Annealer<const WORDS: usize> {
    layout: Layout<WORDS>,
    temperature: f64,
    pub(super) best: Vec<Spot>,
    best_worth: f64,
}

impl<const WORDS: usize> Annealer<WORDS> {
    pub(super) fn new(entries: Vec<Entry>, narrowest: bool) -> Self {
        let mean = entries.iter().map(|it| it.worth).sum::<f64>() / entries.len() as f64;
        let layout = Layout::new(entries, narrowest);
        Self { layout, temperature: mean * TEMPERATURE, best: Vec::new(), best_worth: 0.0 }
    }

    /// Keeps the order, and makes its layout on another profile.
    pub(super) fn start(&mut self, profile: Profile, meter: &mut Meter) {
        self.layout.start(profile, meter);
        self.best_worth = -1.0;
        self.keep_if_best();
    }

    pub(super) fn run(&mut self, rng: &mut Rng, meter: &mut Meter) {
        let count = self.layout.sequence.entries.len();
        // If nothing fits in one order, nothing does in any.
        while !self.layout.is_complete && !self.layout.spots.is_empty() && meter.spend(30) {
            let (step, place) = (rng.index(self.layout.spots.len()), rng.index(count));
            match rng.below(100) {
                0..3 => self.layout.try_flip(step, self.least(rng), meter),
                3..15 => self.swap(self.layout.chosen[step], self.rival(step, rng), rng, meter),
                15..30 => self.swap(place, rng.index(count), rng, meter),
                _ => self.swap(place, (place + 1 + rng.index(REACH)).min(count - 1), rng, meter),
            }
            self.keep_if_best();
        }
    }

    fn keep_if_best(&mut self) {
        if self.layout.is_complete || self.layout.worth > self.best_worth {
            self.best_worth = self.layout.worth;
            self.best.clone_from(&self.layout.spots);
        }
    }

    /// What a changed layout must be worth to be taken. Drawing it first lets a pass end early.
    fn least(&self, rng: &mut Rng) -> f64 {
        self.layout.worth + self.temperature * (1.0 - rng.unit()).ln()
    }

    /// One of the next few candidates of a step, or the chosen one if it has no rival.
    fn rival(&self, step: usize, rng: &mut Rng) -> usize {
        let (mut others, mut rival) = (self.layout.candidates[step], self.layout.chosen[step]);
        loop {
            others.remove(rival);
            match others.first() {
                Some(next) if rng.chance(0.25) => return next,
                Some(next) => rival = next,
                None => return rival,
            }
        }
    }

    fn swap(&mut self, a: usize, b: usize, rng: &mut Rng, meter: &mut Meter) {
        let (a, b, entries) = (a.min(b), a.max(b), &self.layout.sequence.entries);
        let (first, second) = (&entries[a], &entries[b]);
        if (first.piece, first.turned) == (second.piece, second.turned) {
            return;
        }
        let apart = second.home as f64 - first.home as f64;
        let disorder = DISORDER * (b - a) as f64 * apart / entries.len().pow(2) as f64;
        match self.layout.first_change(a, b, meter) {
            Some(step) => {
                let least = self.least(rng) + self.temperature * disorder;
                self.layout.try_swap([a, b], step, least, meter);
            }
            None if disorder <= 0.0 => self.layout.swap_idle(a, b, meter),
            None => {}
        }
    }
}
