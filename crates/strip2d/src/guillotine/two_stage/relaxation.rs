//! The Lagrangian relaxation of the limits on copies.

use packing_core::search::Meter;

use crate::guillotine::tuning::two_stage::{
    CELL_WORK, FIRST_STEP, LEAST_STEP, MAX_CELLS, MAX_PRECISION, MAX_SHAPES, PATIENCE,
};
use crate::job::{Pair, Piece, Shape};
use crate::ruin::MAX_PIECES_PER_BOX;

/// Lengths along a strip are widths here, and a strip's thickness is its height.
pub(super) struct Relaxation {
    pub(super) size: Pair,
    /// By falling height.
    pub(super) shapes: Vec<Shape>,
    /// For each piece: its copies, its profit times `precision`, and its price, which is no more.
    pub(super) counts: Vec<u64>,
    pub(super) profits: Vec<u64>,
    pub(super) prices: Vec<u64>,
    pub(super) precision: u64,
    /// The length of a cell of the tables on each axis. Lengths are rounded down, which relaxes.
    units: Pair,
    /// By the first shape allowed and by width, the most profit less prices in a strip.
    strips: Vec<Vec<u64>>,
    /// By the first shape allowed and by height, the most in a stack of strips.
    stacks: Vec<Vec<u64>>,
}

impl Relaxation {
    /// For strips that are stacked along `axis`. `None` if the job is too large or too fine.
    pub(super) fn new(pieces: &[Piece], size: Pair, axis: usize) -> Option<Self> {
        let frame = |pair: Pair| [pair[1 - axis], pair[axis]];
        let (size, mut shapes) = (frame(size), Vec::new());
        for (piece, it) in pieces.iter().enumerate().filter(|(_, it)| it.count > 0 && it.profit > 0)
        {
            for (turned, width, height) in it.orientations() {
                let [width, height] = frame([width, height]);
                let fits = width <= size[0] && height <= size[1];
                shapes.extend(fits.then_some(Shape { piece, turned, width, height }));
            }
            (shapes.len() <= MAX_SHAPES).then_some(())?;
        }
        shapes.sort_by_key(|it| (!it.height, !it.width));
        let units = size.map(|side| side.div_ceil(MAX_CELLS));
        let area = size[0] * size[1];
        let counts: Vec<u64> = pieces.iter().map(|it| it.count.min(area / it.area())).collect();
        let smallest = shapes.iter().map(Shape::area).min().unwrap_or(area);
        let most_pieces = shapes.iter().map(|it| counts[it.piece]).fold(0, u64::saturating_add);
        let is_searchable = most_pieces.min(area / smallest) <= MAX_PIECES_PER_BOX as u64
            && shapes.iter().all(|it| it.width >= units[0] && it.height >= units[1]);
        is_searchable.then_some(())?;
        // Rounding down at most quadruples the copies that the tables see in the box.
        let worth = |it: &Shape| u128::from(pieces[it.piece].profit) * u128::from(area / it.area());
        let most = shapes.iter().map(worth).try_fold(1u128, u128::checked_add)?;
        let precision = ((1u128 << 60) / most).min(MAX_PRECISION.into()) as u64;
        (precision > 0).then(|| Self {
            profits: pieces.iter().map(|it| it.profit.saturating_mul(precision)).collect(),
            prices: vec![0; pieces.len()],
            strips: Vec::new(),
            stacks: Vec::new(),
            size,
            shapes,
            counts,
            precision,
            units,
        })
    }

    /// The work of filling the tables once.
    pub(super) fn work(&self) -> u64 {
        CELL_WORK
            .of(self.shapes.len() * (2 * self.cells(self.size[0], 0) + self.cells(self.size[1], 1)))
    }

    /// What a copy of a shape brings beyond its price.
    pub(super) fn gain(&self, shape: usize) -> u64 {
        self.profits[self.shapes[shape].piece] - self.prices[self.shapes[shape].piece]
    }

    /// The price of all copies.
    pub(super) fn total_price(&self) -> u64 {
        self.prices.iter().zip(&self.counts).map(|(price, count)| price * count).sum()
    }

    /// No part of a strip of this width gains more from the shapes from `first` on.
    pub(super) fn in_strip(&self, first: usize, width: u64) -> u64 {
        self.strips[first][self.cells(width, 0)]
    }

    /// No strips of this height in all gain more from the shapes from `first` on.
    pub(super) fn in_stack(&self, first: usize, height: u64) -> u64 {
        self.stacks[first][self.cells(height, 1)]
    }

