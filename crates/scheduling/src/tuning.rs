//! The tuning constants of the search for a schedule. Work is in a meter's units.

// The first schedules.

/// The usual work for each row to build one schedule. Less starts builds that end after the budget.
pub(crate) const UNITS_PER_ROW: u64 = 250;
/// Spreading every job over all machines stops at this many parts. Spreading gives each machine the
/// same mix to pack, and lengthens the answer.
pub(crate) const MAX_PARTS: usize = 1 << 22;
/// The part of the budget for first schedules on fewer machines. The rest goes to the search.
pub(crate) const FEWER_MACHINES_SHARE: f64 = 0.3;
/// The part of the budget for packing alone. More saves bins, and leaves less for balancing.
pub(crate) const PACKING_SHARE: f64 = 0.4;
/// That part when only the makespan counts, and the bins are few enough already.
pub(crate) const PACKING_SHARE_FOR_MAKESPAN: f64 = 0.1;
/// That part with over [`MANY_BINS`] a machine, when balancing is easy.
pub(crate) const PACKING_SHARE_WITH_MANY_BINS: f64 = 0.85;
pub(crate) const MANY_BINS: u64 = 200;
/// The work for packing alone when the budget has no limit. More delays the search for a schedule.
pub(crate) const UNLIMITED_PACKING: u64 = 20_000_000_000;
/// Unless the frontier is wanted, schedules of about this many rows are kept in all. More give the
/// search more places to start from, and take memory.
pub(crate) const KEPT_ROWS: usize = 1 << 22;

// Rearranging, for many machines.

/// It runs from this many machines, with at most this many bins for each and items in all. With
/// fewer machines or more bins, the local search does as well. More items take memory.
pub(crate) const MANY_MACHINES: usize = 200;
pub(crate) const FEW_BINS: u64 = 16;
pub(crate) const MOST_REARRANGED: u64 = 1 << 24;
/// About how many sizes are left after rounding. More waste less room, but pack more slowly and
/// leave fewer items to exchange.
pub(crate) const GROUPS: u64 = 120;
/// The part of its budget for packing the rounded items, and the most work for each item.
pub(crate) const GROUPED_PACKING_SHARE: f64 = 0.3;
pub(crate) const GROUPED_PACKING_WORK: u64 = 5000;
/// The work of one pass for each item, and the passes without a gain after which it ends.
pub(crate) const DEALING_WORK: u64 = 150;
pub(crate) const STALLED_PASSES: u32 = 16;
/// It starts only if the budget has the work of this many passes.
pub(crate) const FEWEST_PASSES: u64 = 6;
/// Where over this share of the machines that could have a bin get none by speed, trials look for
/// the best number at work, in so many ever finer steps. More come closer, and delay the winner.
pub(crate) const FEWEST_IDLE_SHARE: f64 = 0.01;
pub(crate) const TRIAL_HALVINGS: i32 = 4;
/// The passes of a trial. Fewer judge it before it has settled.
pub(crate) const TRIAL_PASSES: u32 = 7;
/// The target is the finish that this share of the machines miss. They shed items after every so
/// many passes. More and sooner lowers the makespan faster, and adds bins that were not needed.
pub(crate) const LATE_SHARE: f64 = 0.15;
pub(crate) const PASSES_PER_SHEDDING: u32 = 2;
/// This share of the machines, the latest, always sheds.
pub(crate) const LATEST_SHARE: f64 = 0.003;

// Filling bin by bin, for the same instances.

/// The work for each item to fill the machines for one finish, and the finishes that are tried.
/// Each one more narrows their range by over a third.
pub(crate) const FILLING_WORK: u64 = 300;
pub(crate) const FINISHES_TRIED: u32 = 8;
/// A finish is a whole number of these parts of the bound. More risk an overflow, and gain little.
pub(crate) const PARTS_OF_A_FINISH: u128 = 1024;
/// The work for each machine to bound one range of finishes, and their number. The bound loses
/// about the width of a range.
pub(crate) const BOUNDING_WORK: u64 = 60;
pub(crate) const RANGES_OF_FINISHES: u32 = 32;

// The rounds.

/// The shortest round. Less ends easy instances sooner, and spends more on setting up.
pub(crate) const SHORTEST_ROUND: u64 = 400_000;
/// The work kept back for each piece, to turn a layout into a schedule. Less risks a late answer.
pub(crate) const UNITS_PER_PIECE: u64 = 200;

// The exhaustive search.

/// Up to this many items it has a worker to itself, and with more only this part of one. The rest
/// goes to the local search.
pub(crate) const FEW_ITEMS: usize = 32;
pub(crate) const EXHAUSTIVE_SHARE: f64 = 0.25;
/// The subset sums of the last items are listed while they are at most this many. More prune
/// earlier, with slower look-ups.
pub(crate) const MAX_SUMS: usize = 1 << 10;
/// The optimal packings that it remembers. More save solving them again, and take memory.
pub(crate) const MAX_REMEMBERED: usize = 1 << 20;

// The local search.

/// How often an attempt starts from the best schedule. The others start from any, and vary more.
pub(crate) const START_FROM_BEST: f64 = 0.75;
/// The most bins that an attempt adds, beyond one a machine. More explore further from the best.
pub(crate) const MOST_ADDED: u64 = 64;
/// How many bins are looked at to find a new one for a piece. More overflow less, and take longer.
pub(crate) const SAMPLE: usize = 16;
/// About the most pieces that may move. More allow more moves, but fall out of the cache.
pub(crate) const MAX_PIECES: u64 = 1 << 16;
/// A longer run of one row moves in bundles of 1, 2, 4... copies: fewer pieces, and coarser moves.
pub(crate) const LONGEST_SPLIT_RUN: u64 = 64;
/// The most pieces whose every split between two bins is tried. Each doubles the cost of a move.
pub(crate) const POOL: usize = 8;
/// What being late counts for beside overflowing, once both are on one scale. More repairs the
/// machines first, and less the bins.
pub(crate) const LATENESS: f64 = 0.5;
/// How often a move starts from any bin. The others start from one at fault: they gain sooner, but
/// do not make room elsewhere.
pub(crate) const ROAMING_CHANCE: f64 = 0.3;
/// How often a move takes a whole bin to another machine, which is cheap but coarse.
pub(crate) const MOVE_BIN_CHANCE: f64 = 0.1;
/// In each period all weights decay, and those at fault grow. Faster change leaves a local optimum
/// sooner, and settles less well.
pub(crate) const DECAY: f64 = 0.98;
pub(crate) const GROWTH: f64 = 1.2;
