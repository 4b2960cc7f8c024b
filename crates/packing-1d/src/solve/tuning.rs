//! The tuning constants of the search for the fewest bins. Work is in a meter's units.

use packing_core::search::{Growth, Overrun, RoundLengths};

// The schedule.

/// Rounds start short, so that easy instances end early. Longer ones idle less, and share gains
/// later.
pub(super) const ROUNDS: RoundLengths = RoundLengths {
    first: 200_000,
    longest: 16_000_000,
    growth: Growth::Percent(25),
    overrun: Overrun::Allowed,
};
/// The longest round grows by this for each group of bins, so that copying a packing stays a small
/// part of it.
pub(super) const ROUND_WORK_PER_GROUP: u64 = 200;
/// A round is at least this many times the longest step of an LP in the last one. Such a step
/// cannot pause, so fewer leave the other workers idle more; more end the search later.
pub(super) const STEPS_PER_ROUND: u64 = 3;
/// Rounds are at most this long again once the LP is solved, as the first dive often ends the
/// search.
pub(super) const FIRST_BRANCHING_ROUND: u64 = 800_000;
/// The tabu search runs alone for up to this long. It closes easy instances before an LP is built.
pub(super) const WORK_BEFORE_LP: u64 = 400_000;
/// The least work between two proofs from an unfinished LP. Less shows a bound sooner, and slows
/// the LP.
pub(super) const PROOF_INTERVAL: u64 = 100_000_000;
/// A diving worker gives one part in this many to the tabu search, which does better where the LP
/// has many optima.
pub(super) const TABU_PARTS: u64 = 5;
/// With no LP, the tabu search gets at least this much between two fillings. Less restarts it more.
pub(super) const LEAST_PORTFOLIO_TURN: u64 = 100_000_000;
/// The work kept back, for each row, to turn patterns into the answer. Less risks a late answer.
pub(super) const FINISH_PER_ROW: u64 = 40;

// The LP.

/// The numbers of rounded sizes to try, where there are over twice as many classes and the budget
/// allows. More sizes give a sharper bound, in time that grows with their square.
pub(super) const COARSE_SIZES: [usize; 6] = [120, 300, 700, 1600, 4000, 10_000];
/// A try may be expected to take one part in this many of what is left. It has fewer sizes if it must.
pub(super) const ROUNDED_PARTS: u64 = 3;
/// The part of such a try that goes to its LPs. The rest is for the proof and the packing.
pub(super) const ROUNDED_LP_SHARE: f64 = 0.7;
/// The columns that a node keeps for each kind. More slow every pivot, and fewer must be priced
/// again.
pub(super) const COLUMNS_PER_KIND: usize = 6;
/// Rounding tries each of these, and rounds up the columns whose fraction is above it. A low one
/// trusts the LP, and a high one leaves more to First Fit Decreasing.
pub(super) const ROUNDING_THRESHOLDS: [f64; 2] = [0.3, 0.99];

// Cuts.

/// The rounds of cuts at a node that has a new conflict; a joined child gets half. More refute
/// nodes sooner, and slow each.
pub(super) const CUT_ROUNDS: u32 = 2;
/// Cuts raise the LP so little that they pay only within this many bins of the target.
pub(super) const CUT_SLACK: f64 = 0.05;
/// A cut must be violated by this much. Less adds rows that hardly raise the LP.
pub(super) const LEAST_VIOLATION: f64 = 0.03;
/// The most cuts of one round, and of those the most that share a kind. More need fewer rounds, but
/// many of them overlap.
pub(super) const CUTS_PER_ROUND: usize = 20;
pub(super) const CUTS_PER_KIND: u8 = 3;
/// Each cut slows pricing, so none are added past this number.
pub(super) const MOST_CUTS: usize = 60;
/// Only so many of a pattern's largest kinds count for cuts and branching. The pairs grow with the
/// square.
pub(super) const PAIRED_KINDS: usize = 24;

// Branch and price.

/// A deeper search is abandoned: it would take too much memory, and has no hope of ending.
pub(super) const MOST_DEPTH: usize = 4000;
/// Nodes this far above the current one keep only their basis. That saves memory, and costs pricing
/// on the way back.
pub(super) const WARM_DEPTH: usize = 40;

/// A piece's completions are summed if it takes at least this part of a bin, and leaves at most
/// this room. Smaller pieces have too many, and the time of a sum grows with the room.
pub(super) const LEAST_COMPLETED_PART: u64 = 3;
pub(super) const LARGEST_SUMMED_ROOM: u64 = 1 << 20;

// The probe.

/// The LP runs for this long before the probe. More gives more bounds a certificate, and delays the
/// instances that the probe ends.
pub(super) const WORK_BEFORE_PROBE: u64 = 100_000_000;
/// The probe runs without an LP if this many times the budget would solve one.
pub(super) const PROBES_PER_LP: u64 = 50;
/// The probe takes at most this work, and this part of the budget. The rest is for the LP.
pub(super) const PROBE_WORK: u64 = 2_000_000_000;
pub(super) const PROBE_SHARE: f64 = 0.2;
/// It starts again with other guesses this often. More find more packings, and delay the LP.
pub(super) const PROBE_TRIES: u64 = 20;
/// It guesses only for pieces that at most this many pairs complete. More guess wrong more often.
pub(super) const MOST_GUESSED_PAIRS: usize = 2;
/// It searches what is left once that is at most one part in this many of the kinds, for this many
/// dead ends. More of either make it a second branch and price.
pub(super) const PROBE_REST_PARTS: usize = 3;
pub(super) const PROBE_FAILURES: u64 = 30;

// Dives.

/// A dive backtracks this often in all, and tries this many children of one node. More search one
/// region better, and fewer start afresh sooner.
pub(super) const DISCREPANCIES: u64 = 6;
pub(super) const CHILDREN: usize = 2;
/// With this few pieces left, the exact search takes over for this many dead ends. More finish a
/// dive more surely, and allow fewer dives.
pub(super) const TAIL_PIECES: u64 = 40;
pub(super) const TAIL_FAILURES: u64 = 10;
/// After the first dive: the most that is added to a column's value, and the chance that one of
/// its whole bins is not fixed. More vary the dives, and follow the LP less.
pub(super) const NOISE: f64 = 0.3;
pub(super) const HOLD_BACK_CHANCE: f64 = 0.5;
/// The part of the root's solution that is dropped after every second dive. More reach a different
/// optimum of the LP, and take longer to solve again.
pub(super) const DROPPED_COLUMNS: f64 = 0.3;

// The tabu search.

/// The most bins and items that it works on at a time. More allow more moves, each of them slower.
pub(super) const WINDOW_BINS: u64 = 400;
pub(super) const WINDOW_ITEMS: u64 = 50_000;
/// The work without a gain after which it starts again; this grows with each start. Less escapes a
/// poor start sooner, and cuts short a good one.
pub(super) const PATIENCE: u64 = 20_000_000;
/// Pairs and triples are made from this many items of the pool, and pairs from this many of a bin.
/// More find better moves, in time that grows with the cube and the square.
pub(super) const POOL_BREADTH: usize = 12;
pub(super) const BIN_BREADTH: usize = 12;
/// An item's tenure grows each time it enters a bin, and is reset after this many moves. A longer
/// period breaks more cycles, and freezes more items.
pub(super) const TENURE_PERIOD: u64 = 100;
/// What one more item in the pool is worth. It must stay below any gain in size.
pub(super) const ITEM_BONUS: f64 = 0.4;
