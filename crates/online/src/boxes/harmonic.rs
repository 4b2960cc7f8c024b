//! Harmonic for boxes.

use std::collections::HashMap;

use super::{Options, Packer, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

const DEFAULT_CLASSES: usize = 6;

/// Keeps one bin open for each vector of side types, cut into equal cells (Epstein and van Stee).
///
/// A side in (1/(i+1), 1/i] has type i, for i < M. A shorter one is doubled f times into
/// (1/2M, 1/M], which gives a type from M to 2M − 1. A bin is cut into i cells along each
/// dimension. A box needs a cell of sides 1/(i · 2^f): it takes the smallest free cell that is
/// large enough, and halves it as needed. If there is none, the bin closes. M is 6 unless it is
/// set.
///
/// As M grows, the asymptotic ratio tends to 1.691^d, the best in bounded space. At most
/// (2M − 1)^d bins are open, so time and memory do not grow with the stream.
///
/// ```
/// use online::boxes::{Harmonic, Options, Packer};
///
/// let mut packer = Harmonic::new(&Options::new([100, 100])?)?;
/// packer.place(&[40, 70])?;
/// let second = packer.place(&[35, 90])?;
/// assert_eq!(second.at(), [50, 0]);
/// assert!(second.closed().eq([0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Harmonic {
    tally: Tally,
    classes: u64,
    open: HashMap<Vec<u64>, Bin>,
}

/// A cell, which has been halved some number of times in each dimension.
#[derive(Clone, Debug)]
struct Cell {
    at: Vec<u64>,
    halvings: Vec<u32>,
}

#[derive(Clone, Debug)]
struct Bin {
    number: usize,
    /// How many whole cells have been taken or cut.
    started: u64,
    /// The halves that are left over.
    free: Vec<Cell>,
}

impl Bin {
    fn has_whole_cell(&self, types: &[u64]) -> bool {
        self.started < types.iter().fold(1u64, |cells, &kind| cells.saturating_mul(kind))
    }

    /// The smallest free cell that has been halved at most `needed` times, or else a whole one.
    fn take(&mut self, types: &[u64], whole: &[u64], needed: &[u32]) -> Option<Cell> {
        let fits =
            |cell: &Cell| cell.halvings.iter().zip(needed).all(|(done, needed)| done <= needed);
        let fitting = self.free.iter().enumerate().filter(|(_, cell)| fits(cell));
        let smallest = fitting.max_by_key(|(_, cell)| cell.halvings.iter().sum::<u32>());
        if let Some((index, _)) = smallest {
            return Some(self.free.swap_remove(index));
        }
        self.has_whole_cell(types).then(|| self.next_whole(types, whole))
    }

    fn next_whole(&mut self, types: &[u64], whole: &[u64]) -> Cell {
        let mut index = self.started;
        self.started += 1;
        let at = types.iter().zip(whole).map(|(&cells, &side)| {
            let position = index % cells;
            index /= cells;
            position * side
        });
        Cell { at: at.collect(), halvings: vec![0; types.len()] }
    }

    /// Halves a cell down to the size needed, and keeps the other halves.
    fn cut(&mut self, mut cell: Cell, whole: &[u64], needed: &[u32]) -> Vec<u64> {
        for dimension in 0..whole.len() {
            while cell.halvings[dimension] < needed[dimension] {
                cell.halvings[dimension] += 1;
                let mut other = cell.clone();
                other.at[dimension] += whole[dimension] >> cell.halvings[dimension];
                self.free.push(other);
            }
        }
        cell.at
    }
}

impl Harmonic {
    /// A packer that has seen no box.
    ///
    /// # Errors
    /// It honours every option that there is now.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        let classes = options.classes().unwrap_or(DEFAULT_CLASSES) as u64;
        Ok(Self { tally: Tally::new(options), classes, open: HashMap::new() })
    }
}

impl Packer for Harmonic {
    fn place(&mut self, sides: &[u64]) -> Result<Placement, PlaceError> {
        self.tally.record(sides)?;
        let (mut types, mut whole, mut needed) = (Vec::new(), Vec::new(), Vec::new());
        for (&side, &limit) in sides.iter().zip(self.tally.sides()) {
            let across = limit / side;
            let doublings = (across / self.classes).checked_ilog2().unwrap_or(0);
            types.push(across >> doublings);
            whole.push(limit / (across >> doublings));
            needed.push(doublings);
        }
        let mut last = self.open.remove(&types);
        let cell = last.as_mut().and_then(|bin| bin.take(&types, &whole, &needed));
        let (mut bin, cell, closed) = match (last, cell) {
            (Some(bin), Some(cell)) => (bin, cell, None),
            (last, _) => {
                let mut bin = Bin { number: self.tally.open(), started: 0, free: Vec::new() };
                let cell = bin.next_whole(&types, &whole);
                (bin, cell, last.map(|last| last.number))
            }
        };
        let placement = Placement::new(bin.number, bin.cut(cell, &whole, &needed));
        let placement = closed.into_iter().fold(placement, Placement::with_closed);
        if bin.free.is_empty() && !bin.has_whole_cell(&types) {
            return Ok(placement.with_closed(bin.number));
        }
        self.open.insert(types, bin);
        Ok(placement)
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
