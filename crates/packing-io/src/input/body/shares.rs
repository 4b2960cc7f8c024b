//! The weight of one box, from that of its whole row.

use packing_core::{Grid, Number};

use super::account::Account;
use crate::cells::Fault;
use crate::input::rows::Rows;
use crate::input::schema::Field;

/// Shares stay exact while their common denominator is at most this, so that they can be added up.
const MAX_DENOMINATOR: u128 = 10u128.pow(15);
/// Past that, they are rounded up to so many steps of their unit.
const STEPS: u128 = 1_000_000;

/// Divides each weight by its row's quantity.
pub(super) fn divide_weights(rows: &mut Rows, account: &mut Account) -> Result<(), Fault> {
    let (Some(weights), Some(quantities)) =
        (rows.column(Field::Weight), rows.column(Field::Quantity))
    else {
        return Ok(());
    };
    let (mut shares, mut common) = (weights.clone(), STEPS);
    let grid = Number::ratio(1, STEPS).and_then(Grid::with_unit);
    for row in (0..rows.len).filter(|&row| quantities.get(row) != Number::ZERO) {
        let line = rows.labels.lines.get(row).unwrap_or(0);
        let refuse = || Fault::at(line, "the weight has too many digits to share among its boxes");
        let mut share = weights.get(row).checked_div(quantities.get(row)).ok_or_else(refuse)?;
        // In lowest terms, this ratio's denominator is the factor that the common one lacks.
        let factor = Number::ratio(common, share.denominator()).map_or(1, Number::denominator);
        match common.checked_mul(factor).filter(|&finer| finer <= MAX_DENOMINATOR) {
            Some(finer) => common = finer,
            None => {
                share = grid.and_then(|it| it.number(it.ceil(share)?)).ok_or_else(refuse)?;
                let note = "each box's share of the weight is rounded up to a millionth";
                account.warn_of_row("share", line, || note.into());
            }
        }
        shares.set(row, share);
    }
    if let Some((_, weights)) = rows.columns.iter_mut().find(|it| it.0 == Field::Weight) {
        *weights = shares;
    }
    Ok(())
}
