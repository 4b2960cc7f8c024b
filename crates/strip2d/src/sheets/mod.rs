//! Two-dimensional bin packing: cut every rectangle from the fewest sheets.

mod bound;
mod descent;
mod greedy;
mod named;
mod patterns;
mod plan;
mod pricer;
mod proof;
mod solver;
mod sweep;
mod window;

use packing_core::search::Meter;
pub use packing_core::sheets::{Certificate, Instance};

use self::bound::Certified;
pub use self::named::{
    first_fit_decreasing_height, max_rects, next_fit_decreasing_height, skyline,
};
use self::solver::Solver;
use crate::job::{self, Job, Spot};
use crate::{Algorithm, Budget, Outcome, Stop};

/// Every algorithm for this problem, with `auto` first.
pub const ALGORITHMS: &[Algorithm<Instance>] = &[
    Algorithm::new("auto", "optimal, or a proven gap", "the budget", |it, budget| {
        Ok(solve(it, budget))
    }),
    Algorithm::new("next-fit-decreasing-height", "4 OPT + 3", "O(n log n)", |it, _| {
        Ok(next_fit_decreasing_height(it))
    }),
    Algorithm::new(
        "first-fit-decreasing-height",
        "17/8 OPT + 5, without rotation",
        "O(n log n)",
        |it, _| Ok(first_fit_decreasing_height(it)),
    ),
    Algorithm::new("skyline", "none", "O(n log n)", |it, _| skyline(it)),
    Algorithm::new("max-rects", "none", "about n², up to 20,000", |it, _| max_rects(it)),
];

/// The nanoseconds that are kept back to write out one placement.
const OUTPUT_COST: f64 = 100.0;
/// The part of the budget that may go to the count. The last sheet has the rest.
const COUNT_SHARE: f64 = 0.95;

/// Searches for the fewest sheets, and then for the emptiest last sheet.
///
/// It starts from the best of the one-pass heuristics. Ruin and recreate then tries to do without
/// the emptiest sheet, helped by a pattern LP or a skyline search where they suit. Beside them,
/// dual feasible functions, an LP of the larger rectangles and an exhaustive search raise the bound.
/// Once the count is proven, a short search moves what it can off the last sheet.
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
    let output = budget.time_limit().map_or(0.0, |_| OUTPUT_COST * job.count() as f64);
    let mut meter = whole.share((1.0 - output / whole.remaining() as f64).max(0.1));

    let mut certified = Certified::area(instance);
    let plan = greedy::first_plan(&job, certified.bound, &mut meter);
    if plan.count() > certified.bound && !meter.is_spent() {
        certified.strengthen(instance, &job, &mut meter);
    }
    meter.report(plan.count(), certified.bound);

    let mut solver = Solver::new(&job, plan, certified.bound, &meter);
    let mut phase = meter.share(COUNT_SHARE);
    solver.close_gap(&mut phase);
    meter.absorb(&phase);
    let stop = phase.stop();
    solver.empty_last_sheet(&mut meter);
    greedy::tidy(&job, &mut solver.best, &mut Meter::unlimited());
    outcome(&job, &solver.best.into_spots(), certified, stop).with_search_bound(solver.bound)
}

fn outcome(job: &Job, spots: &[Spot], certified: Certified, stop: Stop) -> Outcome<Instance> {
    let Certified { bound, certificate } = certified;
    Outcome::new(job.layout(spots), job::sheet_count(spots), bound, certificate, stop)
}
