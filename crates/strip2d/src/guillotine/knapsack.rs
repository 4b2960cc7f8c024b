//! The most profit in one box.

use packing_core::search::{Meter, Rng};

use super::table::Table;
use super::{Cutter, Order};
use crate::classic;
use crate::job::{self, Piece, Spot};
use crate::ruin::{self, MAX_PIECES_PER_BOX, Pair, Style};

const FIRST_RUN: u64 = 100_000;
/// Past this work for each placed piece, more runs are better than longer ones.
const LONGEST_RUN: u64 = 5_000_000;
const MAX_TABLE_WORK: u64 = 2_000_000_000;
/// The annealing chooses from at least this many kinds.
const MIN_KINDS: usize = 500;

/// Improves on `start`, a guillotine layout that may be empty, until its profit meets `bound` or
/// the meter is spent. It may also end early on a box with very many pieces.
///
/// `report` hears of each better profit. The search uses all threads, and can be called again.
pub(crate) fn improve(
    pieces: &[Piece],
    size: Pair,
    start: Vec<Spot>,
    bound: u128,
    meter: &mut Meter,
    mut report: impl FnMut(u128),
) -> Vec<Spot> {
    let mut best = (job::profit(pieces, &start), start);
    let mut offer = |best: &mut (u128, Vec<Spot>), spots: Vec<Spot>| {
        let profit = job::profit(pieces, &spots);
        if profit > best.0 {
            *best = (profit, spots);
            report(profit);
        }
    };
    let mut fill = |pieces: &[Piece], order, meter: &mut Meter| {
        let spots = Cutter::new(pieces, order, meter).and_then(|mut it| it.fill(size, meter));
        spots.into_iter().for_each(|spots| offer(&mut best, spots));
    };
    fill(pieces, Order::Densest, meter);
    if meter.is_spent() {
        return best.1;
    }
    let ranked = classic::by_density(pieces);
    for tenths in [10, 11, 13, 20] {
        if meter.spend(50 * pieces.len() as u64) {
            let chosen = densest(pieces, &ranked, size, tenths, 0);
            Order::BY_SIZE.into_iter().for_each(|order| fill(&chosen, order, meter));
        }
    }
    let mut shortlist = densest(pieces, &ranked, size, 40, MIN_KINDS);
    best.1.iter().for_each(|spot| shortlist[spot.piece] = pieces[spot.piece]);
    let mut lanes: Vec<(Rng, Vec<Spot>)> = (0..meter.workers() as u64)
        .map(|lane| (meter.rng(lane ^ meter.spent() << 8), Vec::new()))
        .collect();
    let (mut units, mut table_tried) = (FIRST_RUN, false);
    while best.0 < bound && !meter.is_spent() {
        let is_crowded = best.1.len() > MAX_PIECES_PER_BOX;
        if !table_tried && (is_crowded || units > 10 * FIRST_RUN) {
            let table = Table::new(pieces, size, MAX_TABLE_WORK.min(meter.remaining() / 4), meter);
            offer(&mut best, table.and_then(|it| it.solve(pieces, meter)).unwrap_or_default());
            table_tried = true;
            continue;
        }
        let copies = pieces.iter().map(|piece| piece.count).fold(0, u64::saturating_add);
        if is_crowded || best.1.len() as u64 == copies {
            break;
        }
        let run = units.min(meter.remaining() / 2 + FIRST_RUN);
        meter.round(&mut lanes, u64::MAX, |(rng, found), meter| {
            let start = if rng.chance(0.5) { &best.1[..] } else { &[] };
            *found = ruin::maximise(&shortlist, size, Style::Guillotine, start, run, rng, meter);
        });
        lanes.iter_mut().for_each(|lane| offer(&mut best, std::mem::take(&mut lane.1)));
        units = (units + units / 4).min(LONGEST_RUN * best.1.len().max(1) as u64);
    }
    best.1
}

/// The pieces, with copies left only to the first of `ranked`: at least `kinds`, and enough to cover
/// this many tenths of the box.
fn densest(
    pieces: &[Piece],
    ranked: &[usize],
    size: Pair,
    tenths: u128,
    kinds: usize,
) -> Vec<Piece> {
    let mut room = u128::from(size[0]) * u128::from(size[1]) * tenths / 10;
    let mut chosen = pieces.to_vec();
    for (rank, &index) in ranked.iter().enumerate() {
        let Piece { count, .. } = pieces[index];
        let area = u128::from(pieces[index].area());
        if rank >= kinds {
            chosen[index].count = room.div_ceil(area).min(count.into()) as u64;
        }
        room = room.saturating_sub(area * u128::from(count));
    }
    chosen
}
