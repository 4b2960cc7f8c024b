//! The state of a search, and who does what in each of its rounds.

use num_integer::Integer;
use packing_core::search::{Incumbent, Meter, RoundLengths, Rounds, Search};

use super::beams::Beams;
use super::bound::Proof;
use super::descent::Heights;
use super::tuning::solver::{
    BANDS_WORK, BOUND_SHARE, FIRST_ROUND, GUILLOTINE_TURN, LITTLE_WASTE_PARTS, LONG,
    LONGEST_WARM_UP_ROUND, MAX_BOUND_WORK, MAX_FOR_EXACT, MAX_FOR_TURNS, ROUNDS, SORT_WORK,
    TURN_GROWTH, WIDE,
};
use super::worker::{Role, Worker};
use super::{Instance, bands, relaxation};
use crate::classic::skyline::{self, Preference};
use crate::classic::{Room, first_fit_decreasing_height, max_rects};
use crate::job::{self, Job, Pair, Piece, Spot};
use crate::{Outcome, Sense, Stop, exact, fill, guillotine};

pub(super) struct Solver<'a> {
    instance: &'a Instance,
    proof: Proof,
    state: State,
    rounds: Rounds<Worker>,
}

/// What the workers share.
struct State {
    job: Job,
    /// Its heights are grown by the kerf.
    best: Incumbent<Vec<Spot>>,
    /// The greatest common divisor of all heights.
    divisor: u64,
    /// Whether the best layout came from the largest pieces, and is no higher than they are.
    is_set_by_largest: bool,
}

impl<'a> Solver<'a> {
    /// Has an answer, whatever the budget.
    pub(super) fn new(instance: &'a Instance, meter: &Meter) -> Self {
        let (job, proof) = (Job::strip(instance), Proof::simple(instance));
        let shelves = match job.stages.allows_shelves() {
            true => first_fit_decreasing_height::pack(&job.pieces, Room::of(&job, 1)),
            false => in_one_line(&job),
        };
        let (top, bound) = (job::top(&job.pieces, &shelves), proof.bound + job.kerf);
        let best = Incumbent::new(Sense::Minimise, shelves, top, bound).reported_as(job.kerf, 1);
        let heights = job.pieces.iter().flat_map(Piece::orientations).map(|shape| shape.2);
        let divisor =
            heights.fold(0, |divisor, it| if divisor == 1 { 1 } else { it.gcd(&divisor) }).max(1);
        let first = FIRST_ROUND.of(job.count());
        // The exact search cannot resume, so where it runs the rounds never stop growing.
        let longest =
            if job.count() > exact::MAX_PIECES { ROUNDS.longest.max(first) } else { u64::MAX };
        let state = State { job, best, divisor, is_set_by_largest: false };
        let worker = |_, rng| Worker::new(state.heights(), rng);
        let rounds = Rounds::new(RoundLengths { first, longest, ..ROUNDS }, meter, worker);
        Self { instance, proof, state, rounds }
    }

    pub(super) fn count(&self) -> u64 {
        self.state.count()
    }

    pub(super) fn may_turn(&self) -> bool {
        self.state.job.pieces.iter().any(|piece| piece.turnable)
    }

    /// The best layout and bound so far, grown by the kerf.
    pub(super) fn best(&self) -> &Incumbent<Vec<Spot>> {
        &self.state.best
    }

    /// Whether the next round is so short that it should come before the costlier bounds: an easy
    /// instance then never pays for them.
    pub(super) fn is_warming_up(&self) -> bool {
        !self.state.job.guillotine && self.rounds.units < LONGEST_WARM_UP_ROUND
    }

    /// Takes over the layout of a solver for the same rows, if it is lower.
    pub(super) fn adopt(&mut self, other: &Self, meter: &Meter) {
        if other.best().objective() < self.best().objective() {
            let layout = other.state.job.layout(other.best().solution().clone());
            self.state.offer(self.state.job.spots(&layout), meter);
        }
    }

