//! What one run is told to do.

use super::large::Guess;
use super::tuning::stages::FIRST_LENGTHS;

/// One guess at what the paper enumerates, and at the choices that it leaves open.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// Which of the thresholds, modulo their number.
    pub(super) threshold: usize,
    pub(super) large: Vec<Guess>,
    /// About how many lengths the LP tells apart.
    pub(super) lengths: u64,
    /// The area that items are chosen for, over the area that is free.
    pub(super) surplus: f64,
    /// The chance that a block runs through to the right side of the box.
    pub(super) through: f64,
    /// By how much the choice of a configuration's width is blurred.
    pub(super) noise: f64,
    /// The chance that a piece which may turn stands upright, and the seed for that.
    pub(super) upright: (f64, u64),
    pub(super) seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            threshold: 0,
            large: Vec::new(),
            lengths: FIRST_LENGTHS,
            surplus: 1.0,
            through: 0.0,
            noise: 0.0,
            upright: (0.0, 0),
            seed: 0,
        }
    }
}
