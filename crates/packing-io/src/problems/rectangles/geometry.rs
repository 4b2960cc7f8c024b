//! A layout of rectangles in the user's numbers.

use std::collections::HashMap;
use std::iter::from_fn;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use packing_core::Number;
use packing_core::rectangles::{self, Layout, Offcut, Placement, Rectangle};

use super::pieces::{self, Frames, Pieces, Placed};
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

    /// The objective of a layout on these rows of stock, whose highest edge is `top`, or `None` if
    /// it overflows.
    fn objective(&self, pieces: &Pieces, laid: (&Layout, &[usize]), top: Number) -> Option<Number>;

    /// What the objective holds beside that of the instance.
    fn offset(&self, _pieces: &Pieces) -> Number {
        Number::ZERO
    }

    /// An objective in words, such as `3 sheets`.
    fn total(&self, pieces: &Pieces, objective: Number) -> String;

    /// The same, with what else there is to say of one plan.
    fn result(&self, plan: &Geometry) -> String {
        self.total(&plan.pieces, plan.objective)
    }
}

/// Sheets that look the same.
pub(super) struct SheetPattern {
    /// The first of them, whose placements, cuts and offcuts stand for all.
    pub(super) sheet: usize,
    pub(super) sheets: Vec<usize>,
    /// From the bottom to the top, and from left to right.
    pub(super) placements: Vec<Placement>,
}

impl SheetPattern {
    pub(super) fn count(&self) -> u64 {
        self.sheets.len() as u64
    }
}

/// One pass of the saw.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    /// It takes the margin off one of a sheet's four edges.
    Trimming { sheet: usize, edge: usize },
    /// It lies within the margin, and counts in steps of the grid.
    Parting(rectangles::Cut),
}

impl Pass {
    fn sheet(&self) -> usize {
        match self {
            Self::Trimming { sheet, .. } => *sheet,
            Self::Parting(cut) => cut.sheet(),
        }
    }
}

/// A valid solution of the safe instance, with its cuts and offcuts if the answer lists them.
pub(super) struct Solved {
    pub(super) layout: Layout,
    pub(super) stock: Vec<usize>,
    pub(super) cuts: Option<Vec<rectangles::Cut>>,
    pub(super) offcuts: Option<Vec<Offcut>>,
}

pub(crate) struct Geometry {
    pub(crate) pieces: Arc<Pieces>,
    pub(super) goal: Arc<dyn Goal>,
    /// The corners are in steps of the grid, from the margin.
    pub(crate) layout: Layout,
    /// The row of stock of each sheet, if the job has stock.
    pub(super) stock: Vec<usize>,
    /// For a guillotine, the cuts in the order that they are made.
    pub(super) cuts: Vec<Pass>,
    /// By sheet, and from the margin.
    pub(super) offcuts: Option<Vec<Placed>>,
    /// The highest edge of any rectangle, which may lie above a box that can be enlarged.
    pub(super) top: Number,
    pub(crate) sheet_count: usize,
    pub(crate) objective: Number,
}

impl Geometry {
    pub(super) fn new(
        pieces: Arc<Pieces>,
        goal: Arc<dyn Goal>,
        solved: Solved,
    ) -> Result<Self, Error> {
        let Solved { mut layout, stock, cuts, offcuts } = solved;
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
        let objective =
            goal.objective(&pieces, (&layout, &stock), top).ok_or_else(Error::overflow)?;
        let sheets = layout.placements().iter().map(|it| it.sheet() + 1).max();
        let sheet_count = if goal.has_sheets() { sheets.unwrap_or(0) } else { 1 };

        let is_trimmed =
            cuts.is_some() && pieces.frame.margin != Number::ZERO && !layout.is_empty();
        let mut parting = cuts.unwrap_or_default().into_iter().peekable();
        let mut cuts = Vec::with_capacity(parting.len());
        for sheet in 0..sheet_count {
            cuts.extend((0..4).filter(|_| is_trimmed).map(|edge| Pass::Trimming { sheet, edge }));
            cuts.extend(from_fn(|| parting.next_if(|it| it.sheet() == sheet)).map(Pass::Parting));
        }
        let in_units = |it: &Offcut| Placed {
            sheet: it.sheet(),
            at: [it.x(), it.y()].map(|steps| pieces.length(steps)),
            sides: [it.width(), it.height()].map(|steps| pieces.length(steps)),
        };
        let mut offcuts: Option<Vec<_>> = offcuts.map(|all| all.iter().map(in_units).collect());
        offcuts.iter_mut().for_each(|all| all.sort_by_key(|it| it.sheet));
        Ok(Self { pieces, goal, layout, stock, cuts, offcuts, top, sheet_count, objective })
    }

