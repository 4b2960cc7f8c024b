//! The optimiser: one-pass layouts first, and then rounds of search and proof.

use packing_core::search::Meter;

use super::lane::Lane;
use super::subsets::Subsets;
use super::{Instance, Proof, affords, bound, densest};
use crate::classic::skyline::{self, Preference};
use crate::classic::{self, Room, first_fit_decreasing_height, max_rects};
use crate::job::{self, Job, Piece, Spot};
use crate::{Budget, Outcome, guillotine, u_block};

const FIRST_ROUND: u64 = 500_000;
const LONGEST_ROUND: u64 = 150_000_000;
/// With more pieces than this in the box, rows and blocks of them are worth a search of their own.
const CROWDED: usize = 200;
/// The most work for each of those searches, and for the plain box's proof under an epsilon.
const MAX_SIDE_WORK: u64 = 2_000_000_000;

/// The most valuable layout found within the budget, with a proven bound.
///
/// It starts from the classic heuristics. Each thread then takes turns among a beam search over
/// skylines, which builds layouts and rebuilds parts of them, and two kinds of annealing. A branch
/// and bound over the sets of rectangles lowers the bound, and closes small instances. Guillotine
/// layouts have a search of their own.
///
/// Every option is honoured. With an epsilon the layout may use the higher box, while the bound is
/// the plain box's; the search then goes on past that bound, for the best layout of the higher box.
///
/// The first layout takes O(n log n) time and O(n) memory, and the rest takes the budget. On an
/// unlimited budget it may never end.
///
/// ```
/// use strip2d::knapsack::{Instance, solve};
/// use strip2d::{Budget, Rectangle};
///
/// let cartons = Rectangle::new(3, 2).with_quantity(10);
/// let best = solve(&Instance::rotatable(5, 5, [cartons])?, &Budget::seconds(1.0));
/// assert_eq!(best.solution().placements().len(), 4);
/// assert!(best.is_optimal());
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn solve(instance: &Instance, budget: &Budget) -> Outcome<Instance> {
    let mut meter = Meter::new(budget);
    let job = Job::knapsack(instance, instance.allowed_height());
    let order = classic::by_density(&job.pieces);
    let shortlist = densest(&job.pieces, &order, (job.width * job.height).into());
    let worth = |piece: &Piece| u128::from(piece.profit) * u128::from(piece.count);
    let (proof, ceiling) = (Proof::by_area(instance), shortlist.iter().map(worth).sum());
    let mut search =
        Search { job: &job, order: &order, best: Vec::new(), profit: 0, proof, ceiling };
    search.offer(first_fit_decreasing_height::pack(&shortlist, Room::of(&job, 1)), &meter);
    if !job.guillotine {
        search.open(&shortlist, &mut meter);
    }
    let subsets = search.prove(instance, &mut meter);
    match job.guillotine {
        true => search.cut(subsets, &mut meter),
        false => search.improve(subsets, &mut meter),
    }
    search.proof.outcome(&job, &search.best, meter.stop())
}

struct Search<'a> {
    job: &'a Job,
    order: &'a [usize],
    best: Vec<Spot>,
    profit: u128,
    proof: Proof,
    /// A bound for the job's box, which an epsilon makes higher than the plain one.
    ceiling: u128,
}

