//! What every algorithm for `boxes` starts from and ends with.

use std::cmp::Reverse;

use packing_core::boxes::{Certificate, Instance};
use packing_core::cargo::Load;
use packing_core::{Outcome, Problem, SolveError, Stop};

use super::plan::Plan;
use crate::job::{Goal, Job};
use crate::layout::Lister;
use crate::unturned::unturned;

pub(super) type Solved = Result<Outcome<Instance>, SolveError>;

pub(super) fn job(instance: &Instance) -> Job {
    Job::new(instance.cargo(), instance.stock(), Goal::PackAll)
}

/// A certificate with its bound.
pub(super) fn certify(instance: &Instance, certificate: Certificate) -> (u128, Certificate) {
    (instance.certified_bound(&certificate).unwrap_or(0), certificate)
}

/// Lists the containers from the fullest to the emptiest.
pub(super) fn outcome(
    job: &Job,
    mut plan: Plan,
    (certified, certificate): (u128, Certificate),
    bound: u128,
    stop: Stop,
) -> Solved {
    if plan.unplaced > 0 {
        let (proven, reason) = (certified.max(bound) == u128::MAX, "the stock runs out");
        return Err(SolveError::Infeasible { proven, reason, unplaced: unplaced(job, &plan) });
    }
    plan.loads.sort_by_cached_key(|(pattern, _)| Reverse(pattern.total(job, |kind| kind.volume)));
    let mut lister = Lister::new(job);
    let mut loads = Vec::new();
    for (pattern, copies) in plan.loads {
        loads.extend(lister.list(&pattern, copies).map(|it| Load::new(pattern.stock, it)));
    }
    Ok(Outcome::new(loads, plan.cost, certified, certificate, stop).with_search_bound(bound))
}

fn unplaced(job: &Job, plan: &Plan) -> Vec<(usize, u64)> {
    let mut rows = Vec::new();
    for (kind, mut left) in job.kinds.iter().zip(plan.left.iter().copied()) {
        for &(row, copies) in
            job.rows[kind.rows.start as usize..kind.rows.end as usize].iter().rev()
        {
            rows.extend((left > 0).then_some((row, copies.min(left))));
            left -= copies.min(left);
        }
    }
    rows.sort_unstable();
    rows
}

/// The answer, or the one that `run` finds without rotation if that is better.
pub(super) fn or_unturned(
    instance: &Instance,
    turned: Solved,
    run: impl FnOnce(&Instance) -> Solved,
) -> Solved {
    let to_beat = match &turned {
        Ok(outcome) if !outcome.is_optimal() => outcome.objective(),
        Err(SolveError::Infeasible { proven: false, .. }) => u128::MAX,
        _ => return turned,
    };
    let fixed = unturned(instance.cargo());
    let fixed = fixed.and_then(|cargo| Instance::from_stock(instance.stock().to_vec(), cargo).ok());
    let Some(better) = fixed.and_then(|it| run(&it).ok()).filter(|it| it.objective() < to_beat)
    else {
        return turned;
    };
    let (objective, stop) = (better.objective(), better.stop());
    Ok(match turned {
        Ok(turned) => turned.with_solution(objective, better.into_solution()),
        Err(_) => {
            let (bound, certificate) = certify(instance, Certificate::Volume);
            let stop = if stop == Stop::Optimal { Stop::Finished } else { stop };
            Outcome::new(better.into_solution(), objective, bound, certificate, stop)
        }
    })
}
