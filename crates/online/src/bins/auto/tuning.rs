//! The tuning constants of the default bin packer, fitted on generated streams of a dozen
//! distributions.

/// The usual and the most levels that rooms are sorted into. More tell rooms apart better, and slow
/// each item.
pub(super) const USUAL_LEVELS: usize = 512;
pub(super) const FINEST: usize = 2048;
/// The table is read again when the offers change by this part. Less is more exact, and slower.
pub(super) const OFFERS_TOLERANCE: f32 = 0.05;
/// Bins at other levels want some of the same items, about as if this many more were at each. More
/// make a bin accept a worse fit sooner.
pub(super) const OTHER_RIVALS: f32 = 0.6;
/// Chance alone brings this many bins to one level. Fewer give up on a level sooner.
pub(super) const SHORT_QUEUE: usize = 4;

// More offers make a bin wait for a better fit, at the risk that none comes.

/// The offers for each item left, and the most for each item that the sample has seen.
pub(super) const OFFERS_PER_ITEM_LEFT: f64 = 3.0;
pub(super) const MOST_OFFERS_PER_ITEM_SEEN: f64 = 1000.0;
/// The offers in a stream of unknown length: at first, and for each item seen.
pub(super) const OPEN_ENDED_OFFERS: f64 = 3000.0;
pub(super) const OPEN_ENDED_OFFERS_PER_ITEM: f64 = 0.25;
/// The most offers for each bin that may be open.
pub(super) const OFFERS_PER_OPEN_BIN: f64 = 12.0;

// A larger reserve fills more bins exactly, and is wasted if the stream ends.

/// The least reserve, in bins, and its growth with the fourth root of the items.
pub(super) const LEAST_RESERVE: f64 = 0.5;
pub(super) const RESERVE_GROWTH: f64 = 1.5;
/// In a stream of unknown length, the reserve is at most this many times Best Fit's waste.
pub(super) const RESERVE_OVER_BEST_FIT: f64 = 1.3;
/// How fast the rule turns into Best Fit as the reserve passes its allowance.
pub(super) const TIGHTNESS: f64 = 0.0012;
/// The weight of the risk that a new bin is one too many, if the length is known and if it is not.
/// More opens fewer bins, and fills them less exactly.
pub(super) const CAUTION: f64 = 0.8;
pub(super) const OPEN_ENDED_CAUTION: f64 = 2.2;

/// A surplus of small sizes counts from this many standard deviations. Less leaves Best Fit sooner,
/// also on streams where Best Fit is better.
pub(super) const SIGNIFICANT: f64 = 2.1;
/// Less will do in the first items of a stream of known length, which has time to make up for it.
pub(super) const SLIGHT: f64 = 0.5;
pub(super) const FIRST_ITEMS: u64 = 200;
/// With fewer open bins than this the rule is Best Fit: there is too little choice for a plan to
/// pay.
pub(super) const FEWEST_OPEN: usize = 5;
