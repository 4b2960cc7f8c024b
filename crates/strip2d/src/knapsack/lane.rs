//! What one thread does: it divides its work among the engines.

use packing_core::search::{Meter, Rng};

use super::densest;
use super::profile::transpose;
use super::rebuild::Rebuild;
use super::subsets::Subsets;
use crate::classic::Room;
use crate::classic::skyline::{self, Preference};
use crate::fill;
use crate::job::{self, Job, Piece, Spot};
use crate::ruin::{self, Style};

/// Past this many pieces in the box, only one-pass layouts and changes at an edge are affordable.
const MAX_ANNEALED: usize = 1000;
/// Ruin and recreate chooses from at least this many kinds.
const MIN_KINDS: usize = 500;
/// One attempt takes at most about this part of a round.
const ATTEMPTS: u64 = 3;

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
    (Engine::Beam, [0.42, 0.0]),
    (Engine::Rebuild, [0.32, 0.5]),
    (Engine::Ruin, [0.08, 0.0]),
    (Engine::Order, [0.17, 0.0]),
    (Engine::OnePass, [0.01, 0.5]),
];

pub(super) struct Lane<'a> {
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

impl<'a> Lane<'a> {
    pub(super) fn new(job: &'a Job, order: &'a [usize], mut rng: Rng) -> Self {
        let rebuild = Rebuild::new(job, order, Rng::new(rng.next_u64()));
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
        while self.profit < ceiling && meter.spent() < units && !meter.is_spent() {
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
        meter.spend(1000 + 10 * (self.job.pieces.len() + best.len()) as u64);
        match engine {
            Engine::Beam => self.rebuild.fresh(best.len(), units, meter),
            Engine::Rebuild => self.rebuild.change(meter),
            Engine::Ruin => self.ruin(best, units, meter),
            Engine::Order => self.on_either_axis(2.0, |pieces, room, rng| {
                let (rng, mut turn) = (Rng::new(rng.next_u64()), meter.slice(units));
                let mut search = fill::Search::new(pieces, room.width, room.height, rng, &mut turn);
                search.run(&mut turn);
                meter.absorb(&turn);
                search.best().to_vec()
            }),
            Engine::OnePass => self.on_either_axis(0.2, |pieces, room, rng| {
                let preference = Preference::ALL[rng.index(Preference::ALL.len())];
                skyline::pack(pieces, room, preference, meter).unwrap_or_default()
            }),
        }
    }

    fn ruin(&mut self, best: &[Spot], units: u64, meter: &mut Meter) -> Vec<Spot> {
        let job = self.job;
        let mut pieces = densest(&job.pieces, self.order, 4 * u128::from(job.width * job.height));
        let kept = self.order.iter().take(MIN_KINDS).chain(best.iter().map(|spot| &spot.piece));
        kept.for_each(|&at| pieces[at] = job.pieces[at]);
        let start = if self.rng.chance(0.8) { best } else { &[] };
        let size = [job.width, job.height];
        ruin::maximise(&pieces, size, Style::Free, start, units, &mut self.rng, meter)
    }

    /// Packs, upward or sideways, the densest pieces that cover about 1 to 1 + `spread` boxes.
    fn on_either_axis(
        &mut self,
        spread: f64,
        pack: impl FnOnce(&[Piece], Room, &mut Rng) -> Vec<Spot>,
    ) -> Vec<Spot> {
        let mut room = Room::of(self.job, 1);
        let boxes = 0.98 + spread * self.rng.unit() * self.rng.unit();
        let area = (room.width * room.height) as f64 * boxes;
        let mut pieces = densest(&self.job.pieces, self.order, area as u128);
        if self.rng.chance(0.5) {
            return pack(&pieces, room, &mut self.rng);
        }
        (room.width, room.height) = (room.height, room.width);
        transpose(&mut [], &mut pieces);
        let mut spots = pack(&pieces, room, &mut self.rng);
        transpose(&mut spots, &mut []);
        spots
    }
}
