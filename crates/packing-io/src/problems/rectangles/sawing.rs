//! The cuts of a sheet as someone at the saw makes them.

use packing_core::Number;
use packing_core::rectangles::{Direction, Placement};

use super::geometry::{Geometry, Pass};
use super::pieces::{self, Placed};
use super::saw::Saw;
use crate::answer::Cut;

/// One cut, and how the saw is set for it.
pub(super) struct Step {
    /// From the corner of the sheet.
    pub(super) cut: Cut,
    /// The sides of the panel that goes through the saw.
    pub(super) panel: [Number; 2],
    /// From that panel's lower or left edge to the blade.
    pub(super) fence: Number,
}

impl Step {
    pub(super) fn way(&self) -> &'static str {
        match self.cut.direction {
            Direction::Horizontal => "horizontal",
            Direction::Vertical => "vertical",
        }
    }
}

pub(super) struct Sawing<'a> {
    plan: &'a Geometry,
    pub(super) steps: Vec<Step>,
    saw: Saw,
}

impl<'a> Sawing<'a> {
    /// Follows the cuts of a sheet that holds these placements.
    pub(super) fn new(plan: &'a Geometry, sheet: usize, placements: &[Placement]) -> Self {
        Self::first(plan, sheet, placements, usize::MAX)
    }

    /// The same, as far as so many cuts.
    pub(super) fn first(
        plan: &'a Geometry,
        sheet: usize,
        placements: &[Placement],
        count: usize,
    ) -> Self {
        let (pieces, frame) = (&plan.pieces, plan.frames().of(sheet));
        let mut sawing = Self { plan, steps: Vec::new(), saw: Saw::default() };
        let in_units = |steps: Option<u64>| pieces.length(steps.unwrap_or(u64::MAX));
        let top = pieces::top(placements.iter().map(|it| sawing.on_grid(it))).unwrap_or_default();
        sawing.saw.load(sheet, frame.rounded_sides(top, &|it| in_units(pieces.grid.floor(it))));
        let (kerf, [width, height]) = (in_units(pieces.grid.ceil(pieces.kerf)), plan.extent(sheet));
        let less = |far: Number, near| far.checked_sub(near).unwrap_or_default();
        for pass in plan.cuts_on(sheet).iter().take(count) {
            let (cut, margin) = (plan.cut(pass), frame.margin);
            let axis = usize::from(cut.direction == Direction::Horizontal);
            let (low, high, position) = match *pass {
                Pass::Trimming { edge, .. } => {
                    let low = [
                        [Number::ZERO; 2],
                        [Number::ZERO, margin],
                        [Number::ZERO, margin],
                        [margin; 2],
                    ];
                    let top = if edge < 2 { height } else { less(height, margin) };
                    (low[edge], [width, top], cut.position)
                }
                Pass::Parting(own) => {
                    let own = plan.parting(&own);
                    // The instance made these cuts, so the saw can follow them.
                    let Ok(panel) = sawing.saw.cut(&own, kerf) else { break };
                    (panel.low, panel.high, own.position)
                }
            };
            let panel = [0, 1].map(|axis| less(high[axis], low[axis]));
            sawing.steps.push(Step { cut, panel, fence: less(position, low[axis]) });
        }
        sawing
    }

    fn on_grid(&self, placement: &Placement) -> Placed {
        let sides = self.plan.pieces.rounded_sides(placement.item(), placement.is_rotated());
        Placed { sides, ..self.plan.pieces.placed(placement) }
    }

    /// Sorts placements into the order in which they come off the saw.
    pub(super) fn sort(&self, placements: &mut [Placement]) {
        placements.sort_by_cached_key(|it| self.saw.freed(&self.on_grid(it)).map(|it| it.freed_by));
    }
}
