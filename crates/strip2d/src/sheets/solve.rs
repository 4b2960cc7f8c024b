//! The optimiser.

use packing_core::search::Meter;

use super::bound::Certified;
use super::solver::Solver;
use super::tuning::solver::{COUNT_SHARE, LEAST_SEARCH_SHARE, OUTPUT_WORK};
use super::{Instance, greedy};
use crate::job::Job;
use crate::{Budget, Outcome};

/// Searches for the fewest sheets, and then for the emptiest last sheet.
///
/// It starts from the best of the one-pass heuristics. Ruin and recreate then tries to do without
/// the emptiest sheet, helped by a pattern LP or a skyline search where they suit. Beside them,
/// dual feasible functions, an LP of the larger rectangles and an exhaustive search raise the
/// bound. Once the count is proven, a short search moves what it can off the last sheet.
///
/// The bound is proven, and small instances end optimal. Sheets are numbered from the fullest to
/// the emptiest; that the last could not be emptier is not proven.
///
/// It runs until the count meets the bound or the budget ends, on all threads, in O(n) memory.
/// Sheets of over 2,000 rectangles keep their one-pass layouts.
///
/// ```
/// use strip2d::{Budget, Rectangle, sheets};
///
/// // These fit one sheet only as a pinwheel, which no edge-to-edge cut takes apart.
/// let rows = [(3, 2), (2, 3)].map(|sides| Rectangle::from(sides).with_quantity(2));
/// let instance = sheets::Instance::new(5, 5, rows)?;
/// assert_eq!(sheets::solve(&instance, &Budget::seconds(1.0)).objective(), 1);
///
/// let sawn = sheets::solve(&instance.with_guillotine(true), &Budget::seconds(1.0));
/// assert_eq!((sawn.objective(), sawn.bound()), (2, 2));
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn solve(instance: &Instance, budget: &Budget) -> Outcome<Instance> {
    let whole = Meter::new(budget);
    let job = Job::sheets(instance);
    let output = budget.time_limit().map_or(0.0, |_| OUTPUT_WORK * job.count() as f64);
    let mut meter = whole.share((1.0 - output / whole.remaining() as f64).max(LEAST_SEARCH_SHARE));

    let mut certified = Certified::area(instance);
    let plan = greedy::first_plan(&job, certified.bound, &mut meter);
    if plan.count() > certified.bound && !meter.is_spent() {
        certified.strengthen(instance, &job, &mut meter);
    }

    let mut solver = Solver::new(&job, plan, certified.bound, &meter);
    let mut phase = meter.share(COUNT_SHARE);
    solver.close_gap(&mut phase);
    meter.absorb(&phase);
    let stop = phase.stop();
    solver.empty_last_sheet(&mut meter);
    let (mut plan, bound) = solver.finish();
    greedy::tidy(&job, &mut plan, &mut Meter::unlimited());
    certified.outcome(&job, plan.into_spots(), stop).with_search_bound(bound)
}
