//! The first load: the best of one in towers and two by the guillotine rule.

use packing_core::Sense;
use packing_core::search::Meter;

use super::first::{Best, most_valuable, profit};
use crate::allowance::Allowance;
use crate::guillotine::Guillotine;
use crate::job::Job;
use crate::pattern::Pattern;
use crate::towers::{are_promising, stack};

/// Loads the most valuable boxes, and then chooses among all as far as the budget allows.
pub(super) fn first_load(job: &Job, bound: u128, meter: &mut Meter) -> Best {
    let mut best = Best::new(Sense::Maximise, Pattern::default(), 0, bound);
    let valuable = most_valuable(job);
    let has_towers = are_promising(&valuable);
    if has_towers {
        try_towers(job, &valuable, &mut best, meter);
    }
    let allowance = Allowance::new(meter, &valuable);
    if !try_guillotine(job, &valuable, allowance, &mut best, meter) && !has_towers {
        try_towers(job, &valuable, &mut best, meter);
    }
    // Where the budget is short, kinds at even steps stand for all. Half of it is left for filling.
    let allowance = Allowance::new(meter, &[]);
    let step = job.kinds.len().div_ceil(Guillotine::most_kinds(&allowance).div_ceil(2)).max(1);
    let mut offered = vec![0; job.kinds.len()];
    offered.iter_mut().zip(&job.kinds).step_by(step).for_each(|(it, kind)| *it = kind.count);
    try_guillotine(job, &offered, allowance, &mut best, meter);
    best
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
