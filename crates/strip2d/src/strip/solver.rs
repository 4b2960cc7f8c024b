//! The state of a search, and who does what in each of its rounds.

use num_integer::Integer;
use packing_core::search::Meter;

use super::descent::Window;
use super::worker::{Role, Worker};
use super::{Instance, Proof, bands, outcome, relaxation};
use crate::classic::skyline::{self, Preference};
use crate::classic::{Room, first_fit_decreasing_height, max_rects};
use crate::job::{self, Job, Piece, Spot};
use crate::{Outcome, Stop, exact, fill, guillotine};

/// Up to this many copies the exact search has a fair chance.
const SMALL: u64 = 32;
/// The most work that each kind of bound may take.
const WORK_FOR_BOUNDS: u64 = 500_000_000;
/// Rounds grow so that the exact search, which cannot resume, gets ever longer runs. Without it
/// they stop growing here.
const LONGEST_ROUND: u64 = 200_000_000;
const LONGEST_EARLY_ROUND: u64 = 2_000_000;

pub(super) struct Solver<'a> {
    instance: &'a Instance,
    job: Job,
    best: Vec<Spot>,
    proof: Proof,
    window: Window,
    workers: Vec<Worker>,
    rounds: usize,
    /// The work of each worker in the next round.
    units: u64,
}

impl<'a> Solver<'a> {
    /// Has an answer on shelves, whatever the budget.
    pub(super) fn new(instance: &'a Instance) -> Self {
        let (job, proof) = (Job::strip(instance), Proof::simple(instance));
        let best = first_fit_decreasing_height::pack(&job.pieces, Room::of(&job, 1));
        let heights = job.pieces.iter().flat_map(Piece::orientations).map(|shape| shape.2);
        let grain = heights.fold(0, |grain, it| if grain == 1 { 1 } else { it.gcd(&grain) }).max(1);
        let window =
            Window { bound: proof.bound + job.kerf, top: job::top(&job.pieces, &best), grain };
        let units = 100_000 + 2000 * job.count();
        Self { instance, job, best, proof, window, workers: Vec::new(), rounds: 0, units }
    }

    pub(super) fn count(&self) -> u64 {
        self.best.len() as u64
    }

    pub(super) fn may_turn(&self) -> bool {
        self.job.pieces.iter().any(|piece| piece.turnable)
    }

    /// The best height so far, not grown.
    pub(super) fn height(&self) -> u64 {
        self.window.top.saturating_sub(self.job.kerf)
    }

    /// The bound so far, not grown.
    pub(super) fn bound(&self) -> u64 {
        self.window.bound - self.job.kerf
    }

    /// Whether the next round is so short that it should come before the costlier bounds: an easy
    /// instance then never pays for them.
    pub(super) fn is_warming_up(&self) -> bool {
        !self.job.guillotine && self.units < LONGEST_EARLY_ROUND
    }

    /// Takes over the layout of a solver for the same rows, if it is lower.
    pub(super) fn adopt(&mut self, other: &Self) {
        if other.window.top < self.window.top {
            self.offer(self.job.spots(&other.job.layout(&other.best)));
        }
    }

    fn offer(&mut self, spots: Vec<Spot>) {
        let top = job::top(&self.job.pieces, &spots);
        if top < self.window.top {
            (self.best, self.window.top) = (spots, top);
        }
    }

    /// Runs the one-pass heuristics, two at a time.
    pub(super) fn construct(&mut self, meter: &mut Meter) {
        let room = Room::of(&self.job, 1);
        let skylines =
            [Preference::Larger, Preference::Widest, Preference::Tallest].map(Some).into_iter();
        let passes: Vec<_> =
            skylines.chain((self.count() <= max_rects::LIMIT).then_some(None)).collect();
        for pair in passes.chunks(2) {
            // A skyline sorts before it looks at the clock.
            let is_affordable = meter.remaining() > 300 * self.job.pieces.len() as u64;
            if self.job.guillotine || !self.window.is_open() || !is_affordable || meter.is_spent() {
                return;
            }
            let mut runs: Vec<_> = pair.iter().map(|&it| (it, None)).collect();
            meter.round(&mut runs, u64::MAX, |(preference, spots), meter| {
                *spots = match *preference {
                    Some(preference) => skyline::pack(&self.job.pieces, room, preference, meter),
                    None => max_rects::pack(&self.job.pieces, room, meter),
                };
            });
            runs.into_iter().filter_map(|run| run.1).for_each(|spots| self.offer(spots));
        }
    }

