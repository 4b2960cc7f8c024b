//! Ruin and recreate on all pieces of a strip, in ever lower boxes.

use packing_core::search::{Meter, Rng};

use super::tuning::strip::{FIRST_STRIDE_PARTS, LEAST_STRIDE_PARTS};
use crate::job::{self, Piece, Spot};
use crate::random;
use crate::ruin::{Search, Style};
use crate::stages::Stages;

/// A search for a layout below a given one.
pub(super) struct Descent<'a> {
    pieces: &'a [Piece],
    width: u64,
    stages: Stages,
    pub(super) best: Vec<Spot>,
    pub(super) top: u64,
    bound: u64,
    /// How far below the top the search aims.
    pub(super) stride: u64,
    search: Option<Search>,
    rng: Rng,
}

impl<'a> Descent<'a> {
    pub(super) fn new(
        pieces: &'a [Piece],
        width: u64,
        stages: Stages,
        best: Vec<Spot>,
        bound: u64,
        rng: Rng,
    ) -> Self {
        let top = job::top(pieces, &best);
        let stride = (top.saturating_sub(bound) / FIRST_STRIDE_PARTS).max(1);
        Self { pieces, width, stages, best, top, bound, stride, search: None, rng }
    }

    /// Goes on from a lower layout.
    pub(super) fn adopt(&mut self, spots: &[Spot], top: u64) {
        (self.best, self.top, self.search) = (spots.to_vec(), top, None);
    }

    /// Aims half as far below the top, if it can.
    pub(super) fn shorten_stride(&mut self) {
        if self.stride > 1 {
            (self.stride, self.search) = (self.stride.div_ceil(2), None);
        }
    }

    /// Searches until the meter is spent. A run that finds nothing aims less far the next time.
    pub(super) fn run(&mut self, meter: &mut Meter) {
        let before = self.top;
        while self.top > self.bound {
            let search = self.search.get_or_insert_with(|| {
                let size = [self.width, self.top.saturating_sub(self.stride).max(self.bound)];
                let rng = random::fork(&mut self.rng);
                Search::new(
                    self.pieces,
                    size,
                    Style::Guillotine(self.stages),
                    [&self.best[..]],
                    rng,
                    meter,
                )
            });
            while !search.is_complete() && meter.spend(search.step_to_fit_all()) {}
            if !search.is_complete() {
                break;
            }
            self.best = search.layouts(meter).concat();
            (self.top, self.search) = (job::top(self.pieces, &self.best), None);
        }
        if self.top == before && self.stride > 1 + self.top / LEAST_STRIDE_PARTS {
            self.shorten_stride();
        }
    }
}
