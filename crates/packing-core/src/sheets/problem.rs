//! The checks of a solution and of a certificate.

use super::certificate::Certificate;
use super::instance::Instance;
use crate::problem::sealed::Sealed;
use crate::rectangles::Layout;
use crate::{Place, Problem, Rule, Sense, Violation};

impl Sealed for Instance {
    type Extra = ();
}

impl Problem for Instance {
    type Solution = Layout;
    type Value = u64;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Minimise;

    fn validate(&self, layout: &Layout) -> Result<u64, Violation> {
        self.parts.check(layout, [self.width, self.height], usize::MAX)?;
        self.parts.check_quantities(layout, true)?;
        let mut used: Vec<usize> = layout.placements().iter().map(|it| it.sheet()).collect();
        used.sort_unstable();
        used.dedup();
        match used.iter().enumerate().position(|(index, &sheet)| index != sheet) {
            Some(sheet) => Err(Violation::new(Rule::NotEmpty, Place::Sheet(sheet), "is empty")),
            None => Ok(used.len() as u64),
        }
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u64, Violation> {
        certificate.bound(self)
    }
}
