//! An LP that mixes many ways to count area into one bound.
//!
//! Each pair of dual feasible functions says what part of the box a piece takes. The LP has a row
//! for each piece and sets a rent for each pair; pairs join it as its duals overfill them.

use packing_core::bounding::{Scale, multiply_divide};
use packing_core::search::Meter;
use packing_lp::generate::{Column, generate};
use packing_lp::simplex::{Lp, Row};

use super::Certificate;
use crate::classic;
use crate::job::{Job, Piece};

/// The LP looks at this many of the densest pieces.
const MAX_ROWS: usize = 400;
const THRESHOLDS: usize = 32;
const MAX_TERMS: usize = 48;
/// Rents stay below this, so that any reader of JSON holds them exactly.
const MAX_RENT: f64 = 1e15;

/// A way to count area, and the rent of the box when it is counted so.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    across: Scale,
    up: Scale,
    pub(super) rent: f64,
}

impl Term {
    /// What a piece takes of a box that counts as `whole`, rounded down.
    pub(super) fn share(&self, piece: &Piece, whole: u64) -> u64 {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let area = |(_, width, height)| product(self.across.apply(width), self.up.apply(height));
        let least = piece.orientations().map(area).min().unwrap_or(0);
        multiply_divide(least, whole.into(), product(self.across.whole(), self.up.whole())) as u64
    }
}

/// The plain area first, and then the terms that the LP tried, by falling rent.
pub(super) fn terms(job: &Job, meter: &mut Meter) -> Vec<Term> {
    let order = classic::by_density(&job.pieces);
    let pieces: Vec<Piece> = order.iter().take(MAX_ROWS).map(|&at| job.pieces[at]).collect();
    let across = Axis::new(&pieces, job.width, |(width, _)| width);
    let up = Axis::new(&pieces, job.height, |(_, height)| height);
    let share = |(x, y): (usize, usize), piece: usize| {
        let (widths, heights) = (across.shares[x][piece], up.shares[y][piece]);
        (widths[0] * heights[0]).min(widths[1] * heights[1])
    };
    // Entries are parts of the box, times about the number of pieces in it.
    let mean = (0..pieces.len()).map(|piece| share((0, 0), piece)).sum::<f64>();
    let crowd = (pieces.len() as f64 / mean).max(1.0);
    let column = |pair| {
        let entries = (0..pieces.len()).map(|piece| (piece, crowd * share(pair, piece)));
        Column { cost: 1.0, entries: entries.filter(|entry| entry.1 > 0.0).collect() }
    };
    let most = pieces.iter().map(|piece| piece.profit).max().unwrap_or(1) as f64;
    let mut lp = Lp::new(pieces.iter().map(|piece| Row::AtLeast(piece.profit as f64 / most)));
    for (row, piece) in pieces.iter().enumerate() {
        lp.add_column(piece.count as f64 / crowd, [(row, 1.0)]);
    }
    lp.add_column(1.0, column((0, 0)).entries);
    let mut pairs = vec![(0, 0)];
    generate(&mut lp, meter, |lp, meter| {
        let taken: Vec<_> = lp.duals().iter().enumerate().filter(|it| *it.1 > 1e-12).collect();
        let load = |pair| taken.iter().map(|&(piece, copies)| copies * share(pair, piece)).sum();
        let all = itertools::iproduct!(0..across.scales.len(), 0..up.scales.len());
        meter.spend((2 * across.scales.len() * up.scales.len() * taken.len()) as u64);
        let fullest = all.map(|pair| (load(pair), pair)).max_by(|a, b| f64::total_cmp(&a.0, &b.0));
        let new = fullest.filter(|&(load, _)| crowd * load > 1.0 + 1e-7 && pairs.len() < MAX_TERMS);
        pairs.extend(new.map(|(_, pair)| pair));
        new.map(|(_, pair)| column(pair)).into_iter().collect()
    });
    let term = |(at, &(x, y)): (usize, &(usize, usize))| {
        let rent = lp.value(pieces.len() + at) * most * crowd;
        Term { across: across.scales[x], up: up.scales[y], rent }
    };
    let mut terms: Vec<Term> = pairs.iter().enumerate().map(term).collect();
    terms[1..].sort_by(|a, b| b.rent.total_cmp(&a.rent));
    terms
}

/// The rents, in whole numbers.
pub(super) fn certificate(terms: &[Term]) -> Certificate {
    let total: f64 = terms.iter().map(|term| term.rent).sum();
    let divisor = 10u64.pow((MAX_RENT / total.max(1.0)).log10().clamp(0.0, 9.0) as u32);
    let whole = |it: &Term| {
        (it.across.function(), it.up.function(), (it.rent * divisor as f64).round() as u64)
    };
    let terms = terms.iter().map(whole).filter(|term| term.2 > 0).collect();
    Certificate::Rents { terms, divisor }
}

/// The functions for one side of the box, the identity first.
struct Axis {
    scales: Vec<Scale>,
    /// For each function and piece, the part of the side that it takes in each orientation.
    shares: Vec<Vec<[f64; 2]>>,
}

impl Axis {
    fn new(pieces: &[Piece], side: u64, length: fn((u64, u64)) -> u64) -> Self {
        let lengths = |piece: &Piece| [false, piece.turnable].map(|it| length(piece.sides(it)));
        let scales = Scale::candidates(side, pieces.iter().flat_map(lengths), THRESHOLDS);
        let shares = |scale: &Scale| {
            let share = |length| scale.apply(length) as f64 / scale.whole() as f64;
            pieces.iter().map(|piece| lengths(piece).map(share)).collect()
        };
        Self { shares: scales.iter().map(shares).collect(), scales }
    }
}
