//! The checks of a solution and of a certificate.

use super::certificate::Certificate;
use super::instance::Instance;
use crate::problem::sealed::Sealed;
use crate::rectangles::Layout;
use crate::{Problem, Sense, Violation};

impl Sealed for Instance {
    type Extra = ();
}

impl Problem for Instance {
    type Solution = Layout;
    type Value = u128;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Maximise;

    fn validate(&self, layout: &Layout) -> Result<u128, Violation> {
        self.parts
            .check(layout, |sheet| (sheet == 0).then_some([self.width, self.allowed_height]))?;
        self.parts.check_quantities(layout, false)?;
        let rows = layout.placements().iter().filter_map(|it| self.parts.rows.get(it.item()));
        Ok(rows.map(|row| u128::from(row.profit())).sum())
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u128, Violation> {
        certificate.bound(self)
    }
}
