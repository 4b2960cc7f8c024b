//! The first plan: the better of one in towers and one by the guillotine rule.

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::sync::Arc;

use packing_core::Sense;
use packing_core::search::Meter;

use super::plan::{Best, Plan};
use crate::allowance::Allowance;
use crate::guillotine::Guillotine;
use crate::job::{Bin, Job, Kind, fits};
use crate::pattern::Pattern;
use crate::towers::{are_promising, stack};

/// A plan that leaves a box out only if no container is left that holds it.
///
/// The guillotine rule goes as far as the budget allows, and towers take the rest.
pub(super) fn first_plan(job: &Job, bound: u128, meter: &mut Meter) -> Best {
    let mut best = Best::new(Sense::Minimise, Plan::empty(job), u128::MAX, bound);
    let demand = job.demand();
    let has_towers = are_promising(&demand);
    if has_towers {
        finish_in_towers(job, Plan::empty(job), meter).offer_to(&mut best, meter);
        if best.is_optimal() {
            return best;
        }
    }
    let (mut plan, mut allowance) = (Plan::empty(job), Allowance::new(meter, &demand));
    if let Some(mut guillotine) = Guillotine::new(job, &demand, &mut allowance) {
        let bulk = |kind: usize| job.kinds[kind].bulk;
        plan = plan.complete(job, bulk, |stock, left| guillotine.fill(stock, left, &mut allowance));
    }
    allowance.charge_to(meter);
    if !has_towers || !plan.loads.is_empty() {
        finish_in_towers(job, plan, meter).offer_to(&mut best, meter);
    }
    best
}

/// Uses up each row of stock in turn, the cheapest for what it takes first. Boxes that only a
/// limited stock holds go before the others.
fn finish_in_towers(job: &Job, mut plan: Plan, meter: &mut Meter) -> Plan {
    if plan.unplaced == 0 {
        return plan;
    }
    let unlimited = job.bins.iter().zip(&plan.stock_left).filter(|it| *it.1 >= plan.unplaced);
    let unlimited = Vec::from_iter(unlimited.map(|it| it.0));
    let is_scarce = |&kind: &usize| !unlimited.iter().any(|bin| bin.holds(&job.kinds[kind]));
    let (scarce, others): (Vec<_>, _) =
        (0..job.kinds.len()).filter(|&kind| plan.left[kind] > 0).partition(is_scarce);
    let by_rate = by_rate(job, &plan.left);
    for mut kinds in [scarce, others] {
        // A load that moves to a cheaper container leaves its own for another pass.
        let mut unplaced = u64::MAX;
        while std::mem::replace(&mut unplaced, plan.unplaced) > plan.unplaced {
            for &stock in &by_rate {
                use_up(job, &mut plan, stock, &kinds, meter);
                kinds.retain(|&kind| plan.left[kind] > 0);
            }
        }
    }
    plan
}

/// Adds the fullest loads of these kinds that a row of stock has containers for.
fn use_up(job: &Job, plan: &mut Plan, stock: usize, kinds: &[usize], meter: &mut Meter) {
    let mut loads = stack(job, stock, &as_much_as_stock_takes(job, plan, stock, kinds), meter);
    if loads.len() as u64 > plan.stock_left[stock] {
        loads.sort_by_cached_key(|load| Reverse(load.total(job, |kind| kind.volume)));
        loads.truncate(plan.stock_left[stock] as usize);
    }
    for mut load in loads {
        load.stock = cheapest_for(job, plan, &load);
        plan.add(job, Arc::new(load), 1);
    }
}

/// The rows of stock by rising cost for the share of what is `left` that one container would take
/// by volume and weight. Of equal ones the larger comes first, since it wastes less.
fn by_rate(job: &Job, left: &[u64]) -> Vec<usize> {
    let total = |each: fn(&Kind) -> u64| -> f64 {
        job.kinds.iter().zip(left).map(|(kind, &copies)| each(kind) as f64 * copies as f64).sum()
    };
    let density = total(|kind| kind.weight) / total(|kind| kind.volume);
    let rate = |bin: &Bin| {
        // A limit of 0 on boxes that weigh nothing gives NaN, which `min` passes over.
        bin.cost as f64 / (bin.volume() as f64).min(bin.max_weight as f64 / density)
    };
    let mut order = Vec::from_iter(0..job.bins.len());
    order.sort_by(|&a, &b| {
        let (a, b) = (&job.bins[a], &job.bins[b]);
        rate(a).total_cmp(&rate(b)).then(b.volume().cmp(&a.volume()))
    });
    order
}

/// The copies of the first `kinds` that a row of stock holds, within the volume and the
/// weight of all its containers.
fn as_much_as_stock_takes(
    job: &Job,
    plan: &Plan,
    stock: usize,
    kinds: &[usize],
) -> Vec<(usize, u64)> {
    let (bin, count) = (&job.bins[stock], u128::from(plan.stock_left[stock]));
    let mut rooms = [bin.volume(), bin.max_weight].map(|each| u128::from(each) * count);
    let mut offered = Vec::new();
    for &index in kinds.iter().take_while(|_| count > 0) {
        let kind = &job.kinds[index];
        let needs = [kind.volume, kind.weight].map(u128::from);
        let mut copies = u128::from(if bin.holds(kind) { plan.left[index] } else { 0 });
        for (room, need) in rooms.into_iter().zip(needs) {
            copies = if need * copies > room { room / need } else { copies };
        }
        rooms = std::array::from_fn(|it| rooms[it] - needs[it] * copies);
        offered.extend((copies > 0).then_some((index, copies as u64)));
    }
    offered
}

/// The cheapest row of stock that is left and takes a load as it stands.
fn cheapest_for(job: &Job, plan: &Plan, load: &Pattern) -> usize {
    let hull =
        std::array::from_fn(|axis| load.grids.iter().map(|it| it.end(axis)).max().unwrap_or(0));
    let weight = LazyCell::new(|| load.total(job, |kind| kind.weight));
    let cheaper = (0..job.bins.len()).filter(|&stock| {
        let bin = &job.bins[stock];
        bin.cost < job.bins[load.stock].cost
            && plan.stock_left[stock] > 0
            && fits(&hull, &bin.size)
            && *weight <= bin.max_weight.into()
    });
    cheaper.min_by_key(|&stock| job.bins[stock].cost).unwrap_or(load.stock)
}
