//! A piece of material, and the cuts that trim it.

use crate::collections::Space;
use crate::rectangles::cut::{Cut, Direction};
use crate::rectangles::footprint::Footprint;
use crate::{Place, Rule, Violation};

/// The stages that a saw sorts, unless it is limited to more.
pub(super) const SORTED_STAGES: usize = 16;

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

/// What a saw hands over.
pub(super) enum Sawn {
    Cut(Cut),
    /// A panel with no rectangle in it, grown by the kerf.
    Leftover(Space<2>),
}

/// Makes the cuts of one sheet, and hands each to `emit`.
pub(super) struct Saw<F> {
    kerf: u64,
    /// Up to this stage a direction is used up before the other is tried, which keeps stages few
    /// but costs a sort a stage. Past it, the nearest cut in either direction is taken.
    pub(super) sorted_stages: usize,
    /// The last stage that has divided rectangles, and one of those.
    pub(super) deepest: (usize, usize),
    emit: F,
}

impl<F: FnMut(Sawn)> Saw<F> {
    pub(super) fn new(kerf: u64, stages: Option<usize>, emit: F) -> Self {
        Self { kerf, sorted_stages: SORTED_STAGES.max(stages.unwrap_or(0)), deepest: (0, 0), emit }
    }

    /// Cuts away what lies outside `low..high` on the part's axis, and is empty.
    #[inline]
    pub(super) fn trim(&mut self, part: &mut Part, (low, high): (u64, u64)) {
        self.leave(part, high, part.high[part.axis]);
        self.cut_off(part, (low, high));
    }

    /// Like [`trim`](Self::trim), where more rectangles lie beyond `high`.
    #[inline]
    pub(super) fn cut_off(&mut self, part: &mut Part, (low, high): (u64, u64)) {
        let axis = part.axis;
        if low > part.low[axis] {
            let thickness = self.kerf.min(low - part.low[axis]);
            self.cut(part, low - thickness, thickness);
            self.leave(part, part.low[axis], low);
        }
        if high < part.high[axis] {
            self.cut(part, high - self.kerf, self.kerf.min(part.high[axis] - high));
        }
        (part.low[axis], part.high[axis]) = (low, high);
    }

    #[inline]
    fn leave(&mut self, part: &Part, from: u64, to: u64) {
        if to - from > self.kerf {
            let (mut at, mut size) = (part.low, [0, 1].map(|it| part.high[it] - part.low[it]));
            (at[part.axis], size[part.axis]) = (from, to - from);
            (self.emit)(Sawn::Leftover(Space { at, size }));
        }
    }

    #[inline]
    fn cut(&mut self, part: &Part, position: u64, thickness: u64) {
        (self.emit)(Sawn::Cut(Cut {
            sheet: 0,
            stage: part.stage,
            direction: [Direction::Vertical, Direction::Horizontal][part.axis],
            position,
            thickness,
            start: part.low[part.axis ^ 1],
            end: part.high[part.axis ^ 1] - self.kerf,
        }));
    }
}

/// The fault of `count` rectangles that no cut divides, of which this is one.
pub(super) fn inseparable(footprint: &Footprint, count: usize) -> Violation {
    let detail = format!("no edge-to-edge cut separates it from {} others", count - 1);
    Violation::new(Rule::Guillotine, Place::Placement(footprint.placement), detail)
}
