//! Where rectangles lie.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Place, Rule, Violation};

/// Where one copy of a rectangle lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placement {
    item: usize,
    x: u64,
    y: u64,
    #[serde(default)]
    rotated: bool,
    #[serde(default)]
    sheet: usize,
}

impl Placement {
    /// A copy of the row `item`, not turned, with its lower left corner at `x`, `y` on sheet 0.
    pub fn new(item: usize, x: u64, y: u64) -> Self {
        Self { item, x, y, rotated: false, sheet: 0 }
    }

    /// Sets whether the copy is turned by a quarter.
    #[must_use]
    pub fn with_rotated(self, rotated: bool) -> Self {
        Self { rotated, ..self }
    }

    /// Sets the sheet.
    #[must_use]
    pub fn with_sheet(self, sheet: usize) -> Self {
        Self { sheet, ..self }
    }

    /// The rectangle's row.
    pub fn item(&self) -> usize {
        self.item
    }

    /// The left edge.
    pub fn x(&self) -> u64 {
        self.x
    }

    /// The lower edge.
    pub fn y(&self) -> u64 {
        self.y
    }

    /// Whether the width and the height are swapped.
    pub fn is_rotated(&self) -> bool {
        self.rotated
    }

    /// The sheet, counting from 0. It is 0 in a strip or a knapsack.
    pub fn sheet(&self) -> usize {
        self.sheet
    }
}

/// A list of placements, one a copy. Collect placements to build one.
///
/// `for placement in &layout` visits them, [`pick`](Self::pick) pairs them with your own items, and
/// [`sheets`](Self::sheets) divides them by sheet.
///
/// Its serde form is that list.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Layout {
    placements: Vec<Placement>,
}

impl Layout {
    /// A layout with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a placement.
    pub fn push(&mut self, placement: Placement) {
        self.placements.push(placement);
    }

    /// The placements.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The placements, in order. `for placement in &layout` does the same.
    pub fn iter(&self) -> std::slice::Iter<'_, Placement> {
        self.placements.iter()
    }

    /// The number of placements.
    pub fn len(&self) -> usize {
        self.placements.len()
    }

    /// Whether nothing is placed.
    pub fn is_empty(&self) -> bool {
        self.placements.is_empty()
    }

    /// Your own item for each placement. `rows` has one for each row of the instance, in the same
    /// order.
    ///
    /// ```
    /// use packing_core::rectangles::{Layout, Placement};
    ///
    /// let layout = Layout::from(vec![Placement::new(1, 0, 0), Placement::new(0, 40, 0)]);
    /// let picked = layout.pick(&["door", "shelf"])?;
    /// assert!(picked.iter().map(|(name, at)| (**name, at.x())).eq([("shelf", 0), ("door", 40)]));
    /// assert!(layout.pick(&["door"]).is_err());
    /// # Ok::<(), packing_core::Violation>(())
    /// ```
    ///
    /// # Errors
    /// A placement is of a row that `rows` does not have.
    pub fn pick<'a, T>(&self, rows: &'a [T]) -> Result<Vec<(&'a T, Placement)>, Violation> {
        let own = |&placement: &Placement| {
            let row = rows.get(placement.item).ok_or_else(|| {
                let detail = format!("is placed, but the list of items has only {}", rows.len());
                Violation::new(Rule::KnownRow, Place::Item(placement.item), detail)
            })?;
            Ok((row, placement))
        };
        self.iter().map(own).collect()
    }

    /// A layout for each sheet that holds anything, in the order of the sheets.
    ///
    /// ```
    /// use packing_core::rectangles::{Layout, Placement};
    ///
    /// let on = |sheet| Placement::new(0, 0, 0).with_sheet(sheet);
    /// let layout = Layout::from(vec![on(1), on(0), on(1)]);
    /// assert!(layout.sheets().iter().map(Layout::len).eq([1, 2]));
    /// ```
    pub fn sheets(&self) -> Vec<Self> {
        let mut sheets = BTreeMap::<usize, Self>::new();
        for run in self.placements.chunk_by(|a, b| a.sheet == b.sheet) {
            sheets.entry(run[0].sheet).or_default().placements.extend_from_slice(run);
        }
        sheets.into_values().collect()
    }
}

impl<'a> IntoIterator for &'a Layout {
    type Item = &'a Placement;
    type IntoIter = std::slice::Iter<'a, Placement>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl IntoIterator for Layout {
    type Item = Placement;
    type IntoIter = std::vec::IntoIter<Placement>;

    fn into_iter(self) -> Self::IntoIter {
        self.placements.into_iter()
    }
}

impl From<Layout> for Vec<Placement> {
    fn from(layout: Layout) -> Self {
        layout.placements
    }
}

impl From<Vec<Placement>> for Layout {
    fn from(placements: Vec<Placement>) -> Self {
        Self { placements }
    }
}

impl FromIterator<Placement> for Layout {
    fn from_iter<I: IntoIterator<Item = Placement>>(placements: I) -> Self {
        Self { placements: placements.into_iter().collect() }
    }
}
