//! Branch and bound over the sets of pieces, with the exact search to say which sets fit.
//!
//! A pass proves that no set worth more than its floor fits. The first passes have floors well
//! above the best layout: they end sooner, and lower the bound even if the last pass never ends.

mod limits;

use std::collections::HashMap;

use packing_core::search::Meter;

use self::limits::{Amount, Limits};
use super::multipliers::Term;
use crate::density::{by_density, densest};
use crate::exact::{self, Verdict};
use crate::job::{self, Job, Piece, Spot};
use crate::knapsack::tuning::subsets::{
    EFFORT_GROWTH, FIRST_EFFORT, HIGH_FLOOR_PARTS, HIGH_PASSES, LEAST_REMEMBERED_WORK, MAX_COPIES,
    MAX_KINDS, MAX_REMEMBERED, SET_WORK, SHARES, STEP_DISCOUNT, STEP_WORK,
};
use crate::stages::Stages;

/// A search that can be run in instalments.
#[derive(Debug)]
pub(crate) struct Subsets {
    /// Largest first, each with its index in the job.
    pieces: Vec<Piece>,
    origins: Vec<usize>,
    sides: (u64, u64),
    guillotine: bool,
    stages: Stages,
    limits: Limits,
    /// The set at hand, in order, with the room before each member and after the last.
    chosen: Vec<u8>,
    rooms: Vec<Amount>,
    profit: u128,
    /// The next piece to add to it.
    next: usize,
    /// `None` between passes.
    floor: Option<u128>,
    passes: u32,
    /// The work for one set, and whether this pass has found it too little.
    effort: u64,
    needs_effort: bool,
    /// Whether each set fits, for those that took work to decide.
    verdicts: HashMap<Vec<u8>, bool>,
    /// No layout is worth more.
    pub(crate) bound: u128,
    /// The best layout that this search has met.
    pub(super) best: Vec<Spot>,
    pub(crate) best_profit: u128,
}

impl Subsets {
    /// `None` if the job is too large. `bound` is proven already.
    pub(super) fn new(job: &Job, terms: &[Term], bound: u128, meter: &mut Meter) -> Option<Self> {
        if job.pieces.len() > MAX_KINDS || copies_to_cover(job) > MAX_COPIES {
            return None;
        }
        let mut origins: Vec<usize> = (0..job.pieces.len()).collect();
        origins.sort_by_key(|&at| !job.pieces[at].area());
        let pieces: Vec<Piece> = origins.iter().map(|&at| job.pieces[at]).collect();
        Some(Self {
            limits: Limits::new(&pieces, terms, meter),
            pieces,
            origins,
            sides: (job.width, job.height),
            guillotine: job.guillotine,
            stages: job.stages,
            chosen: Vec::new(),
            rooms: vec![limits::BOX],
            profit: 0,
            next: 0,
            floor: None,
            passes: 0,
            effort: FIRST_EFFORT,
            needs_effort: false,
            verdicts: HashMap::new(),
            bound,
            best: Vec::new(),
            best_profit: 0,
        })
    }

    /// Its part of the work of one worker.
    pub(super) fn share(pieces: usize) -> f64 {
        SHARES.iter().find(|(most, _)| pieces <= *most).map_or(0.0, |&(_, share)| share)
    }

    /// Works for about `units`, or until the bound is down to `enough` or to its own best layout.
    pub(crate) fn run(&mut self, enough: u128, units: u64, meter: &mut Meter) {
        let end = meter.spent().saturating_add(units);
        loop {
            let least = enough.max(self.best_profit);
            if self.bound <= least || meter.spent() >= end || !meter.spend(STEP_WORK) {
                return;
            }
            let lift =
                if self.passes < HIGH_PASSES { (self.bound - least) / HIGH_FLOOR_PARTS } else { 0 };
            let floor = self.floor.unwrap_or(least + lift).max(least);
            self.floor = Some(floor);
            self.step(floor, meter);
        }
    }

    /// Adds the next piece to the set, skips it, or backs up.
    fn step(&mut self, floor: u128, meter: &mut Meter) {
        let (piece, room) = (self.next, self.rooms[self.chosen.len()]);
        let may_pass = |first: usize, room: &Amount, profit: u128| {
            profit > floor || self.limits.may_pass(first, room, floor - profit)
        };
        if piece == self.pieces.len() || !may_pass(piece, &room, self.profit) {
            if !self.back_up() {
                self.bound = self.bound.min(floor);
                self.effort =
                    self.effort.saturating_mul(if self.needs_effort { EFFORT_GROWTH } else { 1 });
                (self.floor, self.next, self.needs_effort) = (None, 0, false);
                self.passes = self.passes.saturating_add(1);
            }
            return;
        }
        let held = self.chosen.iter().rev().take_while(|&&it| usize::from(it) == piece).count();
        let next = piece + usize::from(held as u64 + 1 == self.pieces[piece].count);
        let profit = self.profit + u128::from(self.pieces[piece].profit);
        match self.limits.take(&room, piece).filter(|room| may_pass(next, room, profit)) {
            None => self.next += 1,
            Some(room) => {
                self.chosen.push(piece as u8);
                self.rooms.push(room);
                (self.profit, self.next) = (profit, next);
                if !self.may_fit(profit > floor, meter) {
                    self.back_up();
                }
            }
        }
    }

    fn back_up(&mut self) -> bool {
        let Some(last) = self.chosen.pop().map(usize::from) else { return false };
        self.rooms.pop();
        self.profit -= u128::from(self.pieces[last].profit);
        self.next = last + 1;
        true
    }

    /// False if the set at hand is proven not to fit. Otherwise the floor rises to its profit.
    fn may_fit(&mut self, is_above_floor: bool, meter: &mut Meter) -> bool {
        meter.spend(SET_WORK.of(self.chosen.len()));
        match self.verdicts.get(&self.chosen) {
            Some(&fits) if !(fits && is_above_floor) => return fits,
            _ => {}
        }
        let kinds = || self.chosen.chunk_by(|a, b| a == b);
        let counted =
            |it: &[u8]| Piece { count: it.len() as u64, ..self.pieces[usize::from(it[0])] };
        let (set, (width, height)) = (kinds().map(counted).collect::<Vec<_>>(), self.sides);
        let mut turn = meter.slice(self.effort / if is_above_floor { 1 } else { STEP_DISCOUNT });
        let verdict = match self.guillotine && is_above_floor {
            true => exact::fits_guillotine(&set, width, height, self.stages, &mut turn),
            false => exact::fits(&set, width, height, &mut turn),
        };
        meter.absorb(&turn);
        let may_fit = verdict != Verdict::DoesNotFit;
        if verdict != Verdict::Unknown
            && turn.spent() > LEAST_REMEMBERED_WORK
            && self.verdicts.len() < MAX_REMEMBERED
        {
            self.verdicts.insert(self.chosen.clone(), may_fit);
        }
        if is_above_floor && may_fit {
            self.floor = Some(self.profit);
            if let Verdict::Fits(spots) = verdict {
                let origins: Vec<usize> =
                    kinds().map(|it| self.origins[usize::from(it[0])]).collect();
                self.best =
                    spots.iter().map(|&it| Spot { piece: origins[it.piece], ..it }).collect();
                self.best_profit = self.profit;
            } else {
                self.needs_effort = true;
            }
        }
        may_fit
    }
}

/// How many of the densest copies it takes to cover the box.
fn copies_to_cover(job: &Job) -> u64 {
    let (order, area) = (by_density(&job.pieces), job.width * job.height);
    job::count(&densest(&job.pieces, &order, area.into()))
}