    fn cells(&self, length: u64, axis: usize) -> usize {
        (if self.units[axis] == 1 { length } else { length / self.units[axis] }) as usize
    }

    fn copies_in_strip(&self, shape: &Shape) -> u64 {
        self.counts[shape.piece].min(self.size[0] / shape.width)
    }

    /// Lowers the bound by subgradient steps toward `floor`, a profit that is reached, and returns
    /// it. The tables are left at the best prices.
    pub(super) fn tighten(&mut self, floor: u64, meter: &mut Meter) -> u64 {
        let mut value = self.fill(meter);
        let (mut best, mut step, mut idle) = ((value, self.prices.clone()), FIRST_STEP, 0);
        while best.0 / self.precision > floor && step > LEAST_STEP && !meter.is_spent() {
            let excess = self.excess();
            let norm: f64 = excess.iter().map(|it| it * it).sum();
            if norm == 0.0 {
                break;
            }
            let length = step * (value - floor * self.precision) as f64 / norm;
            for ((price, &profit), excess) in self.prices.iter_mut().zip(&self.profits).zip(excess)
            {
                *price = ((*price as f64 + length * excess) as u64).min(profit);
            }
            value = self.fill(meter);
            idle += 1;
            if value < best.0 {
                (best, idle) = ((value, self.prices.clone()), 0);
            } else if idle == PATIENCE {
                (step, idle) = (step / 2.0, 0);
            }
        }
        if value > best.0 {
            self.prices = best.1;
            self.fill(meter);
        }
        best.0 / self.precision
    }

    /// Fills the tables for the prices, and returns the bound times the precision.
    fn fill(&mut self, meter: &mut Meter) -> u64 {
        meter.spend(self.work());
        if self.strips.is_empty() {
            let table = |axis: usize| {
                vec![vec![0; self.cells(self.size[axis], axis) + 1]; self.shapes.len() + 1]
            };
            (self.strips, self.stacks) = (table(0), table(1));
        }
        for (at, shape) in self.shapes.iter().enumerate().rev() {
            let (width, height) = (self.cells(shape.width, 0), self.cells(shape.height, 1));
            let (gain, mut left, mut bundle) = (self.gain(at), self.copies_in_strip(shape), 1);
            let (own, later) = self.strips.split_at_mut(at + 1);
            let strip = &mut own[at];
            strip.copy_from_slice(&later[0]);
            while left > 0 && gain > 0 {
                let copies = bundle.min(left);
                let length = width * copies as usize;
                for cell in (length..strip.len()).rev() {
                    strip[cell] = strip[cell].max(strip[cell - length] + gain * copies);
                }
                (left, bundle) = (left - copies, 2 * bundle);
            }
            let whole = strip[strip.len() - 1];
            let (own, later) = self.stacks.split_at_mut(at + 1);
            let stack = &mut own[at];
            stack.copy_from_slice(&later[0]);
            for cell in height..stack.len() {
                stack[cell] = stack[cell].max(stack[cell - height] + whole);
            }
        }
        self.total_price() + self.in_stack(0, self.size[1])
    }

    /// How many more copies of each piece the tables' best layout uses than there are, where a
    /// change of its price could mend that.
    fn excess(&self) -> Vec<f64> {
        let mut excess: Vec<f64> = self.counts.iter().map(|&count| -(count as f64)).collect();
        let mut height = self.stacks[0].len() - 1;
        for (first, leader) in self.shapes.iter().enumerate() {
            let (mut repeats, mut width) = (0.0, self.strips[0].len() - 1);
            while self.stacks[first][height] > self.stacks[first + 1][height] {
                (repeats, height) = (repeats + 1.0, height - self.cells(leader.height, 1));
            }
            for (at, shape) in
                self.shapes.iter().enumerate().skip(first).take_while(|_| repeats > 0.0)
            {
                let length = self.cells(shape.width, 0);
                let explains = |&copies: &usize| {
                    let rest = self.strips[at + 1][width - copies * length];
                    rest + copies as u64 * self.gain(at) == self.strips[at][width]
                };
                let copies = (0..=width / length).find(explains).unwrap_or(0);
                excess[shape.piece] += repeats * copies as f64;
                width -= copies * length;
            }
        }
        let priced = excess.into_iter().zip(&self.prices);
        priced.map(|(excess, &price)| if price == 0 { excess.max(0.0) } else { excess }).collect()
    }
}
