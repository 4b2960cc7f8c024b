//! Upper bounds on the profit.

use packing_core::search::Meter;

use super::multipliers::{self, Term};
use super::subsets::Subsets;
use super::tuning::solver::{LP_PASSES, LP_SHARE, MAX_LP_WORK, MAX_ROWS};
use super::{Certificate, Instance};
use crate::job::{self, Job, Spot};
use crate::work::affords;
use crate::{Outcome, Problem, Stop};

/// A certificate for the plain box, and the bound that it proves.
#[derive(Debug)]
pub(super) struct Proof {
    bound: u128,
    certificate: Certificate,
}

impl Proof {
    pub(super) fn by_area(instance: &Instance) -> Self {
        let bound = instance.certified_bound(&Certificate::Area).unwrap_or(u128::MAX);
        Self { bound, certificate: Certificate::Area }
    }

    pub(super) fn bound(&self) -> u128 {
        self.bound
    }

    /// Tries the LP, and returns the branch and bound that can go on from it, unless the job is too
    /// large for that.
    /// `plain` is the job of the plain box.
    pub(super) fn tighten(
        &mut self,
        instance: &Instance,
        plain: &Job,
        meter: &mut Meter,
    ) -> Option<Subsets> {
        if instance.rectangles().len() > MAX_ROWS
            || !affords(meter, LP_PASSES, instance.rectangles().len())
        {
            return None;
        }
        let terms = terms(plain, meter);
        let certificate = multipliers::certificate(&terms);
        // Only the checker's figure counts.
        if let Ok(bound) = instance.certified_bound(&certificate)
            && bound < self.bound
        {
            *self = Self { bound, certificate };
        }
        Subsets::new(plain, &terms, self.bound, meter)
    }

    pub(super) fn outcome(self, job: &Job, spots: Vec<Spot>, stop: Stop) -> Outcome<Instance> {
        let objective = job::profit(&job.pieces, &spots);
        Outcome::new(job.layout(spots), objective, self.bound, self.certificate, stop)
    }
}

pub(super) fn terms(job: &Job, meter: &mut Meter) -> Vec<Term> {
    let mut phase = meter.share(LP_SHARE).slice(MAX_LP_WORK);
    let terms = multipliers::terms(job, &mut phase);
    meter.absorb(&phase);
    terms
}
