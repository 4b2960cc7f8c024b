//! The ways to deal and pack a pool, and the learning of which ones pay on this instance.

use packing_core::search::Rng;

const TRAITS: usize = 7;
const OPTIONS: usize = 4;
/// What is left of a record after a round.
const MEMORY: f64 = 0.8;

/// One option for each trait.
#[derive(Clone, Copy)]
pub(super) struct Style([usize; TRAITS]);

impl Style {
    /// How many lots with more than the usual room go into the pool.
    pub(super) fn loose_lots(self) -> usize {
        [6, 48, 384, 2048][self.0[0]]
    }

    /// How many full lots join so many loose ones.
    pub(super) fn full_lots(self, loose: usize) -> usize {
        (loose + 4) * [1, 3, 8, 24][self.0[1]] / 4
    }

    /// A bin with no more room than this counts as full.
    pub(super) fn tolerance(self, usual_room: u64) -> u64 {
        usual_room >> [1, 3, 5, 8][self.0[2]]
    }

    /// The most chains that are drawn for a bin.
    pub(super) fn trials(self) -> u32 {
        [6, 16, 48, 160][self.0[3]]
    }

    /// How many of `possible` more bins like the last one are packed. Never all.
    pub(super) fn repeats(self, possible: u64) -> u64 {
        possible >> [1, 1, 2, 3][self.0[4]]
    }

    /// Whether the first chain is that of First Fit Decreasing.
    pub(super) fn is_greedy(self) -> bool {
        self.0[5] < 2
    }

    /// How many of the largest classes wait until the rest is packed, so that they cannot use up
    /// small items that make more of a difference elsewhere.
    pub(super) fn held_back(self, classes: usize) -> usize {
        classes * [0, 1, 3, 5][self.0[6]] / 8
    }
}

/// The recent gain and work of each option.
#[derive(Default)]
pub(super) struct Record([[(f64, f64); OPTIONS]; TRAITS]);

impl Record {
    pub(super) fn note(&mut self, style: Style, gain: f64, work: u64) {
        for (options, option) in self.0.iter_mut().zip(style.0) {
            options[option].0 += gain;
            options[option].1 += work as f64;
        }
    }

    pub(super) fn fade(&mut self) {
        for (gain, work) in self.0.as_flattened_mut() {
            (*gain, *work) = (*gain * MEMORY, *work * MEMORY);
        }
    }

    /// A style that favours the options with most gain for their work, and neglects none.
    pub(super) fn choose(&self, rng: &mut Rng) -> Style {
        let mut style = [0; TRAITS];
        for (index, options) in self.0.iter().enumerate() {
            let rates = options.map(|(gain, work)| (gain + 0.01) / (work + 1000.0));
            let best = rates.into_iter().fold(0.0, f64::max);
            let mut weights = rates.map(|rate| rate / best).map(|it| 0.04 + it * it * it * it);
            if index == 0 {
                // A large pool is much more work, so it gets fewer turns for the same share.
                (0..OPTIONS).for_each(|at| weights[at] /= Style([at; TRAITS]).loose_lots() as f64);
            }
            let mut draw = rng.unit() * weights.iter().sum::<f64>();
            let chosen = weights.iter().position(|weight| {
                draw -= weight;
                draw < 0.0
            });
            style[index] = chosen.unwrap_or(0);
        }
        Style(style)
    }
}
