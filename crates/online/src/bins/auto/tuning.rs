//! The tuning constants of the default bin packer, fitted on generated streams of a dozen
//! distributions, with the benchmarks' samples at hand.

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
pub(super) const SHORT_QUEUE: usize = 10;

// More crowding cost spreads the bins over more rooms, and accepts worse fits to do so.

/// The cost of the square of a level's bins, in bins, if the length is known and if it is not.
pub(super) const CROWDING: f32 = 0.0002;
pub(super) const OPEN_ENDED_CROWDING: f32 = 0.0001;
/// This is added to the share of the sizes that fit a room. Less shuns small rooms more.
pub(super) const RAREST: f32 = 0.05;
/// The cost of a room that no size fits, beside one that all do. More fills bins more exactly, and
/// needs a larger reserve.
pub(super) const UNFILLABLE: f32 = 1.8;

// More offers make a bin wait for a better fit, at the risk that none comes.

/// The offers for each item left, and the most for each item that the sample has seen.
pub(super) const OFFERS_PER_ITEM_LEFT: f64 = 3.0;
pub(super) const MOST_OFFERS_PER_ITEM_SEEN: f64 = 1000.0;
/// The offers for each item left grow by their own number with every so many items left, since a
/// long stream has time to use a reserve up.
pub(super) const LONG_STREAM: f64 = 150.0;
/// The offers in a stream of unknown length are the lower of two lines in the items seen: a steep
/// one, as a young stream may well be short, and a flat one.
pub(super) const FIRST_OFFERS: f64 = 100.0;
pub(super) const OFFERS_PER_EARLY_ITEM: f64 = 4.0;
pub(super) const OPEN_ENDED_OFFERS: f64 = 6000.0;
pub(super) const OPEN_ENDED_OFFERS_PER_ITEM: f64 = 0.25;
/// The most offers for each bin that may be open.
pub(super) const OFFERS_PER_OPEN_BIN: f64 = 12.0;

// A larger reserve fills more bins exactly, and is wasted if the stream ends.

/// The least reserve, in bins, and its growth with the fourth root of the items left.
pub(super) const LEAST_RESERVE: f64 = 0.5;
pub(super) const RESERVE_GROWTH: f64 = 2.5;
/// In a stream of unknown length, its growth with the fourth root of the items seen. That is held
/// between two growths with their square root, which bind early and late.
pub(super) const OPEN_ENDED_RESERVE_GROWTH: f64 = 1.5;
pub(super) const EARLY_RESERVE_GROWTH: f64 = 0.2;
pub(super) const LATE_RESERVE_GROWTH: f64 = 0.15;
/// Best Fit takes over once the items to come are at most this many times the reserve.
pub(super) const ENDING: f64 = 2.0;
/// In a stream of unknown length, the reserve is at most this many times Best Fit's waste.
pub(super) const RESERVE_OVER_BEST_FIT: f64 = 1.3;
/// How fast the rule turns into Best Fit as the reserve passes its allowance.
pub(super) const TIGHTNESS: f64 = 0.0012;
/// The weight of the risk that a new bin is one too many, if the length is known and if it is not.
/// More opens fewer bins, and fills them less exactly.
pub(super) const CAUTION: f64 = 0.1;
pub(super) const OPEN_ENDED_CAUTION: f64 = 2.2;

/// A surplus of small sizes counts from this many standard deviations. Less leaves Best Fit sooner,
/// also on streams where Best Fit is better.
pub(super) const SIGNIFICANT: f64 = 2.1;
/// Less will do in the first items of a stream, which has time to make up for it: if the length is
/// known, and if it is not but the sizes are so coarse that exact fits come soon.
pub(super) const SLIGHT: f64 = 0.2;
pub(super) const OPEN_ENDED_SLIGHT: f64 = 0.7;
pub(super) const FIRST_ITEMS: u64 = 200;
/// With fewer open bins than this the rule is Best Fit: there is too little choice for a plan to
/// pay.
pub(super) const FEWEST_OPEN: usize = 5;
