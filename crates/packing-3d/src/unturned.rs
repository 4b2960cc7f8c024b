//! The second search, without rotation, that keeps rotation from making an answer worse.

use std::time::Duration;

use packing_core::Budget;
use packing_core::cargo::{Cargo, Side};
use packing_core::search::Restrictions;

use crate::tuning::{MOST_UNTURNED_ROWS, UNTURNED_SHARE, UNTURNED_TIME_PER_ROW};

/// The same cargo without rotation, if it may turn and every box may stand as it is given.
pub(crate) fn unturned(cargo: &Cargo) -> Option<Cargo> {
    let may_stand = cargo.rows().iter().all(|row| {
        row.may_be_vertical(Side::Height) || row.orientations(true).any(|it| it == row.sides())
    });
    let fixed = (cargo.is_rotatable() && may_stand).then(|| Cargo::new(cargo.rows().to_vec()))?;
    fixed.and_then(|fixed| fixed.with_support(cargo.support())).ok()
}

/// The budget of the first search, and a function for that of the second once the first has ended.
pub(crate) fn budgets(budget: &Budget, cargo: &Cargo) -> (Budget, impl FnOnce() -> Option<Budget>) {
    let rows = cargo.rows().len();
    let is_affordable = budget.step_limit().is_some() || rows <= MOST_UNTURNED_ROWS;
    let least = if rows <= MOST_UNTURNED_ROWS { 0 } else { UNTURNED_TIME_PER_ROW * rows as u64 };
    let count = usize::from(cargo.is_rotatable() && is_affordable);
    let mut budgets = Restrictions::new(budget, count, UNTURNED_SHARE, Duration::ZERO);
    (budgets.first(), move || budgets.next(Duration::from_nanos(least)))
}
