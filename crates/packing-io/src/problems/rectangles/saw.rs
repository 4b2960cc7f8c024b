//! Follows a list of cuts as a saw would, to see that they give the pieces.

use std::collections::{BTreeMap, HashMap};

use packing_core::Number;
use packing_core::rectangles::Direction;

use super::pieces::Placed;
use crate::answer::Cut;

/// A part of a sheet that the cuts so far have freed. Axis 0 is `x`, and axis 1 is `y`.
#[derive(Clone, Copy)]
pub(super) struct Panel {
    sheet: usize,
    pub(super) low: [Number; 2],
    pub(super) high: [Number; 2],
    /// The stage of the cut that freed it.
    stage: usize,
    /// The number of that cut, from 1.
    pub(super) freed_by: usize,
}

/// The sheet, the axis of a cut's position, where such a cut starts and ends, and the low edge.
type Key = (usize, usize, Number, Number, Number);

impl Panel {
    fn key(&self, axis: usize) -> Key {
        (self.sheet, axis, self.low[axis ^ 1], self.high[axis ^ 1], self.low[axis])
    }
}

#[derive(Default)]
pub(super) struct Saw {
    /// Each panel under its key for both axes.
    panels: BTreeMap<Key, Panel>,
    /// The axis of each sheet's odd stages.
    first_axes: HashMap<usize, usize>,
    /// How many cuts it has made.
    count: usize,
}

impl Saw {
    /// Adds a whole sheet.
    pub(super) fn load(&mut self, sheet: usize, sides: [Number; 2]) {
        self.keep(Panel { sheet, low: [Number::ZERO; 2], high: sides, stage: 1, freed_by: 0 });
    }

    fn keep(&mut self, panel: Panel) {
        if (0..2).all(|axis| panel.low[axis] < panel.high[axis]) {
            self.panels.extend([0, 1].map(|axis| (panel.key(axis), panel)));
        }
    }

    /// The panel that is just this piece, if there is one.
    pub(super) fn freed(&self, piece: &Placed) -> Option<&Panel> {
        let [right, top] = [0, 1].map(|axis| piece.at[axis].checked_add(piece.sides[axis]));
        let panel = self.panels.get(&(piece.sheet, 0, piece.at[1], top?, piece.at[0]));
        panel.filter(|panel| Some(panel.high[0]) == right)
    }

    /// Makes a cut, and returns the panel that it went through.
    pub(super) fn cut(&mut self, cut: &Cut, kerf: Number) -> Result<Panel, &'static str> {
        let axis = usize::from(cut.direction == Direction::Horizontal);
        let key = |low| (cut.sheet, axis, cut.start, cut.end, low);
        let (near, far) = (cut.position, cut.position.checked_add(cut.thickness));
        let below = self.panels.range(key(Number::ZERO)..=key(near)).next_back();
        let within = below.zip(far).filter(|((_, panel), far)| *far <= panel.high[axis]);
        let ((_, &panel), far) = within.ok_or("does not run from edge to edge of what is left")?;
        let overhangs = near == panel.low[axis] || far == panel.high[axis];
        if cut.thickness > kerf || (cut.thickness < kerf && !overhangs) {
            return Err("is not as thick as the kerf");
        }
        let first_axis = axis ^ usize::from(cut.stage.is_multiple_of(2));
        if cut.stage < panel.stage
            || *self.first_axes.entry(cut.sheet).or_insert(first_axis) != first_axis
        {
            return Err("is not of the stage that it states");
        }
        (0..2).for_each(|axis| _ = self.panels.remove(&panel.key(axis)));
        self.count += 1;
        let [mut lower, mut upper] = [Panel { stage: cut.stage, freed_by: self.count, ..panel }; 2];
        (lower.high[axis], upper.low[axis]) = (near, far);
        self.keep(lower);
        self.keep(upper);
        Ok(panel)
    }
}
