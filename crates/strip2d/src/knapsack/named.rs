//! The classic heuristics, for a knapsack.
//!
//! All but `max-rects` know nothing of profit, so they are given only the densest rectangles.

use super::Instance;
use super::bound::Proof;
use super::solve::solve;
use crate::classic::{self, Room};
use crate::density::{by_density, densest};
use crate::job::{Job, Spot};
use crate::stages::Stages;
use crate::{Budget, Outcome, SolveError, Stop};

/// The job of the densest copies that it takes to cover the box.
fn shortlisted(instance: &Instance) -> Job {
    let mut job = Job::knapsack(instance, instance.allowed_height());
    let order = by_density(&job.pieces);
    job.pieces = densest(&job.pieces, &order, (job.width * job.height).into());
    job
}

fn finish(instance: &Instance, job: &Job, spots: Vec<Spot>) -> Outcome<Instance> {
    Proof::by_area(instance).outcome(job, spots, Stop::Finished)
}

/// Packs the densest rectangles on shelves, the tallest first, and never goes back to a shelf.
///
/// It takes copies by falling profit per area until their area covers the box, and packs them
/// as [`strip::next_fit_decreasing_height`](crate::strip::next_fit_decreasing_height) does. What
/// would pass the top is left out. The layout is always guillotine.
///
/// It guarantees nothing, and takes O(n log n) time and O(n) memory.
///
/// Shelves take two stages, the first horizontal. If the instance does not allow those, this returns
/// the first answer of [`solve`], and the entry in [`ALGORITHMS`](super::ALGORITHMS) refuses it.
///
/// ```
/// use strip2d::knapsack::{Instance, next_fit_decreasing_height};
///
/// let instance = Instance::new(10, 9, [(6, 5), (7, 4), (4, 3)])?;
/// assert_eq!(next_fit_decreasing_height(&instance).objective(), 30 + 28);
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn next_fit_decreasing_height(instance: &Instance) -> Outcome<Instance> {
    if !Stages::of(instance.parts()).allows_shelves() {
        return solve(instance, &Budget::steps(0));
    }
    let job = shortlisted(instance);
    let spots = classic::next_fit_decreasing_height::pack(&job.pieces, Room::of(&job, 1));
    finish(instance, &job, spots)
}

/// Packs the densest rectangles on shelves, the tallest first, each on the lowest shelf with room.
///
/// It chooses copies as [`next_fit_decreasing_height`] does, and packs them as
/// [`strip::first_fit_decreasing_height`](crate::strip::first_fit_decreasing_height) does. What
/// would pass the top is left out. The layout is always guillotine.
///
/// It guarantees nothing, and takes O(n log n) time and O(n) memory.
///
/// Shelves take two stages, the first horizontal. If the instance does not allow those, this returns
/// the first answer of [`solve`], and the entry in [`ALGORITHMS`](super::ALGORITHMS) refuses it.
///
/// ```
/// use strip2d::knapsack::{Instance, first_fit_decreasing_height};
///
/// let instance = Instance::new(10, 9, [(6, 5), (7, 4), (4, 3)])?;
/// assert_eq!(first_fit_decreasing_height(&instance).objective(), 30 + 28 + 12);
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn first_fit_decreasing_height(instance: &Instance) -> Outcome<Instance> {
    if !Stages::of(instance.parts()).allows_shelves() {
        return solve(instance, &Budget::steps(0));
    }
    let job = shortlisted(instance);
    let spots = classic::first_fit_decreasing_height::pack(&job.pieces, Room::of(&job, 1));
    finish(instance, &job, spots)
}

/// Fills the lowest gap of the skyline again and again, from among the densest rectangles.
///
/// It chooses copies as [`next_fit_decreasing_height`] does, and packs them as
/// [`strip::skyline`](crate::strip::skyline) does, until none fits.
///
/// It guarantees nothing, and takes O(n log n) time and O(n) memory.
///
/// # Errors
/// The instance asks for a guillotine layout.
///
/// ```
/// use strip2d::knapsack::{Instance, skyline};
///
/// let instance = Instance::new(10, 9, [(6, 5), (7, 4), (4, 3)])?;
/// assert_eq!(skyline(&instance)?.objective(), 30 + 28 + 12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn skyline(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let job = shortlisted(instance);
    Ok(finish(instance, &job, classic::named_skyline(&job, 1)?))
}

/// Offers every rectangle, the densest first, the free rectangle that it fits most tightly.
///
/// The free space is kept as in [`strip::max_rects`](crate::strip::max_rects). A rectangle that
/// fits nowhere is left out.
///
/// It guarantees nothing. Its time is about quadratic, so it refuses more than 20,000 copies.
///
/// # Errors
/// The instance asks for a guillotine layout, or has too many copies.
///
/// ```
/// use strip2d::knapsack::{Instance, max_rects};
///
/// let instance = Instance::new(10, 9, [(6, 5), (7, 4), (4, 3), (9, 2)])?;
/// assert_eq!(max_rects(&instance)?.objective(), 30 + 28 + 12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_rects(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let job = Job::knapsack(instance, instance.allowed_height());
    Ok(finish(instance, &job, classic::named_max_rects(&job, 1)?))
}
