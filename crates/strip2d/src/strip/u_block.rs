//! Huang and Li's u-block scheme for a strip, by a search over the height.

use packing_core::search::{Incumbent, Meter};

use super::Instance;
use super::bound::Proof;
use super::tuning::solver::U_BLOCK_PATIENCE;
use crate::classic::{Room, first_fit_decreasing_height};
use crate::density::by_density;
use crate::job::{self, Job, Spot};
use crate::u_block::{Context, Enumeration, first_run};
use crate::{Budget, Number, Outcome, Sense, SolveError};

/// Packs a strip by Huang and Li's u-block scheme, as in the experiment of their paper.
///
/// Each rectangle is worth its area, and [`knapsack::u_block`](crate::knapsack::u_block)'s stages
/// try to place them all in a box of some height. The search aims halfway from the lowest layout so
/// far to the bound, and less low after each failure.
///
/// It guarantees nothing in advance. One run of the stages takes O(n log n) time and O(n) memory,
/// and runs go on until the bound is met, the budget ends, or there have been 200,000.
///
/// The paper does not say how it came to heights. Here the first box is as high as the bound. Every
/// round puts what it left out on top by First Fit Decreasing Height, and that layout may be the
/// answer.
///
/// # Errors
/// The instance asks for a guillotine layout.
///
/// ```
/// use strip2d::Budget;
/// use strip2d::strip::{Instance, u_block};
///
/// let instance = Instance::new(10, [(6, 5), (4, 3), (4, 2), (10, 4)])?;
/// assert_eq!(u_block(&instance, &Budget::steps(10_000))?.objective(), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn u_block(instance: &Instance, budget: &Budget) -> Result<Outcome<Instance>, SolveError> {
    let mut meter = Meter::new(budget);
    let job = Job::strip(instance);
    job.refuse_guillotine("u-block")?;
    let (proof, order) = (Proof::simple(instance), by_density(&job.pieces));
    let context =
        |height| Context::new(&job.pieces, &order, (job.width, height), height, Number::ZERO);
    let least = proof.bound + job.kerf;
    let mut aim = context(least.max(1));
    let first = complete(&job, first_run(&aim, &mut meter).spots);
    let (top, whole, count) =
        (job::top(&job.pieces, &first), job::profit(&job.pieces, &first), first.len());
    let mut best = Incumbent::new(Sense::Minimise, first, top, least).reported_as(job.kerf, 1);
    best.report(&meter);

    let mut enumeration = Enumeration::new(&aim, &meter);
    let (mut stride, mut failures) = (top.saturating_sub(least).div_ceil(2), 0);
    while !best.is_optimal() && !meter.is_spent() {
        if aim.allowed_height != best.objective() - stride {
            aim = context(best.objective() - stride);
            enumeration.forget_profits();
        }
        let Some(packed) = enumeration.round(&aim, count, whole, &mut meter) else { break };
        failures = if packed.profit == whole { 0 } else { failures + 1 };
        let spots = complete(&job, packed.spots);
        let top = job::top(&job.pieces, &spots);
        best.offer(spots, top, &meter);
        if failures == U_BLOCK_PATIENCE {
            (stride, failures) = (stride.div_ceil(2), 0);
        }
        stride = stride.min((best.objective() - least).div_ceil(2));
    }
    Ok(proof.outcome(&job, best.into_solution(), meter.stop()))
}

/// Puts the copies that have no spot on shelves above the others.
fn complete(job: &Job, mut spots: Vec<Spot>) -> Vec<Spot> {
    let (mut rest, top) = (job.pieces.clone(), job::top(&job.pieces, &spots));
    spots.iter().for_each(|spot| rest[spot.piece].count -= 1);
    let shelved = first_fit_decreasing_height::pack(&rest, Room::of(job, 1));
    spots.extend(shelved.into_iter().map(|spot| Spot { y: spot.y + top, ..spot }));
    spots
}
