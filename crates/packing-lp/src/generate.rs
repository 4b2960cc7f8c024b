//! Column generation with the caller's pricer.

use packing_core::search::Meter;

use crate::simplex::{Lp, Status};

/// A column that a pricer offers.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// The cost of one unit.
    pub cost: f64,
    /// Rows and their coefficients.
    pub entries: Vec<(usize, f64)>,
}

/// Solves `lp`, asks `pricer` for columns, and repeats until none of them improves it.
///
/// Every column offered is added, in order, so the caller can keep a list beside the LP's. The
/// pricer sees an optimal LP, and ends the loop early by offering nothing. The first columns must
/// make the LP feasible: give it costly artificial ones if need be.
pub fn generate(
    lp: &mut Lp,
    meter: &mut Meter,
    mut pricer: impl FnMut(&Lp, &mut Meter) -> Vec<Column>,
) -> Status {
    loop {
        let status = lp.solve(meter);
        if status != Status::Optimal {
            return status;
        }
        let mut improves = false;
        for Column { cost, entries } in pricer(lp, meter) {
            let column = lp.add_column(cost, entries);
            improves |= lp.reduced_cost(column) < -2e-10;
        }
        if meter.is_spent() {
            return Status::Stopped;
        }
        if !improves {
            return Status::Optimal;
        }
    }
}
