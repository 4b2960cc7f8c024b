//! The optimiser, and its quick form.

use packing_core::boxes::{Certificate, Instance};
use packing_core::search::Meter;
use packing_core::{Budget, Outcome, SolveError};

use super::cartons::Cartons;
use super::first::{Solved, certify, job, or_unturned, outcome};
use super::portfolio::improve;
use super::start::first_plan;
use crate::blocks::Catalogue;
use crate::job::meter_for;
use crate::scalings::Table;
use crate::tuning::bound;
use crate::tuning::boxes::{ALONE_WORK, QUICK_STEPS, QUICK_UNTURNED_STEPS};
use crate::unturned::budgets;

/// Searches for the fewest containers, or the cheapest.
///
/// The first answer stacks grids of equal boxes as far as the budget allows, and the rest in towers.
/// Whatever the budget, that takes O(n log n) time for each row of stock.
///
/// It goes on as [`quick`] does. Then some workers fill one container after another by the beam
/// search of [`load::solve`](crate::load::solve), at prices that learn from the last plan. Others
/// choose among all the loads found with the pattern LP, price new ones by the same beam search,
/// and round the LP in a dive. With up to 40 boxes, one worker goes on with the exhaustive search.
///
/// The bound is proven: by volume, weight and dual feasible functions, or by the exhaustive search.
/// It runs until the cost meets the bound, nothing is left to try, or the budget ends, on all
/// threads. The containers are listed from the fullest to the emptiest. At equal steps, rotation
/// never makes the answer worse: an open search is followed by one without it, with the same steps.
///
/// ```
/// use packing_3d::{Budget, Cargo, Cuboid, boxes};
///
/// let cargo = Cargo::rotatable([Cuboid::new([65, 66, 83]).with_quantity(27)])?;
/// let best = boxes::solve(&boxes::Instance::new([200, 200, 300], cargo)?, &Budget::seconds(1.0))?;
/// assert_eq!((best.objective(), best.bound()), (1, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// A limited stock runs out. The error says whether that is proven.
pub fn solve(instance: &Instance, budget: &Budget) -> Result<Outcome<Instance>, SolveError> {
    let run = |instance: &Instance, budget: &Budget| {
        search(instance, &mut meter_for(budget, instance.cargo().item_count() as u64))
    };
    let (first, second) = budgets(budget, instance.cargo());
    let turned = run(instance, &first);
    let Some(second) = second() else { return turned };
    or_unturned(instance, turned, |fixed| run(fixed, &second))
}

/// The cheapest cartons for one order, in about a millisecond, on the caller's thread.
///
/// Choices of one or more cartons are tried by rising cost. Volume, weight, pairs of boxes and dual
/// feasible functions refute most. Extreme points, in several orders, place the boxes in others,
/// and an exhaustive search of their relative positions settles what it can of the rest. The bound
/// is the cost of the cheapest choice that is not refuted, so small orders end optimal.
///
/// The work is fixed, so the answer is the same on every run, and rotation never makes it worse.
/// With more than 40 boxes it is only the first answer of [`solve`] with no budget, in O(n log n).
///
/// ```
/// use packing_3d::{Cargo, Container, boxes};
///
/// let cartons = [([20, 15, 10], 35), ([30, 20, 15], 50), ([40, 30, 20], 80)];
/// let cartons = cartons.map(|(sides, cents)| Container::new(sides).with_cost(cents));
/// let order = Cargo::rotatable([[24, 17, 4], [10, 10, 12], [18, 6, 6]])?;
/// let best = boxes::quick(&boxes::Instance::from_stock(cartons, order)?)?;
/// assert_eq!((best.solution()[0].stock(), best.objective(), best.is_optimal()), (1, 50, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// A limited stock runs out. The error says whether that is proven.
pub fn quick(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let run = |instance: &Instance| {
        let steps =
            if instance.cargo().is_rotatable() { QUICK_STEPS } else { QUICK_UNTURNED_STEPS };
        search(instance, &mut Meter::new(&Budget::steps(steps)))
    };
    or_unturned(instance, run(instance), run)
}

fn search(instance: &Instance, meter: &mut Meter) -> Solved {
    let job = job(instance);
    let mut certified = certify(instance, Certificate::Volume);
    let mut best = first_plan(&job, certified.0, meter);

    let mut cartons = Cartons::new(&job, meter.rng(0));
    let mut part = meter.slice((meter.remaining() / 2).clamp(QUICK_STEPS * 1_000, ALONE_WORK));
    while let Some(cartons) =
        cartons.as_mut().filter(|it| it.is_promising && !best.is_optimal() && !part.is_spent())
    {
        cartons.pass(&mut best, &mut part);
    }
    meter.absorb(&part);

    let mut is_worthwhile = meter.remaining() > QUICK_STEPS * 1_000;
    if !best.is_optimal() && is_worthwhile && !meter.is_spent() {
        let mut part = meter.share(bound::SHARE);
        let scalings = Table::new(&job).map(|table| table.most_containers(&mut part));
        meter.absorb(&part);
        let scaled = scalings.map(|it| certify(instance, Certificate::Scaled(it)));
        certified = scaled.filter(|it| it.0 > certified.0).unwrap_or(certified);
        best.tighten(certified.0, meter);
        is_worthwhile = Catalogue::is_affordable(&job, meter);
        if !best.is_optimal() && is_worthwhile && Catalogue::suits(&job) {
            best = improve(&job, best, cartons, meter);
        }
    }
    let stop = if is_worthwhile { meter.stop() } else { meter.stop_with_reserve() };
    let bound = best.bound();
    outcome(&job, best.into_solution(), certified, bound, stop)
}
