//! The checks of a solution and of a certificate.

use super::certificate::Certificate;
use super::instance::Instance;
use super::stock_certificate::StockCertificate;
use super::stock_instance::StockInstance;
use super::stock_layout::StockLayout;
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
        Ok(self.parts.check_sheets(layout, |_| Some([self.width, self.height]))? as u64)
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<u64, Violation> {
        certificate.bound(self)
    }
}

impl Sealed for StockInstance {
    type Extra = ();
}

impl Problem for StockInstance {
    type Solution = StockLayout;
    type Value = u128;
    type Certificate = StockCertificate;
    const SENSE: Sense = Sense::Minimise;

    fn validate(&self, solution: &StockLayout) -> Result<u128, Violation> {
        let used = self.parts.check_sheets(solution.layout(), self.sides(solution)?)?;
        if used < solution.stock().len() {
            return Err(Violation::new(Rule::NotEmpty, Place::Sheet(used), "is empty"));
        }
        let mut taken = vec![0u64; self.stock().len()];
        solution.stock().iter().for_each(|&row| taken[row] += 1);
        let mut cost = 0;
        for (row, (sheet, taken)) in self.stock().iter().zip(taken).enumerate() {
            if let Some(quantity) = sheet.quantity().filter(|&quantity| taken > quantity) {
                let detail = format!("used {taken} times, with a quantity of {quantity}");
                return Err(Violation::new(Rule::Stock, Place::Stock(row), detail));
            }
            cost += u128::from(taken) * u128::from(sheet.cost());
        }
        Ok(cost)
    }

    fn certified_bound(&self, certificate: &StockCertificate) -> Result<u128, Violation> {
        certificate.bound(self)
    }
}
