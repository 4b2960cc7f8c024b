//! A layout of rectangles in the user's numbers.

use std::collections::HashMap;
use std::iter::from_fn;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use packing_core::Number;
use packing_core::rectangles::{self, Layout, Placement, Rectangle};

use super::options::GUILLOTINE;
use super::pieces::{self, Pieces, Placed};
use crate::Error;
use crate::answer::Cut;
use crate::figure::percent;

/// What tells one problem with rectangles from another.
pub(crate) trait Goal: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Whether there may be several sheets.
    fn has_sheets(&self) -> bool {
        false
    }

    /// What is bought, such as `sheet`.
    fn material(&self) -> Option<&'static str>;

    /// The objective of a layout whose highest edge is `top`, or `None` if it overflows.
    fn objective(&self, pieces: &Pieces, layout: &Layout, top: Number) -> Option<Number>;

    /// What the objective holds beside that of the instance.
    fn offset(&self, _pieces: &Pieces) -> Number {
        Number::ZERO
    }

    /// The objective in words.
    fn result(&self, plan: &Geometry) -> String;
}

/// Sheets that look the same.
pub(super) struct SheetPattern {
    /// The index of the first of them, whose placements and cuts stand for all.
    pub(super) sheet: usize,
    pub(super) count: u64,
    /// From the bottom to the top, and from left to right.
    pub(super) placements: Vec<Placement>,
}

/// One pass of the saw.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    /// It takes the margin off one of a sheet's four edges.
    Trimming { sheet: usize, edge: usize },
    /// It lies within the margin, and counts in steps of the grid.
    Parting(rectangles::Cut),
}

pub(crate) struct Geometry {
    pub(crate) pieces: Arc<Pieces>,
    pub(super) goal: Arc<dyn Goal>,
    /// The corners are in steps of the grid.
    pub(crate) layout: Layout,
    /// For a guillotine, the cuts in the order that they are made.
    pub(super) cuts: Vec<Pass>,
    /// The height of a sheet, of the plain box, or of the packed strip, within the margin.
    pub(super) height: Number,
    /// The highest edge of any rectangle, which may lie above a box that can be enlarged.
    pub(super) top: Number,
    pub(crate) sheet_count: usize,
    pub(crate) objective: Number,
}

impl Geometry {
    /// Takes a valid solution of the safe instance.
    pub(super) fn new(
        pieces: Arc<Pieces>,
        goal: Arc<dyn Goal>,
        mut layout: Layout,
    ) -> Result<Self, Error> {
        let is_guillotine = pieces.context.settings.has(&GUILLOTINE);
        let cuts = if is_guillotine { pieces.instance.cuts_of(&layout) } else { Ok(Vec::new()) };
        let cuts = cuts.map_err(|violation| Error::invalid(violation.to_string()))?;
        let top = if pieces.grid.is_exact() {
            let top = |it: &Placement| it.y() + pieces.rows()[it.item()].sides(it.is_rotated()).1;
            Some(pieces.length(layout.placements().iter().map(top).max().unwrap_or(0)))
        } else {
            let turn = |it: &Placement| {
                it.with_rotated(it.is_rotated() != pieces.is_held_turned(it.item()))
            };
            layout = layout.placements().iter().map(turn).collect();
            pieces::top(layout.placements().iter().map(|it| pieces.placed(it)))
        };
        let top = top.ok_or_else(Error::overflow)?;
        let objective = goal.objective(&pieces, &layout, top).ok_or_else(Error::overflow)?;
        let sheets = layout.placements().iter().map(|it| it.sheet() + 1).max();
        let sheet_count = if goal.has_sheets() { sheets.unwrap_or(0) } else { 1 };
        let height = pieces.frame.height.unwrap_or(top);
        let is_trimmed = is_guillotine && pieces.frame.margin != Number::ZERO && !layout.is_empty();
        let mut passes = Vec::with_capacity(cuts.len());
        let mut cuts = cuts.into_iter().peekable();
        for sheet in 0..sheet_count {
            passes.extend((0..4).filter(|_| is_trimmed).map(|edge| Pass::Trimming { sheet, edge }));
            passes.extend(from_fn(|| cuts.next_if(|it| it.sheet() == sheet)).map(Pass::Parting));
        }
        Ok(Self { pieces, goal, layout, cuts: passes, height, top, sheet_count, objective })
    }