    pub(super) fn frames(&self) -> Frames<'_> {
        self.pieces.frames(&self.stock)
    }

    /// The same rectangle, from the corner of its sheet.
    pub(super) fn outward(&self, placed: Placed) -> Placed {
        Placed { at: placed.at.map(|it| self.pieces.frame.outward(it)), ..placed }
    }

    /// Where a placement lies, from the corner of its sheet.
    pub(super) fn placed(&self, placement: &Placement) -> Placed {
        self.outward(self.pieces.placed(placement))
    }

    /// The sides of a sheet, of the plain box or of the packed strip, with the margin.
    pub(super) fn sides(&self, sheet: usize) -> [Number; 2] {
        let frame = self.frames().of(sheet);
        [frame.width, frame.height.unwrap_or(self.top)].map(|side| frame.whole(side))
    }

    /// The same up to the highest rectangle, which may lie above a box that can be enlarged.
    pub(super) fn extent(&self, sheet: usize) -> [Number; 2] {
        let frame = self.frames().of(sheet);
        [frame.width, frame.reach(self.top)].map(|side| frame.whole(side))
    }

    /// The axis that a sheet's grain runs along: as the reading has it, or else its longer side.
    pub(super) fn grain(&self, sheet: usize) -> usize {
        let stated = self.pieces.context.reading.as_ref().and_then(|it| it.grain.as_deref());
        let frame = self.frames().of(sheet);
        let is_upright =
            || !self.stock.is_empty() || frame.height.is_none_or(|it| it >= frame.width);
        usize::from(stated.map_or_else(is_upright, |side| side == "height"))
    }

    /// The banding of a placement's edges as it lies: the foot, the top, the left and the right.
    pub(super) fn banded_edges(&self, placement: &Placement) -> [bool; 4] {
        let edges = self.pieces.context.labels.banding().edges(placement.item());
        let edges = if placement.is_rotated() { edges.turned() } else { edges };
        edges.0.map(|band| band.is_some())
    }

    pub(super) fn cuts_on(&self, sheet: usize) -> &[Pass] {
        on_sheet(&self.cuts, sheet, Pass::sheet)
    }

    /// The offcuts of a sheet, from its corner.
    pub(super) fn offcuts_on(&self, sheet: usize) -> impl Iterator<Item = Placed> + Clone {
        let all = self.offcuts.as_deref().unwrap_or_default();
        on_sheet(all, sheet, |it| it.sheet).iter().map(|&it| self.outward(it))
    }

    /// A cut, from the corner of its sheet.
    pub(super) fn cut(&self, pass: &Pass) -> Cut {
        let frame = self.frames().of(pass.sheet());
        match *pass {
            Pass::Trimming { sheet, edge } => {
                frame.trimming(sheet, frame.reach(self.top), self.pieces.kerf)[edge]
            }
            Pass::Parting(cut) => {
                let cut = self.parting(&cut);
                let [position, start, end] =
                    [cut.position, cut.start, cut.end].map(|it| frame.outward(it));
                Cut { position, start, end, ..cut }
            }
        }
    }

    /// A cut within the margin, from there.
    pub(super) fn parting(&self, cut: &rectangles::Cut) -> Cut {
        let steps = [cut.position(), cut.thickness(), cut.start(), cut.end()];
        let [position, thickness, start, end] = steps.map(|steps| self.pieces.length(steps));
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

    pub(super) fn sheet_area(&self, sheet: usize) -> f64 {
        self.extent(sheet).iter().map(|side| side.to_f64()).product()
    }

    /// How much of these sheets these rectangles fill, as a percentage.
    pub(super) fn fullness(
        &self,
        placements: &[Placement],
        sheets: impl IntoIterator<Item = usize>,
    ) -> String {
        let room: f64 = sheets.into_iter().map(|sheet| self.sheet_area(sheet)).sum();
        percent(self.area(placements).min(room), room)
    }

    /// The placements of each sheet, from the bottom to the top, and from left to right.
    pub(super) fn by_sheet(&self) -> Vec<Vec<Placement>> {
        let mut sheets = vec![Vec::new(); self.sheet_count];
        self.layout.iter().for_each(|placement| sheets[placement.sheet()].push(*placement));
        sheets.iter_mut().for_each(|sheet| sheet.sort_unstable_by_key(|it| (it.y(), it.x())));
        sheets
    }

    /// The distinct sheets, in order. A strip or a box is one sheet.
    pub(super) fn patterns(&self) -> Vec<SheetPattern> {
        let mut patterns: Vec<SheetPattern> = Vec::new();
        let mut seen = HashMap::new();
        for (sheet, placements) in self.by_sheet().into_iter().enumerate() {
            let look = |it: &Placement| {
                let (pieces, row) = (&self.pieces, it.item());
                let marks = (it.is_rotated(), pieces.has_grain(row), self.banded_edges(it));
                (
                    it.x(),
                    it.y(),
                    pieces.sides(row, it.is_rotated()),
                    marks,
                    pieces.context.labels.name(row),
                )
            };
            let index = match self.sheet_count {
                1 => 0,
                _ => *seen
                    .entry((self.stock.get(sheet), placements.iter().map(look).collect::<Vec<_>>()))
                    .or_insert(patterns.len()),
            };
            match patterns.get_mut(index) {
                Some(pattern) => pattern.sheets.push(sheet),
                None => patterns.push(SheetPattern { sheet, sheets: vec![sheet], placements }),
            }
        }
        patterns
    }

    /// The rows that are not all placed, each with the copies that are not.
    pub(super) fn left_out(&self) -> Vec<(usize, u64)> {
        let mut left: Vec<u64> = self.pieces.rows().iter().map(Rectangle::quantity).collect();
        self.pieces.skipped().iter().for_each(|&(row, copies)| left[row] = copies);
        self.layout.placements().iter().for_each(|placement| left[placement.item()] -= 1);
        left.into_iter().enumerate().filter(|&(_, copies)| copies > 0).collect()
    }
}

/// The part of a list, which is in the order of the sheets, that is on one of them.
fn on_sheet<T>(all: &[T], sheet: usize, sheet_of: fn(&T) -> usize) -> &[T] {
    &all[all.partition_point(|it| sheet_of(it) < sheet)
        ..all.partition_point(|it| sheet_of(it) <= sheet)]
}
