//! The checks of a solution and of a certificate.

use super::certificate::Certificate;
use super::instance::Instance;
use crate::cargo::{Load, check_load, check_quantities};
use crate::problem::sealed::Sealed;
use crate::{Place, Problem, Rule, Sense, Violation};

impl Sealed for Instance {
    type Extra = ();
}

impl Problem for Instance {
    type Solution = Vec<Load>;
    type Value = u128;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Minimise;

    /// Messages number the placements through, from the first load to the last.
    fn validate(&self, loads: &Vec<Load>) -> Result<u128, Violation> {
        let mut used = vec![0u64; self.stock().len()];
        let (mut cost, mut first) = (0, 0);
        for (bin, load) in loads.iter().enumerate() {
            let Some(container) = self.stock().get(load.stock()) else {
                let detail = format!("there is no stock {}", load.stock());
                return Err(Violation::new(Rule::KnownRow, Place::Bin(bin), detail));
            };
            if load.placements().is_empty() {
                return Err(Violation::new(Rule::NotEmpty, Place::Bin(bin), "is empty"));
            }
            used[load.stock()] += 1;
            if let Some(most) = container.quantity().filter(|&most| used[load.stock()] > most) {
                let detail = format!("is used more often than its quantity of {most}");
                return Err(Violation::new(Rule::Stock, Place::Stock(load.stock()), detail));
            }
            check_load(self.cargo(), (bin, container), load.placements(), first)?;
            (cost, first) = (cost + u128::from(container.cost()), first + load.placements().len());
        }
        check_quantities(self.cargo(), loads.iter().flat_map(Load::placements), true)?;
        Ok(cost)
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u128, Violation> {
        certificate.bound(self)
    }
}
