//! Where boxes go.

use serde::{Deserialize, Serialize};

/// One box in its container.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placement {
    item: usize,
    at: [u64; 3],
    sides: [u64; 3],
}

impl Placement {
    /// A box of row `item`, with its lowest corner at `at`, and with these sides as it stands.
    pub fn new(item: usize, at: [u64; 3], sides: [u64; 3]) -> Self {
        Self { item, at, sides }
    }

    /// The row of the box.
    pub fn item(&self) -> usize {
        self.item
    }

    /// The corner nearest to the container's origin.
    pub fn at(&self) -> [u64; 3] {
        self.at
    }

    /// Its extent along the container's length, width and height.
    pub fn sides(&self) -> [u64; 3] {
        self.sides
    }

    /// The corner opposite to [`at`](Self::at).
    pub fn end(&self) -> [u64; 3] {
        std::array::from_fn(|axis| self.at[axis].saturating_add(self.sides[axis]))
    }
}

/// One container with its boxes, in an order in which they can be loaded.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Load {
    #[serde(default)]
    stock: usize,
    placements: Vec<Placement>,
}

impl Load {
    /// A container from this row of stock.
    pub fn new(stock: usize, placements: Vec<Placement>) -> Self {
        Self { stock, placements }
    }

    /// The row of stock; 0 where there is one kind of container.
    pub fn stock(&self) -> usize {
        self.stock
    }

    /// The boxes, each after those that it rests on.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }
}
