//! The ways to draw and pack a pool, and the learning of which ones pay on this instance.

use packing_core::search::Rng;

use super::tuning::{
    FULL_QUARTERS, HELD_BACK_EIGHTHS, LEAST_WEIGHT, LOOSE_GROUPS, MEMORY, REPEAT_SHIFTS,
    TOLERANCE_SHIFTS, TRIALS,
};

const PARAMETERS: usize = 7;
const OPTIONS: usize = 4;

/// One option for each parameter.
#[derive(Clone, Copy)]
pub(super) struct Settings([usize; PARAMETERS]);

impl Settings {
    /// How many groups with more than the usual room go into the pool.
    pub(super) fn loose_groups(self) -> usize {
        LOOSE_GROUPS[self.0[0]]
    }

    /// How many full groups join so many loose ones.
    pub(super) fn full_groups(self, loose: usize) -> usize {
        (loose + 4) * FULL_QUARTERS[self.0[1]] / 4
    }

    /// A bin with no more room than this counts as full.
    pub(super) fn tolerance(self, usual_room: u64) -> u64 {
        usual_room >> TOLERANCE_SHIFTS[self.0[2]]
    }

    /// The most chains that are drawn for a bin.
    pub(super) fn trials(self) -> u32 {
        TRIALS[self.0[3]]
    }

    /// How many of `possible` more bins like the last one are packed. Never all.
    pub(super) fn repeats(self, possible: u64) -> u64 {
        possible >> REPEAT_SHIFTS[self.0[4]]
    }

    /// Whether the first chain is that of First Fit Decreasing.
    pub(super) fn is_greedy(self) -> bool {
        self.0[5] < 2
    }

    /// How many of the largest classes wait until the rest is packed, so that they cannot use up
    /// small items that make more of a difference elsewhere.
    pub(super) fn held_back(self, classes: usize) -> usize {
        classes * HELD_BACK_EIGHTHS[self.0[6]] / 8
    }
}

/// The recent gain and work of each option.
#[derive(Default)]
pub(super) struct Statistics([[(f64, f64); OPTIONS]; PARAMETERS]);

impl Statistics {
    pub(super) fn note(&mut self, settings: Settings, gain: f64, work: u64) {
        for (options, option) in self.0.iter_mut().zip(settings.0) {
            options[option].0 += gain;
            options[option].1 += work as f64;
        }
    }

    pub(super) fn decay(&mut self) {
        for (gain, work) in self.0.as_flattened_mut() {
            (*gain, *work) = (*gain * MEMORY, *work * MEMORY);
        }
    }

    /// Settings that favour the options with most gain for their work, and neglect none.
    pub(super) fn choose(&self, rng: &mut Rng) -> Settings {
        let mut settings = [0; PARAMETERS];
        for (index, options) in self.0.iter().enumerate() {
            let rates = options.map(|(gain, work)| (gain + 0.01) / (work + 1000.0));
            let best = rates.into_iter().fold(0.0, f64::max);
            let mut weights =
                rates.map(|rate| rate / best).map(|it| LEAST_WEIGHT + it * it * it * it);
            if index == 0 {
                // A large pool is much more work, so it gets fewer turns for the same share.
                (0..OPTIONS)
                    .for_each(|at| weights[at] /= Settings([at; PARAMETERS]).loose_groups() as f64);
            }
            let mut draw = rng.unit() * weights.iter().sum::<f64>();
            let chosen = weights.iter().position(|weight| {
                draw -= weight;
                draw < 0.0
            });
            settings[index] = chosen.unwrap_or(0);
        }
        Settings(settings)
    }
}