    /// Raises the certified bound, and tries the layout that the LP suggests.
    pub(super) fn prove(&mut self, meter: &mut Meter) {
        let mut phase = meter.share(0.1).slice(WORK_FOR_BOUNDS);
        self.proof.recount(self.instance, &self.job, self.window.top, &mut phase);
        meter.absorb(&phase);
        if self.proof.bound < self.height() && !meter.is_spent() {
            let mut phase = meter.share(0.1).slice(WORK_FOR_BOUNDS);
            let plan = relaxation::relax(self.instance, &self.job, &mut self.proof, &mut phase);
            meter.absorb(&phase);
            if !plan.is_empty()
                && meter.remaining() > 50 * self.count()
                && let Some(spots) = bands::stack(&self.job, &plan, meter)
            {
                self.offer(spots);
            }
        }
        self.window.bound = self.window.bound.max(self.proof.bound + self.job.kerf);
    }

    /// Searches for a while. Returns whether there is a point in going on.
    pub(super) fn round(&mut self, meter: &mut Meter) -> bool {
        let (count, units) = (self.count(), self.units);
        if !self.window.is_open() || meter.is_spent() {
            return false;
        }
        self.rounds += 1;
        if !self.job.guillotine {
            let is_last = count > exact::MAX_PIECES && units >= LONGEST_ROUND;
            self.units = units.saturating_add(if is_last { 0 } else { units / 4 });
            let (lead, others) = self.roles();
            let role = |round: usize, index: usize| match index {
                0 => lead[round % lead.len()],
                _ => others[(round + index) % others.len()],
            };
            self.run_workers(role, units, meter);
            return true;
        }
        let is_small = count <= 2 * SMALL;
        let mut phase = meter.slice(if is_small { units.saturating_mul(6) } else { u64::MAX });
        let (job, bound, start) = (&self.job, self.window.bound, std::mem::take(&mut self.best));
        let report = |top: u64| meter.report(top - job.kerf, bound - job.kerf);
        self.best =
            guillotine::strip::improve(&job.pieces, job.width, start, bound, &mut phase, report);
        self.window.top = job::top(&job.pieces, &self.best);
        meter.absorb(&phase);
        self.units = units.saturating_mul(2);
        if count <= SMALL {
            self.run_workers(|_, index| [Role::Raise, Role::Refute][index % 2], units, meter);
        }
        is_small
    }

    /// The roles that the first worker takes in turn, and those that the others do.
    fn roles(&self) -> (&'static [Role], &'static [Role]) {
        use Role::{Core, Raise, Refute, Top, Whole};
        match self.count() {
            _ if fill::demand(&self.job.pieces) > fill::CAPACITY as u64 => (&[Core], &[Top]),
            count if count <= SMALL => (&[Whole], &[Whole, Raise, Refute]),
            ..=exact::MAX_PIECES => (&[Whole], &[Whole, Whole, Whole, Whole, Whole, Raise]),
            _ => (&[Whole], &[Whole, Core, Whole, Top]),
        }
    }

    fn run_workers(&mut self, role: impl Fn(usize, usize) -> Role, units: u64, meter: &mut Meter) {
        for index in self.workers.len()..meter.workers() {
            self.workers.push(Worker::new(self.window, meter.rng(index as u64)));
        }
        for (index, worker) in self.workers.iter_mut().enumerate() {
            (worker.role, worker.window) = (role(self.rounds, index), self.window);
        }
        let (job, best) = (&self.job, &self.best);
        meter.round(&mut self.workers, units, |worker, meter| worker.run(job, best, units, meter));
        for index in 0..self.workers.len() {
            self.window.bound = self.window.bound.max(self.workers[index].window.bound);
            if let Some(spots) = self.workers[index].found.take() {
                self.offer(spots);
            }
        }
    }

    /// What [`finish`](Self::finish) costs. Many different pieces make it miss the cache.
    pub(super) fn work_to_finish(&self) -> u64 {
        40 * self.count() + 60 * self.job.pieces.len() as u64
    }

    pub(super) fn finish(self, stop: Stop) -> Outcome<Instance> {
        let bound = self.bound();
        outcome(&self.job, &self.best, self.proof, stop).with_search_bound(bound)
    }
}
