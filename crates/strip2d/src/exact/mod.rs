//! Decides whether given pieces fit a box.
//!
//! The search has two phases, after Clautiaux, Carlier and Moukrim. [`columns`] gives every piece
//! an x so that no vertical line crosses more than the box's height; [`stacking`] then looks for
//! the y's. Most sets that do not fit already fail the first phase, which never sees the many
//! orders in which pieces can be stacked. One axis is often far easier than the other, so the
//! search takes turns between them, on a growing allowance.
//!
//! Pieces with no copies are ignored, and so are profits. Every spot is on sheet 0.

mod columns;
mod cuts;
mod puzzle;
mod stacking;
mod sums;
#[cfg(test)]
mod tests;
mod waste;

use packing_core::search::Meter;

use crate::job::{Piece, Spot};
use columns::Columns;
use puzzle::Puzzle;
pub(crate) use sums::Sums;

/// Past this many pieces, counting every copy, the search does not try.
pub(crate) const MAX_PIECES: u64 = 128;
const FIRST_ALLOWANCE: u64 = 30_000;

/// The answer of the search.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// They fit, like this.
    Fits(Vec<Spot>),
    /// It is proven that they do not.
    DoesNotFit,
    /// The meter ran out, or there are too many pieces to try.
    Unknown,
}

/// Whether all the pieces fit `width` × `height`, in any layout.
pub(crate) fn fits(pieces: &[Piece], width: u64, height: u64, meter: &mut Meter) -> Verdict {
    meter.spend(500 + 100 * pieces.len() as u64);
    let Some(mut puzzle) = Puzzle::new(pieces, width, height) else { return Verdict::DoesNotFit };
    if puzzle.piece_count() > MAX_PIECES {
        return Verdict::Unknown;
    }
    let Some(mut spots) = puzzle.reduce() else { return Verdict::DoesNotFit };
    match search(&puzzle, meter) {
        Verdict::Fits(rest) => {
            spots.extend(rest.into_iter().map(|spot| puzzle.restore(spot)));
            Verdict::Fits(spots)
        }
        verdict => verdict,
    }
}

/// Whether all the pieces fit `width` × `height` in a layout that edge-to-edge cuts take apart.
///
/// With more than about 16 different pieces it can only say no.
pub(crate) fn fits_guillotine(
    pieces: &[Piece],
    width: u64,
    height: u64,
    meter: &mut Meter,
) -> Verdict {
    let Some(puzzle) = Puzzle::new(pieces, width, height) else { return Verdict::DoesNotFit };
    let Some(work) = cuts::work(&puzzle) else {
        return match fits(pieces, width, height, meter) {
            Verdict::DoesNotFit => Verdict::DoesNotFit,
            _ => Verdict::Unknown,
        };
    };
    // What fits in no way at all is often refuted much sooner.
    let mut trial = meter.slice(work / 2);
    let free = fits(pieces, width, height, &mut trial);
    meter.absorb(&trial);
    if free == Verdict::DoesNotFit { free } else { cuts::search(&puzzle, meter) }
}

fn search(puzzle: &Puzzle, meter: &mut Meter) -> Verdict {
    let transposed = puzzle.transposed();
    let mut searches = [Columns::new(puzzle), Columns::new(&transposed)];
    let mut allowance = FIRST_ALLOWANCE;
    loop {
        for (axis, search) in searches.iter_mut().enumerate() {
            let mut turn = meter.slice(allowance);
            let verdict = search.run(allowance, &mut turn);
            meter.absorb(&turn);
            match verdict {
                Verdict::Unknown if meter.is_spent() => return verdict,
                Verdict::Unknown => {}
                Verdict::Fits(spots) if axis == 1 => {
                    let swap = |spot: Spot| Spot { x: spot.y, y: spot.x, ..spot };
                    return Verdict::Fits(spots.into_iter().map(swap).collect());
                }
                _ => return verdict,
            }
        }
        allowance = allowance.saturating_mul(3);
    }
}

fn area(width: u64, height: u64) -> u128 {
    u128::from(width) * u128::from(height)
}
