//! A layout on sheets of several sizes.

use serde::{Deserialize, Serialize};

use crate::rectangles::Layout;

/// A layout, and the row of stock that each of its sheets comes from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StockLayout {
    #[serde(rename = "placements")]
    layout: Layout,
    stock: Vec<usize>,
}

impl StockLayout {
    /// A layout whose sheet `i` comes from the row `stock[i]`.
    pub fn new(layout: Layout, stock: Vec<usize>) -> Self {
        Self { layout, stock }
    }

    /// Where the rectangles lie.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The row of stock of each sheet.
    pub fn stock(&self) -> &[usize] {
        &self.stock
    }
}
