//! The rules that every layout obeys.

use super::footprint::Footprint;
use super::guillotine::Sawing;
use super::saw::SawRules;
use super::{Cut, Layout, Offcut, Parts, Placement, Rectangle, guillotine, offcut, overlap};
use crate::collections::Space;
use crate::{Place, Rule, Violation};

/// The width and the height of each sheet that there is.
pub(crate) trait Sides: Fn(usize) -> Option<[u64; 2]> {}
impl<F: Fn(usize) -> Option<[u64; 2]>> Sides for F {}

/// A row's sides, and whether it may turn. Placements name their rows in any order, and less of each
/// misses the cache less.
type BriefRow = ([u32; 2], bool);

/// About how many placements are checked at a time.
const BATCH: usize = 2048;

impl Parts {
    /// Checks a layout, but not that it is complete. Returns its highest edge.
    pub(crate) fn check(&self, layout: &Layout, sides: impl Sides) -> Result<u64, Violation> {
        let (rows, placements) = (self.brief_rows(), layout.placements());
        // Sheets that come in order are checked a few at a time, which stay in the cache.
        let is_in_order = placements.is_sorted_by_key(Placement::sheet);
        let least = if is_in_order { BATCH } else { placements.len() };
        let (mut start, mut top) = (0, 0);
        while start < placements.len() {
            let mut end = placements.len().min(start + least);
            let last = placements[end - 1].sheet();
            end += placements[end..].iter().take_while(|it| it.sheet() == last).count();
            let mut footprints =
                self.footprints_of(&placements[start..end], start, &rows, &sides)?;
            for sheet in footprints.chunk_by_mut(|a, b| a.sheet == b.sheet) {
                match self.is_guillotine() {
                    true => guillotine::require(sheet, &self.rules)
                        .map_err(|fault| overlap_or(fault, sheet))?,
                    false => overlap::require_none(sheet)?,
                }
            }
            top = footprints.iter().map(|it| it.high[1] - self.kerf()).fold(top, u64::max);
            start = end;
        }
        Ok(top)
    }

    /// The cuts that free every rectangle in one box, stage by stage.
    pub(crate) fn cuts(&self, layout: &Layout, sides: [u64; 2]) -> Result<Vec<Cut>, Violation> {
        let mut footprints = self.footprints(layout, &|sheet| (sheet == 0).then_some(sides))?;
        if footprints.is_empty() {
            return Ok(Vec::new());
        }
        let sawing = Sawing::simplest(&mut footprints, sides, &self.rules);
        Ok(sawing.map_err(|fault| overlap_or(fault, &mut footprints))?.into_cuts())
    }

    /// The cuts of sheets, sheet by sheet, in the order that keeps the best offcuts whole.
    pub(crate) fn sheet_cuts(
        &self,
        layout: &Layout,
        sides: impl Sides,
    ) -> Result<Vec<Cut>, Violation> {
        let cuts = |sheet: &mut [Footprint], sides| {
            let sawing = Sawing::thriftiest(sheet, sides, &self.rules);
            Ok(sawing.map_err(|fault| overlap_or(fault, sheet))?.into_cuts())
        };
        self.for_each_sheet(layout, sides, cuts, |cut, sheet| Cut { sheet, ..cut })
    }

    /// The offcuts, sheet by sheet and the best first.
    pub(crate) fn offcuts(
        &self,
        layout: &Layout,
        sides: impl Sides,
    ) -> Result<Vec<Offcut>, Violation> {
        let spaces =
            |sheet: &mut [Footprint], sides| match Sawing::thriftiest(sheet, sides, &self.rules) {
                Ok(sawing) => Ok(sawing.offcuts),
                Err(fault) if self.is_guillotine() => Err(overlap_or(fault, sheet)),
                Err(_) => overlap::require_none(sheet)
                    .map(|()| offcut::of_free_layout(sheet, sides, &self.rules)),
            };
        self.for_each_sheet(layout, sides, spaces, |it, sheet| Offcut::new(sheet, it, self.kerf()))
    }

