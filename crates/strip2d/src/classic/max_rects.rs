//! Placing pieces in maximal free rectangles.

use packing_core::search::Meter;

use super::Room;
use crate::job::{OPEN, Piece, Spot};

/// The most copies that the named algorithm takes.
pub(crate) const LIMIT: u64 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Space {
    left: u64,
    bottom: u64,
    right: u64,
    top: u64,
}

// `holds` and `meets` run on every space, where one branch that is seldom taken beats several.
impl Space {
    fn holds(&self, width: u64, height: u64) -> bool {
        (self.left + width <= self.right) & (self.bottom + height <= self.top)
    }

    fn meets(&self, other: &Self) -> bool {
        (self.left < other.right)
            & (other.left < self.right)
            & (self.bottom < other.top)
            & (other.bottom < self.top)
    }

    fn contains(&self, other: &Self) -> bool {
        self.left <= other.left
            && other.right <= self.right
            && self.bottom <= other.bottom
            && other.top <= self.top
    }

    /// What is left on each side of `used`. Some parts may be empty or inside out.
    fn around(self, used: &Self) -> [Self; 4] {
        [
            Self { right: used.left, ..self },
            Self { left: used.right, ..self },
            Self { top: used.bottom, ..self },
            Self { bottom: used.top, ..self },
        ]
    }
}

/// Places the densest and then the largest pieces first, each on the first sheet that has room.
/// Pieces that do not fit are left out. `None` if the meter runs out.
pub(crate) fn pack(pieces: &[Piece], room: Room, meter: &mut Meter) -> Option<Vec<Spot>> {
    meter.spend(100 * pieces.len() as u64).then_some(())?;
    let order = super::by_density(pieces);
    let whole = Space { left: 0, bottom: 0, right: room.width, top: room.height };
    let (mut sheets, mut spots) = (Vec::<Vec<Space>>::new(), Vec::new());
    for (&piece, least) in order.iter().zip(least_sides(pieces, &order)) {
        let (kind, mut sheet) = (&pieces[piece], 0);
        let mut left = if best_place(&[whole], kind, room).is_some() { kind.count } else { 0 };
        while left > 0 && sheet < room.sheets {
            if sheet == sheets.len() {
                sheets.push(vec![whole]);
            }
            let free = &mut sheets[sheet];
            let mut work = free.len();
            match best_place(free, kind, room) {
                Some((used, turned)) => {
                    work += occupy(free, &used, least);
                    spots.push(Spot { piece, x: used.left, y: used.bottom, turned, sheet });
                    left -= 1;
                }
                None => sheet += 1,
            }
            meter.spend(5 + 2 * work as u64).then_some(())?;
        }
    }
    Some(spots)
}

/// For each place in the order, the least width and height from there on.
fn least_sides(pieces: &[Piece], order: &[usize]) -> Vec<(u64, u64)> {
    let (mut sides, mut least) = (vec![(0, 0); order.len()], (u64::MAX, u64::MAX));
    for (slot, &piece) in sides.iter_mut().zip(order).rev() {
        for (_, width, height) in pieces[piece].orientations() {
            least = (least.0.min(width), least.1.min(height));
        }
        *slot = least;
    }
    sides
}

/// In a strip the place with the lowest top; in a box the one with the shortest side left over.
fn best_place(free: &[Space], piece: &Piece, room: Room) -> Option<(Space, bool)> {
    let mut best = None;
    for (turned, width, height) in piece.orientations() {
        for space in free.iter().filter(|space| space.holds(width, height)) {
            let used = Space { right: space.left + width, top: space.bottom + height, ..*space };
            let (beside, above) = (space.right - used.right, space.top - used.top);
            let score = match room.height {
                OPEN => (used.top, used.left),
                _ => (beside.min(above), beside.max(above)),
            };
            if best.is_none_or(|(least, _)| score < least) {
                best = Some((score, (used, turned)));
            }
        }
    }
    best.map(|(_, place)| place)
}

/// Splits the spaces that `used` meets, keeps the maximal parts of use, and returns the work done.
fn occupy(free: &mut Vec<Space>, used: &Space, (width, height): (u64, u64)) -> usize {
    // A part borders on `used`, so only a space that does so too can contain it.
    let halo = Space {
        left: used.left.saturating_sub(1),
        bottom: used.bottom.saturating_sub(1),
        right: used.right + 1,
        top: used.top + 1,
    };
    let (mut parts, mut near) = (Vec::new(), Vec::new());
    let (mut at, is_affected) = (0, |it: &Space| it.meets(&halo) | !it.holds(width, height));
    while let Some(skipped) = free[at..].iter().position(is_affected) {
        at += skipped;
        let space = free[at];
        if space.meets(used) || !space.holds(width, height) {
            let useful = |part: &Space| space.contains(part) && part.holds(width, height);
            parts.extend(free.remove(at).around(used).into_iter().filter(useful));
        } else {
            near.push(space);
            at += 1;
        }
    }
    let work = 50 + 2 * free.len() + parts.len() * (parts.len() + near.len());
    while let Some(part) = parts.pop() {
        if !parts.iter().chain(&near).any(|other| other.contains(&part)) {
            near.push(part);
            free.push(part);
        }
    }
    work
}
