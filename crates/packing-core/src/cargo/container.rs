//! A row of equal containers.

use serde::{Deserialize, Serialize};

use super::cuboid::{Cuboid, require_sides, volume};
use crate::{InstanceError, Place};

/// A kind of container or carton: its inner sides, its weight limit, how many there are and what
/// each costs.
///
/// ```
/// use packing_core::cargo::Container;
///
/// let carton = Container::new([40, 30, 20]).with_max_weight(15_000).with_quantity(8);
/// assert_eq!((carton.cost(), carton.with_cost(95).cost()), (24_000, 95));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Container {
    length: u64,
    width: u64,
    height: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_weight: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    quantity: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<u64>,
}

impl Container {
    /// Any number of this length, width and height, each bearing any weight and costing its volume.
    pub fn new([length, width, height]: [u64; 3]) -> Self {
        Self { length, width, height, max_weight: None, quantity: None, cost: None }
    }

    /// Limits what the boxes in one may weigh together.
    #[must_use]
    pub fn with_max_weight(self, max_weight: u64) -> Self {
        Self { max_weight: Some(max_weight), ..self }
    }

    /// Limits how many there are.
    #[must_use]
    pub fn with_quantity(self, quantity: u64) -> Self {
        Self { quantity: Some(quantity), ..self }
    }

    /// Sets what each one costs.
    #[must_use]
    pub fn with_cost(self, cost: u64) -> Self {
        Self { cost: Some(cost), ..self }
    }

    /// The length, width and height.
    pub fn sides(&self) -> [u64; 3] {
        [self.length, self.width, self.height]
    }

    /// The volume of one.
    pub fn volume(&self) -> u64 {
        volume(self.sides())
    }

    /// What the boxes in one may weigh together, or `None` if there is no limit.
    pub fn max_weight(&self) -> Option<u64> {
        self.max_weight
    }

    /// How many there are, or `None` if there is no limit.
    pub fn quantity(&self) -> Option<u64> {
        self.quantity
    }

    /// What each one costs.
    pub fn cost(&self) -> u64 {
        self.cost.unwrap_or_else(|| self.volume())
    }

    /// Whether one box of the row goes in, by its sides and by its weight.
    pub(crate) fn holds(&self, row: &Cuboid, rotate: bool) -> bool {
        self.bears(row) && row.arrangements(rotate).any(|sides| self.encloses(sides))
    }

    /// The orientations in which one box of the row goes in; none if it is too heavy.
    pub(crate) fn fitting(&self, row: &Cuboid, rotate: bool) -> impl Iterator<Item = [u64; 3]> {
        let is_borne = self.bears(row);
        row.orientations(rotate).filter(move |&sides| is_borne && self.encloses(sides))
    }

    fn bears(&self, row: &Cuboid) -> bool {
        self.max_weight.is_none_or(|most| row.weight() <= most)
    }

    fn encloses(&self, sides: [u64; 3]) -> bool {
        (0..3).all(|axis| sides[axis] <= self.sides()[axis])
    }

    pub(crate) fn require_valid(&self, place: Place) -> Result<(), InstanceError> {
        require_sides(place, self.sides())
    }
}

impl From<[u64; 3]> for Container {
    fn from(sides: [u64; 3]) -> Self {
        Self::new(sides)
    }
}
