//! Lowering a large layout of a strip, a few bands at a time.
//!
//! Cuts across the whole strip divide a layout into bands, which can be stacked in any order.

use packing_core::search::{Incumbent, Meter, Rng, Rounds, Search};

use super::descent::Descent;
use super::tuning::strip::{
    BAND_GROWTH_STEP, BAND_GROWTH_STEPS, BAND_ROUNDS, PART_PIECES, PART_WORK, SPLIT_WORK,
    STACK_WORK,
};
use crate::job::{self, Piece, Spot};
use crate::random;
use crate::ruin::MAX_PIECES_PER_BOX;
use crate::selection::Selection;
use crate::stages::Stages;

/// Lowers `best` until it is optimal, the meter is spent, or all its bands have too many pieces.
/// With a limit on stages, the first is horizontal.
pub(super) fn lower(
    pieces: &[Piece],
    width: u64,
    stages: Stages,
    best: &mut Incumbent<Vec<Spot>>,
    meter: &mut Meter,
) {
    let start = std::mem::take(best.solution_mut());
    meter.spend(SPLIT_WORK.of(start.len()));
    let (count, rng) = (start.len() as u64, meter.rng(meter.spent()));
    let (open, fixed) = (Vec::new(), Vec::new());
    let mut search =
        Bands { pieces, width, stages, best, open, fixed, top: 0, count, idle_rounds: 0, rng };
    search.put_back(start);
    search.best.improve_to(search.top, meter);
    Rounds::with_workers(BAND_ROUNDS, Vec::new()).run(&mut search, meter);
    *search.best.solution_mut() = stack(pieces, search.fixed.into_iter().chain(search.open));
}

/// Some bands, stacked, for one worker to lower.
struct Part {
    spots: Vec<Spot>,
    rng: Rng,
}

struct Bands<'a> {
    pieces: &'a [Piece],
    width: u64,
    stages: Stages,
    /// Its layout is in the bands until the search ends.
    best: &'a mut Incumbent<Vec<Spot>>,
    open: Vec<Vec<Spot>>,
    /// The bands with too many pieces to search.
    fixed: Vec<Vec<Spot>>,
    /// The height of the bands that no worker has.
    top: u64,
    count: u64,
    idle_rounds: u64,
    rng: Rng,
}

impl Bands<'_> {
    /// Splits a layout into bands, which also closes any gap between them.
    fn put_back(&mut self, spots: Vec<Spot>) {
        for band in bands(self.pieces, spots) {
            self.top += job::top(self.pieces, &band);
            if band.len() <= MAX_PIECES_PER_BOX { &mut self.open } else { &mut self.fixed }
                .push(band);
        }
    }

    fn take_part(&mut self) -> Part {
        let (mut part, mut size) = (Vec::new(), 0);
        while (size < PART_PIECES || part.len() < 2) && !self.open.is_empty() {
            let band = self.open.swap_remove(self.rng.index(self.open.len()));
            self.top -= job::top(self.pieces, &band);
            size += band.len() as u64;
            part.push(band);
        }
        Part { spots: stack(self.pieces, part), rng: random::fork(&mut self.rng) }
    }
}

impl Search for Bands<'_> {
    type Worker = Part;

    fn is_open(&self, meter: &mut Meter) -> bool {
        !self.best.is_optimal()
            && !self.open.is_empty()
            && meter.remaining() > STACK_WORK.of(self.count)
    }

    fn prepare(&mut self, rounds: &mut Rounds<Part>, meter: &mut Meter) {
        while rounds.workers.len() < meter.workers() && !self.open.is_empty() {
            rounds.workers.push(self.take_part());
        }
        let growth = BAND_GROWTH_STEPS * self.idle_rounds * PART_PIECES / self.count;
        rounds.units = (BAND_ROUNDS.first + growth * BAND_GROWTH_STEP).min(BAND_ROUNDS.longest);
    }

    fn work(&self, Part { spots, rng }: &mut Part, _: u64, meter: &mut Meter) {
        meter.spend(PART_WORK.of(spots.len()));
        let selection = Selection::of(self.pieces, [&mut *spots]);
        let (pieces, bound) = (&selection.pieces, lowest(&selection.pieces, self.width));
        let mut descent = Descent::new(
            pieces,
            self.width,
            self.stages,
            std::mem::take(spots),
            bound,
            rng.clone(),
        );
        descent.stride = 1 + rng.below(descent.stride);
        descent.run(meter);
        *spots = descent.best;
        selection.restore(spots);
    }

    fn collect(&mut self, rounds: &mut Rounds<Part>, meter: &mut Meter) {
        rounds.workers.drain(..).for_each(|part| self.put_back(part.spots));
        self.idle_rounds += u64::from(!self.best.improve_to(self.top, meter));
    }
}

/// A height that no layout of these pieces is below.
fn lowest(pieces: &[Piece], width: u64) -> u64 {
    let flat = pieces.iter().filter_map(|piece| piece.orientations().map(|it| it.2).min());
    flat.fold(job::total_area(pieces).div_ceil(width.into()) as u64, u64::max)
}

/// The bands of a layout, each moved down to start at 0.
fn bands(pieces: &[Piece], mut spots: Vec<Spot>) -> Vec<Vec<Spot>> {
    spots.sort_unstable_by_key(|spot| (spot.y, spot.x));
    let mut reach = 0;
    let runs = spots.chunk_by(|lower, upper| {
        reach = reach.max(lower.y + pieces[lower.piece].sides(lower.turned).1);
        upper.y < reach
    });
    runs.map(|run| run.iter().map(|spot| Spot { y: spot.y - run[0].y, ..*spot }).collect())
        .collect()
}

fn stack(pieces: &[Piece], bands: impl IntoIterator<Item = Vec<Spot>>) -> Vec<Spot> {
    let (mut spots, mut floor) = (Vec::new(), 0);
    for band in bands {
        spots.extend(band.iter().map(|spot| Spot { y: spot.y + floor, ..*spot }));
        floor += job::top(pieces, &band);
    }
    spots
}
