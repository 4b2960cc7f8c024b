//! The most profit in one box, by annealing.

use packing_core::search::{Meter, Rng};

use super::{Pair, Search, Style};
use crate::job::{Piece, Spot};

/// The first temperature, in mean profits of a placed piece.
const FIRST_HEAT: f64 = 0.2;
/// The last temperature.
const LAST_HEAT: f64 = 0.01;

/// One run from `start` that cools over `units` of work. Returns the best layout that it met.
pub(crate) fn maximise(
    pieces: &[Piece],
    size: Pair,
    style: Style,
    start: &[Spot],
    units: u64,
    rng: &mut Rng,
    meter: &mut Meter,
) -> Vec<Spot> {
    let mut search = Search::new(pieces, size, style, [start], Rng::new(rng.next_u64()), meter);
    search.weights = pieces.iter().map(|piece| piece.profit as f64).collect();
    search.seeks_profit = true;
    let mut best = (search.placed_profit(), search.layouts(meter).concat());
    let mut spent = 0;
    while spent < units && !search.is_complete() {
        let left = 1.0 - spent as f64 / units as f64;
        let heat = LAST_HEAT + (FIRST_HEAT - LAST_HEAT) * left * left;
        let work = search.step(heat * best.0 as f64 / best.1.len().max(1) as f64, 0.0);
        if search.placed_profit() > best.0 {
            best = (search.placed_profit(), search.layouts(meter).concat());
        }
        spent += work;
        if !meter.spend(work) {
            break;
        }
    }
    best.1
}
