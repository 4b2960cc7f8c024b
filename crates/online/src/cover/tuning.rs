//! The tuning constants of the default bin coverer.

/// The open bins unless the caller sets a limit. More give each item more choice, and slow it.
pub(super) const DEFAULT_MAX_OPEN: usize = 256;
/// The usual and the most levels that deficits are sorted into. More tell deficits apart better,
/// and slow each fit. Stable bins have a state for each pair of levels.
pub(super) const USUAL_LEVELS: usize = 256;
pub(super) const FINEST: usize = 1024;
pub(super) const FINEST_STABLE: usize = 100;

// More offers make a bin wait for a closer finish, at the risk that none comes.

/// The offers for each item left, and the most for each item that the sample has seen.
pub(super) const OFFERS_PER_ITEM_LEFT: f32 = 0.5;
pub(super) const MOST_OFFERS_PER_ITEM_SEEN: f32 = 20.0;
/// The offers in a stream of unknown length: at first, and for each item seen.
pub(super) const OPEN_ENDED_OFFERS: f32 = 10.0;
pub(super) const OPEN_ENDED_OFFERS_PER_ITEM: f32 = 2.0;
/// The most offers for each bin that may be open.
pub(super) const OFFERS_PER_OPEN_BIN: f32 = 16.0;

/// How fast the price of an open bin rises with their number, and its limit, in bins. A higher
/// price leaves fewer bins unfinished, and gives more away.
pub(super) const CROWDING_PRICE: f32 = 0.1;
pub(super) const HIGHEST_PRICE: f32 = 0.5;
/// A stable bin that needs more items than this does not count towards that price. More raise it.
pub(super) const MOST_ITEMS_TO_FINISH: u64 = 4;
