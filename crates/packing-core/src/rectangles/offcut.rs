//! Leftovers that are worth keeping.

use serde::{Deserialize, Serialize};

use super::footprint::Footprint;
use super::saw::SawRules;
use crate::collections::{MaximalSpaces, Space};

/// Finding the free rectangles takes quadratic time. More rectangles than this count as one block.
const MAX_SINGLE: usize = 1000;

/// A rectangle of a sheet that is left over, and at least the kerf away from every piece and from
/// every other offcut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Offcut {
    sheet: usize,
    x: u64,
    y: u64,
    width: u64,
    height: u64,
}

impl Offcut {
    /// From a space that is grown by the kerf.
    pub(super) fn new(sheet: usize, Space { at: [x, y], size }: Space<2>, kerf: u64) -> Self {
        Self { sheet, x, y, width: size[0] - kerf, height: size[1] - kerf }
    }

    /// The sheet, counting from 0.
    pub fn sheet(&self) -> usize {
        self.sheet
    }

    /// The left edge.
    pub fn x(&self) -> u64 {
        self.x
    }

    /// The lower edge.
    pub fn y(&self) -> u64 {
        self.y
    }

    /// The width.
    pub fn width(&self) -> u64 {
        self.width
    }

    /// The height.
    pub fn height(&self) -> u64 {
        self.height
    }
}

/// The maximal free rectangles of a sheet, grown by the kerf.
pub(super) fn free_spaces(
    footprints: &[Footprint],
    sides: [u64; 2],
    kerf: u64,
) -> MaximalSpaces<2> {
    let mut free = MaximalSpaces::new(sides.map(|side| side + kerf), [kerf + 1; 2]);
    let block = if footprints.len() > MAX_SINGLE { footprints.len() } else { 1 };
    for block in footprints.chunks(block) {
        let at = [0, 1].map(|axis| block.iter().map(|it| it.low[axis]).min().unwrap_or(0));
        let end = |axis: usize| block.iter().map(|it| it.high[axis]).max().unwrap_or(0);
        free.occupy(&Space { at, size: [0, 1].map(|axis| end(axis) - at[axis]) });
    }
    free
}

/// A key that sorts the best offcut first.
fn order(space: &Space<2>, rules: &SawRules) -> impl Ord + use<> {
    (std::cmp::Reverse(rules.offcut_worth(space.size)), space.at)
}

/// The spaces that are worth keeping, the best first.
pub(super) fn worth_keeping(spaces: &[Space<2>], rules: &SawRules) -> Vec<Space<2>> {
    let mut kept = spaces.to_vec();
    kept.retain(|space| rules.offcut_worth(space.size).is_some());
    kept.sort_by_key(|space| order(space, rules));
    kept
}

/// The offcuts of a layout that no saw has to take apart: the best free rectangle, then the best
/// of what is left, and so on.
pub(super) fn of_free_layout(
    footprints: &[Footprint],
    sides: [u64; 2],
    rules: &SawRules,
) -> Vec<Space<2>> {
    let (mut free, mut offcuts) = (free_spaces(footprints, sides, rules.kerf), Vec::new());
    loop {
        free.retain(|space| rules.offcut_worth(space.size).is_some());
        let best = free.spaces().iter().min_by_key(|space| order(space, rules));
        let Some(&best) = best else { return offcuts };
        free.occupy(&best);
        offcuts.push(best);
    }
}
