//! The lowest layout in a strip.
//!
//! Cuts across the whole strip divide a layout into bands, which can be stacked in any order. A
//! large layout is lowered a few bands at a time, and a small one as a whole.

use packing_core::search::{Meter, Rng};

use super::{Cutter, Order};
use crate::job::{self, OPEN, Piece, Spot};
use crate::ruin::{MAX_PIECES_PER_BOX, Search, Selection, Style};

/// A layout with more pieces than this is lowered in parts.
const WHOLE: usize = 120;
/// A part takes bands until it has this many pieces.
const PART: usize = 60;
/// The work of the first rounds, for each piece of a part.
const FIRST_ROUND: u64 = 5_000;
const LONGEST_ROUND: u64 = 50_000_000;

/// Improves on `start`, a guillotine layout of all pieces, until its top meets `bound` or the meter
/// is spent. It may also end early if single bands have very many pieces.
///
/// `report` hears of each lower top. The search uses all threads, and can be called again.
pub(crate) fn improve(
    pieces: &[Piece],
    width: u64,
    start: Vec<Spot>,
    bound: u64,
    meter: &mut Meter,
    mut report: impl FnMut(u64),
) -> Vec<Spot> {
    let before = job::top(pieces, &start);
    let mut phase = meter.share(0.5);
    let best = cut_greedily(pieces, width, start, bound, &mut phase);
    meter.absorb(&phase);
    let top = job::top(pieces, &best);
    if top < before {
        report(top);
    }
    if top <= bound || meter.remaining() < 500 * best.len() as u64 {
        best
    } else if best.len() <= WHOLE {
        lower_whole(pieces, width, best, bound, meter, report)
    } else {
        lower_in_parts(pieces, width, best, bound, meter, report)
    }
}

/// Tries the open strip, and then bisects the height of a closed box for each order.
fn cut_greedily(
    pieces: &[Piece],
    width: u64,
    start: Vec<Spot>,
    bound: u64,
    meter: &mut Meter,
) -> Vec<Spot> {
    let mut best = (job::top(pieces, &start), start);
    let mut attempt = |best: &mut (u64, Vec<Spot>), order, height| {
        let mut cutter = Cutter::new(pieces, order, meter)?;
        let spots = cutter.fill([width, height], meter)?;
        let top = job::top(pieces, &spots);
        if cutter.is_empty() && top < best.0 {
            *best = (top, spots);
        }
        Some(cutter.is_empty())
    };
    if best.0 > bound {
        attempt(&mut best, Order::Tallest, OPEN);
    }
    for order in Order::BY_SIZE {
        let (mut low, mut height) = (bound, best.0.saturating_sub(1));
        while low < best.0 {
            match attempt(&mut best, order, height) {
                Some(true) => {}
                Some(false) => low = height + 1,
                None => return best.1,
            }
            height = low.midpoint(best.0);
        }
    }
    best.1
}

/// A search for a layout below a given one.
struct Press<'a> {
    pieces: &'a [Piece],
    width: u64,
    best: Vec<Spot>,
    top: u64,
    bound: u64,
    /// How far below the top the search aims.
    stride: u64,
    search: Option<Search>,
    rng: Rng,
}

impl<'a> Press<'a> {
    fn new(pieces: &'a [Piece], width: u64, best: Vec<Spot>, bound: u64, rng: Rng) -> Self {
        let top = job::top(pieces, &best);
        let stride = (top.saturating_sub(bound) / 8).max(1);
        Self { pieces, width, best, top, bound, stride, search: None, rng }
    }

    /// Searches until the meter is spent. A run that finds nothing aims less far the next time.
    fn run(&mut self, meter: &mut Meter) {
        let before = self.top;
        while self.top > self.bound {
            let search = self.search.get_or_insert_with(|| {
                let size = [self.width, self.top.saturating_sub(self.stride).max(self.bound)];
                let rng = Rng::new(self.rng.next_u64());
                Search::new(self.pieces, size, Style::Guillotine, [&self.best[..]], rng, meter)
            });
            while !search.is_complete() && meter.spend(search.insist()) {}
            if !search.is_complete() {
                break;
            }
            self.best = search.layouts(meter).concat();
            (self.top, self.search) = (job::top(self.pieces, &self.best), None);
        }
        if self.top == before && self.stride > 1 + self.top / 2000 {
            (self.stride, self.search) = (self.stride.div_ceil(2), None);
        }
    }
}

