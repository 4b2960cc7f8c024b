//! The checks of a solution and of a certificate.

use super::certificate::Certificate;
use super::instance::Instance;
use super::rules;
use super::stock_instance::StockInstance;
use crate::bins::tally::Tally;
use crate::problem::sealed::Sealed;
use crate::{Bins, Problem, Sense, Stock, Violation};

impl Sealed for Instance {
    type Extra = ();
}

impl Problem for Instance {
    type Solution = Bins;
    type Value = u64;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Maximise;

    fn validate(&self, bins: &Bins) -> Result<u64, Violation> {
        let mut tally = Tally::new(&self.items);
        let mut covered = 0;
        for (index, group) in bins.groups_reading(self.items().sizes()).enumerate() {
            let load = tally.add(index, group)?;
            rules::require_stable(&self.items, index, group)?;
            if rules::covers(group, load, self.capacity, self.min_items) {
                covered += group.count();
            }
        }
        tally.finish()?;
        Ok(covered)
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u64, Violation> {
        let stock = [Stock::new(self.capacity)];
        let total = certificate.bound(&stock, &self.items, self.min_items)?;
        Ok((total / u128::from(self.capacity)) as u64)
    }
}

impl Sealed for StockInstance {
    type Extra = ();
}

impl Problem for StockInstance {
    type Solution = Bins;
    type Value = u128;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Maximise;

    fn validate(&self, bins: &Bins) -> Result<u128, Violation> {
        let mut tally = Tally::with_stock(&self.items, &self.stock);
        let mut covered = 0;
        for (index, group) in bins.groups_reading(self.items().sizes()).enumerate() {
            let (bin, load) = tally.add_from_stock(index, group)?;
            rules::require_stable(&self.items, index, group)?;
            if rules::covers(group, load, bin.length(), self.min_items) {
                covered += u128::from(bin.length()) * u128::from(group.count());
            }
        }
        tally.finish()?;
        Ok(covered)
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u128, Violation> {
        certificate.bound(&self.stock, &self.items, self.min_items)
    }
}
