//! The schedule of `auto`: which search gets how much work, and when.
//!
//! Work comes in epochs of growing length. In each, the prover runs beside the lanes of local
//! search, and the pattern LP and the sweep get a turn if the job suits them.

use packing_core::search::Meter;

use super::descent::{Descent, Goal};
use super::patterns::Patterns;
use super::plan::Plan;
use super::proof::Prover;
use super::sweep;
use super::window::Window;
use crate::job::Job;
use crate::ruin::{MAX_PIECES_PER_BOX, Style};

/// A job with more pieces than this is searched in windows.
const WHOLE: u64 = 400;
const FIRST_EPOCH: u64 = 200_000;
/// Lanes share what they have found at least this often.
const LONGEST_ROUND: u64 = 10_000_000;
/// The first work of a window. It grows once all sheets have had a few turns.
const WINDOW_WORK: u64 = 3_000_000;
/// Emptying the last sheet ends after this much work a piece without a gain.
const POLISH_PATIENCE: u64 = 100_000;
/// It ends after this much work in any case.
const LONGEST_POLISH: u64 = 400_000_000;
/// A dive or a sweep is of use only if it ends, so it takes this part of what is left at most.
const LAST_SHARE: f64 = 0.8;

enum Lane {
    Whole(Box<Descent>),
    Window(Window),
}

/// What one thread does in a round.
enum Task<'a, 'b> {
    Search(&'a mut Lane),
    Prove(&'a mut Prover<'b>),
}

pub(super) struct Solver<'a> {
    job: &'a Job,
    pub(super) best: Plan,
    pub(super) bound: u64,
    lanes: Vec<Lane>,
    patterns: Option<Patterns<'a>>,
    /// The windows opened so far.
    windows: u64,
}

impl<'a> Solver<'a> {
    pub(super) fn new(job: &'a Job, best: Plan, bound: u64, meter: &Meter) -> Self {
        let lane = |index: u64| {
            let is_free = !job.guillotine && index.is_multiple_of(2);
            let (style, rng) =
                (if is_free { Style::Free } else { Style::Guillotine }, meter.rng(index));
            let size = [job.width, job.height];
            match job.count() <= WHOLE
                || (best.count() <= 4 && job.count() <= MAX_PIECES_PER_BOX as u64)
            {
                true => Lane::Whole(
                    Descent::new(job.pieces.clone(), size, style, best.clone(), rng).into(),
                ),
                false => Lane::Window(Window::new(style, rng)),
            }
        };
        let open = best.patterns().iter().filter(|it| it.spots.len() <= MAX_PIECES_PER_BOX);
        let can_move = open.map(|pattern| pattern.copies).sum::<u64>() > 1;
        let lanes = (0..if can_move { meter.workers() as u64 } else { 0 }).map(lane).collect();
        Self { job, best, bound, lanes, patterns: None, windows: 0 }
    }

    fn is_open(&self, meter: &mut Meter) -> bool {
        self.best.count() > self.bound && !meter.is_spent()
    }

    /// Closes the gap between the count and the bound, as far as the meter allows.
    pub(super) fn close_gap(&mut self, meter: &mut Meter) {
        if !self.is_open(meter) {
            return;
        }
        let mut prover = Prover::new(self.job, self.bound, meter);
        self.patterns = Patterns::new(self.job, &self.best, meter);
        let (mut units, sweeps) = (FIRST_EPOCH, sweep::suits(self.job, &self.best));
        while self.is_open(meter) && !(self.lanes.is_empty() && prover.is_finished()) {
            self.search(units, meter);
            if units > 10 * FIRST_EPOCH && self.is_open(meter) {
                self.dive(units, meter);
            }
            if sweeps && self.is_open(meter) {
                self.sweep(units, meter);
            }
            if !prover.is_finished() && self.is_open(meter) {
                self.prove(&mut prover, units / 2, meter);
            }
            units = units.saturating_add(units / 2);
        }
    }

    fn dive(&mut self, units: u64, meter: &mut Meter) {
        let Some(patterns) = &mut self.patterns else { return };
        let turns = if patterns.has_many_copies() { 3 } else { 2 } * meter.workers() as u64;
        let mut phase = meter.share(LAST_SHARE).slice(units.saturating_mul(turns));
        let plan = patterns.dive(&self.best, &mut phase);
        meter.absorb(&phase);
        self.offer(&plan, meter);
    }

