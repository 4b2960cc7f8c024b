//! The search on an instance with too many sizes for the LP.

use packing_core::classes::Classes;
use packing_core::search::{Meter, Rng};

use super::dive::Diver;
use super::exchange::{Pace, improve};
use super::job::{Job, Plan, Supply};
use super::record::Record;
use super::relaxation::Relaxation;
use super::rounding::{Direction, rounded};
use super::workshop::{MOST_ITEMS, split};

/// The most parts of a plan that a round of local search changes, and its work for a bin at first.
const MOST_PARTS: u64 = 256;
const UNITS_PER_BIN: u64 = 2000;

/// Bounds the length by the LP of the items rounded up to so many sizes.
pub(super) fn bound(record: &mut Record<'_>, sizes: usize, meter: &mut Meter) {
    let items = rounded(record.job, sizes, Direction::Up);
    let classes = Classes::new(&items);
    let job = Job { sizes: classes.sizes(), quantities: classes.quantities(), ..record.job };
    let supply = Supply::new(job);
    let (mut relaxation, mut share) = (Relaxation::new(job, &supply), meter.share(0.4));
    let length = relaxation.solve(&supply, record.bound as f64, &mut share);
    meter.absorb(&share);
    meter.spend(record.pass);
    if length.is_some_and(|length| length < record.bound as f64 * (1.0 - 1e-9)) {
        record.certify(job.sizes, &relaxation.item_prices(), meter);
    }
}

/// Whether the gap is wider than what rounding to so many sizes loses.
pub(super) fn is_far(record: &Record<'_>, sizes: usize) -> bool {
    record.bound - record.plan.value > record.bound / (4 * sizes) as u128
}

/// Offers one dive on the items rounded down to so many sizes, after local search has won back
/// what it can.
pub(super) fn dive(record: &mut Record<'_>, sizes: usize, meter: &mut Meter) {
    let items = rounded(record.job, sizes, Direction::Down);
    let classes = Classes::new(&items);
    let job = Job { sizes: classes.sizes(), quantities: classes.quantities(), ..record.job };
    let (mut diver, mut rng, mut share) = (Diver::new(job), meter.rng(u64::MAX), meter.share(0.5));
    // The first call ends with the root of the LP.
    let dived = (0..2).find_map(|_| diver.dive(0, &mut rng, &mut share));
    let plan = dived.unwrap_or_else(|| diver.plan(&mut share));
    meter.absorb(&share);
    meter.spend(2 * record.pass);
    let plan = Plan { patterns: classes.to_bins(&plan.patterns), ..plan };
    let plan = if record.can_afford(12, meter) { exchange(record, &plan, 0, meter) } else { plan };
    record.offer(plan, meter);
}

/// One round of local search, on parts of the plan that are small enough to stay in the cache.
/// Later rounds are longer.
pub(super) fn exchange(record: &Record<'_>, plan: &Plan, round: u64, meter: &mut Meter) -> Plan {
    let items = record.job.quantities.iter().sum::<u64>().min(record.rows().saturating_mul(2));
    let parts = ((2 * items / MOST_ITEMS).min(MOST_PARTS) as usize).max(meter.workers());
    let (mut rng, before) = (meter.rng(round), meter.remaining());
    let (mut kept, shops) = split(record.job, plan, parts, &mut rng);
    let bins = shops.iter().map(|shop| shop.bins.len() as u64).max().unwrap_or(0);
    let gap = record.bound.saturating_sub(plan.value);
    let mut workers: Vec<_> =
        shops.into_iter().map(|shop| (shop, Rng::new(rng.next_u64()))).collect();
    // Putting the parts together takes longer than it took to make them.
    let passes = 4 + 3 * (before - meter.remaining()) / record.pass.max(1);
    meter.spend(2 * record.pass + 200 * bins * parts as u64);
    let mut share = record.all_but(passes, meter);
    share.round(&mut workers, (UNITS_PER_BIN * bins) << round.min(4), |(shop, rng), meter| {
        improve(shop, &mut Pace::default(), shop.value + gap, rng, meter);
    });
    meter.absorb(&share);
    workers.iter().for_each(|(shop, _)| shop.add_to(&mut kept));
    kept
}
