//! The pieces that are left, indexed to answer "the first in an order that fits".

use crate::job::{Piece, sort_key};

/// Which piece is preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Tallest,
    Largest,
    Widest,
    /// The most profit per area, and then the largest.
    Densest,
}

impl Order {
    /// The orders that look at sizes alone.
    pub(crate) const BY_SIZE: [Self; 3] = [Self::Tallest, Self::Largest, Self::Widest];

    /// The higher key is preferred.
    fn key(self, piece: &Piece, width: u64, height: u64) -> (u64, u64) {
        match self {
            Self::Tallest => (sort_key(height, width), piece.profit),
            Self::Widest => (sort_key(width, height), piece.profit),
            Self::Largest => (piece.area(), piece.profit),
            Self::Densest => ((piece.profit as f64 / piece.area() as f64).to_bits(), piece.area()),
        }
    }
}

/// The least width, height and rank of some shapes. A shape is a piece in one orientation.
type Least = [u32; 3];
const NOTHING: Least = [u32::MAX; 3];
const RANK: usize = 2;

/// A k-d tree of shapes, laid out as a heap.
pub(super) struct Ranking {
    /// By rank: twice the piece, plus one if turned; the width; the height.
    shapes: Vec<[u32; 3]>,
    /// The leaf and the rank of each shape, by twice its piece plus one if turned; or zeros.
    leaves: Vec<[u32; 2]>,
    tree: Vec<Least>,
}

impl Ranking {
    pub(super) fn new(pieces: &[Piece], order: Order) -> Self {
        let mut keyed = Vec::with_capacity(pieces.len());
        for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.count > 0) {
            for (turned, width, height) in piece.orientations() {
                let shape = [2 * index as u32 + u32::from(turned), width as u32, height as u32];
                keyed.push((order.key(piece, width, height), shape));
            }
        }
        keyed.sort_unstable_by(|a, b| b.cmp(a));
        let shapes: Vec<[u32; 3]> = keyed.into_iter().map(|it| it.1).collect();
        let mut points: Vec<Least> =
            shapes.iter().zip(0..).map(|(it, rank)| [it[1], it[2], rank]).collect();
        let tree = vec![NOTHING; 2 * points.len().next_power_of_two()];
        let mut ranking = Self { shapes, leaves: vec![[0; 2]; 2 * pieces.len()], tree };
        ranking.build(1, &mut points);
        ranking
    }

    fn build(&mut self, node: usize, points: &mut [Least]) {
        match points {
            [] => {}
            [point] => {
                self.tree[node] = *point;
                self.leaves[self.shapes[point[RANK] as usize][0] as usize] =
                    [node as u32, point[RANK]];
            }
            _ => {
                let (axis, middle) = (node.ilog2() as usize % 2, points.len() / 2);
                points.select_nth_unstable_by_key(middle, |it| (it[axis], it[RANK]));
                let (lower, upper) = points.split_at_mut(middle);
                self.build(2 * node, lower);
                self.build(2 * node + 1, upper);
                self.join(node);
            }
        }
    }

    fn join(&mut self, node: usize) {
        let (left, right) = (self.tree[2 * node], self.tree[2 * node + 1]);
        self.tree[node] = std::array::from_fn(|at| left[at].min(right[at]));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.tree[1] == NOTHING
    }

    pub(super) fn remove(&mut self, piece: usize) {
        self.set_present(piece, false);
    }

    /// Undoes the removal of a piece.
    pub(super) fn restore(&mut self, piece: usize) {
        self.set_present(piece, true);
    }

    fn set_present(&mut self, piece: usize, is_present: bool) {
        for shape in [2 * piece, 2 * piece + 1] {
            let [leaf, rank] = self.leaves[shape];
            let mut node = leaf as usize;
            self.tree[node] = match is_present {
                true => [self.shapes[rank as usize][1], self.shapes[rank as usize][2], rank],
                false => NOTHING,
            };
            while node > 1 {
                node /= 2;
                self.join(node);
            }
        }
    }

    /// The first piece that fits, and whether it is turned. Adds the nodes seen to `work`.
    pub(super) fn first_within(&self, room: [u64; 2], work: &mut u64) -> Option<(usize, bool)> {
        let room = room.map(|side| side.min(u64::from(u32::MAX)) as u32);
        let rank = self.descend(1, room, u32::MAX, work);
        let shape = self.shapes.get(rank as usize)?[0];
        Some((shape as usize / 2, shape % 2 == 1))
    }

    fn descend(&self, node: usize, room: [u32; 2], best: u32, work: &mut u64) -> u32 {
        let [width, height, rank] = self.tree[node];
        *work += 1;
        if rank >= best || width > room[0] || height > room[1] {
            return best;
        }
        let [_, width, height] = self.shapes[rank as usize];
        if width <= room[0] && height <= room[1] {
            return rank;
        }
        let first = 2 * node + usize::from(self.tree[2 * node][RANK] != rank);
        let best = self.descend(first, room, best, work);
        self.descend(first ^ 1, room, best, work)
    }
}
