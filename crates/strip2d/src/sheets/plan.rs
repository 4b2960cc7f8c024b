//! An answer, as layouts of single sheets with how often each is cut.

use crate::job::{Piece, Spot};
use crate::stock::{self, SheetType};

/// Equal sheets. The spots are all numbered by the type of the sheet.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub(super) spots: Vec<Spot>,
    /// The area of the pieces on one sheet.
    pub(super) load: u64,
    pub(super) copies: u64,
    pub(super) sheet_type: usize,
}

impl Pattern {
    pub(super) fn emptiness(&self, stock: &[SheetType]) -> Emptiness {
        emptiness(&stock[self.sheet_type], self.load)
    }
}

/// How well it pays to empty a sheet: whether it is artificial, whether it costs anything, and its
/// free area.
pub(super) type Emptiness = (bool, bool, u64);

pub(super) fn emptiness(sheet_type: &SheetType, load: u64) -> Emptiness {
    (sheet_type.is_artificial, sheet_type.cost > 0, sheet_type.area() - load)
}

/// The order of plans. Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) cost: u128,
    /// The number of sheets, if they all cost nothing.
    free_sheets: u64,
    /// The free area of the emptiest sheet.
    pub(super) room: std::cmp::Reverse<u64>,
}

pub(super) fn load(pieces: &[Piece], spots: &[Spot]) -> u64 {
    spots.iter().map(|spot| pieces[spot.piece].area()).sum()
}

/// Marks the layout of one sheet with its type.
pub(super) fn on_type(mut spots: Vec<Spot>, sheet_type: usize) -> Vec<Spot> {
    spots.iter_mut().for_each(|spot| spot.sheet = sheet_type);
    spots
}

/// Patterns, none of them empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    patterns: Vec<Pattern>,
    count: u64,
    /// The number of sheets of each type, up to the last type used.
    used: Vec<u64>,
}

impl Plan {
    pub(super) fn of_sheets(pieces: &[Piece], sheets: impl IntoIterator<Item = Vec<Spot>>) -> Self {
        let mut plan = Self::default();
        sheets.into_iter().for_each(|spots| plan.push(pieces, spots, 1));
        plan
    }

    pub(super) fn of_spots(pieces: &[Piece], mut spots: Vec<Spot>) -> Self {
        spots.sort_by_key(|spot| spot.sheet);
        let sheets = spots.chunk_by(|a, b| a.sheet == b.sheet);
        Self::of_sheets(
            pieces,
            sheets.map(|it| it.iter().map(|spot| Spot { sheet: 0, ..*spot }).collect()),
        )
    }

    pub(super) fn push(&mut self, pieces: &[Piece], spots: Vec<Spot>, copies: u64) {
        if spots.is_empty() || copies == 0 {
            return;
        }
        self.count += copies;
        let sheet_type = spots[0].sheet;
        self.used.resize(self.used.len().max(sheet_type + 1), 0);
        self.used[sheet_type] += copies;
        match self.patterns.last_mut() {
            Some(last) if last.spots == spots => last.copies += copies,
            _ => self.patterns.push(Pattern {
                load: load(pieces, &spots),
                spots,
                copies,
                sheet_type,
            }),
        }
    }

    /// Takes out one sheet of a pattern. If it was the last, the last pattern takes its index.
    pub(super) fn take(&mut self, index: usize) -> Vec<Spot> {
        self.count -= 1;
        self.used[self.patterns[index].sheet_type] -= 1;
        self.patterns[index].copies -= 1;
        match self.patterns[index].copies {
            0 => self.patterns.swap_remove(index).spots,
            _ => self.patterns[index].spots.clone(),
        }
    }

    pub(super) fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// The index of the emptiest pattern.
    pub(super) fn emptiest(&self, stock: &[SheetType]) -> Option<usize> {
        (0..self.patterns.len()).rev().max_by_key(|&index| self.patterns[index].emptiness(stock))
    }

    /// What all the sheets cost.
    pub(super) fn outlay(&self, stock: &[SheetType]) -> u128 {
        stock.iter().zip(&self.used).map(|(it, &used)| it.cost * u128::from(used)).sum()
    }

    /// What the sheets cost; only the artificial ones, if there are any.
    pub(super) fn cost(&self, stock: &[SheetType]) -> u128 {
        let (outlay, shortage) = (self.outlay(stock), stock::shortage_cost(stock));
        if outlay < shortage { outlay } else { outlay - outlay % shortage }
    }

    pub(super) fn rank(&self, stock: &[SheetType]) -> Rank {
        let room = self.emptiest(stock).map_or(0, |index| self.patterns[index].emptiness(stock).2);
        let cost = self.cost(stock);
        Rank {
            cost,
            free_sheets: if cost == 0 { self.count } else { 0 },
            room: std::cmp::Reverse(room),
        }
    }

    /// The stock without the sheets of this plan.
    pub(super) fn unused(&self, stock: &[SheetType]) -> Vec<SheetType> {
        let mut unused = stock.to_vec();
        unused.iter_mut().zip(&self.used).for_each(|(it, &used)| it.take(used));
        unused
    }

    pub(super) fn into_patterns(self) -> Vec<Pattern> {
        self.patterns
    }

    /// Every sheet's layout.
    pub(super) fn sheets(&self) -> impl Iterator<Item = &[Spot]> {
        self.patterns.iter().flat_map(|it| std::iter::repeat_n(&it.spots[..], it.copies as usize))
    }

    /// Puts the sheets in order from the fullest to the emptiest, with those that cost nothing first.
    pub(super) fn sort(&mut self, stock: &[SheetType]) {
        self.patterns.sort_by_key(|pattern| pattern.emptiness(stock));
    }

    /// The spots of all sheets.
    pub(super) fn into_spots(self) -> Vec<Spot> {
        let mut all = Vec::with_capacity(
            self.patterns.iter().map(|it| it.spots.len() * it.copies as usize).sum(),
        );
        for (sheet, spots) in self.sheets().enumerate() {
            all.extend(spots.iter().map(|spot| Spot { sheet, ..*spot }));
        }
        all
    }
}
