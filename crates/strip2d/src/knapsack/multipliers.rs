//! A Lagrangian bound from several ways to count area, with multipliers that an LP chooses.
//!
//! Each pair of dual feasible functions says what part of the box a piece takes. The LP has a row
//! for each piece and a multiplier for each pair. Pricing adds the pair under which the pieces that
//! the duals take overfill the box most. A certificate calls the multipliers rents.

use packing_core::bounding::Scale;
use packing_core::search::Meter;
use packing_lp::generate::{Column, generate};
use packing_lp::simplex::{Lp, Row};

use super::Certificate;
use super::tuning::multipliers::{
    LEAST_DUAL, LEAST_EXCESS, MAX_DECIMALS, MAX_MULTIPLIER, MAX_ROWS, MAX_TERMS, PRICING_WORK,
    THRESHOLDS,
};
use crate::density::by_density;
use crate::job::{Job, Piece};
use crate::scales::{self, ScaledSides};

/// A way to count area, and the multiplier of its constraint.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    across: Scale,
    up: Scale,
    pub(super) multiplier: f64,
}

impl Term {
    /// What a piece takes of a box that counts as `whole`, rounded down.
    pub(super) fn share(&self, piece: &Piece, whole: u64) -> u64 {
        scales::share_of_box(piece, [self.across, self.up], whole)
    }
}

/// The plain area first, and then the terms that the LP tried, by falling multiplier.
pub(super) fn terms(job: &Job, meter: &mut Meter) -> Vec<Term> {
    let order = by_density(&job.pieces);
    let pieces: Vec<Piece> = order.iter().take(MAX_ROWS).map(|&at| job.pieces[at]).collect();
    let [across, up] =
        [0, 1].map(|axis| ScaledSides::candidates(&pieces, job.size(), axis, THRESHOLDS));
    let share = |(x, y): (usize, usize), piece: usize| {
        let (widths, heights) = (across[x].shares[piece], up[y].shares[piece]);
        (widths[0] * heights[0]).min(widths[1] * heights[1])
    };
    // Entries are parts of the box, times about the number of pieces in it.
    let mean = (0..pieces.len()).map(|piece| share((0, 0), piece)).sum::<f64>();
    let per_box = (pieces.len() as f64 / mean).max(1.0);
    let column = |pair| {
        let entries = (0..pieces.len()).map(|piece| (piece, per_box * share(pair, piece)));
        Column { cost: 1.0, entries: entries.filter(|entry| entry.1 > 0.0).collect() }
    };
    let most = pieces.iter().map(|piece| piece.profit).max().unwrap_or(1) as f64;
    let mut lp = Lp::new(pieces.iter().map(|piece| Row::AtLeast(piece.profit as f64 / most)));
    for (row, piece) in pieces.iter().enumerate() {
        lp.add_column(piece.count as f64 / per_box, [(row, 1.0)]);
    }
    lp.add_column(1.0, column((0, 0)).entries);
    let mut pairs = vec![(0, 0)];
    generate(&mut lp, meter, |lp, meter| {
        let taken: Vec<_> = lp.duals().iter().enumerate().filter(|it| *it.1 > LEAST_DUAL).collect();
        let load = |pair| taken.iter().map(|&(piece, copies)| copies * share(pair, piece)).sum();
        let all = itertools::iproduct!(0..across.len(), 0..up.len());
        meter.spend(PRICING_WORK.of(across.len() * up.len() * taken.len()));
        let fullest = all.map(|pair| (load(pair), pair)).max_by(|a, b| f64::total_cmp(&a.0, &b.0));
        let new = fullest
            .filter(|&(load, _)| per_box * load > 1.0 + LEAST_EXCESS && pairs.len() < MAX_TERMS);
        pairs.extend(new.map(|(_, pair)| pair));
        new.map(|(_, pair)| column(pair)).into_iter().collect()
    });
    let term = |(at, &(x, y)): (usize, &(usize, usize))| {
        let multiplier = lp.value(pieces.len() + at) * most * per_box;
        Term { across: across[x].scale, up: up[y].scale, multiplier }
    };
    let mut terms: Vec<Term> = pairs.iter().enumerate().map(term).collect();
    terms[1..].sort_by(|a, b| b.multiplier.total_cmp(&a.multiplier));
    terms
}

/// The multipliers, in whole numbers.
pub(super) fn certificate(terms: &[Term]) -> Certificate {
    let total: f64 = terms.iter().map(|term| term.multiplier).sum();
    let divisor =
        10u64.pow((MAX_MULTIPLIER / total.max(1.0)).log10().clamp(0.0, MAX_DECIMALS) as u32);
    let whole = |it: &Term| {
        (it.across.function(), it.up.function(), (it.multiplier * divisor as f64).round() as u64)
    };
    let terms = terms.iter().map(whole).filter(|term| term.2 > 0).collect();
    Certificate::Rents { terms, divisor }
}
