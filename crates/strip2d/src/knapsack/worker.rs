//! What one thread does: it divides its work among the engines.

use packing_core::search::{Meter, Rng};

use super::rebuild::Rebuild;
use super::subsets::Subsets;
use super::tuning::worker::{
    ATTEMPT_WORK, ATTEMPTS, BEAM_SHARES, LEAST_BOXES, MAX_ANNEALED, ONE_PASS_SHARES,
    ONE_PASS_SPREAD, ORDER_SHARES, ORDER_SPREAD, REBUILD_SHARES, RUIN_FROM_BEST, RUIN_SHARES,
};
use crate::classic::Room;
use crate::classic::skyline::{self, Preference};
use crate::density::densest;
use crate::job::{self, Job, Piece, Spot, transpose};
use crate::ruin::{self, Style};
use crate::work::affords;
use crate::{fill, random};

#[derive(Clone, Copy)]
enum Engine {
    Beam,
    Rebuild,
    Ruin,
    Order,
    OnePass,
}

/// Each engine, with its share of the work in a box of few pieces and in one of many.
const SHARES: [(Engine, [f64; 2]); 5] = [
    (Engine::Beam, BEAM_SHARES),
    (Engine::Rebuild, REBUILD_SHARES),
    (Engine::Ruin, RUIN_SHARES),
    (Engine::Order, ORDER_SHARES),
    (Engine::OnePass, ONE_PASS_SHARES),
];

pub(super) struct Worker<'a> {
    job: &'a Job,
    order: &'a [usize],
    rng: Rng,
    rebuild: Rebuild<'a>,
    pub(super) subsets: Option<Subsets>,
    /// The work that each engine has had.
    work: [u64; SHARES.len()],
    /// The best profit known here, and its layout if this round found it.
    profit: u128,
    pub(super) found: Vec<Spot>,
}

impl<'a> Worker<'a> {
    pub(super) fn new(job: &'a Job, order: &'a [usize], mut rng: Rng) -> Self {
        let rebuild = Rebuild::new(job, order, random::fork(&mut rng));
        let work = [0; SHARES.len()];
        Self { job, order, rng, rebuild, subsets: None, work, profit: 0, found: Vec::new() }
    }

    /// Works for about `units`, or until it reaches `ceiling`.
    pub(super) fn run(&mut self, best: &[Spot], mut ceiling: u128, units: u64, meter: &mut Meter) {
        let profit = job::profit(&self.job.pieces, best);
        if profit > self.profit {
            self.profit = profit;
            self.rebuild.adopt(best);
        }
        if let Some(subsets) = &mut self.subsets {
            subsets.run(profit, (units as f64 * Subsets::share(best.len())) as u64, meter);
            ceiling = ceiling.min(subsets.bound);
            self.profit = self.profit.max(subsets.best_profit);
        }
        let column = usize::from(best.len() > MAX_ANNEALED);
        while self.profit < ceiling && meter.spent() < units && affords(meter, 1, best.len()) {
            let had = |at: usize| (self.work[at] + 1) as f64 / SHARES[at].1[column];
            let at = (0..SHARES.len()).min_by(|&a, &b| had(a).total_cmp(&had(b))).unwrap_or(0);
            let before = meter.spent();
            let spots = self.attempt(SHARES[at].0, best, units / ATTEMPTS, meter);
            self.work[at] += meter.spent() - before;
            self.rebuild.consider(&spots);
            let profit = job::profit(&self.job.pieces, &spots);
            if profit > self.profit {
                (self.found, self.profit) = (spots, profit);
            }
        }
    }

    fn attempt(
        &mut self,
        engine: Engine,
        best: &[Spot],
        units: u64,
        meter: &mut Meter,
    ) -> Vec<Spot> {
        meter.spend(ATTEMPT_WORK.of(self.job.pieces.len() + best.len()));
        match engine {
            Engine::Beam => self.rebuild.fresh(best.len(), units, meter),
            Engine::Rebuild => self.rebuild.change(meter),
            Engine::Ruin => self.ruin(best, units, meter),
            Engine::Order => self.on_either_axis(ORDER_SPREAD, |pieces, room, rng| {
                let mut turn = meter.slice(units);
                let spots = fill::maximise(pieces, [room.width, room.height], rng, &mut turn);
                meter.absorb(&turn);
                spots
            }),
            Engine::OnePass => self.on_either_axis(ONE_PASS_SPREAD, |pieces, room, rng| {
                let preference = Preference::ALL[rng.index(Preference::ALL.len())];
                skyline::pack(pieces, room, preference, meter).unwrap_or_default()
            }),
        }
    }

    fn ruin(&mut self, best: &[Spot], units: u64, meter: &mut Meter) -> Vec<Spot> {
        let size = self.job.size();
        let pieces = ruin::shortlist(&self.job.pieces, self.order, size, best);
        let start = if self.rng.chance(RUIN_FROM_BEST) { best } else { &[] };

        ruin::maximise(&pieces, size, Style::Free, start, units, &mut self.rng, meter)
    }

    /// Packs, upward or sideways, the densest pieces that cover about 1 to 1 + `spread` boxes.
    fn on_either_axis(
        &mut self,
        spread: f64,
        pack: impl FnOnce(&[Piece], Room, &mut Rng) -> Vec<Spot>,
    ) -> Vec<Spot> {
        let mut room = Room::of(self.job, 1);
        let boxes = LEAST_BOXES + random::skewed(spread, &mut self.rng);
        let area = (room.width * room.height) as f64 * boxes;
        let mut pieces = densest(&self.job.pieces, self.order, area as u128);
        if random::coin(&mut self.rng) {
            return pack(&pieces, room, &mut self.rng);
        }
        (room.width, room.height) = (room.height, room.width);
        transpose(&mut [], &mut pieces);
        let mut spots = pack(&pieces, room, &mut self.rng);
        transpose(&mut spots, &mut []);
        spots
    }
}
