//! The search on an instance with too many sizes for the LP.

use packing_core::classes::Classes;
use packing_core::search::{Meter, Rng};

use super::best::Best;
use super::dive::Dive;
use super::exchange::{MoveMix, improve};
use super::job::{Job, Plan, Supply};
use super::relaxation::Relaxation;
use super::rounding::{Direction, rounded};
use super::subproblem::split;
use super::tuning::{
    MOST_PARTS, ROUNDED_BOUND_SHARE, ROUNDED_DIVE_SHARE, SUBPROBLEM_ITEMS, UNITS_PER_BIN,
};

/// Bounds the length by the LP of the items rounded up to so many sizes.
pub(super) fn bound(best: &mut Best<'_>, sizes: usize, meter: &mut Meter) {
    let items = rounded(best.job, sizes, Direction::Up);
    let classes = Classes::new(&items);
    let job = Job { sizes: classes.sizes(), quantities: classes.quantities(), ..best.job };
    let supply = Supply::new(job);
    let (mut relaxation, mut share) =
        (Relaxation::new(job, &supply), meter.share(ROUNDED_BOUND_SHARE));
    let length = relaxation.solve(&supply, best.bound() as f64, &mut share);
    meter.absorb(&share);
    meter.spend(best.pass);
    if length.is_some_and(|length| length < best.bound() as f64 * (1.0 - 1e-9)) {
        best.certify(job.sizes, &relaxation.item_prices(), meter);
    }
}

/// Whether the gap is wider than what rounding to so many sizes loses.
pub(super) fn is_far(best: &Best<'_>, sizes: usize) -> bool {
    best.bound() - best.plan().value > best.bound() / (4 * sizes) as u128
}

/// Offers one dive on the items rounded down to so many sizes, after local search has won back
/// what it can.
pub(super) fn dive(best: &mut Best<'_>, sizes: usize, meter: &mut Meter) {
    let items = rounded(best.job, sizes, Direction::Down);
    let classes = Classes::new(&items);
    let job = Job { sizes: classes.sizes(), quantities: classes.quantities(), ..best.job };
    let (mut dive, mut rng, mut share) =
        (Dive::new(job), meter.rng(u64::MAX), meter.share(ROUNDED_DIVE_SHARE));
    // The first call ends with the root of the LP.
    let dived = (0..2).find_map(|_| dive.run(0, &mut rng, &mut share));
    let plan = dived.unwrap_or_else(|| dive.plan(&mut share));
    meter.absorb(&share);
    meter.spend(2 * best.pass);
    let plan = Plan { patterns: classes.to_bins(&plan.patterns), ..plan };
    let plan = if best.can_afford(12, meter) { exchange(best, &plan, 0, meter) } else { plan };
    best.offer(plan, meter);
}

/// One round of local search, on parts of the plan that are small enough to stay in the cache.
/// Later rounds are longer.
pub(super) fn exchange(best: &Best<'_>, plan: &Plan, round: u64, meter: &mut Meter) -> Plan {
    let items = best.job.quantities.iter().sum::<u64>().min(best.rows().saturating_mul(2));
    let parts = ((2 * items / SUBPROBLEM_ITEMS).min(MOST_PARTS) as usize).max(meter.workers());
    let (mut rng, before) = (meter.rng(round), meter.remaining());
    let (mut kept, subproblems) = split(best.job, plan, parts, &mut rng);
    let bins = subproblems.iter().map(|subproblem| subproblem.bins.len() as u64).max().unwrap_or(0);
    let gap = best.bound().saturating_sub(plan.value);
    let mut workers: Vec<_> =
        subproblems.into_iter().map(|subproblem| (subproblem, Rng::new(rng.next_u64()))).collect();
    // Putting the parts together takes longer than it took to make them.
    let passes = 4 + 3 * (before - meter.remaining()) / best.pass.max(1);
    meter.spend(2 * best.pass + 200 * bins * parts as u64);
    let mut share = meter.all_but(passes * best.pass);
    share.round(
        &mut workers,
        (UNITS_PER_BIN * bins) << round.min(4),
        |(subproblem, rng), meter| {
            improve(subproblem, &mut MoveMix::default(), subproblem.value + gap, rng, meter);
        },
    );
    meter.absorb(&share);
    workers.iter().for_each(|(subproblem, _)| subproblem.add_to(&mut kept));
    kept
}
