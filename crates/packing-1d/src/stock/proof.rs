//! The best certificate so far.

use packing_core::pack::{Certificate, StockCertificate, StockInstance};
use packing_core::search::Meter;

use super::node::Prices;
use crate::stock_job::Job;

pub(super) struct Proof<'a> {
    instance: &'a StockInstance,
    certificate: StockCertificate,
    bound: u128,
}

impl<'a> Proof<'a> {
    /// Starts from the volume and a cheap bound on the number of bars.
    pub(super) fn new(instance: &'a StockInstance, bars: Certificate) -> Self {
        let mut proof = Self { instance, certificate: StockCertificate::Volume, bound: 0 };
        proof.check(StockCertificate::Volume, &mut Meter::unlimited());
        proof.check(StockCertificate::Bars(bars), &mut Meter::unlimited());
        proof
    }

    pub(super) fn bound(&self) -> u128 {
        self.bound
    }

    pub(super) fn into_certificate(self) -> StockCertificate {
        self.certificate
    }

    /// Takes a certificate that is known to prove this bound, if that is higher.
    pub(super) fn offer(&mut self, certificate: StockCertificate, bound: u128) {
        if bound > self.bound {
            (self.certificate, self.bound) = (certificate, bound);
        }
    }

    fn check(&mut self, certificate: StockCertificate, meter: &mut Meter) {
        if let Ok(bound) = certificate.bound_within(self.instance, meter) {
            self.offer(certificate, bound);
        }
    }

    /// Checks prices for the whole job, and returns the bound that is certified now.
    pub(super) fn offer_prices(
        &mut self,
        job: Job<'_>,
        prices: &Prices,
        meter: &mut Meter,
    ) -> u128 {
        let (kerf, trim) = (self.instance.kerf(), self.instance.trim());
        let sizes = job.sizes.iter().map(|size| size - kerf);
        let mut steps: Vec<(u64, u64)> = sizes.zip(prices.of_class.iter().copied()).rev().collect();
        steps.dedup_by_key(|step| step.1);
        let lengths = job.kinds.iter().map(|kind| kind.room - kerf + trim);
        let mut most: Vec<(u64, u64)> = lengths.zip(prices.most.iter().copied()).collect();
        most.dedup_by(|shorter, longer| shorter.0 == longer.0 || shorter.1 == longer.1);
        most.reverse();
        self.check(StockCertificate::Prices { steps, most }, meter);
        self.bound
    }
}