fn lower_whole(
    pieces: &[Piece],
    width: u64,
    mut best: Vec<Spot>,
    bound: u64,
    meter: &mut Meter,
    mut report: impl FnMut(u64),
) -> Vec<Spot> {
    let press =
        |lane| Press::new(pieces, width, best.clone(), bound, meter.rng(lane ^ meter.spent() << 8));
    let mut lanes: Vec<Press> = (0..meter.workers() as u64).map(press).collect();
    let (mut top, mut units) = (job::top(pieces, &best), FIRST_ROUND * best.len() as u64);
    while top > bound && !meter.is_spent() {
        meter.round(&mut lanes, units, Press::run);
        if let Some(lane) = lanes.iter().filter(|lane| lane.top < top).min_by_key(|lane| lane.top) {
            (top, best) = (lane.top, lane.best.clone());
            report(top);
        }
        for lane in lanes.iter_mut().filter(|lane| lane.top > top) {
            (lane.top, lane.best, lane.search) = (top, best.clone(), None);
        }
        // One lane comes to aim at the very next height, however fine the grid.
        if units == LONGEST_ROUND && lanes[0].stride > 1 {
            (lanes[0].stride, lanes[0].search) = (lanes[0].stride.div_ceil(2), None);
        }
        units = (units + units / 4).min(LONGEST_ROUND);
    }
    best
}

fn lower_in_parts(
    pieces: &[Piece],
    width: u64,
    start: Vec<Spot>,
    bound: u64,
    meter: &mut Meter,
    mut report: impl FnMut(u64),
) -> Vec<Spot> {
    let (mut open, mut fixed) = (Vec::new(), Vec::new());
    meter.spend(100 * start.len() as u64);
    for band in bands(pieces, start) {
        if band.len() <= MAX_PIECES_PER_BOX { &mut open } else { &mut fixed }.push(band);
    }
    let mut top: u64 = open.iter().chain(&fixed).map(|band| job::top(pieces, band)).sum();
    let count: u64 = open.iter().chain(&fixed).map(|band| band.len() as u64).sum();
    let (mut rng, mut idle) = (meter.rng(meter.spent()), 0);
    while top > bound && !open.is_empty() && meter.remaining() > 30 * count && !meter.is_spent() {
        let mut lanes = Vec::new();
        while lanes.len() < meter.workers() && !open.is_empty() {
            let (mut part, mut size) = (Vec::new(), 0);
            while (size < PART || part.len() < 2) && !open.is_empty() {
                let band = open.swap_remove(rng.index(open.len()));
                size += band.len();
                part.push(band);
            }
            lanes.push((stack(pieces, part), Rng::new(rng.next_u64())));
        }
        let heights = |lanes: &[(Vec<Spot>, Rng)]| -> u64 {
            lanes.iter().map(|lane| job::top(pieces, &lane.0)).sum()
        };
        let before = heights(&lanes);
        let units = FIRST_ROUND * PART as u64 * (4 + idle * 4 * PART as u64 / count);
        meter.round(&mut lanes, units.min(4 * LONGEST_ROUND), |(spots, rng), meter| {
            meter.spend(1000 + 300 * spots.len() as u64);
            let selection = Selection::of(pieces, [&mut *spots]);
            let bound = lowest(&selection.pieces, width);
            let mut press =
                Press::new(&selection.pieces, width, std::mem::take(spots), bound, rng.clone());
            press.stride = 1 + rng.below(press.stride);
            press.run(meter);
            *spots = press.best;
            selection.restore(spots);
        });
        // Splitting into bands also closes any gap between them.
        let parts: Vec<_> = lanes.into_iter().flat_map(|lane| bands(pieces, lane.0)).collect();
        let after: u64 = parts.iter().map(|band| job::top(pieces, band)).sum();
        top -= before - after;
        if after < before {
            report(top)
        } else {
            idle += 1
        }
        for band in parts {
            if band.len() <= MAX_PIECES_PER_BOX { &mut open } else { &mut fixed }.push(band);
        }
    }
    stack(pieces, fixed.into_iter().chain(open))
}

/// A height that no layout of these pieces is below.
fn lowest(pieces: &[Piece], width: u64) -> u64 {
    let area: u128 = pieces.iter().map(|it| u128::from(it.area()) * u128::from(it.count)).sum();
    let flat = pieces.iter().filter_map(|piece| piece.orientations().map(|it| it.2).min());
    flat.fold(area.div_ceil(width.into()) as u64, u64::max)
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
