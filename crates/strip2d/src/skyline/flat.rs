//! A skyline in a flat list.

use super::valley::{INDEX_BITS, SIDE, Valley};
use crate::job::{Pair, Piece, Spot};

/// A level part of a skyline. It ends where the next starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub(crate) x: u64,
    pub(crate) y: u64,
}

/// The floor of an empty box.
pub(crate) const FLAT: &[Segment] = &[Segment { x: 0, y: 0 }];

/// The segments from left to right. Neighbours differ in level.
#[derive(Clone, Debug, Default)]
pub(crate) struct Skyline {
    /// The first and the last stand for the sides of the box.
    segments: Vec<Segment>,
    height: u64,
}

impl Skyline {
    /// The floor must start at 0 and lie within the width. What is above the box is cut off.
    pub(crate) fn new(floor: &[Segment], [width, height]: Pair) -> Self {
        let mut segments = vec![Segment { x: 0, y: SIDE }];
        segments
            .extend(floor.iter().map(|segment| Segment { y: segment.y.min(height), ..*segment }));
        segments.dedup_by_key(|segment| segment.y);
        segments.push(Segment { x: width, y: SIDE });
        Self { segments, height }
    }

    /// Lets every piece fall as far as it can, and returns their skyline. Each piece costs time in
    /// the length of the skyline, so it stops with `None` when that is over `longest`.
    pub(crate) fn settle(
        spots: &mut [Spot],
        pieces: &[Piece],
        size: Pair,
        longest: usize,
    ) -> Option<Self> {
        let mut skyline = Self::new(FLAT, size);
        spots.sort_unstable_by_key(|spot| (spot.y, spot.x));
        for spot in spots {
            let (width, height) = pieces[spot.piece].sides(spot.turned);
            spot.y = skyline.level(spot.x, spot.x + width);
            skyline.set_level(spot.x, spot.x + width, spot.y + height);
            (skyline.segments().len() <= longest).then_some(())?;
        }
        Some(skyline)
    }

    /// The segments within the box.
    #[inline]
    pub(crate) fn segments(&self) -> &[Segment] {
        &self.segments[1..self.segments.len() - 1]
    }

    /// The width and the level of each segment.
    #[inline]
    pub(crate) fn steps(&self) -> impl Iterator<Item = (u64, u64)> {
        self.segments[1..].windows(2).map(|two| (two[1].x - two[0].x, two[0].y))
    }

    /// All that [`restore`](Self::restore) needs.
    #[inline]
    pub(crate) fn saved(&self) -> &[Segment] {
        &self.segments
    }

    /// Goes back to a state that was saved in the same box.
    #[inline]
    pub(crate) fn restore(&mut self, saved: &[Segment]) {
        self.segments.clear();
        self.segments.extend_from_slice(saved);
    }

    /// The area between the skyline and the top of the box.
    pub(crate) fn free_area(&self) -> f64 {
        self.steps().map(|(width, y)| width as f64 * (self.height - y) as f64).sum()
    }

    /// The highest level between `x` and `end`.
    pub(crate) fn level(&self, x: u64, end: u64) -> u64 {
        let from = &self.segments[self.segments.partition_point(|segment| segment.x <= x) - 1..];
        from.iter().take_while(|segment| segment.x < end).map(|it| it.y).max().unwrap_or(0)
    }

    /// The leftmost of the lowest valleys. It has no headroom if the box is full.
    #[inline(always)]
    pub(crate) fn lowest(&self) -> Valley {
        self.valley(first_least(self.segments.iter().map(|segment| segment.y)))
    }

    /// The leftmost of the narrowest valleys. It has no headroom if the box is full.
    #[inline(always)]
    pub(crate) fn narrowest(&self) -> Valley {
        let width = |three: &[Segment]| {
            if three[1].y < three[0].y.min(three[2].y) { three[2].x - three[1].x } else { SIDE }
        };
        self.valley(1 + first_least(self.segments.windows(3).map(width)))
    }

    #[inline(always)]
    fn valley(&self, index: usize) -> Valley {
        let three = &self.segments[index - 1..index + 2];
        let (left, Segment { x, y }, right) = (three[0], three[1], three[2]);
        Valley {
            index,
            x,
            y,
            width: right.x - x,
            headroom: self.height - y,
            walls: [left.y.min(self.height) - y, right.y.min(self.height) - y],
            at_side: [left.y == SIDE, right.y == SIDE],
        }
    }

    /// Puts a block in a valley, against its left wall or its right.
    #[inline(always)]
    pub(crate) fn place(&mut self, valley: &Valley, [width, height]: Pair, left: bool) {
        let (segments, index, y) = (&mut self.segments, valley.index, valley.y + height);
        let (joins_left, joins_right) = (segments[index - 1].y == y, segments[index + 1].y == y);
        if width == valley.width {
            segments[index].y = y;
            if joins_right {
                segments.remove(index + 1);
            }
            if joins_left {
                segments.remove(index);
            }
        } else if left {
            segments[index].x += width;
            if !joins_left {
                segments.insert(index, Segment { x: valley.x, y });
            }
        } else if joins_right {
            segments[index + 1].x -= width;
        } else {
            segments.insert(index + 1, Segment { x: valley.end() - width, y });
        }
    }

    /// Gives a valley up as waste, as far as its lower wall.
    #[inline(always)]
    pub(crate) fn close(&mut self, valley: &Valley) {
        self.place(valley, [valley.width, valley.depth()], true);
    }

    /// Sets the level between `x` and `end`, whatever it was.
    pub(crate) fn set_level(&mut self, x: u64, end: u64, y: u64) {
        let segments = &mut self.segments;
        let first = segments.partition_point(|segment| segment.x < x).max(1);
        let last = first + segments[first..].iter().take_while(|it| it.x <= end).count();
        let (before, beyond) = (segments[first - 1].y, segments[last - 1].y);
        let both = [Segment { x, y }, Segment { x: end, y: beyond }];
        let new = &both[usize::from(before == y)..2 - usize::from(beyond == y)];
        segments.splice(first..last, new.iter().copied());
    }
}

/// The index of the first of the least values, which are at most [`SIDE`].
#[inline(always)]
fn first_least(values: impl ExactSizeIterator<Item = u64>) -> usize {
    if values.len() > 1 << INDEX_BITS {
        return values.zip(0..).min().map_or(0, |(_, index)| index);
    }
    let keys = values.zip(0..).map(|(value, index): (u64, u64)| value << INDEX_BITS | index);
    (keys.fold(u64::MAX, u64::min) % (1 << INDEX_BITS)) as usize
}
