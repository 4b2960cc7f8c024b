//! The two-dimensional knapsack: choose the most valuable rectangles that fit one box.

mod beam;
mod bound;
mod lane;
mod named;
pub(crate) mod profile;
mod rebuild;
mod rents;
mod search;
mod subsets;

pub use packing_core::knapsack::{Certificate, Instance};
use packing_core::search::Meter;

pub(crate) use self::bound::Proof;
pub use self::named::{
    first_fit_decreasing_height, max_rects, next_fit_decreasing_height, skyline,
};
pub use self::search::solve;
use crate::Algorithm;
use crate::job::Piece;
pub use crate::u_block::{ClassSizes, StageProfits, UBlockReport, for_knapsack as u_block};

/// The work that a pass takes for each piece or spot, and by how much a search may end late.
const PASS_WORK: u64 = 500;
const TOLERATED_WORK: u64 = 40_000_000;

/// Every algorithm for this problem, with `auto` first.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |it, budget| {
        Ok(solve(it, budget))
    }),
    Algorithm::new("u-block", "tells whether 1 − ε is reached", "the budget", |it, budget| {
        Ok(u_block(it, budget)?.0)
    }),
    Algorithm::new("next-fit-decreasing-height", "none", "O(n log n)", |it, _| {
        Ok(next_fit_decreasing_height(it))
    }),
    Algorithm::new("first-fit-decreasing-height", "none", "O(n log n)", |it, _| {
        Ok(first_fit_decreasing_height(it))
    }),
    Algorithm::new("skyline", "none", "O(n log n)", |it, _| skyline(it)),
    Algorithm::new("max-rects", "none", "about n², up to 20,000", |it, _| max_rects(it)),
];

/// The pieces, with only the first copies of `order` that it takes to cover this area.
///
/// By falling profit per area, they are worth at least as much as any layout of that area.
pub(crate) fn densest(pieces: &[Piece], order: &[usize], mut area: u128) -> Vec<Piece> {
    let mut chosen = pieces.to_vec();
    for &at in order {
        let piece = &mut chosen[at];
        piece.count = area.div_ceil(piece.area().into()).min(piece.count.into()) as u64;
        area = area.saturating_sub(u128::from(piece.count) * u128::from(piece.area()));
    }
    chosen
}

/// Whether the budget has room for some passes over this many pieces and spots.
///
/// Sorting cannot be cut short, so a large job must not start a pass that would end late.
pub(crate) fn affords(meter: &mut Meter, passes: u64, size: usize) -> bool {
    let work = passes * PASS_WORK * size as u64;
    !meter.is_spent() && (work < TOLERATED_WORK || work < meter.remaining())
}
