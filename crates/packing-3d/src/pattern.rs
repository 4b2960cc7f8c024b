//! The contents of one container, in a form that stays small however many boxes there are.

use packing_core::collections::join_runs;

use crate::job::{Job, Kind, Sides};

/// Equal boxes in rows, columns and layers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    pub(crate) kind: usize,
    pub(crate) at: Sides,
    /// The sides of one box.
    pub(crate) sides: Sides,
    pub(crate) counts: [u64; 3],
}

impl Grid {
    pub(crate) fn single(kind: usize, at: Sides, sides: Sides) -> Self {
        Self { kind, at, sides, counts: [1; 3] }
    }

    pub(crate) fn boxes(&self) -> u64 {
        self.counts.iter().product()
    }

    pub(crate) fn end(&self, axis: usize) -> u64 {
        self.at[axis] + self.sides[axis] * self.counts[axis]
    }

    /// The length that the two share on an axis.
    pub(crate) fn shared(&self, other: &Self, axis: usize) -> u64 {
        self.end(axis).min(other.end(axis)).saturating_sub(self.at[axis].max(other.at[axis]))
    }
}

/// One container's load.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern {
    pub(crate) stock: usize,
    pub(crate) grids: Vec<Grid>,
    /// The kinds in it, in rising order, each with its copies.
    pub(crate) counts: Vec<(usize, u64)>,
    /// Whether it is known that no box rests on one that starts further along the length.
    pub(crate) is_nested: bool,
}

impl Pattern {
    pub(crate) fn new(stock: usize, grids: Vec<Grid>) -> Self {
        let counts = grids.iter().map(|grid| (grid.kind, grid.boxes()));
        let mut counts: Vec<_> = counts.collect();
        join_runs(&mut counts);
        Self { stock, grids, counts, is_nested: false }
    }

    /// A load in which each grid stands on the floor or wholly on one other.
    pub(crate) fn nested(stock: usize, grids: Vec<Grid>) -> Self {
        let is_nested = grids.iter().all(|grid| grid.counts[0] == 1);
        Self { is_nested, ..Self::new(stock, grids) }
    }

    pub(crate) fn boxes(&self) -> u64 {
        self.counts.iter().map(|&(_, copies)| copies).sum()
    }

    pub(crate) fn total(&self, job: &Job, each: impl Fn(&Kind) -> u64) -> u128 {
        let part = |&(kind, copies): &(usize, u64)| {
            u128::from(each(&job.kinds[kind])) * u128::from(copies)
        };
        self.counts.iter().map(part).sum()
    }

    /// What it holds at these prices of the kinds.
    pub(crate) fn worth(&self, price: impl Fn(usize) -> f64) -> f64 {
        self.counts.iter().map(|&(kind, copies)| price(kind) * copies as f64).sum()
    }

    /// How often it can be made from what is left.
    pub(crate) fn repeats(&self, left: &[u64]) -> u64 {
        self.counts.iter().map(|&(kind, copies)| left[kind] / copies).min().unwrap_or(0)
    }
}
