//! The rules that every layout obeys.

use super::footprint::Footprint;
use super::{Cut, Layout, Parts, Placement, guillotine, overlap};
use crate::{Place, Rule, Violation};

impl Parts {
    /// Checks a layout on at most `sheets` boxes of these sides, but not that it is complete.
    pub(crate) fn check(
        &self,
        layout: &Layout,
        sides: [u64; 2],
        sheets: usize,
    ) -> Result<(), Violation> {
        let mut footprints = self.footprints(layout, sides, sheets)?;
        for sheet in footprints.chunk_by_mut(|a, b| a.sheet == b.sheet) {
            match self.guillotine {
                true => guillotine::require(sheet).map_err(|fault| overlap_or(fault, sheet))?,
                false => overlap::require_none(sheet)?,
            }
        }
        Ok(())
    }

    /// The cuts that free every rectangle, sheet by sheet and stage by stage.
    pub(crate) fn cuts(
        &self,
        layout: &Layout,
        sides: [u64; 2],
        sheets: usize,
    ) -> Result<Vec<Cut>, Violation> {
        let mut footprints = self.footprints(layout, sides, sheets)?;
        let mut cuts = Vec::new();
        for sheet in footprints.chunk_by_mut(|a, b| a.sheet == b.sheet) {
            guillotine::append_cuts(sheet, sides, self.kerf, &mut cuts)
                .map_err(|fault| overlap_or(fault, sheet))?;
        }
        Ok(cuts)
    }

    /// Checks that each row is placed as often as its quantity says, or with `all` off, no more.
    pub(crate) fn check_quantities(&self, layout: &Layout, all: bool) -> Result<(), Violation> {
        let mut counts = vec![0u64; self.rows.len()];
        for placement in layout.placements() {
            if let Some(count) = counts.get_mut(placement.item()) {
                *count += 1;
            }
        }
        for (item, (row, count)) in self.rows.iter().zip(counts).enumerate() {
            if count > row.quantity() || (all && count < row.quantity()) {
                let detail = format!("placed {count} times, with a quantity of {}", row.quantity());
                return Err(Violation::new(Rule::Quantity, Place::Item(item), detail));
            }
        }
        Ok(())
    }

    /// The highest edge of a layout. Unknown rows count for nothing.
    pub(crate) fn top(&self, layout: &Layout) -> u64 {
        let top = |placement: &Placement| {
            let (_, height) = self.rows.get(placement.item())?.sides(placement.is_rotated());
            Some(placement.y().saturating_add(height))
        };
        layout.placements().iter().filter_map(top).max().unwrap_or(0)
    }

    /// The footprints, by sheet.
    fn footprints(
        &self,
        layout: &Layout,
        sides: [u64; 2],
        sheets: usize,
    ) -> Result<Vec<Footprint>, Violation> {
        let mut footprints = Vec::with_capacity(layout.placements().len());
        for (index, placement) in layout.placements().iter().enumerate() {
            let broken = |rule, detail| Err(Violation::new(rule, Place::Placement(index), detail));
            let (item, sheet) = (placement.item(), placement.sheet());
            let Some(row) = self.rows.get(item) else {
                return broken(Rule::KnownRow, format!("there is no item {item}"));
            };
            if placement.is_rotated() && !self.may_turn(row) {
                return broken(Rule::Rotation, format!("item {item} may not turn"));
            }
            if sheet >= sheets {
                return broken(Rule::Inside, format!("there is no sheet {sheet}"));
            }
            let (width, height) = row.sides(placement.is_rotated());
            let (x, y) = (placement.x(), placement.y());
            if x.saturating_add(width) > sides[0] || y.saturating_add(height) > sides[1] {
                let detail = format!("item {item}, {width} x {height} at ({x}, {y}), sticks out");
                return broken(Rule::Inside, detail);
            }
            let high = [x + width + self.kerf, y + height + self.kerf];
            footprints.push(Footprint { placement: index, sheet, low: [x, y], high });
        }
        footprints.sort_unstable_by_key(|it| it.sheet);
        Ok(footprints)
    }
}

/// Rectangles that overlap cannot be cut apart either, and the overlap is the fault to name.
fn overlap_or(fault: Violation, sheet: &mut [Footprint]) -> Violation {
    overlap::require_none(sheet).err().unwrap_or(fault)
}
