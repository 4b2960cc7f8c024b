//! Huang and Li's u-block scheme, for a knapsack.

use packing_core::bounding::multiply_divide;
use packing_core::search::{Incumbent, Meter};

use super::Instance;
use super::bound::Proof;
use super::tuning::solver::{PLAIN_JOB_PASSES, PROOF_WORK};
use crate::density::by_density;
use crate::job::Job;
use crate::u_block::{Context, Enumeration, UBlockReport, first_run};
use crate::work::affords;
use crate::{Budget, Outcome, Sense, SolveError};

/// Packs by Huang and Li's u-block scheme, and tells how.
///
/// A threshold u sorts the rectangles into long and short, by height, and into wide and narrow.
/// Long ones are rounded up to a grid of slots, each u² high, and short wide ones are stacked in
/// containers one slot high. The containers and a few of the most profitable long rectangles take
/// their slots first. Knapsacks choose among the others, an LP over the ways to divide the free
/// slots places the long ones, and the short narrow ones fill what is free on shelves.
///
/// The paper proves a profit of at least 1 − ε times the optimum, in a box 1 + ε times as high,
/// with constants that no machine can run. This function guarantees nothing in advance. It proves a
/// bound for the plain box, and [`UBlockReport::is_certified`] tells whether the profit reaches 1 −
/// ε times that bound. Set ε with [`Instance::with_epsilon`].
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
    job.refuse_guillotine("u-block")?;
    let (epsilon, order) = (instance.epsilon(), by_density(&job.pieces));
    let plain = (job.width, instance.height() + job.kerf);
    let context = Context::new(&job.pieces, &order, plain, job.height, epsilon);
    let (first, mut proof) = (first_run(&context, &mut meter), Proof::by_area(instance));
    let profit = first.profit;
    let mut best = Incumbent::new(Sense::Maximise, first, profit, proof.bound());
    best.report(&meter);
    let is_certified = |best: &Incumbent<_, u128>| {
        let loss = multiply_divide(best.bound(), epsilon.numerator(), epsilon.denominator());
        best.objective() >= best.bound().saturating_sub(loss)
    };
    let mut subsets = None;
    if affords(&mut meter, PLAIN_JOB_PASSES, job.pieces.len()) {
        subsets = proof.tighten(instance, &Job::knapsack(instance, instance.height()), &mut meter);
        best.tighten(proof.bound(), &meter);
    }

    let mut enumeration = Enumeration::new(&context, &meter);
    while !best.is_optimal()
        && let Some(found) =
            enumeration.round(&context, best.solution().spots.len(), best.bound(), &mut meter)
    {
        let profit = found.profit;
        best.offer_with_ties(found, profit, |new, old| new.merit() > old.merit(), &meter);
        // The exact search only lowers the bound. Its layouts are not the scheme's.
        if let Some(subsets) = subsets.as_mut().filter(|_| !is_certified(&best)) {
            subsets.run(best.objective(), PROOF_WORK, &mut meter);
            best.tighten(subsets.bound, &meter);
        }
    }
    let (report, bound) = (best.solution().report(is_certified(&best)), best.bound());
    let outcome = proof.outcome(&job, best.into_solution().spots, meter.stop());
    Ok((outcome.with_search_bound(bound), report))
}
