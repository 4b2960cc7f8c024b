//! A search that fits some pieces under one ceiling after another, each lower than the last.

use packing_core::search::{Meter, Rng};

use super::tuning::descent::{
    AIM_AT_BOUND, ORDERS, PATIENCE, PATIENCE_GROWTH_PARTS, STRIDE_PARTS, UPRIGHT_ODDS,
};
use crate::fill::{self, Search, Style};
use crate::job::{self, Piece, Spot};
use crate::random;
use crate::selection::Selection;
use crate::skyline::{FLAT, Segment};

/// The heights that are worth a search, grown: from `bound` up to, but without, `top`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heights {
    pub(super) bound: u64,
    pub(super) top: u64,
    /// The lowest layout's height is a multiple of this.
    pub(super) divisor: u64,
}

impl Heights {
    pub(super) fn is_open(&self) -> bool {
        self.bound < self.top
    }

    /// The height that is about one of so many `parts` of this range below its top.
    pub(super) fn below_top(&self, parts: u64) -> u64 {
        let height = self.top - ((self.top - self.bound) / parts).max(1);
        (height - height % self.divisor).max(self.bound)
    }
}

/// One run of the one-box search, from a sorted order.
#[derive(Debug)]
struct Attempt {
    search: Search,
    /// Whether the box is filled from its side.
    sideways: bool,
    /// See [`Heights::below_top`].
    parts: u64,
    ceiling: u64,
    /// The work left, unless it succeeds.
    patience: u64,
}

#[derive(Debug)]
pub(super) struct Descent {
    /// They take at most [`fill::CAPACITY`].
    selection: Selection,
    width: u64,
    floor: Vec<Segment>,
    attempt: Option<Attempt>,
    patience: u64,
}

impl Descent {
    /// For so many copies of each of these pieces, above a floor.
    pub(super) fn new(
        pieces: &[Piece],
        copies: impl IntoIterator<Item = (usize, u64)>,
        width: u64,
        floor: Vec<Segment>,
    ) -> Self {
        let selection = Selection::new(pieces, copies);
        let patience = PATIENCE * fill::demand(&selection.pieces).pow(2);
        Self { selection, width, floor, attempt: None, patience }
    }

    /// Searches until the meter is spent or no height is left. Returns the lowest layout found.
    pub(super) fn run(
        &mut self,
        mut heights: Heights,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Option<Vec<Spot>> {
        let (count, mut best) = (job::count(&self.selection.pieces), None::<Vec<Spot>>);
        while heights.is_open() && !meter.is_spent() {
            let mut attempt =
                self.attempt.take().unwrap_or_else(|| self.begin(heights, rng, meter));
            if !(heights.bound..heights.top).contains(&attempt.ceiling) {
                attempt.ceiling = heights.below_top(attempt.parts);
                attempt.patience = self.patience;
                attempt.search.refit(
                    &self.floor,
                    self.size(attempt.ceiling, attempt.sideways),
                    meter,
                );
            }
            let mut phase = meter.slice(attempt.patience);
            attempt.search.run(&mut phase);
            meter.absorb(&phase);
            attempt.patience = attempt.patience.saturating_sub(phase.spent());
            if attempt.search.best().len() as u64 == count {
                let mut spots = attempt.search.best().to_vec();
                if attempt.sideways {
                    job::transpose(&mut spots, &mut []);
                }
                heights.top = job::top(&self.selection.pieces, &spots);
                best = Some(spots);
            } else if attempt.patience == 0 || !meter.is_spent() {
                self.patience = self.patience.saturating_add(self.patience / PATIENCE_GROWTH_PARTS);
                continue;
            }
            self.attempt = Some(attempt);
        }
        best.iter_mut().for_each(|spots| self.selection.restore(spots));
        best
    }

    fn size(&self, height: u64, sideways: bool) -> [u64; 2] {
        if sideways { [height, self.width] } else { [self.width, height] }
    }

    /// No one style suits all instances, so each attempt draws its own.
    fn begin(&self, heights: Heights, rng: &mut Rng, meter: &mut Meter) -> Attempt {
        // A skyline does best across the shorter side of a box.
        let squatness = (self.width as f64 / heights.top as f64).powi(2);
        let sideways = self.floor == FLAT && rng.chance(squatness / (squatness + UPRIGHT_ODDS));
        let order = ORDERS[rng.index(ORDERS.len())];
        let style = Style { order, narrowest: random::coin(rng) };
        let mut pieces = self.selection.pieces.clone();
        if sideways {
            job::transpose(&mut [], &mut pieces);
        }
        let (size, own) = (self.size(heights.top, sideways), random::fork(rng));
        let search = Search::new(&pieces, size, style, own, meter);

        let parts =
            if rng.chance(AIM_AT_BOUND) { 1 } else { STRIDE_PARTS[rng.index(STRIDE_PARTS.len())] };
        Attempt { search, sideways, parts, ceiling: u64::MAX, patience: 0 }
    }
}
