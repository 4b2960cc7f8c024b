//! What one thread does in a round.

use packing_core::search::{Meter, Rng};

use super::beams::Beams;
use super::descent::{Descent, Heights};
use super::partial::{self, Largest};
use super::tuning::solver::{ATTEMPTS, DECISION_WORK, KEEP_LARGEST, STRIDE_CUT};
use crate::exact::{self, Verdict};
use crate::job::{self, Job, Piece, Spot};
use crate::skyline::FLAT;

/// The work of one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Anneals all pieces.
    Whole,
    /// Fills the strip by beam search.
    Beams,
    /// Anneals the largest pieces, and packs the others around them.
    Largest,
    /// Anneals the top of the best layout.
    Top,
    /// Decides heights exactly, from the bound up.
    ExactFromBound,
    /// Refutes heights for the largest pieces alone, from the bound up. It soon turns to `Whole`.
    ExactOfLargest,
    /// Decides heights exactly, from the best layout down.
    ExactFromTop,
}

#[derive(Debug)]
pub(super) struct Worker {
    pub(super) role: Role,
    /// The round's heights, as far as this worker has narrowed them.
    pub(super) heights: Heights,
    /// The layout at the top of those heights, if this worker found it.
    pub(super) found: Option<Vec<Spot>>,
    /// Whether the largest pieces alone are as high as that layout.
    pub(super) is_set_by_largest: bool,
    whole: Option<Descent>,
    largest: Option<Largest>,
    beams: Option<Beams>,
    rng: Rng,
}

impl Worker {
    pub(super) fn new(heights: Heights, rng: Rng) -> Self {
        Self {
            role: Role::Top,
            heights,
            found: None,
            is_set_by_largest: false,
            whole: None,
            largest: None,
            beams: None,
            rng,
        }
    }

    /// Plays its role for a round of about `units`, from the `best` layout so far.
    pub(super) fn run(&mut self, job: &Job, best: &[Spot], units: u64, meter: &mut Meter) {
        let mut stride = 1;
        while self.heights.is_open() && !meter.is_spent() {
            let (heights, rng) = (self.heights, &mut self.rng);
            let mut is_decisive = false;
            let spots = match self.role {
                Role::Whole => {
                    let all = job.pieces.iter().map(|piece| piece.count).enumerate();
                    let new = || Descent::new(&job.pieces, all, job.width, FLAT.into());
                    self.whole.get_or_insert_with(new).run(heights, rng, meter)
                }
                Role::Beams => {
                    self.beams.get_or_insert_with(|| Beams::new(job)).run(job, heights, rng, meter)
                }
                Role::Largest => {
                    let mut largest = self
                        .largest
                        .take()
                        .unwrap_or_else(|| Largest::new(job, heights, rng, meter));
                    let spots;
                    (spots, is_decisive) = largest.run(job, heights, units / ATTEMPTS, rng, meter);
                    self.largest = (is_decisive && rng.chance(KEEP_LARGEST)).then_some(largest);
                    spots
                }
                Role::Top => {
                    let (from, mut phase) =
                        (self.found.as_deref().unwrap_or(best), meter.slice(units / ATTEMPTS));
                    let spots = partial::lower_top(
                        job,
                        (from, partial::draw_size(rng)),
                        heights,
                        rng,
                        &mut phase,
                    );
                    meter.absorb(&phase);
                    spots
                }
                Role::ExactFromBound => {
                    let height =
                        (heights.bound + (stride - 1) * heights.divisor).min(heights.below_top(2));
                    // A step too far should not use up the round.
                    let mut phase = meter.slice(if stride > 1 { units / ATTEMPTS } else { units });
                    let verdict = self.decide(job, &job.pieces, height, &mut phase);
                    meter.absorb(&phase);
                    match verdict {
                        Verdict::DoesNotFit if height < heights.below_top(2) => stride *= 2,
                        Verdict::Unknown if stride == 1 => return,
                        _ => stride = stride.div_ceil(STRIDE_CUT),
                    }
                    verdict.into_spots()
                }
                Role::ExactOfLargest => {
                    let height =
                        (heights.bound + (stride - 1) * heights.divisor).min(heights.below_top(2));
                    let is_refuted = [true, false].into_iter().any(|by_width| {
                        let mut phase = meter.slice(units / ATTEMPTS);
                        let is_refuted = self.refute_by_largest(job, height, by_width, &mut phase);
                        meter.absorb(&phase);
                        is_refuted
                    });
                    if !is_refuted && stride == 1 {
                        self.role = Role::Whole;
                    }
                    stride = if is_refuted { 2 * stride } else { stride.div_ceil(STRIDE_CUT) };
                    None
                }
                Role::ExactFromTop => {
                    match self.decide(job, &job.pieces, heights.below_top(u64::MAX), meter) {
                        Verdict::Unknown => return,
                        verdict => verdict.into_spots(),
                    }
                }
            };
            if let Some(top) = spots.as_ref().map(|spots| job::top(&job.pieces, spots))
                && top < self.heights.top
            {
                (self.heights.top, self.found, self.is_set_by_largest) = (top, spots, is_decisive);
            }
        }
    }

    /// Whether ever more of the largest pieces, by width or else by area, come not to fit a height.
    /// Small ones add little to such a proof, and multiply its cases.
    fn refute_by_largest(
        &mut self,
        job: &Job,
        height: u64,
        by_width: bool,
        meter: &mut Meter,
    ) -> bool {
        let mut pieces = job.pieces.clone();
        pieces
            .sort_by_key(|it| std::cmp::Reverse((if by_width { it.width } else { 0 }, it.area())));
        let mut verdicts =
            (1..pieces.len()).map(|count| self.decide(job, &pieces[..count], height, meter));
        verdicts.find(|it| !matches!(it, Verdict::Fits(_))) == Some(Verdict::DoesNotFit)
    }

    /// Asks the exact search about some pieces at a height, and raises the bound if it is too low.
    fn decide(&mut self, job: &Job, pieces: &[Piece], height: u64, meter: &mut Meter) -> Verdict {
        meter.spend(DECISION_WORK);
        let verdict = match job.guillotine {
            true => exact::fits_guillotine(pieces, job.width, height, job.stages, meter),
            false => exact::fits(pieces, job.width, height, meter),
        };
        if verdict == Verdict::DoesNotFit {
            self.heights.bound = (height + 1).next_multiple_of(self.heights.divisor);
        }
        verdict
    }
}
