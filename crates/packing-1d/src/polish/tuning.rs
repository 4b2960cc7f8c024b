//! The tuning constants of polishing. Work is in a meter's units.

/// Plans with more patterns stay as they are: nobody sets up a saw for so many.
pub(crate) const MOST_GROUPS: usize = 2000;
/// The most work in all. More saves a few more patterns, and is added to every solve.
pub(super) const MOST_WORK: u64 = 12_000_000;
/// The work for each pattern without a gain after which it stops. Less ends small jobs sooner.
pub(super) const PATIENCE: u64 = 250_000;
/// A move cuts up to so many patterns again. Large moves find more, but fail more and cost more.
pub(super) const SMALL_MOVE: u64 = 4;
pub(super) const LARGE_MOVE: u64 = 12;
pub(super) const LARGE_MOVE_CHANCE: f64 = 0.2;
/// How often a move first tries to repeat a pattern as often as possible. The other tries vary
/// more.
pub(super) const MOST_REPEATS_CHANCE: f64 = 0.6;
/// The steps of the search for one pattern. More find fuller patterns, in fewer moves.
pub(super) const EFFORT: u64 = 300;
/// A move with more sizes is skipped: the search is recursive, and would gain nothing.
pub(super) const MOST_CLASSES: usize = 200;
