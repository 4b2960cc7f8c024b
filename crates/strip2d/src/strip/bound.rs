//! Lower bounds on the height, each with its certificate.

use packing_core::bounding::Scale;
use packing_core::search::Meter;

use super::tuning::bound::{
    CHECK_WORK, MAX_KINDS_FOR_PAIRS, PAIR_WORK, SAMPLE, STRIDE_CUT, THRESHOLDS,
};
use super::{Certificate, Instance};
use crate::job::{self, Job, Piece, Spot};
use crate::{Outcome, Stop};

/// A certificate and the height that it proves, not grown.
#[derive(Clone, Debug)]
pub(super) struct Proof {
    pub(super) bound: u64,
    pub(super) certificate: Certificate,
}

impl Proof {
    /// The area or the tallest rectangle, in two passes over the rows.
    pub(super) fn simple(instance: &Instance) -> Self {
        let mut proof = Self { bound: 0, certificate: Certificate::Area };
        for certificate in [Certificate::Area, Certificate::Tallest] {
            proof.offer(instance, certificate, &mut Meter::unlimited());
        }
        proof
    }

    /// The answer for spots that place every copy.
    pub(super) fn outcome(self, job: &Job, spots: Vec<Spot>, stop: Stop) -> Outcome<Instance> {
        let objective = job::top(&job.pieces, &spots).saturating_sub(job.kerf);
        Outcome::new(job.layout(spots), objective, self.bound, self.certificate, stop)
    }

    /// Takes a certificate if it proves more. Only the checker's figure counts.
    pub(super) fn offer(
        &mut self,
        instance: &Instance,
        certificate: Certificate,
        meter: &mut Meter,
    ) {
        meter.spend(work_to_check(instance));
        if let Ok(bound) = certificate.bound(instance, meter)
            && bound > self.bound
        {
            *self = Self { bound, certificate };
        }
    }

    /// Tries dual feasible functions, until the bound is `top`, which is grown.
    pub(super) fn recount(&mut self, instance: &Instance, job: &Job, top: u64, meter: &mut Meter) {
        let sample = shapes(job).step_by(1 + job.pieces.len() / SAMPLE);
        let widths = Scale::candidates(job.width, sample.map(|it| it.1), THRESHOLDS);
        for scale in &widths {
            let is_affordable = meter.remaining() >= work_to_check(instance) && !meter.is_spent();
            if self.bound + job.kerf >= top || !is_affordable {
                return;
            }
            self.offer(instance, Certificate::Widths(scale.function()), meter);
        }
        if job.pieces.len() > MAX_KINDS_FOR_PAIRS {
            return;
        }
        let mut stride = 1;
        while stride > 0 && self.bound + job.kerf < top && !meter.is_spent() {
            let (before, height) = (self.bound, (self.bound + job.kerf + stride).min(top) - 1);
            if let Some(certificate) = too_low(job, &widths, height, meter) {
                self.offer(instance, certificate, meter);
            }
            stride = if self.bound > before { 2 * stride } else { stride / STRIDE_CUT };
        }
    }
}

fn work_to_check(instance: &Instance) -> u64 {
    CHECK_WORK.of(instance.rectangles().len())
}

fn shapes(job: &Job) -> impl Iterator<Item = (bool, u64, u64)> {
    job.pieces.iter().flat_map(Piece::orientations)
}

/// A pair of functions under which the pieces overfill a box of this grown height.
fn too_low(job: &Job, widths: &[Scale], height: u64, meter: &mut Meter) -> Option<Certificate> {
    // Per piece: its recounted side as it lies, and when turned, or the same again if it may not.
    let recount = |scale: &Scale, side: fn((u64, u64)) -> u64| -> Vec<[u128; 2]> {
        let both = |piece: &Piece| {
            [false, piece.turnable].map(|turned| scale.apply(side(piece.sides(turned))).into())
        };
        job.pieces.iter().map(both).collect()
    };
    let across: Vec<_> = widths.iter().map(|scale| recount(scale, |sides| sides.0)).collect();
    for up in Scale::candidates(height, shapes(job).map(|it| it.2), THRESHOLDS) {
        let heights = recount(&up, |sides| sides.1);
        meter.spend(PAIR_WORK.of(widths.len() * job.pieces.len())).then_some(())?;
        for (scale, widths) in widths.iter().zip(&across) {
            let areas = widths.iter().zip(&heights).map(|(w, h)| (w[0] * h[0]).min(w[1] * h[1]));
            let all = areas.zip(&job.pieces).map(|(area, piece)| area * u128::from(piece.count));
            if all.sum::<u128>() > u128::from(scale.whole()) * u128::from(up.whole()) {
                let (widths, heights) = (scale.function(), up.function());
                return Some(Certificate::TooLow { height: height - job.kerf, widths, heights });
            }
        }
    }
    None
}
