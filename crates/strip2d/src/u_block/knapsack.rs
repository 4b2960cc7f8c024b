//! The scheme for the problem that it was made for.

use packing_core::bounding::multiply_divide;
use packing_core::search::Meter;

use super::enumeration::{self, Enumeration, merit};
use super::pipeline::Scene;
use super::{UBlockReport, refuse_guillotine, thresholds};
use crate::job::{Job, Spot};
use crate::knapsack::{Instance, Proof, affords};
use crate::{Budget, Number, Outcome, SolveError, classic};

/// The work on the bound after each round, until the answer is certified.
const PROOF_WORK: u64 = 10_000_000;

/// Packs by Huang and Li's u-block scheme, and tells how.
///
/// A threshold u sorts the rectangles into long and short, by height, and into wide and narrow.
/// Long ones are rounded up to a grid of slots, each u² high, and short wide ones are stacked in
/// containers one slot high. The containers and a few of the most profitable long rectangles take
/// their slots first. Knapsacks choose among the others, an LP over the ways to divide the free
/// slots places the long ones, and the short narrow ones fill what is free on shelves.
///
/// The paper proves a profit of at least 1 − ε times the optimum, in a box 1 + ε times as high, with
/// constants that no machine can run. This function guarantees nothing in advance. It proves a
/// bound for the plain box, and [`UBlockReport::is_certified`] tells whether the profit reaches
/// 1 − ε times that bound. Set ε with [`Instance::with_epsilon`].
///
/// One run of the stages takes O(n log n) time and O(n) memory. Runs go on until the bound is met,
/// the budget ends, or there have been 200,000.
///
/// It departs from the paper so that it can run: the lower threshold is u², the enumeration is a
/// sample with at most 12 rectangles, the LP is solved by column generation and again for what it
/// would split, and dropped rectangles are offered the space left over. It also turns rectangles
/// that may turn. `docs/papers/u-block.md` lists every departure.
///
/// # Errors
/// The instance asks for a guillotine layout.
///
/// ```
/// use strip2d::knapsack::{Instance, u_block};
/// use strip2d::{Budget, Number};
///
/// let instance = Instance::new(10, 10, [(10, 6), (6, 5), (4, 5), (3, 3)])?;
/// let instance = instance.with_epsilon("0.1".parse::<Number>()?)?;
/// let (outcome, report) = u_block(&instance, &Budget::steps(10_000))?;
/// assert_eq!(outcome.objective(), 60 + 30 + 20);
/// assert!(report.is_certified());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn u_block(
    instance: &Instance,
    budget: &Budget,
) -> Result<(Outcome<Instance>, UBlockReport), SolveError> {
    let mut meter = Meter::new(budget);
    let job = Job::knapsack(instance, instance.allowed_height());
    refuse_guillotine(&job)?;
    let (epsilon, order) = (instance.epsilon(), classic::by_density(&job.pieces));
    let plain = (job.width, instance.height() + job.kerf);
    let scene =
        Scene::new(&job.pieces, &order, plain, job.height, thresholds::first_parts(epsilon));
    let mut best = enumeration::first_run(&scene, &mut meter);
    let mut proof = Proof::by_area(instance);
    meter.report(best.profit, proof.bound);
    let is_certified = |profit: u128, bound: u128| {
        let loss = multiply_divide(bound, epsilon.numerator(), epsilon.denominator());
        profit >= bound.saturating_sub(loss)
    };
    let mut subsets = None;
    if affords(&mut meter, 4, job.pieces.len()) {
        subsets = proof.tighten(instance, &Job::knapsack(instance, instance.height()), &mut meter);
    }

    let mut enumeration = Enumeration::new(&scene, &meter);
    while best.profit < proof.bound && enumeration.goes_on(&scene, best.spots.len(), &mut meter) {
        let before = (best.profit, proof.bound);
        let found = enumeration.round(&scene, proof.bound, &mut meter);
        best = found.filter(|it| merit(it) > merit(&best)).unwrap_or(best);
        // The exact search only lowers the bound. Its layouts are not the scheme's.
        if let Some(subsets) = subsets.as_mut().filter(|_| !is_certified(best.profit, proof.bound))
        {
            subsets.run(best.profit, PROOF_WORK, &mut meter);
            proof.bound = proof.bound.min(subsets.bound);
        }
        if before != (best.profit, proof.bound) {
            meter.report(best.profit, proof.bound);
        }
    }
    let certified = is_certified(best.profit, proof.bound);
    let (u, classes, profits) = (best.rung.u(), best.classes, best.profits);
    let report = UBlockReport { u, classes, profits, certified };
    Ok((proof.outcome(&job, &best.spots, meter.stop()), report))
}

/// The best layout that the scheme finds for a job's box, for the optimiser to start from.
pub(crate) fn best_layout(
    job: &Job,
    order: &[usize],
    target: u128,
    meter: &mut Meter,
) -> Vec<Spot> {
    let first = thresholds::first_parts(Number::ZERO);
    let scene = Scene::new(&job.pieces, order, (job.width, job.height), job.height, first);
    let (mut enumeration, mut best) = (Enumeration::new(&scene, meter), (0, Vec::new()));
    while best.0 < target && enumeration.goes_on(&scene, best.1.len(), meter) {
        let found = enumeration.round(&scene, target, meter).filter(|it| it.profit > best.0);
        best = found.map_or(best, |it| (it.profit, it.spots));
    }
    best.1
}
