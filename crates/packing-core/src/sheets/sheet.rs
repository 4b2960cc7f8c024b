//! Sheets that come in several sizes.

use serde::{Deserialize, Serialize};

/// One row of stock: a size of sheet, how many there are and what each costs.
///
/// A pair of width and height converts into one. The instance that takes it checks its values.
///
/// ```
/// use packing_core::sheets::Sheet;
///
/// let offcuts = Sheet::new(800, 600).with_quantity(2).with_cost(0);
/// assert_eq!((offcuts.quantity(), offcuts.cost()), (Some(2), 0));
/// assert_eq!(Sheet::new(2440, 1220).cost(), 2440 * 1220);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    width: u64,
    height: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    quantity: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<u64>,
}

impl Sheet {
    /// Any number of this size, each costing its area.
    pub fn new(width: u64, height: u64) -> Self {
        Self { width, height, quantity: None, cost: None }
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

    /// The width of each.
    pub fn width(&self) -> u64 {
        self.width
    }

    /// The height of each.
    pub fn height(&self) -> u64 {
        self.height
    }

    /// How many there are, or `None` if there is no limit.
    pub fn quantity(&self) -> Option<u64> {
        self.quantity
    }

    /// What each one costs: its area, unless set.
    pub fn cost(&self) -> u64 {
        self.cost.unwrap_or(self.width.saturating_mul(self.height))
    }

    pub(super) fn sides(&self) -> [u64; 2] {
        [self.width, self.height]
    }
}

impl From<(u64, u64)> for Sheet {
    fn from((width, height): (u64, u64)) -> Self {
        Self::new(width, height)
    }
}
