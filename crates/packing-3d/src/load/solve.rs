//! The optimiser.

use packing_core::load::{Certificate, Instance};
use packing_core::search::Meter;
use packing_core::{Budget, Outcome};

use super::first::{
    Best, by_rate, certify, job, most_valuable, or_unturned, outcome, profits, rates_differ,
};
use super::start::first_load;
use super::subsets::Subsets;
use crate::blocks::{Beam, Catalogue, Loader, Prices};
use crate::job::{Job, meter_for, weight_part};
use crate::scalings::Table;
use crate::tuning::blocks::{MOST_BLOCKS, WIDEST};
use crate::tuning::bound;
use crate::tuning::load::{BLEND_HALVINGS, GREEDS, TRIAL_SHARE, TRIAL_WIDTH};
use crate::unturned::budgets;

/// Searches for the most valuable load.
///
/// It is a beam search over the moves of [`greedy_blocks`](super::greedy_blocks), in which each
/// move is rated by a greedy finish (Araya and Riff, 2014). The beam starts again √2 times as wide
/// while the budget lasts. With up to 40 boxes, a branch and bound over sets of boxes takes turns
/// with it.
///
/// The bound is proven. It runs until the profit meets the bound, nothing is left to try, or the
/// budget ends, on all threads. At equal steps, rotation never makes the answer worse: an open
/// search is followed by one without it, with the same steps.
///
/// ```
/// use packing_3d::{Budget, Cargo, Cuboid, load};
///
/// // Six slabs fill all of a cube but its diagonal, and only in a knot.
/// let cargo = Cargo::rotatable([Cuboid::new([2, 2, 1]).with_quantity(7)])?;
/// let instance = load::Instance::new([3, 3, 3], cargo.with_support(0u64.into())?)?;
/// let best = load::solve(&instance, &Budget::steps(1_000_000));
/// assert_eq!((best.objective(), best.bound()), (24, 24));
/// # Ok::<(), packing_3d::InstanceError>(())
/// ```
pub fn solve(instance: &Instance, budget: &Budget) -> Outcome<Instance> {
    let rows = instance.cargo().rows().iter().map(|row| row.volume());
    let room = instance.container().volume() / rows.min().unwrap_or(1);
    let most = instance.cargo().item_count().min(room.into()) as u64;
    let (first, second) = budgets(budget, instance.cargo());
    let turned = search(instance, &mut meter_for(&first, most));
    let Some(second) = second() else { return turned };
    or_unturned(instance, turned, |fixed| search(fixed, &mut meter_for(&second, most)))
}

fn search(instance: &Instance, meter: &mut Meter) -> Outcome<Instance> {
    let job = job(instance);
    let mut certified = certify(instance, Certificate::Volume);
    let mut best = first_load(&job, certified.0, meter);
    let mut is_worthwhile = true;
    if !best.is_optimal() && !meter.is_spent() {
        let mut part = meter.share(bound::SHARE / 4.0);
        let scalings = Table::new(&job).map(|table| table.least_profit(&mut part));
        meter.absorb(&part);
        for certificate in scalings.map(Certificate::Scaled).into_iter().chain(blended(&job)) {
            certified = std::cmp::min_by_key(certified, certify(instance, certificate), |it| it.0);
        }
        best.tighten(certified.0, meter);
        is_worthwhile = Catalogue::is_affordable(&job, meter);
        if is_worthwhile && Catalogue::suits(&job) {
            improve(&job, &mut best, meter);
        }
    }
    let stop = if is_worthwhile { meter.stop() } else { meter.stop_with_reserve() };
    outcome(&job, best.solution(), certified, stop).with_search_bound(best.bound())
}

/// The best blend of volume and weight, if both bind.
fn blended(job: &Job) -> Option<Certificate> {
    let whole = 1 << BLEND_HALVINGS;
    let weight = (weight_part(&job.kinds, &job.bins[0], 1.0) * f64::from(whole)) as u32;
    (1..whole).contains(&weight).then(|| Certificate::Blended { volume: whole - weight, weight })
}

fn improve(job: &Job, best: &mut Best, meter: &mut Meter) {
    let mut subsets = Subsets::new(job, meter);
    if let Some(subsets) = subsets.as_mut().filter(|_| !best.is_optimal()) {
        subsets.pass(best, meter);
    }
    if best.is_optimal() || meter.is_spent() {
        return;
    }
    let mut part = meter.share(0.25);
    let catalogue = Catalogue::new(job, 0, MOST_BLOCKS, &mut part);
    meter.absorb(&part);
    let (greed, demand) = best_trial(job, &catalogue, best, meter);
    let loader =
        Loader::new(job, &catalogue, Prices { each: &profits(job), greed }, &demand, meter);
    let mut beam = Beam::new(&loader, &demand, [2, WIDEST], meter.workers(), meter);
    let (mut is_searching, mut last_pass) = (true, meter.spent());
    loop {
        keep(&beam, best, meter);
        if best.is_optimal() || meter.is_spent() {
            return;
        }
        // A pass is due when the beam has done as much work since the last one.
        let is_due = |work: u64| !is_searching || meter.spent() - last_pass >= work;
        match subsets.as_mut().filter(|it| it.next_work().is_some_and(is_due)) {
            Some(subsets) => {
                subsets.pass(best, meter);
                last_pass = meter.spent();
            }
            None if is_searching => {
                beam.stop_at(best.bound());
                is_searching = beam.step(meter);
            }
            None => return,
        }
    }
}

fn keep(beam: &Beam<'_>, best: &mut Best, meter: &Meter) {
    if beam.value() > best.objective() {
        best.offer(beam.pattern(), beam.value(), meter);
    }
}

/// Where profit is not in proportion to bulk: the greed, and the copies on offer, with which a
/// narrow beam does best.
fn best_trial(
    job: &Job,
    catalogue: &Catalogue,
    best: &mut Best,
    meter: &mut Meter,
) -> (f64, Vec<u64>) {
    let mut winner = (0, GREEDS[0], job.demand());
    if rates_differ(job) {
        let trials = GREEDS.map(|greed| (greed, job.demand()));
        let valuable = most_valuable(job, &by_rate(job), 1.0);
        for (greed, demand) in trials.into_iter().chain([(GREEDS[0], valuable)]) {
            let part = &mut meter.share(TRIAL_SHARE);
            if part.is_spent() {
                break;
            }
            let loader =
                Loader::new(job, catalogue, Prices { each: &profits(job), greed }, &demand, part);
            let mut beam = Beam::new(&loader, &demand, [2, TRIAL_WIDTH], part.workers(), part);
            while beam.step(part) {}
            meter.absorb(part);
            keep(&beam, best, meter);
            if beam.value() > winner.0 {
                winner = (beam.value(), greed, demand);
            }
        }
    }
    (winner.1, winner.2)
}
