//! The tuning constants of the search for a covering. Work is in a meter's units.

use packing_core::search::{Growth, Overrun, RoundLengths};

// The schedule.

/// Rounds start short, so that easy instances end early. Longer ones idle less, and share gains
/// later.
pub(super) const ROUNDS: RoundLengths = RoundLengths {
    first: 200_000,
    longest: 50_000_000,
    growth: Growth::Percent(25),
    overrun: Overrun::Stopped,
};
/// The usual work for each row in one pass over the items, which is kept back for the answer. Less
/// risks a late answer.
pub(super) const UNITS_PER_ROW: u64 = 50;
/// With more items than this, the workers each take a part of one plan and do not each search all
/// of it. That uses every core, and rules out moves between the parts.
pub(super) const MOST_UNSHARED_ITEMS: u64 = 20_000;
/// How many pairs the greedy rule looks at to finish a bin. More give less away, more slowly.
pub(super) const PAIRS: usize = 6;

// Bounds.

/// The most totals, over all kinds, that are tracked. More round the bound down on longer stock,
/// and delay the first answer.
pub(super) const MOST_TOTALS: u64 = 1 << 22;
/// The integer prices that are tried for a whole bin, each with the most work to check them. Coarse
/// prices prove a little less, but the checker's lists are never longer than the price of a bin.
pub(super) const SCALES: [(f64, u64); 2] =
    [((1u64 << 44) as f64, 100_000_000), (32768.0, 1_000_000_000)];
/// The exhaustive search takes up to this many items. With more it would not end, and would take
/// half of a worker from the local search.
pub(super) const MOST_EXHAUSTIVE_ITEMS: u64 = 128;
/// The failures that it remembers. More save repeated work, and take memory.
pub(super) const MOST_REMEMBERED: usize = 1 << 19;

// The LP.

/// The numbers of sizes that items are rounded to, in turn. More sizes lose less, in time that
/// grows with their cube. The LP is solved unrounded only up to the last.
pub(super) const ROUNDINGS: [usize; 3] = [128, 384, 1024];
/// The parts of the budget left for a rounded bound and for a rounded dive. The rest goes to finer
/// roundings and to the local search.
pub(super) const ROUNDED_BOUND_SHARE: f64 = 0.4;
pub(super) const ROUNDED_DIVE_SHARE: f64 = 0.5;
/// There is no LP with more limited kinds of bin, each of which is a row, or with a higher least
/// number of items, each of which is a layer of pricing.
pub(super) const MOST_LIMITED_KINDS: usize = 300;
pub(super) const MOST_MIN_ITEMS: u64 = 256;
/// How far the prices are drawn towards the sizes, in each try to find a pattern. Smoothed prices
/// need fewer rounds, but only the last try proves that there is no pattern.
pub(super) const SMOOTHING: [f64; 3] = [0.9, 0.5, 0.0];
/// The lengths at which pricing thins its lists: in a first try, and in a second if that finds
/// nothing. Short lists are quick, and miss patterns.
pub(super) const LIST_LENGTHS: [usize; 2] = [1 << 10, 1 << 14];
/// Past this many links, lists are thinned hard, which limits memory and misses more patterns.
pub(super) const MANY_LINKS: usize = 1 << 22;
/// After the first dive, the most that is added to a pattern's value. More vary the dives, and
/// follow the LP less.
pub(super) const NOISE: f64 = 0.6;
/// The fewest bins that a dead end frees; it frees 2, 4, 8... times as many ever more rarely. More
/// undo earlier mistakes, and make each dive longer.
pub(super) const FEWEST_FREED: u64 = 8;

// The local search.

/// About the most items in one subproblem, in one of its bins, and in its pool. More allow more
/// moves, but fall out of the cache.
pub(super) const SUBPROBLEM_ITEMS: u64 = 1 << 15;
pub(super) const MOST_IN_BIN: u64 = 1 << 12;
pub(super) const MOST_IN_POOL: u64 = 1 << 14;
/// The most subproblems of one round on a large plan. More reach all of it, in a longer round.
pub(super) const MOST_PARTS: u64 = 256;
/// The work for each bin in the first such round. More improves each part further, and mixes the
/// parts less often.
pub(super) const UNITS_PER_BIN: u64 = 2000;
/// The most items that one move shares anew. Two more give four times the subsets, in twice the
/// time.
pub(super) const MOST_AMOUNTS: usize = 16;
/// The completions tried for each half of a subset. More matter only under a least number of items.
pub(super) const COMPLETIONS: usize = 4;
/// How often a move is between a bin and the pool, which gains at once. The other moves gather
/// excess.
pub(super) const POOL_CHANCE: f64 = 0.3;
/// How often load may flow back. More free a search that is stuck, and undo more of its gains.
pub(super) const SHAKE_CHANCE: f64 = 0.001;
/// How many bins are looked at to choose one to empty into the pool. More find one with more items.
pub(super) const SAMPLE: usize = 32;
/// The most moves between two rematches, for every eight bins. More suit instances where moves gain
/// most, and notice later when that changes.
pub(super) const LONGEST_PERIOD: usize = 1024;
