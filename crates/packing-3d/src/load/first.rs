//! What every algorithm for a load starts from and ends with.

use packing_core::collections::sort_descending;
use packing_core::load::{Certificate, Instance};
use packing_core::search::Incumbent;
use packing_core::{Outcome, Problem, Stop};

use crate::job::{Goal, Job};
use crate::layout::Lister;
use crate::pattern::Pattern;
use crate::unturned::unturned;

pub(super) type Best = Incumbent<Pattern, u128>;

pub(super) fn job(instance: &Instance) -> Job {
    Job::new(instance.cargo(), std::slice::from_ref(instance.container()), Goal::MostProfit)
}

pub(super) fn profit(job: &Job, pattern: &Pattern) -> u128 {
    pattern.total(job, |kind| kind.profit)
}

pub(super) fn profits(job: &Job) -> Vec<u64> {
    job.kinds.iter().map(|kind| kind.profit).collect()
}

/// Each kind's profit for its bulk.
fn rates(job: &Job) -> impl Iterator<Item = f64> {
    job.kinds.iter().map(|kind| kind.profit as f64 / kind.bulk)
}

/// The kinds by falling profit for their bulk, and then by falling volume.
pub(super) fn by_rate(job: &Job) -> Vec<usize> {
    // The bits of positive floats are in the order of their values.
    let keys = Vec::from_iter(rates(job).map(f64::to_bits));
    sort_descending(&keys).1.into_iter().map(|kind| kind as usize).collect()
}

/// Whether some kinds are worth more for their bulk than others.
pub(super) fn rates_differ(job: &Job) -> bool {
    rates(job).fold(0.0, f64::max) > 1.001 * rates(job).fold(f64::MAX, f64::min)
}

/// The copies that a load would take, in the `order` of [`by_rate`], if only weight and this part of
/// the volume counted.
pub(super) fn most_valuable(job: &Job, order: &[usize], fill: f64) -> Vec<u64> {
    let bin = &job.bins[0];
    let (mut volume, mut weight) = ((fill * bin.volume() as f64) as u64, bin.max_weight);
    let mut copies = vec![0; job.kinds.len()];
    for &index in order {
        let kind = &job.kinds[index];
        let by_weight = weight.checked_div(kind.weight).unwrap_or(u64::MAX);
        copies[index] = kind.count.min(volume / kind.volume).min(by_weight);
        volume -= copies[index] * kind.volume;
        weight -= copies[index] * kind.weight;
    }
    copies
}

/// A certificate with its bound.
pub(super) fn certify(instance: &Instance, certificate: Certificate) -> (u128, Certificate) {
    (instance.certified_bound(&certificate).unwrap_or(u128::MAX), certificate)
}

pub(super) fn outcome(
    job: &Job,
    pattern: &Pattern,
    (bound, certificate): (u128, Certificate),
    stop: Stop,
) -> Outcome<Instance> {
    let placements = Lister::new(job).list(pattern, 1).next().unwrap_or_default();
    Outcome::new(placements, profit(job, pattern), bound, certificate, stop)
}

/// The outcome, or the load that `run` finds without rotation if that is better.
pub(super) fn or_unturned(
    instance: &Instance,
    turned: Outcome<Instance>,
    run: impl FnOnce(&Instance) -> Outcome<Instance>,
) -> Outcome<Instance> {
    let fixed = unturned(instance.cargo()).filter(|_| !turned.is_optimal());
    let fixed = fixed.and_then(|cargo| Instance::new(*instance.container(), cargo).ok());
    match fixed.map(|it| run(&it)).filter(|it| it.objective() > turned.objective()) {
        Some(better) => turned.with_solution(better.objective(), better.into_solution()),
        None => turned,
    }
}
