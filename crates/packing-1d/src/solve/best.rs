//! The best packing and bound so far.

use packing_core::Bins;
use packing_core::pack::{Certificate, Instance};
use packing_core::search::Meter;
use packing_lp::pack::Proof;

pub(super) struct Best<'a> {
    pub(super) instance: &'a Instance,
    /// Patterns over classes, and their number of bins.
    pub(super) patterns: Bins,
    pub(super) bins: u64,
    /// What is proven, and the part of it that the certificate shows.
    pub(super) bound: u64,
    pub(super) certified: u64,
    pub(super) certificate: Certificate,
}

impl Best<'_> {
    pub(super) fn is_optimal(&self) -> bool {
        self.bins <= self.bound
    }

    pub(super) fn offer(&mut self, patterns: Bins, meter: &Meter) {
        let bins = patterns.bin_count();
        if bins < self.bins {
            (self.patterns, self.bins) = (patterns, bins);
            meter.report(bins, self.bound);
        }
    }

    /// Takes a bound that search proved.
    pub(super) fn raise(&mut self, bound: u64, meter: &Meter) {
        if bound > self.bound {
            self.bound = bound;
            meter.report(self.bins, bound);
        }
    }

    /// Takes a bound from prices. They become the certificate only if the validator confirms them.
    pub(super) fn prove(&mut self, proof: &Proof, meter: &mut Meter) {
        self.raise(proof.bins(), meter);
        let certificate = proof.certificate(self.instance.kerf());
        meter.spend(40 * self.instance.items().row_count() as u64);
        if let Ok(certified) = certificate.bound_within(self.instance, meter)
            && certified > self.certified
        {
            (self.certified, self.certificate) = (certified, certificate);
        }
    }
}
