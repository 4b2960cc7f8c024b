//! A place where a skyline can take a piece.

/// A level and the index of a segment share one word, so that one minimum finds the lowest.
pub(super) const INDEX_BITS: u32 = 20;
/// The level that stands for a side of the box.
pub(super) const SIDE: u64 = u64::MAX >> INDEX_BITS;
/// The highest level of a flat skyline.
pub(crate) const MAX_LEVEL: u64 = SIDE - 1;

/// A segment that is lower than both of its neighbours.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Valley {
    /// Where its skyline keeps it.
    pub(super) index: usize,
    pub(crate) x: u64,
    pub(crate) y: u64,
    pub(crate) width: u64,
    /// The distance to the top of the box.
    pub(crate) headroom: u64,
    /// The heights of its left and right wall. A side of the box is a wall up to the top.
    pub(crate) walls: [u64; 2],
    /// Whether each wall is a side of the box.
    pub(super) at_side: [bool; 2],
}

impl Valley {
    #[inline]
    pub(crate) fn end(&self) -> u64 {
        self.x + self.width
    }

    /// How far it rises if it is given up as waste: the height of its lower wall.
    #[inline]
    pub(crate) fn depth(&self) -> u64 {
        self.walls[0].min(self.walls[1])
    }

    /// The levels of the segments to its left and right; `None` at a side of the box.
    #[inline]
    pub(crate) fn neighbours(&self) -> [Option<u64>; 2] {
        [0, 1].map(|side| (!self.at_side[side]).then_some(self.y + self.walls[side]))
    }

    /// Whether it reaches from one side of the box to the other.
    #[inline]
    pub(crate) fn spans_box(&self) -> bool {
        self.at_side == [true; 2]
    }
}
