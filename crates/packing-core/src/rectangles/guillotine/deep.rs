//! Takes a part apart in O(n log² n) and without recursion, however many stages it needs.
//!
//! A group of rectangles is kept in four linked lists, each sorted inward from one side. Walking
//! the lists in step finds the nearest cut in time proportional to the smaller part that it frees,
//! and only that part is sorted again.

use super::part::{Part, Saw, Sawn, inseparable};
use crate::Violation;
use crate::rectangles::footprint::Footprint;

const NONE: usize = usize::MAX;

/// Frees every rectangle of a part. There is at least one.
pub(super) fn separate(
    footprints: &[Footprint],
    part: Part,
    saw: &mut Saw<impl FnMut(Sawn)>,
) -> Result<(), Violation> {
    let links = vec![[NONE; 4]; footprints.len()];
    Lists { footprints, next: links.clone(), previous: links, saw }.run(part)
}

/// A part, and the rectangles in it.
#[derive(Clone, Copy)]
struct Group {
    /// The first of each list. Side `2 * axis` is the low one of an axis, and the next the high
    /// one.
    heads: [usize; 4],
    count: usize,
    part: Part,
}

struct Lists<'a, F> {
    footprints: &'a [Footprint],
    next: Vec<[usize; 4]>,
    previous: Vec<[usize; 4]>,
    saw: &'a mut Saw<F>,
}

impl<F: FnMut(Sawn)> Lists<'_, F> {
    fn run(mut self, part: Part) -> Result<(), Violation> {
        let count = self.footprints.len();
        let mut pending = vec![Group { heads: self.link((0..count).collect()), count, part }];
        while let Some(mut group) = pending.pop() {
            self.trim(&mut group);
            while group.count > 1 {
                let stuck = || inseparable(&self.footprints[group.heads[0]], group.count);
                let (side, count) = self.find_cut(&group).ok_or_else(stuck)?;
                if side / 2 != group.part.axis {
                    group.part.turn();
                    self.trim(&mut group);
                }
                pending.push(self.split(&mut group, side, count));
            }
            group.part.turn();
            self.trim(&mut group);
        }
        Ok(())
    }

    /// The near and the far edge of a footprint, in a measure that grows inward from a side.
    fn span(&self, index: usize, side: usize) -> (u64, u64) {
        let (low, high) =
            (self.footprints[index].low[side / 2], self.footprints[index].high[side / 2]);
        if side.is_multiple_of(2) { (low, high) } else { (!high, !low) }
    }

    fn link(&mut self, mut members: Vec<usize>) -> [usize; 4] {
        std::array::from_fn(|side| {
            members.sort_unstable_by_key(|&index| self.span(index, side).0);
            for (at, &index) in members.iter().enumerate() {
                self.previous[index][side] = at.checked_sub(1).map_or(NONE, |at| members[at]);
                self.next[index][side] = members.get(at + 1).copied().unwrap_or(NONE);
            }
            members.first().copied().unwrap_or(NONE)
        })
    }

    fn unlink(&mut self, heads: &mut [usize; 4], index: usize) {
        for (side, head) in heads.iter_mut().enumerate() {
            let (previous, next) = (self.previous[index][side], self.next[index][side]);
            *self.next.get_mut(previous).map_or(head, |links| &mut links[side]) = next;
            if let Some(links) = self.previous.get_mut(next) {
                links[side] = previous;
            }
        }
    }

    /// A side, and how many rectangles on that side a cut frees.
    fn find_cut(&self, group: &Group) -> Option<(usize, usize)> {
        let (mut cursors, mut reach) = (group.heads, [0; 4]);
        for count in 1..=group.count / 2 {
            for side in 0..4 {
                reach[side] = reach[side].max(self.span(cursors[side], side).1);
                cursors[side] = self.next[cursors[side]][side];
                if self.span(cursors[side], side).0 >= reach[side] {
                    return Some((side, count));
                }
            }
        }
        None
    }

    /// Cuts off the first `count` rectangles of a side, and returns them ready for the next stage.
    fn split(&mut self, group: &mut Group, side: usize, count: usize) -> Group {
        let mut members = Vec::with_capacity(count);
        for _ in 0..count {
            let index = group.heads[side];
            self.unlink(&mut group.heads, index);
            members.push(index);
        }
        group.count -= count;
        let mut freed = Group { heads: self.link(members), count, ..*group };
        let (lower, upper) =
            if side.is_multiple_of(2) { (&mut freed, group) } else { (group, &mut freed) };
        upper.part.low[upper.part.axis] = self.extent(lower).1;
        let extent = self.extent(lower);
        self.saw.cut_off(&mut lower.part, extent);
        self.trim(upper);
        freed.part.turn();
        freed
    }

    /// Where a group's rectangles begin and end on its axis.
    fn extent(&self, group: &Group) -> (u64, u64) {
        let axis = group.part.axis;
        let first = |side: usize| &self.footprints[group.heads[2 * axis + side]];
        (first(0).low[axis], first(1).high[axis])
    }

    fn trim(&mut self, group: &mut Group) {
        let extent = self.extent(group);
        self.saw.trim(&mut group.part, extent);
    }
}
