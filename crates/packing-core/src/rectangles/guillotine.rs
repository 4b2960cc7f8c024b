//! Takes a sheet apart by edge-to-edge cuts, in O(n log² n) and without recursion.
//!
//! A group of rectangles is kept in four linked lists, each sorted inward from one side. Walking
//! opposite lists in step finds a cut in time proportional to the smaller part that it frees, and
//! only that part is sorted again.

use super::footprint::Footprint;
use super::{Cut, Direction};
use crate::{Place, Rule, Violation};

/// Up to this stage a direction is used up before the other is tried, which keeps stages few but
/// costs a pass a stage. Past it, the nearest cut in either direction is taken.
const TIDY_STAGES: usize = 16;
const NONE: usize = usize::MAX;

/// Checks that the footprints of one sheet can be separated.
pub(super) fn require(footprints: &[Footprint]) -> Result<(), Violation> {
    Saw::new(footprints, 0, |_| {}).run([u64::MAX; 2], 1)
}

/// The cuts of one sheet, starting in the direction that needs fewer stages.
pub(super) fn cuts(
    footprints: &[Footprint],
    sides: [u64; 2],
    kerf: u64,
) -> Result<Vec<Cut>, Violation> {
    let starting_on = |axis| {
        let mut cuts = Vec::new();
        Saw::new(footprints, kerf, |cut| cuts.push(cut)).run(sides.map(|it| it + kerf), axis)?;
        cuts.sort_unstable_by_key(|cut| (cut.stage, cut.start, cut.position));
        Ok(cuts)
    };
    let (first, second) = (starting_on(1)?, starting_on(0)?);
    let cost = |cuts: &[Cut]| (cuts.last().map(Cut::stage), cuts.len());
    Ok(if cost(&second) < cost(&first) { second } else { first })
}

/// A piece of material, grown by the kerf, and the rectangles in it.
#[derive(Clone, Copy)]
struct Group {
    /// The first of each list. Side `2 * axis` is the low one of an axis, and the next the high
    /// one.
    heads: [usize; 4],
    count: usize,
    low: [u64; 2],
    high: [u64; 2],
    /// The axis on which the positions of this stage's cuts lie.
    axis: usize,
    stage: usize,
}

impl Group {
    fn turn(&mut self) {
        self.axis ^= 1;
        self.stage += 1;
    }
}

struct Saw<'a, F> {
    footprints: &'a [Footprint],
    kerf: u64,
    next: Vec<[usize; 4]>,
    previous: Vec<[usize; 4]>,
    emit: F,
}

impl<'a, F: FnMut(Cut)> Saw<'a, F> {
    fn new(footprints: &'a [Footprint], kerf: u64, emit: F) -> Self {
        let links = vec![[NONE; 4]; footprints.len()];
        Self { footprints, kerf, next: links.clone(), previous: links, emit }
    }

    fn run(mut self, high: [u64; 2], axis: usize) -> Result<(), Violation> {
        let count = self.footprints.len();
        let heads = self.link((0..count).collect());
        let mut pending = vec![Group { heads, count, low: [0; 2], high, axis, stage: 1 }];
        while let Some(mut group) = pending.pop() {
            self.trim(&mut group);
            let mut failures = 0;
            while group.count > 1 {
                let found = self.find_cut(&group);
                if found.is_none_or(|(side, _)| side / 2 != group.axis) {
                    group.turn();
                    self.trim(&mut group);
                }
                failures = if found.is_some() { 0 } else { failures + 1 };
                match found {
                    Some((side, count)) => pending.push(self.split(&mut group, side, count)),
                    None if failures == 2 => return Err(self.stuck(&group)),
                    None => {}
                }
            }
            group.turn();
            self.trim(&mut group);
        }
        Ok(())
    }

    fn stuck(&self, group: &Group) -> Violation {
        let place = Place::Placement(self.footprints[group.heads[0]].placement);
        let detail = format!("no edge-to-edge cut separates it from {} others", group.count - 1);
        Violation::new(Rule::Guillotine, place, detail)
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
        let sides =
            if group.stage > TIDY_STAGES { 0..4 } else { 2 * group.axis..2 * group.axis + 2 };
        let (mut cursors, mut reach) = (group.heads, [0; 4]);
        for count in 1..=group.count / 2 {
            for side in sides.clone() {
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
        let mut part = Group { heads: self.link(members), count, ..*group };
        let (lower, upper) =
            if side.is_multiple_of(2) { (&mut part, group) } else { (group, &mut part) };
        upper.low[upper.axis] = self.extent(lower).1;
        self.trim(lower);
        self.trim(upper);
        part.turn();
        part
    }

    /// Where a group's rectangles begin and end on its axis.
    fn extent(&self, group: &Group) -> (u64, u64) {
        let first = |side: usize| &self.footprints[group.heads[2 * group.axis + side]];
        (first(0).low[group.axis], first(1).high[group.axis])
    }

    /// Cuts away whatever lies beyond a group's rectangles on its axis.
    fn trim(&mut self, group: &mut Group) {
        let (axis, (low, high)) = (group.axis, self.extent(group));
        if low > group.low[axis] {
            let thickness = self.kerf.min(low - group.low[axis]);
            self.cut(group, low - thickness, thickness);
        }
        if high < group.high[axis] {
            self.cut(group, high - self.kerf, self.kerf.min(group.high[axis] - high));
        }
        (group.low[axis], group.high[axis]) = (low, high);
    }

    fn cut(&mut self, group: &Group, position: u64, thickness: u64) {
        (self.emit)(Cut {
            sheet: self.footprints[group.heads[0]].sheet,
            stage: group.stage,
            direction: [Direction::Vertical, Direction::Horizontal][group.axis],
            position,
            thickness,
            start: group.low[group.axis ^ 1],
            end: group.high[group.axis ^ 1] - self.kerf,
        });
    }
}
