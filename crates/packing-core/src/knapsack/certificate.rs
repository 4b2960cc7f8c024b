//! Proofs of an upper bound on the profit.

use num_integer::Integer;
use serde::{Deserialize, Serialize};

use super::Instance;
use crate::bounding::{Scale, multiply_divide};
use crate::rectangles::Grown;
use crate::{DualFunction, Place, Rule, Violation};

/// The check takes a pass over the rows for each term.
const MAX_TERMS: usize = 64;

/// A short proof of an upper bound on the profit of an [`Instance`].
///
/// Each form counts every rectangle, and the box, as one kerf wider and higher. Each is about the
/// plain box, whatever the instance's epsilon.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Certificate {
    /// The area of the box, filled by falling profit per area, with the last copy in part.
    Area,
    /// Rents for the box, with its area counted in several ways.
    ///
    /// Under each term a rectangle pays for the part of the box that it counts as, and no layout
    /// pays more than the whole rent. So a layout is worth at most all the rents, plus what every
    /// copy is worth beyond what it would pay. The bound is that sum, rounded down to a multiple of
    /// the profits' greatest common divisor.
    Rents {
        /// At most 64 of: a function for widths, one for heights, and the rent of the whole box.
        terms: Vec<(DualFunction, DualFunction, u64)>,
        /// How much rent makes one unit of profit.
        divisor: u64,
    },
}

impl Certificate {
    pub(super) fn bound(&self, instance: &Instance) -> Result<u128, Violation> {
        match self {
            Self::Area => Ok(area_bound(instance)),
            Self::Rents { terms, divisor } => rent_bound(instance, terms, *divisor),
        }
    }
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Finds the row that is cut by halving, which takes linear time where sorting would not.
fn area_bound(instance: &Instance) -> u128 {
    let rows = instance.parts().grown(instance.width(), instance.height());
    let mut rows: Vec<_> = rows.map(|row| (row.profit, row.area(), row.quantity)).collect();
    let (width, height) = (instance.width() + instance.kerf(), instance.height() + instance.kerf());
    let (mut rest, mut room, mut profit) = (&mut rows[..], product(width, height), 0);
    while rest.len() > 1 {
        let half = rest.len() / 2;
        rest.select_nth_unstable_by(half, |a, b| product(b.0, a.1).cmp(&product(a.0, b.1)));
        let (denser, others) = rest.split_at_mut(half);
        let area = denser.iter().map(|row| product(row.1, row.2)).fold(0, u128::saturating_add);
        if area > room {
            rest = denser;
        } else {
            profit += denser.iter().map(|row| product(row.0, row.2)).sum::<u128>();
            (rest, room) = (others, room - area);
        }
    }
    let part = |&(worth, area, copies): &(u64, u64, u64)| {
        room.min(product(area, copies)) * u128::from(worth) / u128::from(area)
    };
    profit + rest.first().map_or(0, part)
}

fn rent_bound(
    instance: &Instance,
    terms: &[(DualFunction, DualFunction, u64)],
    divisor: u64,
) -> Result<u128, Violation> {
    let refuse = |detail: String| Violation::new(Rule::Certificate, Place::Whole, detail);
    if divisor == 0 || terms.len() > MAX_TERMS {
        return Err(refuse(format!("rents need a divisor, and at most {MAX_TERMS} terms")));
    }
    let (width, height) = (instance.width() + instance.kerf(), instance.height() + instance.kerf());
    let bind = |&(across, up, rent): &(DualFunction, DualFunction, u64)| {
        Ok((Scale::new(across, width)?, Scale::new(up, height)?, u128::from(rent)))
    };
    let terms = terms.iter().map(bind).collect::<Result<Vec<_>, Violation>>()?;
    let payment = |(width, height): (u64, u64)| -> u128 {
        let part = |(across, up, rent): &(Scale, Scale, u128)| {
            let area = product(across.apply(width), up.apply(height));
            multiply_divide(*rent, area, product(across.whole(), up.whole()))
        };
        terms.iter().map(part).sum()
    };
    let copies = |row: &Grown| match row.turnable {
        true => row.quantity.min(width * height / row.area()),
        false => row.quantity.min((width / row.width) * (height / row.height)),
    };
    let (mut total, mut unit): (u128, u64) = (terms.iter().map(|term| term.2).sum(), 0);
    for row in instance.parts().grown(instance.width(), instance.height()) {
        let paid = row.orientations().map(payment).min().unwrap_or(0);
        let gain = product(row.profit, divisor).saturating_sub(paid);
        total = (gain.checked_mul(copies(&row).into()).and_then(|it| it.checked_add(total)))
            .ok_or_else(|| refuse("the rents prove no bound that fits 128 bits".into()))?;
        unit = unit.gcd(&row.profit);
    }
    let bound = total / u128::from(divisor);
    Ok(bound.checked_rem(unit.into()).map_or(0, |rest| bound - rest))
}
