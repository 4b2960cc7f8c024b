//! Placing pieces in maximal free rectangles.

use packing_core::collections::{MaximalSpaces, Space, Split};
use packing_core::search::Meter;

use super::Room;
use crate::density::by_density;
use crate::job::{OPEN, Pair, Piece, Spot};
use crate::work::Work;

/// The most copies that the named algorithm takes.
pub(crate) const LIMIT: u64 = 20_000;
/// Sorting the pieces.
const SETUP_WORK: Work = Work::each(100);
/// Looking for a place among the spaces of a sheet.
const SEARCH_WORK: Work = Work::new(5, 2);
/// Finding the spaces that a piece overlaps.
const SPLIT_WORK: Work = Work::new(100, 4);
/// Comparing new parts with other spaces.
const PAIR_WORK: Work = Work::each(2);

/// Places the densest and then the largest pieces first, each on the first sheet that has room.
/// Pieces that do not fit are left out. `None` if the meter runs out.
pub(crate) fn pack(pieces: &[Piece], room: Room, meter: &mut Meter) -> Option<Vec<Spot>> {
    meter.spend(SETUP_WORK.of(pieces.len())).then_some(())?;
    let order = by_density(pieces);
    let (mut sheets, mut spots) = (Vec::new(), Vec::new());
    let whole = Space { at: [0, 0], size: [room.width, room.height] };
    for (&piece, least) in order.iter().zip(least_sides(pieces, &order)) {
        let (kind, mut sheet) = (&pieces[piece], 0);
        let mut left = if best_place(&[whole], kind, room).is_some() { kind.count } else { 0 };
        while left > 0 && sheet < room.sheets {
            if sheet == sheets.len() {
                sheets.push(MaximalSpaces::new(whole.size, least));
            }
            let free = &mut sheets[sheet];
            let mut work = SEARCH_WORK.of(free.spaces().len());
            match best_place(free.spaces(), kind, room) {
                Some((used, turned)) => {
                    free.raise_least(&least);
                    let Split { kept, neighbours, parts } = free.occupy(&used);
                    work += SPLIT_WORK.of(kept) + PAIR_WORK.of(parts * (parts + neighbours));
                    spots.push(Spot { piece, x: used.at[0], y: used.at[1], turned, sheet });
                    left -= 1;
                }
                None => sheet += 1,
            }
            meter.spend(work).then_some(())?;
        }
    }
    Some(spots)
}

/// For each place in the order, the least width and height from there on.
fn least_sides(pieces: &[Piece], order: &[usize]) -> Vec<Pair> {
    let (mut sides, mut least) = (vec![[0, 0]; order.len()], [u64::MAX; 2]);
    for (slot, &piece) in sides.iter_mut().zip(order).rev() {
        for (_, width, height) in pieces[piece].orientations() {
            least = [least[0].min(width), least[1].min(height)];
        }
        *slot = least;
    }
    sides
}

/// In a strip the place with the lowest top; in a box the one with the shortest side left over.
fn best_place(free: &[Space<2>], piece: &Piece, room: Room) -> Option<(Space<2>, bool)> {
    let mut best = None;
    for (turned, width, height) in piece.orientations() {
        let size = [width, height];
        for space in free.iter().filter(|space| space.holds(&size)) {
            let (beside, above) = (space.size[0] - width, space.size[1] - height);
            let score = match room.height {
                OPEN => (space.at[1] + height, space.at[0]),
                _ => (beside.min(above), beside.max(above)),
            };
            if best.is_none_or(|(least, _)| score < least) {
                best = Some((score, (Space { at: space.at, size }, turned)));
            }
        }
    }
    best.map(|(_, place)| place)
}
