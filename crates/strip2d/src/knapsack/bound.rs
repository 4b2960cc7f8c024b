//! Upper bounds on the profit.

use packing_core::search::Meter;

use super::rents::{self, Term};
use super::subsets::Subsets;
use super::{Certificate, Instance, affords};
use crate::job::{self, Job, Spot};
use crate::{Outcome, Problem, Stop};

/// Past this many rows the area is as good a bound as any, and a second check is dear.
const MAX_ROWS: usize = 100_000;
const MAX_LP_WORK: u64 = 300_000_000;

/// What is proven of the plain box.
#[derive(Debug)]
pub(crate) struct Proof {
    /// The least of what the certificate and any search prove.
    pub(crate) bound: u128,
    certified_bound: u128,
    certificate: Certificate,
}

impl Proof {
    pub(crate) fn by_area(instance: &Instance) -> Self {
        let bound = instance.certified_bound(&Certificate::Area).unwrap_or(u128::MAX);
        Self { bound, certified_bound: bound, certificate: Certificate::Area }
    }

    /// Tries rents, and returns the search that can go on from there, if one may end.
    /// `plain` is the job of the plain box.
    pub(crate) fn tighten(
        &mut self,
        instance: &Instance,
        plain: &Job,
        meter: &mut Meter,
    ) -> Option<Subsets> {
        if instance.rectangles().len() > MAX_ROWS || !affords(meter, 2, instance.rectangles().len())
        {
            return None;
        }
        let terms = terms(plain, meter);
        let certificate = rents::certificate(&terms);
        // Only the checker's figure counts.
        if let Ok(bound) = instance.certified_bound(&certificate)
            && bound < self.certified_bound
        {
            *self = Self { bound: bound.min(self.bound), certified_bound: bound, certificate };
        }
        Subsets::new(plain, &terms, self.bound, meter)
    }

    pub(crate) fn outcome(self, job: &Job, spots: &[Spot], stop: Stop) -> Outcome<Instance> {
        let objective = job::profit(&job.pieces, spots);
        Outcome::new(job.layout(spots), objective, self.certified_bound, self.certificate, stop)
            .with_search_bound(self.bound)
    }
}

pub(super) fn terms(job: &Job, meter: &mut Meter) -> Vec<Term> {
    let mut phase = meter.share(0.2).slice(MAX_LP_WORK);
    let terms = rents::terms(job, &mut phase);
    meter.absorb(&phase);
    terms
}
