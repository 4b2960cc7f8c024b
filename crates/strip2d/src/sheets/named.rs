//! The classic heuristics, for sheets.

use super::Instance;
use super::bound::Certified;
use super::solve::solve;
use crate::classic::{self, Room};
use crate::job::{Job, Spot};
use crate::stages::Stages;
use crate::{Budget, Outcome, SolveError, Stop};

const ANY: usize = usize::MAX;

fn finish(instance: &Instance, job: &Job, spots: Vec<Spot>) -> Outcome<Instance> {
    Certified::area(instance).outcome(job, spots, Stop::Finished)
}

/// Packs the rectangles on shelves, the tallest first, and never goes back to a shelf or a sheet.
///
/// A rectangle that does not fit beside the last one starts a new shelf, and a shelf that does not
/// fit above the last one starts a new sheet. One that may turn lies flat. The layout is always
/// guillotine.
///
/// It uses at most 4 OPT + 3 sheets: the shelves together are at most twice the area over the width
/// plus one sheet high, and any two sheets in a row hold more than one sheet's height of them.
///
/// It takes O(n log n) time and O(n) memory.
///
/// Shelves take two stages, the first horizontal. If the instance does not allow those, this returns
/// the first answer of [`solve`], and the entry in [`ALGORITHMS`](super::ALGORITHMS) refuses it.
///
/// ```
/// use strip2d::sheets::{Instance, next_fit_decreasing_height};
///
/// let instance = Instance::new(10, 9, [(6, 5), (7, 4), (4, 3)])?;
/// assert_eq!(next_fit_decreasing_height(&instance).objective(), 2);
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn next_fit_decreasing_height(instance: &Instance) -> Outcome<Instance> {
    if !Stages::of(instance.parts()).allows_shelves() {
        return solve(instance, &Budget::steps(0));
    }
    let job = Job::sheets(instance);
    let spots = classic::next_fit_decreasing_height::pack(&job.pieces, Room::of(&job, ANY));
    finish(instance, &job, spots)
}

/// Packs the rectangles on shelves, the tallest first, each on the first shelf that has room.
///
/// A rectangle that fits on no shelf starts a new one, on the first sheet that has the height for
/// it. One that may turn lies flat. The layout is always guillotine.
///
/// This is Chung, Garey and Johnson's Hybrid First Fit. Without rotation it uses at most
/// 17/8 OPT + 5 sheets.
///
/// It takes O(n log n) time and O(n) memory.
///
/// Shelves take two stages, the first horizontal. If the instance does not allow those, this returns
/// the first answer of [`solve`], and the entry in [`ALGORITHMS`](super::ALGORITHMS) refuses it.
///
/// ```
/// use strip2d::sheets::{Instance, first_fit_decreasing_height};
///
/// let instance = Instance::new(10, 9, [(6, 5), (7, 4), (4, 3)])?;
/// assert_eq!(first_fit_decreasing_height(&instance).objective(), 1);
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn first_fit_decreasing_height(instance: &Instance) -> Outcome<Instance> {
    if !Stages::of(instance.parts()).allows_shelves() {
        return solve(instance, &Budget::steps(0));
    }
    let job = Job::sheets(instance);
    let spots = classic::first_fit_decreasing_height::pack(&job.pieces, Room::of(&job, ANY));
    finish(instance, &job, spots)
}

/// Fills one sheet after another, each gap of its skyline with the rectangle that fits it best.
///
/// The rule is that of [`strip::skyline`](crate::strip::skyline). A sheet is closed when nothing
/// that is left fits any of its gaps.
///
/// It has no guarantee. It takes O(n log n) time and O(n) memory.
///
/// # Errors
/// The instance asks for a guillotine layout.
///
/// ```
/// use strip2d::sheets::{Instance, skyline};
///
/// let instance = Instance::new(10, 8, [(6, 8), (4, 5), (4, 3)])?;
/// assert_eq!(skyline(&instance)?.objective(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn skyline(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let job = Job::sheets(instance);
    Ok(finish(instance, &job, classic::named_skyline(&job, ANY)?))
}

/// Places the rectangles by falling area, each on the first sheet that has room, holes included.
///
/// Within a sheet the rule is that of [`strip::max_rects`](crate::strip::max_rects).
///
/// It has no guarantee. Its time is about quadratic, and its memory about linear.
///
/// # Errors
/// The instance asks for a guillotine layout, or has more than 20,000 rectangles.
///
/// ```
/// use strip2d::sheets::{Instance, max_rects};
///
/// let instance = Instance::new(10, 8, [(6, 8), (4, 5), (4, 3)])?;
/// assert_eq!(max_rects(&instance)?.objective(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_rects(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let job = Job::sheets(instance);
    Ok(finish(instance, &job, classic::named_max_rects(&job, ANY)?))
}
