//! A piece of material, and the cuts that trim it.

use crate::rectangles::cut::{Cut, Direction};
use crate::rectangles::footprint::Footprint;
use crate::{Place, Rule, Violation};

/// A piece of material, grown by the kerf, that earlier cuts have freed.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) low: [u64; 2],
    pub(super) high: [u64; 2],
    /// The axis on which the positions of this stage's cuts lie.
    pub(super) axis: usize,
    pub(super) stage: usize,
}

impl Part {
    /// Goes on to the next stage.
    pub(super) fn turn(&mut self) {
        self.axis ^= 1;
        self.stage += 1;
    }
}

/// Makes the cuts of one sheet, and hands each to `emit`.
pub(super) struct Saw<F> {
    pub(super) sheet: usize,
    pub(super) kerf: u64,
    pub(super) emit: F,
}

impl<F: FnMut(Cut)> Saw<F> {
    /// Cuts away what lies outside `low..high` on the part's axis.
    #[inline]
    pub(super) fn trim(&mut self, part: &mut Part, (low, high): (u64, u64)) {
        let axis = part.axis;
        if low > part.low[axis] {
            let thickness = self.kerf.min(low - part.low[axis]);
            self.cut(part, low - thickness, thickness);
        }
        if high < part.high[axis] {
            self.cut(part, high - self.kerf, self.kerf.min(part.high[axis] - high));
        }
        (part.low[axis], part.high[axis]) = (low, high);
    }

    #[inline]
    fn cut(&mut self, part: &Part, position: u64, thickness: u64) {
        (self.emit)(Cut {
            sheet: self.sheet,
            stage: part.stage,
            direction: [Direction::Vertical, Direction::Horizontal][part.axis],
            position,
            thickness,
            start: part.low[part.axis ^ 1],
            end: part.high[part.axis ^ 1] - self.kerf,
        });
    }
}

/// The fault of `count` rectangles that no cut divides, of which this is one.
pub(super) fn inseparable(footprint: &Footprint, count: usize) -> Violation {
    let detail = format!("no edge-to-edge cut separates it from {} others", count - 1);
    Violation::new(Rule::Guillotine, Place::Placement(footprint.placement), detail)
}
