//! Proofs of lower bounds on the bins, the makespan and the objective.

use serde::{Deserialize, Serialize};

use super::makespan::MakespanBounds;
use super::{Instance, Objective};
use crate::{Number, Outcome, Problem, Violation, pack};

/// The product is sharpened for at most about this many machines, summed over all fleets tried.
const SHARPENED_MACHINES: usize = 4096;

/// A short proof of lower bounds for an [`Instance`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Certificate {
    /// A proof that the sizes alone need some number of bins. The checker works out the rest: the
    /// makespan from the times and speeds, and the link that every working machine needs a bin.
    Packing(pack::Certificate),
}

/// Figures that no valid schedule of an [`Instance`] is below.
///
/// Each holds on its own, so the bound on a product may be above the product of the other two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    bins: u64,
    makespan: Number,
    objective: Number,
}

impl Bounds {
    /// For the workspace's solvers.
    #[doc(hidden)]
    pub fn new(bins: u64, makespan: Number, objective: Number) -> Self {
        Self { bins, makespan, objective }
    }

    /// No valid schedule has fewer bins.
    pub fn bins(&self) -> u64 {
        self.bins
    }

    /// No valid schedule finishes sooner.
    pub fn makespan(&self) -> Number {
        self.makespan
    }

    /// No valid schedule has a smaller objective.
    pub fn objective(&self) -> Number {
        self.objective
    }
}

impl Outcome<Instance> {
    /// The bounds on the bins and on the makespan, with all that the search proved.
    ///
    /// [`Instance::certified_bounds`] gives those that the certificate proves.
    pub fn bounds(&self) -> Bounds {
        Bounds { objective: self.bound(), ..self.extra }
    }

    /// For the workspace's solvers: sets what [`bounds`](Self::bounds) returns.
    #[doc(hidden)]
    #[must_use]
    pub fn with_bounds(mut self, bounds: Bounds) -> Self {
        self.extra = Bounds { objective: Number::ZERO, ..bounds };
        self.with_search_bound(bounds.objective)
    }
}

impl Instance {
    /// Checks a certificate in exact arithmetic and returns all the bounds that it proves.
    ///
    /// # Errors
    /// The claim of the certificate that does not hold.
    pub fn certified_bounds(&self, certificate: &Certificate) -> Result<Bounds, Violation> {
        let Certificate::Packing(packing) = certificate;
        Ok(self.bounds_given(self.packing().certified_bound(packing)?))
    }

    /// For the workspace's solvers: the bounds that follow if `bins` bins are needed.
    #[doc(hidden)]
    pub fn bounds_given(&self, bins: u64) -> Bounds {
        let most = self.items().item_count().min(self.max_bins().unwrap_or(u64::MAX));
        let fleet = most.min(self.speeds().len() as u64) as usize;
        if fleet == 0 {
            return Bounds::default();
        }
        let makespans = MakespanBounds::new(self, fleet);
        let makespan = makespans.sharp(fleet);
        let for_deadline = self.max_makespan().map_or(1, |limit| makespans.fewest_machines(limit));
        let bins = bins.max(self.required_machines()).max(for_deadline as u64);
        let mut objective = self.value(bins, makespan);
        if self.objective() == Objective::Product && bins < fleet as u64 {
            objective = self.least_product(&makespans, bins as usize, fleet, makespan);
        }
        Bounds { bins, makespan, objective }
    }

    /// A schedule with `k` bins works on at most `k` machines.
    fn least_product(
        &self,
        makespans: &MakespanBounds,
        bins: usize,
        fleet: usize,
        floor: Number,
    ) -> Number {
        let product = |k: usize, makespan: Number| self.value(k as u64, makespan.max(floor));
        let mut rough: Vec<_> =
            (bins..fleet).map(|k| (product(k, makespans.rough(k)), k)).collect();
        rough.sort_unstable();
        let (mut least, mut sharpened) = (product(fleet, floor), 0);
        for (value, k) in rough {
            sharpened += k;
            if value >= least || sharpened > SHARPENED_MACHINES {
                return least.min(value);
            }
            least = least.min(product(k, makespans.sharp(k)));
        }
        least
    }
}