    /// Runs the one-pass heuristics, two at a time.
    pub(super) fn construct(&mut self, meter: &mut Meter) {
        let room = Room::of(&self.state.job, 1);
        let skylines =
            [Preference::Larger, Preference::Widest, Preference::Tallest].map(Some).into_iter();
        let passes: Vec<_> =
            skylines.chain((self.count() <= max_rects::LIMIT).then_some(None)).collect();
        for pair in passes.chunks(2) {
            let State { job, best, .. } = &self.state;
            let is_affordable = meter.remaining() > SORT_WORK.of(job.pieces.len());
            if job.guillotine || best.is_optimal() || !is_affordable || meter.is_spent() {
                return;
            }
            let mut runs: Vec<_> = pair.iter().map(|&it| (it, None)).collect();
            meter.round(&mut runs, u64::MAX, |(preference, spots), meter| {
                *spots = match *preference {
                    Some(preference) => skyline::pack(&job.pieces, room, preference, meter),
                    None => max_rects::pack(&job.pieces, room, meter),
                };
            });
            runs.into_iter().filter_map(|run| run.1).for_each(|it| self.state.offer(it, meter));
        }
    }

    /// In a very wide strip, short strips from the floor to the top waste less than a skyline.
    pub(super) fn slice_if_wide(&mut self, meter: &mut Meter) {
        let State { job, best, .. } = &mut self.state;
        if !job.guillotine && job.width / WIDE > best.objective() {
            guillotine::strip::slice(&job.pieces, job.width, job.stages, best, meter);
        }
    }

    /// Raises the certified bound, and tries the layout that the LP suggests.
    pub(super) fn prove(&mut self, meter: &mut Meter) {
        let Self { instance, proof, state, .. } = self;
        let mut phase = meter.share(BOUND_SHARE).slice(MAX_BOUND_WORK);
        proof.recount(instance, &state.job, state.best.objective(), &mut phase);
        meter.absorb(&phase);
        if proof.bound + state.job.kerf < state.best.objective() && !meter.is_spent() {
            let mut phase = meter.share(BOUND_SHARE).slice(MAX_BOUND_WORK);
            let plan = relaxation::relax(instance, &state.job, proof, &mut phase);
            meter.absorb(&phase);
            // Bands of columns take three stages.
            if !plan.is_empty()
                && state.job.stages.allows(3, 1)
                && meter.remaining() > BANDS_WORK.of(state.count())
                && let Some(spots) = bands::stack(&state.job, &plan, meter)
            {
                state.offer(spots, meter);
            }
        }
        state.best.tighten(proof.bound + state.job.kerf, meter);
    }

    /// Searches for a while. Returns whether there is a point in going on.
    pub(super) fn round(&mut self, meter: &mut Meter) -> bool {
        let (count, units, state) = (self.count(), self.rounds.units, &mut self.state);
        if !state.job.guillotine {
            return self.rounds.step(state, meter);
        }
        if state.best.is_optimal() || meter.is_spent() {
            return false;
        }
        let takes_turns = count <= MAX_FOR_TURNS;
        let turn = if takes_turns { units.saturating_mul(GUILLOTINE_TURN) } else { u64::MAX };
        let mut phase = meter.slice(turn);
        let job = &state.job;
        guillotine::strip::improve(&job.pieces, job.width, job.stages, &mut state.best, &mut phase);
        meter.absorb(&phase);
        if count <= MAX_FOR_EXACT {
            self.rounds.step(state, meter);
        }
        self.rounds.units = units.saturating_mul(TURN_GROWTH);
        takes_turns
    }

    /// What [`finish`](Self::finish) costs.
    pub(super) fn work_to_finish(&self) -> u64 {
        self.state.job.layout_work(self.count())
    }

    pub(super) fn finish(self, stop: Stop) -> Outcome<Instance> {
        let State { job, best, .. } = self.state;
        let bound = best.bound() - job.kerf;
        self.proof.outcome(&job, best.into_solution(), stop).with_search_bound(bound)
    }
}

