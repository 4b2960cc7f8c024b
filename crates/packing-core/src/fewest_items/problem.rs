//! The checks of a solution and of a certificate.

use super::certificate::Certificate;
use super::instance::Instance;
use crate::bins::tally::Tally;
use crate::problem::sealed::Sealed;
use crate::{Bins, Place, Problem, Rule, Sense, Violation};

impl Sealed for Instance {
    type Extra = ();
}

impl Problem for Instance {
    type Solution = Bins;
    type Value = u64;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Minimise;

    fn validate(&self, bins: &Bins) -> Result<u64, Violation> {
        let (mut tally, mut count, capacity) = (Tally::new(self.items()), 0, self.capacity());
        for (index, group) in bins.groups_reading(self.items().sizes()).enumerate() {
            let load = tally.add(index, group)?;
            if load < capacity.into() {
                let detail = format!("holds {load}, which is short of the capacity of {capacity}");
                return Err(Violation::new(Rule::Covered, Place::Bin(index), detail));
            }
            count += group.item_count() * group.count();
        }
        let (used, given) = (bins.bin_count(), self.bin_count());
        if used != given {
            let detail = format!("the number of covered bins is {used}, and must be {given}");
            return Err(Violation::new(Rule::Limit, Place::Whole, detail));
        }
        Ok(count)
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u64, Violation> {
        certificate.bound(self)
    }
}
