//! The classic heuristics, for a strip.

use super::Instance;
use super::bound::Proof;
use super::solve::solve;
use crate::classic::{self, Room};
use crate::job::{Job, Spot};
use crate::stages::Stages;
use crate::{Budget, Outcome, SolveError, Stop};

fn finish(instance: &Instance, job: &Job, spots: Vec<Spot>) -> Outcome<Instance> {
    Proof::simple(instance).outcome(job, spots, Stop::Finished)
}

/// Packs the rectangles on shelves, the tallest first, and never goes back to a shelf.
///
/// A rectangle that does not fit beside the last one starts a new shelf of its own height. One
/// that may turn lies flat. The layout is always guillotine.
///
/// The height is at most twice the area over the width, plus the height of the first shelf
/// (Coffman, Garey, Johnson and Tarjan). With a kerf, this holds for sides grown by the kerf.
///
/// It takes O(n log n) time and O(n) memory.
///
/// Shelves take two stages, the first horizontal. If the instance does not allow those, this returns
/// the first answer of [`solve`], and the entry in [`ALGORITHMS`](super::ALGORITHMS) refuses it.
///
/// ```
/// use strip2d::strip::{Instance, next_fit_decreasing_height};
///
/// let instance = Instance::new(10, [(6, 5), (7, 4), (4, 3)])?;
/// assert_eq!(next_fit_decreasing_height(&instance).objective(), 5 + 4 + 3);
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn next_fit_decreasing_height(instance: &Instance) -> Outcome<Instance> {
    if !Stages::of(instance.parts()).allows_shelves() {
        return solve(instance, &Budget::steps(0));
    }
    let job = Job::strip(instance);
    let spots = classic::next_fit_decreasing_height::pack(&job.pieces, Room::of(&job, 1));
    finish(instance, &job, spots)
}

/// Packs the rectangles on shelves, the tallest first, each on the lowest shelf that has room.
///
/// A rectangle that fits on no shelf starts a new one of its own height. One that may turn lies
/// flat. The layout is always guillotine.
///
/// It is never higher than [`next_fit_decreasing_height`]. Without rotation the height is at most
/// 1.7 times the optimum, plus the height of the first shelf (Coffman, Garey, Johnson and Tarjan).
/// With a kerf, this holds for sides grown by the kerf.
///
/// It takes O(n log n) time and O(n) memory.
///
/// Shelves take two stages, the first horizontal. If the instance does not allow those, this returns
/// the first answer of [`solve`], and the entry in [`ALGORITHMS`](super::ALGORITHMS) refuses it.
///
/// ```
/// use strip2d::strip::{Instance, first_fit_decreasing_height};
///
/// let instance = Instance::new(10, [(6, 5), (7, 4), (4, 3)])?;
/// assert_eq!(first_fit_decreasing_height(&instance).objective(), 5 + 4);
/// # Ok::<(), strip2d::InstanceError>(())
/// ```
pub fn first_fit_decreasing_height(instance: &Instance) -> Outcome<Instance> {
    if !Stages::of(instance.parts()).allows_shelves() {
        return solve(instance, &Budget::steps(0));
    }
    let job = Job::strip(instance);
    let spots = classic::first_fit_decreasing_height::pack(&job.pieces, Room::of(&job, 1));
    finish(instance, &job, spots)
}

/// Fills the lowest gap of the skyline again and again, with the rectangle that fits it best.
///
/// The best is one as wide as the gap, and level with a neighbour if possible; then one that is
/// level with the higher neighbour; then the widest or the tallest that fits, whichever has more
/// area. It goes against the higher neighbour. A gap that nothing fits is given up.
///
/// It has no guarantee, but wastes far less than shelves on most inputs.
///
/// It takes O(n log n) time and O(n) memory.
///
/// Burke, Kendall and Whitwell's best fit always takes the widest rectangle, and afterwards lays
/// down the towers that this leaves on top. Counting level edges and taking tall rectangles early
/// makes that pass needless, and works where nothing may turn.
///
/// # Errors
/// The instance asks for a guillotine layout.
///
/// ```
/// use strip2d::strip::{Instance, skyline};
///
/// let instance = Instance::new(10, [(6, 8), (4, 5), (4, 3)])?;
/// assert_eq!(skyline(&instance)?.objective(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn skyline(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let job = Job::strip(instance);
    Ok(finish(instance, &job, classic::named_skyline(&job, 1)?))
}

/// Places the rectangles by falling area, each where its top edge is lowest, holes included.
///
/// It keeps every maximal free rectangle, as in Jylänki's MaxRects with the bottom-left rule. Of
/// equally low places it takes the leftmost.
///
/// It has no guarantee.
///
/// Each placement passes over all free rectangles, so the time is about quadratic, and the memory
/// about linear.
///
/// Free rectangles too small for anything still to come are dropped, which saves time.
///
/// # Errors
/// The instance asks for a guillotine layout, or has more than 20,000 rectangles.
///
/// ```
/// use strip2d::strip::{Instance, max_rects};
///
/// // The last rectangle goes into the hole under the second.
/// let instance = Instance::new(10, [(6, 6), (10, 3), (4, 5)])?;
/// assert_eq!(max_rects(&instance)?.objective(), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_rects(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let job = Job::strip(instance);
    Ok(finish(instance, &job, classic::named_max_rects(&job, 1)?))
}
