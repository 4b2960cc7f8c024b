//! The incumbent of a search over plans that may leave items out.

use packing_core::Sense;
use packing_core::search::{Incumbent, Meter};

use crate::stock_job::Plan;

/// The best plan, and a proven bound on the cost: `u128::MAX` if no plan is complete.
pub(super) type Best = Incumbent<Plan, u128>;

pub(super) fn new(plan: Plan, bound: u128) -> Best {
    let value = plan.value();
    Incumbent::new(Sense::Minimise, plan, value, bound)
}

/// Incomplete plans all have the same objective, and of those the one that leaves out less wins.
pub(super) fn offer(best: &mut Best, plan: Plan, meter: &Meter) {
    let value = plan.value();
    best.offer_with_ties(plan, value, |new, old| new.rank() < old.rank(), meter);
}
