//! The heuristics that may refuse a job, as the three problems offer them by name.

use packing_core::search::Meter;

use super::skyline::{self, Preference};
use super::{Room, max_rects};
use crate::SolveError;
use crate::job::{Job, Spot};

/// The named algorithm `skyline`.
pub(crate) fn named_skyline(job: &Job, sheets: usize) -> Result<Vec<Spot>, SolveError> {
    job.refuse_guillotine("skyline")?;
    let (room, mut meter) = (Room::of(job, sheets), Meter::unlimited());
    Ok(skyline::pack(&job.pieces, room, Preference::Larger, &mut meter).unwrap_or_default())
}

/// The named algorithm `max-rects`.
pub(crate) fn named_max_rects(job: &Job, sheets: usize) -> Result<Vec<Spot>, SolveError> {
    let (algorithm, count, limit) = ("max-rects", job.count(), max_rects::LIMIT);
    job.refuse_guillotine(algorithm)?;
    if count > limit {
        return Err(SolveError::TooLarge { algorithm, count, limit });
    }
    let spots = max_rects::pack(&job.pieces, Room::of(job, sheets), &mut Meter::unlimited());
    Ok(spots.unwrap_or_default())
}
