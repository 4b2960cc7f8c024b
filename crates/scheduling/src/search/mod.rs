//! Improves the archive: local search on every core, and exhaustive search on small instances.

mod attempt;
mod balance;
mod exhaustive;
mod index_set;
mod layout;

use packing_core::search::{Meter, Rng};

use self::exhaustive::Exhaustive;
use self::layout::MAX_PIECES;
use crate::archive::Archive;
use crate::fleet::Point;

const SHORTEST_ROUND: u64 = 400_000;
/// About the work to take a piece out of a schedule and put it back.
const UNITS_PER_PIECE: u64 = 200;

struct Worker<'a> {
    rng: Rng,
    exhaustive: Option<Exhaustive<'a>>,
    found: Vec<Point>,
}

/// Searches until the budget ends, or until no improvement exists; says whether that is proven.
pub(crate) fn improve(archive: &mut Archive<'_>, meter: &mut Meter) -> bool {
    let fleet = archive.goal.fleet;
    let worker = |index: usize| Worker {
        rng: meter.rng(index as u64),
        exhaustive: if index == 0 { Exhaustive::new(fleet) } else { None },
        found: Vec::new(),
    };
    let mut workers: Vec<Worker<'_>> = (0..meter.workers()).map(worker).collect();
    let pieces = fleet.instance.items().item_count().min(MAX_PIECES);
    let handover = archive.build_cost / 4 + UNITS_PER_PIECE * pieces;
    let shortest = SHORTEST_ROUND + 8 * handover + 2000 * fleet.len() as u64;
    for round in 1u64.. {
        if archive.goal.is_met() || workers[0].exhaustive.as_ref().is_some_and(Exhaustive::is_done)
        {
            return true;
        }
        if meter.is_spent() || meter.remaining() < 3 * handover {
            break;
        }
        // Rounds of every length get the same time in all, since the right one is not known.
        let units = shortest.saturating_mul(1 << round.trailing_zeros());
        let mut share = meter.share(1.0 - handover as f64 / meter.remaining().max(1) as f64);
        share.round(&mut workers, units, |worker, meter| {
            if let Some(exhaustive) = &mut worker.exhaustive {
                let mut slice = meter.slice((units as f64 * exhaustive.share()) as u64);
                exhaustive.resume(archive.goal.clone(), &mut worker.found, &mut slice);
                meter.absorb(&slice);
                if exhaustive.is_done() {
                    return;
                }
            }
            meter.spend(handover);
            worker.found.extend(attempt::run(archive, units, &mut worker.rng, meter));
        });
        meter.absorb(&share);
        archive.add(workers.iter_mut().flat_map(|worker| worker.found.drain(..)), meter);
    }
    false
}
