//! The first load: the best of several choices of boxes, in towers or by the guillotine rule.

use packing_core::Sense;
use packing_core::search::Meter;

use super::first::{Best, by_rate, most_valuable, profit, rates_differ};
use crate::allowance::Allowance;
use crate::guillotine::Guillotine;
use crate::job::Job;
use crate::pattern::Pattern;
use crate::towers::{are_promising, stack};
use crate::tuning::load::{CHOOSING_WORK, SMALLER_FILLS};

/// Loads the most valuable boxes, and then chooses among all as far as the budget allows.
pub(super) fn first_load(job: &Job, bound: u128, meter: &mut Meter) -> Best {
    let mut best = Best::new(Sense::Maximise, Pattern::default(), 0, bound);
    let order = by_rate(job);
    try_choice(job, &most_valuable(job, &order, 1.0), &mut best, meter);
    // What does not fit may be the most valuable, so a smaller choice can be worth more.
    let fills: &[f64] = if rates_differ(job) { &SMALLER_FILLS } else { &[] };
    for &fill in fills {
        if best.is_optimal() || !meter.spend(CHOOSING_WORK * job.kinds.len() as u64) {
            break;
        }
        let choice = most_valuable(job, &order, fill);
        let worth =
            job.kinds.iter().zip(&choice).map(|it| u128::from(it.0.profit) * u128::from(*it.1));
        if worth.sum::<u128>() <= best.objective() {
            break;
        }
        try_choice(job, &choice, &mut best, meter);
    }
    // Where the budget is short, kinds at even steps stand for all. Half of it is left for filling.
    let allowance = Allowance::new(meter, &[]);
    let step = job.kinds.len().div_ceil(Guillotine::most_kinds(&allowance).div_ceil(2)).max(1);
    let mut offered = vec![0; job.kinds.len()];
    offered.iter_mut().zip(&job.kinds).step_by(step).for_each(|(it, kind)| *it = kind.count);
    try_guillotine(job, &offered, allowance, &mut best, meter);
    best
}

fn try_choice(job: &Job, copies: &[u64], best: &mut Best, meter: &mut Meter) {
    let has_towers = are_promising(copies);
    if has_towers {
        try_towers(job, copies, best, meter);
    }
    let allowance = Allowance::new(meter, copies);
    if !try_guillotine(job, copies, allowance, best, meter) && !has_towers {
        try_towers(job, copies, best, meter);
    }
}

fn offer(job: &Job, load: Pattern, best: &mut Best, meter: &Meter) {
    let profit = profit(job, &load);
    best.offer(load, profit, meter);
}

/// Returns false if the allowance was too little.
fn try_guillotine(
    job: &Job,
    copies: &[u64],
    mut allowance: Allowance,
    best: &mut Best,
    meter: &mut Meter,
) -> bool {
    if best.is_optimal() {
        return true;
    }
    let guillotine = Guillotine::new(job, copies, &mut allowance);
    let load = guillotine.and_then(|mut it| it.fill(0, copies, &mut allowance));
    allowance.charge_to(meter);
    load.map(|load| offer(job, load, best, meter)).is_some()
}

fn try_towers(job: &Job, copies: &[u64], best: &mut Best, meter: &mut Meter) {
    let copies = Vec::from_iter(copies.iter().copied().enumerate().filter(|it| it.1 > 0));
    stack(job, 0, &copies, meter).into_iter().for_each(|load| offer(job, load, best, meter));
}
