//! A free-form layout with its maximal empty rectangles.

use packing_core::collections::{MaximalSpaces, Split};
use packing_core::search::Rng;

use super::geometry::{Laid, Space, fits, rough};
use super::tuning::{
    AT_SPACE, CONTACT_WORK, DISTANCE_WORK, SCATTER, SLIDE, SLIDE_WORK, SPLIT_WORK,
};
use crate::job::Pair;
use crate::random;

/// A corner has a bit for each axis, which is set at the high end.
const CORNERS: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct FreeSheet {
    size: Pair,
    pieces: Vec<Laid>,
    free: MaximalSpaces<2>,
}

/// The length that two pieces share along an axis.
fn shared(a: &Laid, b: &Laid, axis: usize) -> u64 {
    a.end(axis).min(b.end(axis)).saturating_sub(a.at[axis].max(b.at[axis]))
}

impl FreeSheet {
    pub(super) fn new(size: Pair, least: Pair, pieces: Vec<Laid>) -> Self {
        let mut sheet = Self { size, pieces, free: MaximalSpaces::new(size, least) };
        sheet.find_spaces();
        sheet
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.size = other.size;
        self.pieces.clone_from(&other.pieces);
        self.free.copy_from(&other.free);
    }

    pub(super) fn len(&self) -> usize {
        self.pieces.len()
    }

    pub(super) fn laid(&self) -> Vec<Laid> {
        let mut pieces = self.pieces.clone();
        slide(&mut pieces, 1);
        slide(&mut pieces, 0);
        pieces
    }

    pub(super) fn spaces(&self) -> &[Space] {
        self.free.spaces()
    }

    /// The piece goes to the corner of the space where it touches most.
    pub(super) fn insert(&mut self, space: Space, piece: usize, size: Pair, rng: &mut Rng) -> u64 {
        let mut best = (0, Laid { piece, at: space.at, size });
        let first = rng.index(CORNERS);
        for corner in (0..CORNERS).map(|corner| corner ^ first) {
            let shift = |axis: usize| (space.size[axis] - size[axis]) * (corner >> axis & 1) as u64;
            let laid = Laid { piece, at: [0, 1].map(|axis| space.at[axis] + shift(axis)), size };
            let contact = self.contact(&laid, 0) + self.contact(&laid, 1);
            if contact > best.0 {
                best = (contact, laid);
            }
        }
        self.pieces.push(best.1);
        CONTACT_WORK.of(self.pieces.len()) + occupy(&mut self.free, &best.1)
    }

    /// Takes out the pieces nearest to a point, and often slides the rest toward a corner.
    pub(super) fn ruin(&mut self, count: usize, removed: &mut Vec<usize>, rng: &mut Rng) -> u64 {
        let keep = self.pieces.len().saturating_sub(count);
        let mut work = DISTANCE_WORK.of(self.pieces.len());
        if keep > 0 {
            let mut point = self.size.map(|side| rng.below(side));
            if !self.spaces().is_empty() && rng.chance(AT_SPACE) {
                let space = self.spaces()[rng.index(self.spaces().len())];
                point = [0, 1].map(|axis| space.at[axis] + rng.below(space.size[axis]));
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
                if random::coin(rng) {
                    self.mirror(axis);
                }
                work += slide(&mut self.pieces, axis);
            }
        }
        work + self.find_spaces()
    }

    pub(super) fn extent(&self) -> Pair {
        let end = |axis| self.pieces.iter().map(|it| it.end(axis)).max().unwrap_or(0);
        let start = |axis: usize| self.pieces.iter().map(|it| it.at[axis]).min().unwrap_or(0);
        [0, 1].map(|axis| end(axis) - start(axis))
    }

    pub(super) fn resize(&mut self, size: Pair, removed: &mut Vec<usize>) -> u64 {
        self.size = size;
        let work = slide(&mut self.pieces, 1) + slide(&mut self.pieces, 0);
        let outside = self.pieces.extract_if(.., |it| !fits([it.end(0), it.end(1)], size));
        removed.extend(outside.map(|it| it.piece));
        work + self.find_spaces()
    }

    fn find_spaces(&mut self) -> u64 {
        self.free.reset(self.size);
        self.pieces.iter().map(|piece| occupy(&mut self.free, piece)).sum()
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

/// Takes a piece out of the free spaces, and returns the work done.
fn occupy(free: &mut MaximalSpaces<2>, piece: &Laid) -> u64 {
    let Split { kept, parts, .. } = free.occupy(&Space { at: piece.at, size: piece.size });
    SPLIT_WORK.of((kept + parts) * (1 + parts))
}

/// Slides every piece as far as it goes toward 0 along an axis.
fn slide(pieces: &mut [Laid], axis: usize) -> u64 {
    pieces.sort_unstable_by_key(|piece| piece.at[axis]);
    for index in 0..pieces.len() {
        let piece = pieces[index];
        let stop = |other: &Laid| {
            if shared(&piece, other, 1 - axis) > 0 { other.end(axis) } else { 0 }
        };
        pieces[index].at[axis] = pieces[..index].iter().map(stop).max().unwrap_or(0);
    }
    SLIDE_WORK.of(pieces.len()) + pieces.len().pow(2) as u64
}
