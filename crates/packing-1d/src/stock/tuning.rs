//! The tuning constants of the search over several lengths of stock. Work is in a meter's units.

use packing_core::search::{Growth, Overrun, RoundLengths};

/// Rounds start short, so that easy jobs end early. Longer ones idle less, and share gains later.
pub(super) const ROUNDS: RoundLengths = RoundLengths {
    first: 200_000,
    longest: 20_000_000,
    growth: Growth::Percent(25),
    overrun: Overrun::Allowed,
};
/// The work for leaving out less, once it is proven that something must be. More shortens the list
/// of what is missing, and delays the error.
pub(super) const SHORTAGE_WORK: u64 = 40_000_000;
/// The work for checking a proof when the budget is nearly gone. More saves more certificates, and
/// overruns the budget further.
pub(super) const LEAST_PROOF_WORK: u64 = 30_000_000;
/// The work kept back, for each row, to turn patterns into the answer. Less risks a late answer.
pub(super) const FINISH_PER_ROW: u64 = 100;

/// The greedy rules that try every kind for every pattern run up to this many kinds times classes.
/// They give better first plans, in time that grows with that product.
pub(super) const MOST_TRIALS: usize = 4_000_000;
/// From this many classes on, exact filling comes before the LP. With fewer, the LP is quicker.
pub(super) const MANY_CLASSES: usize = 60;
/// The part of the budget for that filling, and the part if there will be no LP. The rest goes to
/// the LP and the exact search.
pub(super) const FILLING_SHARE: f64 = 0.25;
pub(super) const FILLING_SHARE_WITHOUT_LP: f64 = 0.9;
/// Kinds with fewer bars than this are left to the greedy rules, as a filling costs a pass over all
/// items.
pub(super) const FEWEST_BARS: u64 = 8;
/// The tries, after filling, to gather the room on a bar that could then be a cheaper one. Each
/// delays the LP.
pub(super) const GATHERINGS: usize = 20;

/// The most rows of an LP. The time of a pivot, and memory, grow with their square.
pub(super) const MOST_LP_ROWS: usize = 1500;
/// What leaving out the largest item costs, in dearest bars, each time the LP still prefers that.
/// Low penalties keep the duals steady; high ones are needed to prove a shortage.
pub(super) const PENALTIES: [f64; 3] = [30.0, 3e3, 3e5];
/// The steps of one pricing search. More give a tight bound more often, in slower rounds.
pub(super) const PRICING_EFFORT: u64 = 200_000;
/// The steps for the choice of whole bars behind a node's bound. More tighten it, and slow each
/// node.
pub(super) const PURCHASE_EFFORT: u64 = 4000;
/// The exact search stops for good at about this many bytes. More let it close larger gaps.
pub(super) const MOST_BYTES: usize = 200_000_000;
/// How often a dive starts from the exact search's next node, which is promising, and not from the
/// root, which varies more.
pub(super) const DIVE_FROM_FRONT: f64 = 0.5;

/// The most bars that are cut again together. More allow larger gains, in slower moves.
pub(super) const MOST_RECUT_BARS: u64 = 10;
/// The most unused kinds that such a move may choose from. More enlarge its LP.
pub(super) const MOST_EXTRAS: usize = 8;