impl Search<'_> {
    fn offer(&mut self, spots: Vec<Spot>, meter: &Meter) {
        let profit = job::profit(&self.job.pieces, &spots);
        if profit > self.profit {
            (self.best, self.profit) = (spots, profit);
            meter.report(profit, self.proof.bound);
        }
    }

    /// What bounds the job's box bounds the plain one too.
    fn lower_ceiling(&mut self, ceiling: u128, meter: &Meter) {
        self.ceiling = self.ceiling.min(ceiling);
        if self.ceiling < self.proof.bound {
            self.proof.bound = self.ceiling;
            meter.report(self.profit, self.proof.bound);
        }
    }

    /// Whether there is more to gain, and budget for a step that takes so many passes.
    fn goes_on(&self, passes: u64, meter: &mut Meter) -> bool {
        self.profit < self.ceiling
            && affords(meter, passes, self.job.pieces.len() + self.best.len())
    }

    fn open(&mut self, shortlist: &[Piece], meter: &mut Meter) {
        let room = Room::of(self.job, 1);
        if self.goes_on(1, meter) {
            let spots = skyline::pack(shortlist, room, Preference::Larger, meter);
            self.offer(spots.unwrap_or_default(), meter);
        }
        if self.job.count() <= max_rects::LIMIT && self.goes_on(1, meter) {
            self.offer(max_rects::pack(&self.job.pieces, room, meter).unwrap_or_default(), meter);
        }
    }

    /// Tightens the bound, and returns the exact search for the job's box.
    fn prove(&mut self, instance: &Instance, meter: &mut Meter) -> Option<Subsets> {
        if instance.allowed_height() == instance.height() {
            let subsets = self.proof.tighten(instance, self.job, meter);
            self.lower_ceiling(self.proof.bound, meter);
            return subsets;
        }
        if !affords(meter, 4, self.job.pieces.len()) {
            return None;
        }
        let plain = Job::knapsack(instance, instance.height());
        if let Some(mut subsets) = self.proof.tighten(instance, &plain, meter) {
            subsets.run(0, MAX_SIDE_WORK.min(meter.remaining() / 10), meter);
            self.proof.bound = self.proof.bound.min(subsets.bound);
        }
        Subsets::new(self.job, &bound::terms(self.job, meter), self.ceiling, meter)
    }

    fn learn(&mut self, subsets: Option<&Subsets>, meter: &Meter) {
        if let Some(subsets) = subsets {
            self.offer(subsets.best.clone(), meter);
            self.lower_ceiling(subsets.bound, meter);
        }
    }

    fn improve_cuts(&mut self, start: Vec<Spot>, mut phase: Meter, meter: &mut Meter) {
        let (job, size) = (self.job, [self.job.width, self.job.height]);
        let report = |profit| {
            if profit > self.profit {
                meter.report(profit, self.proof.bound);
            }
        };
        let spots = guillotine::knapsack::improve(
            &job.pieces,
            size,
            start,
            self.ceiling,
            &mut phase,
            report,
        );
        meter.absorb(&phase);
        self.offer(spots, meter);
    }

    /// Takes turns between the guillotine search and the proof, each turn longer than the last.
    fn cut(&mut self, mut subsets: Option<Subsets>, meter: &mut Meter) {
        let mut units = if subsets.is_some() { 10 * FIRST_ROUND } else { u64::MAX };
        while self.goes_on(3, meter) {
            self.improve_cuts(self.best.clone(), meter.slice(units), meter);
            let Some(exact) = &mut subsets else { return };
            let work =
                (units.min(meter.remaining()) as f64 * Subsets::share(self.best.len())) as u64;
            exact.run(self.profit, work.max(FIRST_ROUND), meter);
            self.learn(Some(exact), meter);
            units = units.saturating_mul(3);
        }
    }

    fn improve(&mut self, subsets: Option<Subsets>, meter: &mut Meter) {
        if self.best.len() > CROWDED && self.goes_on(8, meter) {
            self.improve_cuts(Vec::new(), meter.share(0.25).slice(MAX_SIDE_WORK), meter);
        }
        if self.best.len() > CROWDED && self.goes_on(8, meter) {
            let mut phase = meter.share(0.25).slice(MAX_SIDE_WORK);
            let spots = u_block::best_layout(self.job, self.order, self.ceiling, &mut phase);
            meter.absorb(&phase);
            self.offer(spots, meter);
        }
        let lane = |stream| Lane::new(self.job, self.order, meter.rng(stream));
        let mut lanes: Vec<Lane> = (0..meter.workers() as u64).map(lane).collect();
        lanes[0].subsets = subsets;
        let mut units = FIRST_ROUND;
        while self.goes_on(2, meter) {
            // Only the meter cuts a lane short, since a beam that is cut short gives nothing.
            meter.round(&mut lanes, u64::MAX, |lane, meter| {
                lane.run(&self.best, self.ceiling, units, meter);
            });
            lanes.iter_mut().for_each(|lane| self.offer(std::mem::take(&mut lane.found), meter));
            self.learn(lanes[0].subsets.as_ref(), meter);
            units = (units + units / 2).min(LONGEST_ROUND);
        }
    }
}
