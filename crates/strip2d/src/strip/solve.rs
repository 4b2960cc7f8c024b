//! The optimiser.

use packing_core::search::Meter;

use super::Instance;
use super::solver::Solver;
use crate::{Budget, Outcome};

/// Up to this many copies, an instance that allows rotation is also searched without it.
const MOST_FOR_A_TWIN: u64 = 64;
/// Up to this many copies, a short search comes before the costlier bounds.
const MOST_FOR_A_WARM_UP: u64 = 5000;

/// Finds the lowest layout that it can within the budget, and proves a bound.
///
/// It starts from the best of the one-pass heuristics. The bound comes from the area, from dual
/// feasible functions and from the pattern LP over widths, whose patterns also give a layout where
/// few rectangles have many copies. It then anneals the order in which a skyline takes the
/// rectangles, under ever lower ceilings. Of a large instance it anneals the largest rectangles, or
/// the highest. Guillotine layouts come from taking cuts apart and making them again. Beside these,
/// an exact search decides single heights of small instances.
///
/// The layout is always valid and the bound always holds. It is no higher than that of any one-pass
/// heuristic that the budget has room for. Up to 64 rectangles, an instance that allows rotation is
/// also searched without it, as the smaller search can be the more successful.
///
/// The first answer takes O(n log n) time, whatever the budget, and memory is O(n). The search uses
/// all threads, and ends when the bound is met or the budget is spent.
///
/// ```
/// use strip2d::{Budget, strip};
///
/// // A pinwheel around a square.
/// let instance = strip::Instance::new(5, [(3, 2), (2, 3), (3, 2), (2, 3), (1, 1)])?;
/// let best = strip::solve(&instance, &Budget::seconds(1.0));
/// assert_eq!((best.objective(), best.is_optimal()), (5, true));
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn solve(instance: &Instance, budget: &Budget) -> Outcome<Instance> {
    let whole = Meter::new(budget);
    let mut solver = Solver::new(instance);
    let reserve = solver.work_to_finish() as f64 / whole.remaining().max(1) as f64;
    let meter = &mut whole.share(1.0 - reserve);
    let mut told = None;
    let mut report = |solver: &Solver, meter: &Meter| {
        let figures = (solver.height(), solver.bound());
        if told.replace(figures) != Some(figures) {
            meter.report(figures.0, figures.1);
        }
    };
    report(&solver, meter);
    // The passes over a large instance can take the whole budget, and bounds only a share.
    let proves_first = solver.count() > MOST_FOR_A_WARM_UP;
    if proves_first {
        solver.prove(meter);
        report(&solver, meter);
    }
    solver.construct(meter);
    report(&solver, meter);
    if !proves_first {
        while solver.is_warming_up() && meter.used_fraction() < 0.1 && solver.round(meter) {
            report(&solver, meter);
        }
        solver.prove(meter);
        report(&solver, meter);
    }

    let has_twin = solver.count() <= MOST_FOR_A_TWIN && solver.may_turn();
    let unturned = has_twin.then(|| without_rotation(instance)).flatten();
    let (mut twin, mut twin_work) = (unturned.as_ref().map(Solver::new), 0);
    loop {
        if let Some(twin) = &mut twin {
            let mut quiet = meter.slice(u64::MAX).silent();
            if twin_work == 0 && twin.bound().max(solver.bound()) < solver.height() {
                twin.construct(&mut quiet);
                twin.prove(&mut quiet);
            }
            // The twin gets a third of the work, for as long as it could come out lower.
            while 2 * (twin_work + quiet.spent()) <= meter.spent() - twin_work
                && twin.bound() < solver.height()
                && solver.bound() < solver.height().min(twin.height())
                && twin.round(&mut quiet)
            {}
            twin_work += quiet.spent();
            meter.absorb(&quiet);
            solver.adopt(twin);
        }
        let goes_on = solver.round(meter);
        report(&solver, meter);
        if !goes_on {
            break;
        }
    }
    solver.finish(meter.stop())
}

/// The same instance with no rotation, if every rectangle fits as it is.
fn without_rotation(instance: &Instance) -> Option<Instance> {
    let fixed = Instance::new(instance.width(), instance.rectangles().iter().copied()).ok()?;
    fixed.with_guillotine(instance.is_guillotine()).with_kerf(instance.kerf()).ok()
}
