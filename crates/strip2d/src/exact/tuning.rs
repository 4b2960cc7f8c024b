//! The constants of the exact search, each with what it trades.
//!
//! Those that follow the line "Work" are estimates for the meter, not choices.

use crate::work::Work;

/// Past this many pieces, counting every copy, the search does not try. The columns keep the copies
/// left in 128 bits.
pub(crate) const MAX_PIECES: u64 = 128;
/// The first work on each axis. Less finds the easy axis sooner, and repeats more.
pub(crate) const FIRST_ALLOWANCE: u64 = 30_000;
/// The factor from one allowance to the next. Less repeats more, and more wastes work on the hard
/// axis.
pub(crate) const ALLOWANCE_GROWTH: u64 = 3;
/// Before the guillotine search, the free search gets one part in this many of that one's work, in
/// which it may refute the set.
pub(crate) const FREE_TRIAL_PARTS: u64 = 2;
/// Subset sums tighten sides up to this length. Longer ones cost more than they prune.
pub(crate) const MAX_SUMMED_SIDE: u64 = 8191;
/// The most dead ends that are kept, which trades memory for repeated work.
pub(crate) const MAX_REMEMBERED: usize = 200_000;
/// One stacking gets one part in this many of the allowance, so that a hard one does not hide an
/// easy one.
pub(crate) const STACKING_PARTS: u64 = 4;
/// The most subsets that the guillotine search lists, which bounds its memory.
pub(crate) const MAX_SUBSETS: u64 = 1 << 17;
/// A length that goes this often into the longest bar rounds too little off to be worth a test.
pub(crate) const MAX_UNITS: u64 = 8;

// Work

/// The reductions, for each kind.
pub(crate) const SETUP_WORK: Work = Work::new(500, 100);
/// Moving the line.
pub(crate) const LINE_WORK: u64 = 60;
/// Looking up a state, for each of its words.
pub(crate) const STATE_WORK: Work = Work::new(100, 8);
/// Trying each shape at the line.
pub(crate) const BRANCH_WORK: Work = Work::new(30, 4);
/// The usual cost of one way to split a subset.
pub(crate) const SPLIT_WORK: u64 = 20;
/// Joining each pair of builds.
pub(crate) const JOIN_WORK: Work = Work::new(15, 15);
/// Starting a subset.
pub(crate) const SUBSET_WORK: u64 = 200;
/// Starting a stacking, for each piece.
pub(crate) const STACKING_WORK: Work = Work::new(200, 60);
/// One of its steps, for each piece and column.
pub(crate) const STACKING_STEP_WORK: Work = Work::new(40, 4);
/// Adding a piece to the subset sums, for each word.
pub(crate) const SUM_WORK: Work = Work::new(20, 3);
/// Counting units, for each gap and load.
pub(crate) const UNIT_WORK: Work = Work::each(5);
