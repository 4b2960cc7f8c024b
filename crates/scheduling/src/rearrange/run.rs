//! The search for the number of working machines that deals best.

use packing_core::search::Meter;

use super::dealer::Dealer;
use super::passes::Passes;
use super::places;
use crate::archive::Archive;
use crate::tuning::{
    DEALING_WORK, FEWEST_IDLE_SHARE, GROUPED_PACKING_SHARE, GROUPED_PACKING_WORK, TRIAL_HALVINGS,
    TRIAL_PASSES,
};

/// Adds the best schedule that it finds with at most `max_items` in a bin.
///
/// Bins in proportion to the speeds are the easiest to balance, but leave slow machines idle. With
/// more machines at work, the fast ones need longer bins, which the items allow only so far.
pub(crate) fn rearrange(archive: &mut Archive<'_>, max_items: u64, meter: &mut Meter) {
    let fleet = archive.goal.fleet;
    let count = fleet.instance.items().item_count();
    let mut share = meter.share(GROUPED_PACKING_SHARE).slice(GROUPED_PACKING_WORK * count).silent();
    let packed = places::pack(fleet.instance, max_items, &mut share);
    meter.absorb(&share);
    let has_enough = |packed: &(_, usize)| packed.1 as u64 >= fleet.instance.required_machines();
    let Some((groups, bins)) = packed.filter(has_enough) else { return };

    let (floor, rng) = (archive.goal.bounds.makespan().to_f64(), meter.rng(max_items));
    let deal = |working| Dealer::new(fleet, groups.clone(), (bins, working), rng.clone());
    let dealer = deal(fleet.instance.required_machines() as usize);
    let (fewest, most) = (dealer.finishes().len(), fleet.usable(bins as u64));
    let mut best = Passes::new(fleet, dealer, floor);
    best.run(TRIAL_PASSES, meter);
    // A search by halving steps for the share of the idle machines that are to work.
    let (idle, mut best_share) = ((most - fewest) as f64, 0.0);
    let halvings = if idle > FEWEST_IDLE_SHARE * most as f64 { TRIAL_HALVINGS } else { 0 };
    for step in (0..halvings).map(|halving| 0.5f64.powi(halving)) {
        for share in [best_share + step, best_share - step] {
            // As much as a trial takes is kept for the winner to go on.
            let has_work = meter.remaining() / 2 >= u64::from(TRIAL_PASSES) * DEALING_WORK * count;
            if share <= 0.0 || share > 1.0 || !has_work || meter.is_spent() {
                continue;
            }
            let mut trial = Passes::new(fleet, deal(fewest + (share * idle) as usize), floor);
            trial.run(TRIAL_PASSES, meter);
            if trial.least < best.least {
                (best, best_share) = (trial, share);
                break;
            }
        }
    }
    best.run(u32::MAX, meter);
    archive.add(best.into_point(), meter);
    meter.spend(archive.build_cost / 2);
}