    fn sweep(&mut self, units: u64, meter: &mut Meter) {
        let (job, sheets) = (self.job, self.best.count() - 1);
        let lane = |lane| (meter.rng(lane ^ meter.spent() << 8), None);
        let mut lanes: Vec<_> = (0..meter.workers() as u64).map(lane).collect();
        let mut phase = meter.share(LAST_SHARE);
        phase.round(&mut lanes, units, |(rng, found), meter| {
            *found = sweep::run(job, sheets, rng, meter)
        });
        meter.absorb(&phase);
        lanes.iter().flat_map(|lane| &lane.1).for_each(|plan| self.offer(plan, meter));
    }

    /// Moves pieces off the emptiest sheet until that stalls.
    pub(super) fn empty_last_sheet(&mut self, meter: &mut Meter) {
        let (mut phase, mut idle) = (meter.slice(LONGEST_POLISH), 0);
        let units = POLISH_PATIENCE * self.job.count().min(WHOLE) / 4;
        let sheet = u128::from(self.job.width * self.job.height);
        let area: u128 =
            self.job.pieces.iter().map(|it| u128::from(it.area()) * u128::from(it.count)).sum();
        let smallest = self.job.pieces.iter().map(|piece| piece.area()).min().unwrap_or(0);
        while idle < 4 && self.best.count() > 1 && !self.lanes.is_empty() && !phase.is_spent() {
            let before = self.best.rank();
            let least = area.saturating_sub(sheet * u128::from(before.0 - 1)).max(smallest.into());
            if u128::from(before.1) <= least {
                break;
            }
            if let Some(index) = self.best.emptiest() {
                let spots = self.best.take(index);
                self.best.push(&self.job.pieces, spots, 1);
            }
            self.round(Goal::Emptier, units, None, &mut phase);
            idle = if self.best.rank() < before { 0 } else { idle + 1 };
        }
        meter.absorb(&phase);
    }

    /// Gives each lane about `units` of work.
    fn search(&mut self, units: u64, meter: &mut Meter) {
        let mut left = units;
        while left > 0 && !self.lanes.is_empty() && self.is_open(meter) {
            let round = match self.lanes[0] {
                Lane::Whole(_) => left.min(LONGEST_ROUND),
                Lane::Window(_) => WINDOW_WORK * (1 + self.windows * 20 / self.job.count()),
            };
            self.round(Goal::Fewer(self.bound), round, None, meter);
            for lane in &self.lanes {
                if let (Lane::Whole(descent), Some(patterns)) = (lane, &mut self.patterns) {
                    patterns.suggest(descent.current(meter));
                }
            }
            left = left.saturating_sub(round);
        }
    }

    fn prove(&mut self, prover: &mut Prover, units: u64, meter: &mut Meter) {
        prover.aim_at(&self.best, meter);
        self.round(Goal::Fewer(self.bound), units, Some(prover), meter);
        if prover.bound > self.bound {
            self.bound = prover.bound;
            meter.report(self.best.count(), self.bound);
        }
        prover.found.take().inspect(|plan| self.offer(plan, meter));
    }

    /// One parallel round. A prover takes the place of a lane.
    fn round(&mut self, goal: Goal, units: u64, prover: Option<&mut Prover>, meter: &mut Meter) {
        let (job, before) = (self.job, self.best.count());
        let resting = usize::from(prover.is_some()).min(self.lanes.len());
        self.lanes.rotate_left(resting);
        let mut newest = self.lanes.len();
        for lane in &mut self.lanes[resting..] {
            match lane {
                Lane::Whole(descent) => descent.offer(&self.best),
                Lane::Window(window) => {
                    window.open(&mut self.best, std::mem::take(&mut newest));
                    self.windows += 1;
                }
            }
        }
        let proof = prover.map(Task::Prove);
        let mut tasks: Vec<Task> =
            self.lanes[resting..].iter_mut().map(Task::Search).chain(proof).collect();
        meter.round(&mut tasks, units, |task, meter| match task {
            Task::Search(Lane::Whole(descent)) => descent.run(goal, meter),
            Task::Search(Lane::Window(window)) => window.run(job, goal, meter),
            Task::Prove(prover) => prover.run(meter),
        });
        let mut windows = Vec::new();
        for lane in &mut self.lanes {
            match lane {
                Lane::Whole(descent) if descent.best().rank() < self.best.rank() => {
                    self.best = descent.best().clone();
                }
                Lane::Whole(_) => {}
                Lane::Window(window) => windows.push(window),
            }
        }
        Window::close_all(windows.into_iter(), job, &mut self.best);
        if self.best.count() < before {
            meter.report(self.best.count(), self.bound);
        }
    }

    fn offer(&mut self, plan: &Plan, meter: &Meter) {
        if plan.rank() < self.best.rank() {
            self.best = plan.clone();
            meter.report(self.best.count(), self.bound);
        }
    }
}
