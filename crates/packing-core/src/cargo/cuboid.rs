//! A row of equal boxes.

use serde::{Deserialize, Serialize};

use super::limits::{MAX_SIDE, MAX_WEIGHT};
use crate::{InstanceError, Place};

/// One of the three sides of a box, as its row gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    /// The first side.
    Length,
    /// The second side.
    Width,
    /// The third side, which points up unless the box is turned.
    Height,
}

/// A row of equal boxes.
///
/// ```
/// use packing_core::cargo::{Cuboid, Side};
///
/// let this_way_up = Cuboid::new([40, 30, 20]).with_quantity(6).with_vertical([Side::Height]);
/// assert_eq!(this_way_up.orientations(true).collect::<Vec<_>>(), [[40, 30, 20], [30, 40, 20]]);
/// assert_eq!(this_way_up.profit(), 24_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cuboid {
    sides: [u64; 3],
    #[serde(default = "one")]
    quantity: u64,
    #[serde(default)]
    weight: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    profit: Option<u64>,
    #[serde(default = "any_side")]
    vertical: [bool; 3],
}

fn one() -> u64 {
    1
}

fn any_side() -> [bool; 3] {
    [true; 3]
}

/// The product of the sides, which is exact up to [`MAX_SIDE`].
pub(super) fn volume(sides: [u64; 3]) -> u64 {
    sides.into_iter().fold(1, u64::saturating_mul)
}

pub(super) fn require_sides(place: Place, sides: [u64; 3]) -> Result<(), InstanceError> {
    for (what, side) in ["the length", "the width", "the height"].into_iter().zip(sides) {
        InstanceError::positive(place, what, side)?;
        InstanceError::at_most(place, what, side, MAX_SIDE)?;
    }
    Ok(())
}

impl Cuboid {
    /// One box of this length, width and height, which weighs nothing and is worth its volume.
    pub fn new(sides: [u64; 3]) -> Self {
        Self { sides, quantity: 1, weight: 0, profit: None, vertical: any_side() }
    }

    /// Sets the number of copies.
    #[must_use]
    pub fn with_quantity(self, quantity: u64) -> Self {
        Self { quantity, ..self }
    }

    /// Sets what each copy weighs.
    #[must_use]
    pub fn with_weight(self, weight: u64) -> Self {
        Self { weight, ..self }
    }

    /// Sets what each copy is worth in a [`load`](crate::load).
    #[must_use]
    pub fn with_profit(self, profit: u64) -> Self {
        Self { profit: Some(profit), ..self }
    }

    /// Lets only these sides point up, where boxes may turn at all.
    #[must_use]
    pub fn with_vertical(self, sides: impl IntoIterator<Item = Side>) -> Self {
        let mut vertical = [false; 3];
        sides.into_iter().for_each(|side| vertical[side as usize] = true);
        Self { vertical, ..self }
    }

    /// The length, width and height.
    pub fn sides(&self) -> [u64; 3] {
        self.sides
    }

    /// The number of copies.
    pub fn quantity(&self) -> u64 {
        self.quantity
    }

    /// What each copy weighs.
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// The volume of each copy.
    pub fn volume(&self) -> u64 {
        volume(self.sides)
    }

    /// What each copy is worth.
    pub fn profit(&self) -> u64 {
        self.profit.unwrap_or_else(|| self.volume())
    }

    /// Whether this side may point up, where boxes may turn.
    pub fn may_be_vertical(&self, side: Side) -> bool {
        self.vertical[side as usize]
    }

    /// The different ways in which it may be placed. Without `rotate` that is as given alone.
    pub fn orientations(&self, rotate: bool) -> impl Iterator<Item = [u64; 3]> + use<> {
        let (mut found, mut count) = ([self.sides; 6], 0);
        for sides in self.arrangements(rotate) {
            if !found[..count].contains(&sides) {
                found[count] = sides;
                count += 1;
            }
        }
        found.into_iter().take(count)
    }

    /// The same, with repeats where sides are equal. That is several times as fast.
    pub(super) fn arrangements(&self, rotate: bool) -> impl Iterator<Item = [u64; 3]> {
        const ORDERS: [[usize; 3]; 6] =
            [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 0, 1], [1, 2, 0], [2, 1, 0]];
        let orders = ORDERS.iter().take(if rotate { ORDERS.len() } else { 1 });
        let allowed = orders.filter(move |order| !rotate || self.vertical[order[2]]);
        allowed.map(|order| order.map(|side| self.sides[side]))
    }

    pub(super) fn require_valid(&self, row: usize) -> Result<(), InstanceError> {
        let place = Place::Item(row);
        require_sides(place, self.sides)?;
        let upright = self.vertical.iter().filter(|&&may| may).count() as u64;
        InstanceError::positive(place, "the number of sides that may point up", upright)?;
        InstanceError::at_most(place, "the weight", self.weight, MAX_WEIGHT)
    }
}

impl From<[u64; 3]> for Cuboid {
    fn from(sides: [u64; 3]) -> Self {
        Self::new(sides)
    }
}