    /// Where a placement lies, from the corner of its sheet.
    pub(super) fn placed(&self, placement: &Placement) -> Placed {
        let placed = self.pieces.placed(placement);
        Placed { at: placed.at.map(|it| self.pieces.frame.outward(it)), ..placed }
    }

    /// The width and the height of the material, with its margin.
    pub(super) fn sides(&self) -> [Number; 2] {
        [self.pieces.frame.width, self.height].map(|side| self.pieces.frame.whole(side))
    }

    /// The same up to the highest rectangle, which may lie above a box that can be enlarged.
    pub(super) fn extent(&self) -> [f64; 2] {
        let frame = self.pieces.frame;
        [frame.width, self.height.max(self.top)].map(|side| frame.whole(side).to_f64())
    }

    pub(super) fn cut(&self, pass: &Pass) -> Cut {
        let frame = self.pieces.frame;
        let cut = match *pass {
            Pass::Parting(cut) => cut,
            Pass::Trimming { sheet, edge } => {
                return frame.trimming(sheet, self.height.max(self.top), self.pieces.kerf)[edge];
            }
        };
        let steps = [cut.position(), cut.thickness(), cut.start(), cut.end()];
        let [position, thickness, start, end] = steps.map(|steps| self.pieces.length(steps));
        let [position, start, end] = [position, start, end].map(|it| frame.outward(it));
        let (sheet, stage, direction) = (cut.sheet(), cut.stage(), cut.direction());
        Cut { sheet, stage, direction, position, thickness, start, end }
    }

    /// The area of these rectangles, for percentages.
    pub(super) fn area(&self, placements: &[Placement]) -> f64 {
        let rows = self.pieces.rows();
        let steps =
            |it: &Placement| rows[it.item()].width() as f64 * rows[it.item()].height() as f64;
        placements.iter().map(steps).sum::<f64>() * self.pieces.grid.unit().to_f64().powi(2)
    }

    /// How much of so many sheets these rectangles fill, as a percentage.
    pub(super) fn fullness(&self, placements: &[Placement], sheets: usize) -> String {
        let room = self.extent().iter().product::<f64>() * sheets as f64;
        percent(self.area(placements).min(room), room)
    }

    /// The distinct sheets, in order. A strip or a box is one sheet.
    pub(super) fn patterns(&self) -> Vec<SheetPattern> {
        let mut sheets = vec![Vec::new(); self.sheet_count];
        for placement in self.layout.placements() {
            sheets[placement.sheet()].push(*placement);
        }
        let mut patterns: Vec<SheetPattern> = Vec::new();
        let mut seen = HashMap::new();
        for (sheet, mut placements) in sheets.into_iter().enumerate() {
            placements.sort_unstable_by_key(|it| (it.y(), it.x()));
            let look = |it: &Placement| {
                let name = self.pieces.context.labels.name(it.item());
                (it.x(), it.y(), self.placed(it).sides, it.is_rotated(), name)
            };
            let index = match self.sheet_count {
                1 => 0,
                _ => *seen
                    .entry(placements.iter().map(look).collect::<Vec<_>>())
                    .or_insert(patterns.len()),
            };
            match patterns.get_mut(index) {
                Some(pattern) => pattern.count += 1,
                None => patterns.push(SheetPattern { sheet, count: 1, placements }),
            }
        }
        patterns
    }

    /// The rows that are not all placed, each with the copies that are not.
    pub(super) fn left_out(&self) -> Vec<(usize, u64)> {
        let mut left: Vec<u64> = self.pieces.rows().iter().map(Rectangle::quantity).collect();
        self.layout.placements().iter().for_each(|placement| left[placement.item()] -= 1);
        left.into_iter().enumerate().filter(|&(_, copies)| copies > 0).collect()
    }
}
