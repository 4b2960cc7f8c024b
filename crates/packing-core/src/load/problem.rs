//! The checks of a solution and of a certificate.

use super::certificate::Certificate;
use super::instance::Instance;
use crate::cargo::{Placement, check_load, check_quantities};
use crate::problem::sealed::Sealed;
use crate::{Problem, Sense, Violation};

impl Sealed for Instance {
    type Extra = ();
}

impl Problem for Instance {
    type Solution = Vec<Placement>;
    type Value = u128;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Maximise;

    fn validate(&self, placements: &Vec<Placement>) -> Result<u128, Violation> {
        check_load(self.cargo(), (0, self.container()), placements, 0)?;
        check_quantities(self.cargo(), placements.iter(), false)?;
        let rows = placements.iter().filter_map(|it| self.cargo().rows().get(it.item()));
        Ok(rows.map(|row| u128::from(row.profit())).sum())
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u128, Violation> {
        certificate.bound(self)
    }
}
