//! The two questions, and the turns that the search takes between the axes.

use packing_core::search::Meter;

use super::columns::Columns;
use super::cuts;
use super::subproblem::Subproblem;
use super::tuning::{ALLOWANCE_GROWTH, FIRST_ALLOWANCE, FREE_TRIAL_PARTS, MAX_PIECES, SETUP_WORK};
use super::verdict::Verdict;
use crate::job::{self, Piece};
use crate::stages::Stages;

/// Whether all the pieces fit `width` × `height`, in any layout.
pub(crate) fn fits(pieces: &[Piece], width: u64, height: u64, meter: &mut Meter) -> Verdict {
    meter.spend(SETUP_WORK.of(pieces.len()));
    let Some(mut problem) = Subproblem::new(pieces, width, height) else {
        return Verdict::DoesNotFit;
    };
    if problem.piece_count() > MAX_PIECES {
        return Verdict::Unknown;
    }
    let Some(mut spots) = problem.reduce() else { return Verdict::DoesNotFit };
    match search(&problem, meter) {
        Verdict::Fits(rest) => {
            spots.extend(rest.into_iter().map(|spot| problem.restore(spot)));
            Verdict::Fits(spots)
        }
        verdict => verdict,
    }
}

/// Whether all the pieces fit `width` × `height` in a layout that edge-to-edge cuts take apart
/// within the stages.
///
/// With more than about 16 different pieces it can only say no.
pub(crate) fn fits_guillotine(
    pieces: &[Piece],
    width: u64,
    height: u64,
    stages: Stages,
    meter: &mut Meter,
) -> Verdict {
    let Some(problem) = Subproblem::new(pieces, width, height) else { return Verdict::DoesNotFit };
    let Some(work) = cuts::work(&problem) else {
        return match fits(pieces, width, height, meter) {
            Verdict::DoesNotFit => Verdict::DoesNotFit,
            _ => Verdict::Unknown,
        };
    };
    // What fits in no way at all is often refuted much sooner.
    let mut trial = meter.slice(work / FREE_TRIAL_PARTS);
    let free = fits(pieces, width, height, &mut trial);
    meter.absorb(&trial);
    if free == Verdict::DoesNotFit { free } else { cuts::search(&problem, stages, meter) }
}

fn search(problem: &Subproblem, meter: &mut Meter) -> Verdict {
    let transposed = problem.transposed();
    let mut searches = [Columns::new(problem), Columns::new(&transposed)];
    let mut allowance = FIRST_ALLOWANCE;
    loop {
        for (axis, search) in searches.iter_mut().enumerate() {
            let mut turn = meter.slice(allowance);
            let verdict = search.run(allowance, &mut turn);
            meter.absorb(&turn);
            match verdict {
                Verdict::Unknown if meter.is_spent() => return verdict,
                Verdict::Unknown => {}
                Verdict::Fits(mut spots) if axis == 1 => {
                    job::transpose(&mut spots, &mut []);
                    return Verdict::Fits(spots);
                }
                _ => return verdict,
            }
        }
        allowance = allowance.saturating_mul(ALLOWANCE_GROWTH);
    }
}
