//! An order of the pieces, and the rule that picks one of them for a valley.

use super::set::{LengthIndex, Set};
use crate::skyline::Valley;

/// One copy of a piece in one orientation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) piece: usize,
    pub(super) turned: bool,
    pub(super) width: u64,
    pub(super) height: u64,
    pub(super) area: f64,
    pub(super) worth: f64,
    /// Where the copies of its piece start in the sorted order.
    pub(super) sorted_place: usize,
    /// The place of the same copy in its other orientation, or else this entry's own.
    pub(super) other_way: usize,
    /// Whether it goes against the lower wall of a valley, not the higher.
    pub(super) at_lower_wall: bool,
}

/// The entries in order. A set of them is a set of places, so its first is found in one step.
#[derive(Clone, Debug)]
pub(super) struct Sequence<const WORDS: usize> {
    pub(super) entries: Vec<Entry>,
    widths: LengthIndex<WORDS>,
    heights: LengthIndex<WORDS>,
}

/// Where a place is after `a` and `b` are swapped.
#[inline]
pub(super) fn moved(place: usize, a: usize, b: usize) -> usize {
    match place {
        _ if place == a => b,
        _ if place == b => a,
        _ => place,
    }
}

impl<const WORDS: usize> Sequence<WORDS> {
    pub(super) fn new(entries: Vec<Entry>) -> Self {
        let widths = LengthIndex::new(entries.iter().map(|entry| entry.width));
        let heights = LengthIndex::new(entries.iter().map(|entry| entry.height));
        Self { entries, widths, heights }
    }

    pub(super) fn everything(&self) -> Set<WORDS> {
        self.widths.at_most(u64::MAX - 1)
    }

    pub(super) fn swap(&mut self, a: usize, b: usize) {
        let (first, second) = (self.entries[a], self.entries[b]);
        self.widths.swap((a, first.width), (b, second.width));
        self.heights.swap((a, first.height), (b, second.height));
        self.entries.swap(a, b);
        self.entries[moved(first.other_way, a, b)].other_way = b;
        self.entries[moved(second.other_way, a, b)].other_way = a;
    }

    /// Those of `rest` that suit a valley best: that span it and are level with a wall or the top;
    /// or else that do one of the two; or else that fit.
    #[inline(always)]
    pub(super) fn candidates(&self, rest: Set<WORDS>, valley: &Valley) -> Set<WORDS> {
        let (widths, heights) = (&self.widths, &self.heights);
        let fitting = rest & widths.at_most(valley.width) & heights.at_most(valley.headroom);
        if fitting.is_empty() {
            return fitting;
        }
        let spanning = widths.equal(valley.width);
        let level = heights.equal(valley.walls[0])
            | heights.equal(valley.walls[1])
            | heights.equal(valley.headroom);
        (fitting & spanning & level).or_else(fitting & (spanning | level)).or_else(fitting)
    }
}