/// All pieces in one stack, or in one row if the only stage is vertical.
fn in_one_line(job: &Job) -> Vec<Spot> {
    let axis = usize::from(job.stages.allows(1, 1));
    let (mut spots, mut at) = (Vec::new(), [0, 0]);
    for (piece, kind) in job.pieces.iter().enumerate() {
        // A piece that may turn lies flat, and is narrower on end.
        let turned = axis == 0 && kind.turnable;
        for _ in 0..kind.count {
            spots.push(Spot { piece, x: at[0], y: at[1], turned, sheet: 0 });
            at[axis] += Pair::from(kind.sides(turned))[axis];
        }
    }
    spots
}

impl State {
    fn count(&self) -> u64 {
        self.best.solution().len() as u64
    }

    fn heights(&self) -> Heights {
        Heights { bound: self.best.bound(), top: self.best.objective(), divisor: self.divisor }
    }

    fn offer(&mut self, spots: Vec<Spot>, meter: &Meter) {
        let top = job::top(&self.job.pieces, &spots);
        self.best.offer(spots, top, meter);
    }

    /// Beams suit a long strip, and a short one whose height depends on a little waste. Annealing is
    /// the better at a layout with no waste at all, and where a few large pieces set the height.
    fn suits_beams(&self) -> bool {
        let (job, Heights { bound, top, divisor }) = (&self.job, self.heights());
        let (width, area) = (u128::from(job.width), job::total_area(&job.pieces));
        let spare = (width * u128::from(bound)).saturating_sub(area);
        let little = (width * u128::from(divisor)).max(area / LITTLE_WASTE_PARTS);
        let is_tight = self.count() <= exact::MAX_PIECES && (1..little).contains(&spare);
        (is_tight || top / LONG >= job.width) && Beams::can_search(job, top)
    }

    /// The role of a worker in a round. The first worker has one role, and the others take turns.
    fn role(&self, round: usize, worker: usize) -> Role {
        use Role::{ExactFromBound, ExactFromTop, ExactOfLargest, Largest, Top, Whole};
        if self.job.guillotine {
            return [ExactFromBound, ExactFromTop][worker % 2];
        }
        let has_beams = self.suits_beams();
        let is_large = fill::demand(&self.job.pieces) > fill::CAPACITY as u64;
        let (first, others): (Role, &[Role]) = match self.count() {
            _ if is_large && self.is_set_by_largest => (Largest, &[Largest, Largest, Largest, Top]),
            _ if is_large => (Largest, &[Top]),
            ..=MAX_FOR_EXACT => (Whole, &[Whole, ExactFromBound, ExactFromTop]),
            count if has_beams && count <= exact::MAX_PIECES => (
                Role::Beams,
                &[Whole, Role::Beams, ExactOfLargest, Role::Beams, Whole, ExactFromBound],
            ),
            count if count <= exact::MAX_PIECES => {
                (Whole, &[Whole, Whole, ExactOfLargest, Whole, Whole, ExactFromBound])
            }
            _ if has_beams => (Role::Beams, &[Whole, Largest, Whole, Top]),
            _ => (Whole, &[Whole, Largest, Whole, Top]),
        };
        if worker == 0 { first } else { others[(round + worker) % others.len()] }
    }
}

impl Search for State {
    type Worker = Worker;

    fn is_open(&self, _: &mut Meter) -> bool {
        !self.best.is_optimal()
    }

    fn prepare(&mut self, rounds: &mut Rounds<Worker>, _: &mut Meter) {
        let round = rounds.count() as usize + 1;
        for (index, worker) in rounds.workers.iter_mut().enumerate() {
            (worker.role, worker.heights) = (self.role(round, index), self.heights());
        }
    }

    fn work(&self, worker: &mut Worker, units: u64, meter: &mut Meter) {
        worker.run(&self.job, self.best.solution(), units, meter);
    }

    fn collect(&mut self, rounds: &mut Rounds<Worker>, meter: &mut Meter) {
        for worker in &mut rounds.workers {
            self.best.tighten(worker.heights.bound, meter);
            if let Some(spots) = worker.found.take() {
                if worker.heights.top < self.best.objective() {
                    self.is_set_by_largest = worker.is_set_by_largest;
                }
                self.offer(spots, meter);
            }
        }
    }
}
