//! Proofs of an upper bound on the profit of a load.

use num_integer::Integer;
use serde::{Deserialize, Serialize};

use super::instance::Instance;
use crate::bounding::multiply_divide;
use crate::cargo::{Cuboid, Scaling, Shares, WHOLE, usable_sides};
use crate::{Place, Rule, Violation};

/// A short proof of an upper bound on the profit of an [`Instance`].
///
/// Each form fills a capacity with the boxes that are worth most for their size, the last of them
/// in part, and rounds down to a multiple of the profits' greatest common divisor. Each proves at
/// least what [`Volume`](Self::Volume) does, and holds whatever the support.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Certificate {
    /// The capacity is the usable volume, or the weight limit if that proves more.
    Volume,
    /// The sizes are the boxes' shares of the container under 1 to 64 scalings, each box in the
    /// orientation where its mean share is least.
    Scaled(Vec<Scaling>),
    /// A box's size is a weighted mean of its shares of the usable volume and of the weight limit.
    /// That proves more than either where both bind.
    Blended {
        /// The parts of the mean that are volume.
        volume: u32,
        /// The parts that are weight. The two are not both 0.
        weight: u32,
    },
}

impl Certificate {
    pub(super) fn bound(&self, instance: &Instance) -> Result<u128, Violation> {
        let (cargo, container) = (instance.cargo(), instance.container());
        let volume = usable_sides(cargo, container).iter().product();
        let mut bound = fill(instance, volume, Cuboid::volume);
        if let Some(most) = container.max_weight() {
            bound = bound.min(fill(instance, most, Cuboid::weight));
        }
        let own = match *self {
            Self::Volume => bound,
            Self::Scaled(ref scalings) => {
                let shares = Shares::new(cargo, container, scalings)?;
                fill(instance, WHOLE as u64, |row| shares.of(row).unwrap_or(0) as u64)
            }
            Self::Blended { volume: 0, weight: 0 } => {
                return Err(Violation::new(Rule::Certificate, Place::Whole, "both parts are 0"));
            }
            Self::Blended { volume: of_volume, weight: of_weight } => {
                let parts = [of_volume, of_weight].map(u128::from);
                let most = container.max_weight().unwrap_or(u64::MAX);
                let share = |amount: u64, all: u64| {
                    multiply_divide(amount.into(), WHOLE, all.max(1).into())
                };
                fill(instance, WHOLE as u64, |row| {
                    let sum = parts[0] * share(row.volume(), volume)
                        + parts[1] * share(row.weight(), most);
                    (sum / (parts[0] + parts[1])) as u64
                })
            }
        };
        Ok(bound.min(own))
    }
}

/// Dantzig's bound for the boxes that fit, with no more copies of a row than fit on their own.
fn fill(instance: &Instance, capacity: u64, size: impl Fn(&Cuboid) -> u64) -> u128 {
    let (cargo, container) = (instance.cargo(), instance.container());
    let mut grain = 0;
    let mut rows: Vec<[u128; 3]> = Vec::new();
    for row in cargo.rows().iter().filter(|row| container.holds(row, cargo.is_rotatable())) {
        let size = size(row);
        let most = capacity.checked_div(size).unwrap_or(u64::MAX);
        let copies = row.quantity().min(most).min(container.volume() / row.volume());
        if copies > 0 && row.profit() > 0 {
            grain = row.profit().gcd(&grain);
            rows.push([row.profit(), size, copies].map(u128::from));
        }
    }
    rows.sort_by(|a, b| (b[0] * a[1]).cmp(&(a[0] * b[1])));
    let (mut room, mut total) = (u128::from(capacity), 0u128);
    for [profit, size, copies] in rows {
        if size * copies > room {
            total = total.saturating_add(profit * room / size);
            break;
        }
        (room, total) = (room - size * copies, total.saturating_add(profit * copies));
    }
    total - total % u128::from(grain.max(1))
}
