//! The constants of the annealing of a skyline's order, each with what it trades.
//!
//! Those that follow the line "Work" are estimates for the meter, not choices.

use crate::work::Work;

/// As a part of the mean worth of a piece. Higher leaves a local optimum sooner, and holds a good
/// layout less well.
pub(crate) const TEMPERATURE: f64 = 0.04;
/// What exchanging the first and the last entry of a sorted order costs, in temperatures. More
/// keeps the search nearer to the sorted order.
pub(crate) const DISORDER_PENALTY: f64 = 30.0;
/// The most places between the ends of a short swap. More changes a layout further, and fails more
/// often.
pub(crate) const SHORT_SWAP: usize = 5;
/// Of a hundred moves, those below this put a piece against the other wall.
pub(crate) const FLIPS: u64 = 3;
/// Those from there up to this swap a placed piece with one that could have had its place.
pub(crate) const RUNNER_UP_SWAPS: u64 = 15;
/// Those from there up to this swap any two places. The rest are short swaps, which gain less and
/// more often.
pub(crate) const LONG_SWAPS: u64 = 30;
/// The chance that such a swap takes each next candidate. Less reaches further down the order.
pub(crate) const RUNNER_UP_CHANCE: f64 = 0.25;
/// The most copies that a search looks at, where one that may turn counts twice. The largest sets
/// have this many bits.
pub(crate) const CAPACITY: usize = 1024;
/// The size of the table from a length to its class. More buckets mean a shorter scan, and more
/// cache.
pub(crate) const BUCKETS: u64 = 4096;
/// Keeps rounding from ending a pass that could still be accepted.
pub(crate) const DENSITY_MARGIN: f64 = 1e-12;

// Work

/// Drawing a move.
pub(crate) const MOVE_WORK: u64 = 30;
/// Starting a search, for each kind and entry.
pub(crate) const SETUP_WORK: Work = Work::new(5000, 100);
/// Filling one valley, for each word of a set.
pub(crate) const STEP_WORK: Work = Work::new(38, 2);
/// Finding the first step that a swap alters, for each step.
pub(crate) const SCAN_WORK: Work = Work::new(10, 1);
/// Going back to a step, for each step before it.
pub(crate) const REWIND_WORK: Work = Work::new(40, 2);
/// Renumbering two places, for each step.
pub(crate) const RENAME_WORK: Work = Work::new(20, 4);
