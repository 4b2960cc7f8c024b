//! The scheme for a strip, by a search over the height.

use packing_core::search::Meter;

use super::enumeration::{self, Enumeration};
use super::pipeline::Scene;
use super::{refuse_guillotine, thresholds};
use crate::classic::{self, Room, first_fit_decreasing_height};
use crate::job::{self, Job, Spot};
use crate::strip::{Instance, Proof, outcome};
use crate::{Budget, Number, Outcome, SolveError};

/// The rounds that fail at one height before the search aims less low.
const PATIENCE: u32 = 2;

/// Packs a strip by Huang and Li's u-block scheme, as in the experiment of their paper.
///
/// Each rectangle is worth its area, and [`knapsack::u_block`](crate::knapsack::u_block)'s stages
/// try to place them all in a box of some height. The search aims halfway from the lowest layout so
/// far to the bound, and less low after each failure.
///
/// It guarantees nothing in advance. One run of the stages takes O(n log n) time and O(n) memory,
/// and runs go on until the bound is met, the budget ends, or there have been 200,000.
///
/// The paper does not say how it came to heights. So that there is an answer on any budget, the
/// first box is as high as the bound, and what does not fit it goes on shelves above it.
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
    refuse_guillotine(&job)?;
    let (proof, order) = (Proof::simple(instance), classic::by_density(&job.pieces));
    let first = thresholds::first_parts(Number::ZERO);
    let scene = |height| Scene::new(&job.pieces, &order, (job.width, height), height, first);
    let (least, mut aim) = (proof.bound + job.kerf, scene((proof.bound + job.kerf).max(1)));
    let mut best = complete(&job, enumeration::first_run(&aim, &mut meter).spots);
    let (mut height, whole) = (job::top(&job.pieces, &best), job::profit(&job.pieces, &best));
    meter.report(height.saturating_sub(job.kerf), proof.bound);

    let mut enumeration = Enumeration::new(&aim, &meter);
    let (mut stride, mut failures) = (height.saturating_sub(least).div_ceil(2), 0);
    while height > least && enumeration.goes_on(&aim, best.len(), &mut meter) {
        if aim.allowed_height != height - stride {
            aim = scene(height - stride);
            enumeration.forget_profits();
        }
        let Some(packed) = enumeration.round(&aim, whole, &mut meter) else { break };
        let is_whole = packed.profit == whole;
        let spots = complete(&job, packed.spots);
        let top = job::top(&job.pieces, &spots);
        if top < height {
            (best, height) = (spots, top);
            meter.report(height - job.kerf, proof.bound);
        }
        failures = if is_whole { 0 } else { failures + 1 };
        if failures == PATIENCE {
            (stride, failures) = (stride.div_ceil(2), 0);
        }
        stride = stride.min((height - least).div_ceil(2));
    }
    Ok(outcome(&job, &best, proof, meter.stop()))
}

/// Puts the copies that have no spot on shelves above the others.
fn complete(job: &Job, mut spots: Vec<Spot>) -> Vec<Spot> {
    let (mut rest, top) = (job.pieces.clone(), job::top(&job.pieces, &spots));
    spots.iter().for_each(|spot| rest[spot.piece].count -= 1);
    let shelved = first_fit_decreasing_height::pack(&rest, Room::of(job, 1));
    spots.extend(shelved.into_iter().map(|spot| Spot { y: spot.y + top, ..spot }));
    spots
}