    /// Joins the lists that `find` gives for the sheets. A sheet like the last shares its list.
    fn for_each_sheet<T: Copy, U>(
        &self,
        layout: &Layout,
        sides: impl Sides,
        find: impl Fn(&mut [Footprint], [u64; 2]) -> Result<Vec<T>, Violation>,
        on_sheet: impl Fn(T, usize) -> U,
    ) -> Result<Vec<U>, Violation> {
        let mut footprints = self.footprints(layout, &sides)?;
        let (mut all, mut found, mut last) = (Vec::new(), Vec::new(), ([0; 2], Vec::new()));
        for sheet in footprints.chunk_by_mut(|a, b| a.sheet == b.sheet) {
            let (number, sides) = (sheet[0].sheet, sides(sheet[0].sheet).unwrap_or_default());
            let corners = sheet.iter().map(|it| (it.low, it.high));
            if sides != last.0 || !corners.clone().eq(last.1.iter().copied()) {
                last = (sides, corners.collect());
                found = find(sheet, sides)?;
            }
            all.extend(found.iter().map(|&it| on_sheet(it, number)));
        }
        Ok(all)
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

    /// Checks that every copy is placed and no sheet is skipped, and returns the number of sheets.
    pub(crate) fn check_sheets(
        &self,
        layout: &Layout,
        sides: impl Sides,
    ) -> Result<usize, Violation> {
        self.check(layout, sides)?;
        self.check_quantities(layout, true)?;
        let runs = layout.placements().chunk_by(|a, b| a.sheet() == b.sheet());
        let mut used: Vec<usize> = runs.map(|run| run[0].sheet()).collect();
        used.sort_unstable();
        used.dedup();
        match used.iter().enumerate().position(|(index, &sheet)| index != sheet) {
            Some(sheet) => Err(Violation::new(Rule::NotEmpty, Place::Sheet(sheet), "is empty")),
            None => Ok(used.len()),
        }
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
    fn footprints(&self, layout: &Layout, sides: &impl Sides) -> Result<Vec<Footprint>, Violation> {
        self.footprints_of(layout.placements(), 0, &self.brief_rows(), sides)
    }

    fn brief_rows(&self) -> Vec<BriefRow> {
        let sides = |row: &Rectangle| [row.width(), row.height()].map(|side| side as u32);
        self.rows.iter().map(|row| (sides(row), self.may_turn(row))).collect()
    }

    /// The footprints, by sheet, of the placements that are numbered from `first`.
    fn footprints_of(
        &self,
        placements: &[Placement],
        first: usize,
        rows: &[BriefRow],
        sides: &impl Sides,
    ) -> Result<Vec<Footprint>, Violation> {
        // Look-ups that miss the cache overlap when they are made in one tight loop.
        let rows: Vec<_> = placements.iter().map(|it| rows.get(it.item()).copied()).collect();
        let mut footprints = Vec::with_capacity(placements.len());
        for ((index, placement), row) in (first..).zip(placements).zip(rows) {
            let broken = |rule, detail| Err(Violation::new(rule, Place::Placement(index), detail));
            let (item, sheet) = (placement.item(), placement.sheet());
            let Some((row, may_turn)) = row else {
                return broken(Rule::KnownRow, format!("there is no item {item}"));
            };
            if placement.is_rotated() && !may_turn {
                return broken(Rule::Rotation, format!("item {item} may not turn"));
            }
            let Some(sides) = sides(sheet) else {
                return broken(Rule::Inside, format!("there is no sheet {sheet}"));
            };
            let [width, height] =
                [0, 1].map(|axis| u64::from(row[axis ^ usize::from(placement.is_rotated())]));
            let (x, y) = (placement.x(), placement.y());
            if x.saturating_add(width) > sides[0] || y.saturating_add(height) > sides[1] {
                let detail = format!("item {item}, {width} x {height} at ({x}, {y}), sticks out");
                return broken(Rule::Inside, detail);
            }
            let high = [x + width + self.kerf(), y + height + self.kerf()];
            footprints.push(Footprint { placement: index, sheet, low: [x, y], high });
        }
        footprints.sort_unstable_by_key(|it| it.sheet);
        Ok(footprints)
    }
}

impl SawRules {
    /// The worth of the best offcut of a valid sheet, and its number of cuts if cuts take it apart.
    /// The sheet and its rectangles, of which it has at least one, are grown by the kerf.
    pub fn rate(
        &self,
        size: [u64; 2],
        rectangles: impl Iterator<Item = Space<2>>,
    ) -> (Option<(u128, u64)>, Option<usize>) {
        let footprint = |(placement, it): (usize, Space<2>)| Footprint {
            placement,
            sheet: 0,
            low: it.at,
            high: [it.end(0), it.end(1)],
        };
        let mut footprints: Vec<_> = rectangles.enumerate().map(footprint).collect();
        let sides = size.map(|side| side - self.kerf);
        let worth = |offcuts: &[Space<2>]| self.offcut_worth(offcuts.first()?.size);
        match Sawing::thriftiest(&mut footprints, sides, self) {
            Ok(sawing) => (worth(&sawing.offcuts), Some(sawing.into_cuts().len())),
            Err(_) => (worth(&offcut::of_free_layout(&footprints, sides, self)), None),
        }
    }
}

/// Rectangles that overlap cannot be cut apart either, and the overlap is the fault to name.
fn overlap_or(fault: Violation, sheet: &mut [Footprint]) -> Violation {
    overlap::require_none(sheet).err().unwrap_or(fault)
}
