//! The classic one-pass heuristics, each for all three problems.

pub(crate) mod first_fit_decreasing_height;
pub(crate) mod max_rects;
pub(crate) mod next_fit_decreasing_height;
pub(crate) mod skyline;

use packing_core::search::Meter;

use self::skyline::Preference;
use crate::SolveError;
use crate::job::{Job, Piece, Spot};

/// The room that a heuristic may fill: up to `sheets` boxes. What does not fit is left out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub(crate) width: u64,
    pub(crate) height: u64,
    pub(crate) sheets: usize,
}

impl Room {
    /// Up to `sheets` of a job's boxes.
    pub(crate) fn of(job: &Job, sheets: usize) -> Self {
        Self { width: job.width, height: job.height, sheets }
    }
}

/// The named algorithm `skyline`.
pub(crate) fn named_skyline(job: &Job, sheets: usize) -> Result<Vec<Spot>, SolveError> {
    refuse_guillotine(job, "skyline")?;
    let (room, mut meter) = (Room::of(job, sheets), Meter::unlimited());
    Ok(skyline::pack(&job.pieces, room, Preference::Larger, &mut meter).unwrap_or_default())
}

/// The named algorithm `max-rects`.
pub(crate) fn named_max_rects(job: &Job, sheets: usize) -> Result<Vec<Spot>, SolveError> {
    let (algorithm, count, limit) = ("max-rects", job.count(), max_rects::LIMIT);
    refuse_guillotine(job, algorithm)?;
    if count > limit {
        return Err(SolveError::TooLarge { algorithm, count, limit });
    }
    let spots = max_rects::pack(&job.pieces, Room::of(job, sheets), &mut Meter::unlimited());
    Ok(spots.unwrap_or_default())
}

fn refuse_guillotine(job: &Job, algorithm: &'static str) -> Result<(), SolveError> {
    match job.guillotine {
        true => Err(SolveError::Unsupported { algorithm, option: "guillotine" }),
        false => Ok(()),
    }
}

/// The pieces that have copies, by falling profit per area and then by falling area.
pub(crate) fn by_density(pieces: &[Piece]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..pieces.len()).filter(|&at| pieces[at].count > 0).collect();
    order.sort_by(|&a, &b| {
        let cross = |a: usize, b: usize| {
            (u128::from(pieces[a].profit) * u128::from(pieces[b].area()), pieces[a].area())
        };
        cross(b, a).cmp(&cross(a, b))
    });
    order
}
