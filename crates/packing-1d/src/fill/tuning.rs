//! The tuning constants of exact filling. Each list holds the options among which it learns.

/// It gives up when it has saved no bin for this many rounds and a third of its work. More rounds
/// save a few more bins, and delay the searches that follow.
pub(super) const PATIENCE: u32 = 40;
/// A round takes up to this many groups of bins, or a quarter of all. Larger rounds keep the
/// threads busier, and learn more slowly.
pub(super) const GROUPS_PER_ROUND: usize = 20_000;
/// The search for a bin starts once its room is down to about this many of the largest item that
/// fits. More leave it more choice, and make each bin slower.
pub(super) const SEARCHED_ITEMS: u64 = 4;
/// The most items that the search adds to a bin. Each costs a look-up.
pub(super) const LONGEST_CHAIN: usize = 10;

/// The groups with more than the usual room in a pool. Large pools fill better, and cost more.
pub(super) const LOOSE_GROUPS: [usize; 4] = [6, 48, 384, 2048];
/// The full groups for every four loose ones. They add variety, and must be filled again too.
pub(super) const FULL_QUARTERS: [usize; 4] = [1, 3, 8, 24];
/// A bin counts as full with the usual room halved so many times. Fuller bins take more trials.
pub(super) const TOLERANCE_SHIFTS: [u32; 4] = [1, 3, 5, 8];
/// The most chains of items that are drawn for a bin. More fill it better, and more slowly.
pub(super) const TRIALS: [u32; 4] = [6, 16, 48, 160];
/// A pattern's possible repeats are halved so many times. Repeats are quick, but use up its sizes.
pub(super) const REPEAT_SHIFTS: [u32; 4] = [1, 1, 2, 3];
/// The eighths of the classes, largest first, that wait. That saves small items for the other bins,
/// and leaves the large ones fewer partners.
pub(super) const HELD_BACK_EIGHTHS: [usize; 4] = [0, 1, 3, 5];

/// What is left of an option's statistics after a round. Less adapts sooner, on noisier figures.
pub(super) const MEMORY: f64 = 0.8;
/// The weight of the worst option beside the best one's 1. More explores, at the best one's cost.
pub(super) const LEAST_WEIGHT: f64 = 0.04;
