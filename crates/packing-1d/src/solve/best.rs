//! The best packing and bound so far.

use packing_core::pack::{Certificate, Instance};
use packing_core::search::{Incumbent, Meter};
use packing_core::{Bins, Sense};
use packing_lp::pack::Proof;

/// The incumbent, and the certificate for as much of its bound as has one.
pub(super) struct Best<'a> {
    pub(super) instance: &'a Instance,
    /// Patterns over classes, and their number of bins.
    pub(super) incumbent: Incumbent<Bins>,
    pub(super) certified: u64,
    pub(super) certificate: Certificate,
}

impl<'a> Best<'a> {
    /// `certificate` proves `bound`.
    pub(super) fn new(
        instance: &'a Instance,
        patterns: Bins,
        bound: u64,
        certificate: Certificate,
    ) -> Self {
        let bins = patterns.bin_count();
        let incumbent = Incumbent::new(Sense::Minimise, patterns, bins, bound);
        Self { instance, incumbent, certified: bound, certificate }
    }

    pub(super) fn patterns(&self) -> &Bins {
        self.incumbent.solution()
    }

    pub(super) fn bins(&self) -> u64 {
        self.incumbent.objective()
    }

    pub(super) fn bound(&self) -> u64 {
        self.incumbent.bound()
    }

    pub(super) fn is_optimal(&self) -> bool {
        self.incumbent.is_optimal()
    }

    pub(super) fn offer(&mut self, patterns: Bins, meter: &Meter) {
        let bins = patterns.bin_count();
        self.incumbent.offer(patterns, bins, meter);
    }

    /// Takes a bound from prices. They become the certificate only if the validator confirms them.
    pub(super) fn prove(&mut self, proof: &Proof, meter: &mut Meter) {
        self.incumbent.tighten(proof.bins(), meter);
        let certificate = proof.certificate(self.instance.kerf());
        meter.spend(40 * self.instance.items().row_count() as u64);
        if let Ok(certified) = certificate.bound_within(self.instance, meter)
            && certified > self.certified
        {
            (self.certified, self.certificate) = (certified, certificate);
        }
    }
}
