//! The question in the form that the search works on, and the reductions that shrink it.

use std::cmp::Reverse;

use num_integer::Integer;
use packing_core::subset_sum::SumSet;

use super::tuning::MAX_SUMMED_SIDE;
use crate::job::{Piece, Shape, Spot};

pub(super) fn area(width: u64, height: u64) -> u128 {
    u128::from(width) * u128::from(height)
}

#[derive(Clone, Debug)]
pub(super) struct Subproblem {
    pub(super) width: u64,
    pub(super) height: u64,
    /// The shapes that fit the box, largest first; the two of one piece are neighbours.
    pub(super) shapes: Vec<Shape>,
    /// The copies of each piece.
    pub(super) counts: Vec<u64>,
    /// What one unit of x and of y is in the caller's units.
    scale: (u64, u64),
}

impl Subproblem {
    /// `None` if a piece is too large, or their area is.
    pub(super) fn new(pieces: &[Piece], width: u64, height: u64) -> Option<Self> {
        let mut shapes = Vec::with_capacity(2 * pieces.len());
        for (piece, it) in pieces.iter().enumerate().filter(|(_, it)| it.count > 0) {
            shapes.push(Shape { piece, width: it.width, height: it.height, turned: false });
            if it.turnable && it.width != it.height {
                shapes.push(Shape { piece, width: it.height, height: it.width, turned: true });
            }
        }
        shapes.sort_by_key(|shape| Reverse(area(shape.width, shape.height)));
        let counts = pieces.iter().map(|piece| piece.count).collect();
        let mut problem = Self { width, height, shapes, counts, scale: (1, 1) };
        problem.drop_misfits()?;
        Some(problem)
    }

    /// The shapes of each piece that has copies.
    pub(super) fn pieces(&self) -> impl Iterator<Item = &[Shape]> {
        self.shapes.chunk_by(|one, other| one.piece == other.piece)
    }

    pub(super) fn piece_count(&self) -> u64 {
        self.counts.iter().fold(0, |sum, &count| sum.saturating_add(count))
    }

    /// The area that stays empty; `None` if the pieces have more than the box.
    pub(super) fn slack(&self) -> Option<u128> {
        self.pieces().try_fold(area(self.width, self.height), |left, shapes| {
            let Shape { piece, width, height, .. } = shapes[0];
            left.checked_sub(area(width, height).checked_mul(self.counts[piece].into())?)
        })
    }

    pub(super) fn transposed(&self) -> Self {
        let swap = |shape: &Shape| Shape { width: shape.height, height: shape.width, ..*shape };
        let shapes = self.shapes.iter().map(swap).collect();
        let (counts, scale) = (self.counts.clone(), (self.scale.1, self.scale.0));
        Self { width: self.height, height: self.width, shapes, counts, scale }
    }

    /// Shrinks the problem to one with the same answer, and returns the pieces that this places.
    /// `None` if that shows that there is no layout.
    pub(super) fn reduce(&mut self) -> Option<Vec<Spot>> {
        let mut spots = Vec::new();
        while let Some((shape, is_row)) = self.spanning_piece() {
            let (piece, turned) = (shape.piece, shape.turned);
            if is_row {
                self.height -= shape.height;
                spots.push(Spot { piece, x: 0, y: self.height, turned, sheet: 0 });
            } else {
                self.width -= shape.width;
                spots.push(Spot { piece, x: self.width, y: 0, turned, sheet: 0 });
            }
            self.counts[piece] -= 1;
            self.drop_misfits()?;
        }
        self.divide();
        self.width = self.reach(self.width, |shape| shape.width);
        self.height = self.reach(self.height, |shape| shape.height);
        self.slack().map(|_| spots)
    }

    /// A spot of the reduced problem, in the caller's units.
    pub(super) fn restore(&self, spot: Spot) -> Spot {
        Spot { x: spot.x * self.scale.0, y: spot.y * self.scale.1, ..spot }
    }

    fn drop_misfits(&mut self) -> Option<()> {
        let (width, height, counts) = (self.width, self.height, &self.counts);
        self.shapes.retain(|it| counts[it.piece] > 0 && it.width <= width && it.height <= height);
        let wanted = counts.iter().filter(|&&count| count > 0).count();
        (self.pieces().count() == wanted && self.slack().is_some()).then_some(())
    }

    /// A piece with one shape that nothing fits beside (true) or above (false). It cuts any layout
    /// in two, so it may as well lie at the edge.
    fn spanning_piece(&self) -> Option<(Shape, bool)> {
        self.pieces().filter(|shapes| shapes.len() == 1).find_map(|shapes| {
            let it = shapes[0];
            let others = || {
                let has_copies = self.counts[it.piece] > 1;
                self.shapes.iter().filter(move |other| has_copies || other.piece != it.piece)
            };
            let is_row = others().all(|other| other.width > self.width - it.width);
            let is_column = || others().all(|other| other.height > self.height - it.height);
            (is_row || is_column()).then_some((it, is_row))
        })
    }

    fn divide(&mut self) {
        let divisors = |(x, y): (u64, u64), it: &Shape| (x.gcd(&it.width), y.gcd(&it.height));
        let (x, y) = self.shapes.iter().fold((0, 0), divisors);
        self.scale = (x.max(1), y.max(1));
        self.width /= self.scale.0;
        self.height /= self.scale.1;
        for shape in &mut self.shapes {
            shape.width /= self.scale.0;
            shape.height /= self.scale.1;
        }
    }

    /// The most of a side that pieces in a line can cover. No pushed-in layout goes further.
    fn reach(&self, side: u64, length: impl Fn(&Shape) -> u64) -> u64 {
        let mut sums = SumSet::default();
        sums.reset(side, MAX_SUMMED_SIDE);
        for shapes in self.pieces() {
            let lengths = [length(&shapes[0]), length(&shapes[shapes.len() - 1])];
            sums.add_either(lengths, self.counts[shapes[0].piece]);
        }
        sums.at_most(side)
    }
}
