//! A free-form layout with its maximal empty rectangles.

use packing_core::search::Rng;

use super::{Laid, Pair, Space, fits, rough};

/// How often the pieces that a ruin leaves slide toward a corner.
const SLIDE: f64 = 0.25;
/// How often a ruin takes pieces from anywhere, and not from around one point.
const SCATTER: f64 = 0.25;

#[derive(Clone, Debug)]
pub(super) struct FreeSheet {
    size: Pair,
    least: Pair,
    pieces: Vec<Laid>,
    /// A space's `place` is its lower left corner.
    spaces: Vec<Space>,
    fresh: Vec<Space>,
}

fn end(space: &Space, axis: usize) -> u64 {
    space.place[axis] + space.size[axis]
}

fn contains(outer: &Space, inner: &Space) -> bool {
    fits(outer.place, inner.place)
        & fits([end(inner, 0), end(inner, 1)], [end(outer, 0), end(outer, 1)])
}

/// The length that two pieces share along an axis.
fn shared(a: &Laid, b: &Laid, axis: usize) -> u64 {
    a.end(axis).min(b.end(axis)).saturating_sub(a.at[axis].max(b.at[axis]))
}

impl FreeSheet {
    pub(super) fn new(size: Pair, least: Pair, pieces: Vec<Laid>) -> Self {
        let mut sheet = Self { size, least, pieces, spaces: Vec::new(), fresh: Vec::new() };
        sheet.find_spaces();
        sheet
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.pieces.clone_from(&other.pieces);
        self.spaces.clone_from(&other.spaces);
    }

    pub(super) fn len(&self) -> usize {
        self.pieces.len()
    }

    pub(super) fn laid(&self) -> Vec<Laid> {
        let mut sheet =
            Self { pieces: self.pieces.clone(), spaces: Vec::new(), fresh: Vec::new(), ..*self };
        sheet.slide(1);
        sheet.slide(0);
        sheet.pieces
    }

    pub(super) fn spaces(&self) -> &[Space] {
        &self.spaces
    }

    /// The piece goes to the corner of the space where it touches most.
    pub(super) fn insert(&mut self, space: Space, piece: usize, size: Pair, rng: &mut Rng) -> u64 {
        let mut best = (0, Laid { piece, at: space.place, size });
        let first = rng.index(4);
        for corner in (0..4).map(|corner| corner ^ first) {
            let shift = |axis: usize| (space.size[axis] - size[axis]) * (corner >> axis & 1) as u64;
            let laid = Laid { piece, at: [0, 1].map(|axis| space.place[axis] + shift(axis)), size };
            let contact = self.contact(&laid, 0) + self.contact(&laid, 1);
            if contact > best.0 {
                best = (contact, laid);
            }
        }
        self.pieces.push(best.1);
        40 + 6 * self.pieces.len() as u64 + self.occupy(&best.1)
    }

    /// Takes out the pieces nearest to a point, and often slides the rest toward a corner.
    pub(super) fn ruin(&mut self, count: usize, removed: &mut Vec<usize>, rng: &mut Rng) -> u64 {
        let keep = self.pieces.len().saturating_sub(count);
        let mut work = 15 * self.pieces.len() as u64;
        if keep > 0 {
            let mut point = self.size.map(|side| rng.below(side));
            if !self.spaces.is_empty() && rng.chance(0.5) {
                let space = self.spaces[rng.index(self.spaces.len())];
                point = [0, 1].map(|axis| space.place[axis] + rng.below(space.size[axis]));
            }
            let stretch = [rng.unit(), rng.unit()].map(|it| it * it);
            let gap = |piece: &Laid, axis: usize| {
                let gap = piece.at[axis].saturating_sub(point[axis])
                    + point[axis].saturating_sub(piece.end(axis));
                rough(gap) * stretch[axis]
            };
            let distance = |piece: &Laid| gap(piece, 0) + gap(piece, 1);
            let scatter = rng.chance(SCATTER);
            for _ in 0..count {
                let index = if scatter {
                    rng.index(self.pieces.len())
                } else {
                    self.pieces
                        .iter()
                        .map(|piece| distance(piece).to_bits())
                        .zip(0..)
                        .min()
                        .map_or(0, |it| it.1)
                };
                removed.push(self.pieces.swap_remove(index).piece);
            }
        } else {
            removed.extend(self.pieces.drain(..).map(|piece| piece.piece));
        }
        if rng.chance(SLIDE) {
            let first = rng.index(2);
            for axis in [first, 1 - first] {
                if rng.chance(0.5) {
                    self.mirror(axis);
                }
                work += self.slide(axis);
            }
        }
        work + self.find_spaces()
    }

    /// Splits the spaces that a piece overlaps, and keeps the parts that are maximal.
    fn occupy(&mut self, piece: &Laid) -> u64 {
        let (fresh, least) = (&mut self.fresh, self.least);
        fresh.clear();
        self.spaces.retain(|space| {
            let apart = |axis| {
                (piece.at[axis] >= end(space, axis)) | (piece.end(axis) <= space.place[axis])
            };
            if apart(0) | apart(1) {
                return true;
            }
            for (axis, least) in least.into_iter().enumerate() {
                let (mut before, mut after) = (*space, *space);
                before.size[axis] = piece.at[axis].saturating_sub(space.place[axis]);
                after.size[axis] = end(space, axis).saturating_sub(piece.end(axis));
                after.place[axis] = piece.end(axis);
                if before.size[axis] >= least {
                    fresh.push(before);
                }
                if after.size[axis] >= least {
                    fresh.push(after);
                }
            }
            false
        });
        let work = 15 + (self.spaces.len() + fresh.len()) * (2 + 2 * fresh.len());
        while let Some(space) = fresh.pop() {
            if !fresh.iter().chain(&self.spaces).any(|other| contains(other, &space)) {
                self.spaces.push(space);
            }
        }
        work as u64
    }

    fn find_spaces(&mut self) -> u64 {
        self.spaces.clear();
        self.spaces.push(Space { size: self.size, place: [0, 0] });
        let pieces = std::mem::take(&mut self.pieces);
        let work = pieces.iter().map(|piece| self.occupy(piece)).sum();
        self.pieces = pieces;
        work
    }

    /// Slides every piece as far as it goes toward 0 along an axis.
    fn slide(&mut self, axis: usize) -> u64 {
        self.pieces.sort_unstable_by_key(|piece| piece.at[axis]);
        for index in 0..self.pieces.len() {
            let piece = self.pieces[index];
            let stop = |other: &Laid| {
                if shared(&piece, other, 1 - axis) > 0 { other.end(axis) } else { 0 }
            };
            self.pieces[index].at[axis] = self.pieces[..index].iter().map(stop).max().unwrap_or(0);
        }
        (self.pieces.len() * (15 + self.pieces.len())) as u64
    }

    fn mirror(&mut self, axis: usize) {
        for piece in &mut self.pieces {
            piece.at[axis] = self.size[axis] - piece.end(axis);
        }
    }

    /// How much of each of the two sides across `axis` would touch something.
    fn contact(&self, piece: &Laid, axis: usize) -> u64 {
        let touches =
            |other: &&Laid| other.end(axis) == piece.at[axis] || other.at[axis] == piece.end(axis);
        if piece.at[axis] == 0 || piece.end(axis) == self.size[axis] {
            return piece.size[1 - axis];
        }
        self.pieces.iter().filter(touches).map(|other| shared(piece, other, 1 - axis)).sum()
    }
}
