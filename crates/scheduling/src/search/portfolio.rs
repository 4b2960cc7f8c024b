//! The searches, run side by side in rounds. They share results only between rounds.

use packing_core::search::{Growth, Meter, Overrun, Rng, RoundLengths, Rounds, Search};

use super::attempt;
use super::exhaustive::Exhaustive;
use crate::archive::Archive;
use crate::fleet::Point;
use crate::tuning::{MAX_PIECES, SHORTEST_ROUND, UNITS_PER_PIECE};

struct Worker<'a> {
    rng: Rng,
    exhaustive: Option<Exhaustive<'a>>,
    found: Vec<Point>,
}

struct Portfolio<'a, 'b> {
    archive: &'b mut Archive<'a>,
    /// About the work to turn a layout into a schedule.
    finish_cost: u64,
    /// Whether the exhaustive search has ended.
    is_exhausted: bool,
}

/// Searches until the budget ends, or until no improvement exists; says whether that is proven.
pub(crate) fn improve(archive: &mut Archive<'_>, meter: &mut Meter) -> bool {
    let fleet = archive.goal.fleet;
    let pieces = fleet.instance.items().item_count().min(MAX_PIECES);
    let finish_cost = archive.build_cost / 4 + UNITS_PER_PIECE * pieces;
    // Each round starts its local search afresh, and the right length for that is not known.
    let lengths = RoundLengths {
        first: SHORTEST_ROUND + 8 * finish_cost + 2000 * fleet.len() as u64,
        longest: u64::MAX,
        growth: Growth::Restarts,
        overrun: Overrun::Stopped,
    };
    let mut rounds = Rounds::new(lengths, meter, |index, rng| Worker {
        rng,
        exhaustive: if index == 0 { Exhaustive::new(fleet) } else { None },
        found: Vec::new(),
    });
    let mut portfolio = Portfolio { archive, finish_cost, is_exhausted: false };
    rounds.run(&mut portfolio, meter);
    portfolio.is_proven()
}

impl Portfolio<'_, '_> {
    fn is_proven(&self) -> bool {
        self.is_exhausted || self.archive.goal.is_met()
    }
}

impl<'a> Search for Portfolio<'a, '_> {
    type Worker = Worker<'a>;

    fn is_open(&self, meter: &mut Meter) -> bool {
        !self.is_proven() && meter.remaining() >= 3 * self.finish_cost
    }

    fn reserve(&self) -> u64 {
        self.finish_cost
    }

    fn work(&self, worker: &mut Worker<'a>, units: u64, meter: &mut Meter) {
        if let Some(exhaustive) = &mut worker.exhaustive {
            let mut slice = meter.slice((units as f64 * exhaustive.budget_part()) as u64);
            exhaustive.resume(self.archive.goal.clone(), &mut worker.found, &mut slice);
            meter.absorb(&slice);
            if exhaustive.is_done() {
                return;
            }
        }
        meter.spend(self.finish_cost);
        worker.found.extend(attempt::run(self.archive, units, &mut worker.rng, meter));
    }

    fn collect(&mut self, rounds: &mut Rounds<Worker<'a>>, meter: &mut Meter) {
        self.is_exhausted = rounds.workers[0].exhaustive.as_ref().is_some_and(Exhaustive::is_done);
        let found = rounds.workers.iter_mut().flat_map(|worker| worker.found.drain(..));
        self.archive.add(found, meter);
    }
}
