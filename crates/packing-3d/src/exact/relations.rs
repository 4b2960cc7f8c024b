//! An exhaustive search over the relative positions of boxes.
//!
//! Two boxes that do not overlap are in one of six relations: one ends before the other starts, on
//! some axis (Martello, Pisinger, Vigo, den Boef and Korst, 2007). Each box stands as near to the
//! origin as the chosen relations allow. Unlike in the paper, a pair gets a relation only once it
//! overlaps, and the boxes come in one at a time, each in every orientation.

use packing_core::search::Meter;

use crate::job::{Bin, Job};
use crate::pattern::Grid;

/// Of more boxes than this, only the largest are searched, which can refute but not place them.
const MOST: usize = 16;

/// How a search ended.
pub(super) enum Found {
    Layout(Vec<Grid>),
    /// Proven: the boxes do not fit, even if they may float.
    Nothing,
    /// Every layout that was met lacks support. One with a box away from the origin may not.
    Unsupported,
    Unknown,
}

/// The relations on one axis.
#[derive(Clone, Copy, Default)]
struct Axis {
    /// The longest chain before each box, which is its position.
    head: [u32; MOST],
    /// The longest chain from each box on, with the box itself.
    tail: [u32; MOST],
    size: [u32; MOST],
    after: [u16; MOST],
    before: [u16; MOST],
    has_relations: bool,
}

fn members(mut set: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(member)
    })
}

impl Axis {
    fn end(&self, item: usize) -> u32 {
        self.head[item] + self.size[item]
    }

    fn overlaps(&self, one: usize, other: usize) -> bool {
        (self.head[one] < self.end(other)) & (self.head[other] < self.end(one))
    }

    /// The two overlap on this axis, so no chain joins them and no cycle can arise.
    fn relate(&mut self, first: usize, second: usize) {
        self.after[first] |= 1 << second;
        self.before[second] |= 1 << first;
        self.has_relations = true;
        self.raise_head(second, self.end(first));
        self.raise_tail(first, self.tail[second]);
    }

    fn raise_head(&mut self, item: usize, head: u32) {
        if head > self.head[item] {
            self.head[item] = head;
            members(self.after[item]).for_each(|next| self.raise_head(next, self.end(item)));
        }
    }

    fn raise_tail(&mut self, item: usize, beyond: u32) {
        if beyond + self.size[item] > self.tail[item] {
            self.tail[item] = beyond + self.size[item];
            members(self.before[item]).for_each(|next| self.raise_tail(next, self.tail[item]));
        }
    }
}

struct Search<'a> {
    job: &'a Job,
    bin: &'a Bin,
    kinds: &'a [usize],
    is_whole: bool,
    axes: [Axis; 3],
    turns: [usize; MOST],
    found: Found,
    meter: &'a mut Meter,
}

/// Searches for a layout of one box of each of `kinds`, which are in rising order.
pub(super) fn search(job: &Job, bin: &Bin, kinds: &[usize], meter: &mut Meter) -> Found {
    let (is_whole, kinds) = (kinds.len() <= MOST, &kinds[..kinds.len().min(MOST)]);
    let (axes, turns, found) = (Default::default(), [0; MOST], Found::Nothing);
    let mut search = Search { job, bin, kinds, is_whole, axes, turns, found, meter };
    search.separate(0);
    search.found
}

impl Search<'_> {
    /// The relations that a pair can still take: bit `2 * axis` for `one` first, and the next.
    fn options(&self, one: usize, other: usize) -> u16 {
        self.axes.iter().zip(self.bin.size).rev().fold(0, |bits, (axis, side)| {
            let fits = |first, second: usize| {
                u16::from(axis.end(first) + axis.tail[second] <= side as u32)
            };
            bits << 2 | fits(other, one) << 1 | fits(one, other)
        })
    }

    /// Branches on the overlapping pair with the fewest options. True ends the whole search.
    fn separate(&mut self, count: usize) -> bool {
        if !self.meter.spend(60 + 2 * (count * count) as u64) {
            self.found = Found::Unknown;
            return true;
        }
        let mut tightest: Option<(u16, usize, usize)> = None;
        for other in 1..count {
            for one in 0..other {
                if self.axes.iter().fold(true, |all, axis| all & axis.overlaps(one, other)) {
                    let options = self.options(one, other);
                    if tightest.is_none_or(|it| options.count_ones() < it.0.count_ones()) {
                        tightest = Some((options, one, other));
                    }
                }
            }
        }
        let Some((options, one, other)) = tightest else { return self.add(count) };
        members(options).any(|option| {
            let (axis, is_reversed) = (option / 2, option % 2 == 1);
            let kept = self.axes[axis];
            // A layout's mirror image is a layout too, unless it is upside down and needs support.
            if is_reversed && !kept.has_relations && (axis < 2 || !self.job.support.is_needed()) {
                return false;
            }
            let (first, second) = if is_reversed { (other, one) } else { (one, other) };
            self.axes[axis].relate(first, second);
            let ends = self.separate(count);
            self.axes[axis] = kept;
            ends
        })
    }

    /// Brings in the next box, at the origin.
    fn add(&mut self, item: usize) -> bool {
        let Some(&kind) = self.kinds.get(item) else { return self.accept() };
        let is_copy = item > 0 && self.kinds[item - 1] == kind;
        let first = if is_copy { self.turns[item - 1] } else { 0 };
        self.bin.turns(&self.job.kinds[kind]).enumerate().skip(first).any(|(index, turn)| {
            self.turns[item] = index;
            for (axis, side) in self.axes.iter_mut().zip(turn) {
                (axis.size[item], axis.tail[item]) = (side as u32, side as u32);
            }
            self.separate(item + 1)
        })
    }

    fn accept(&mut self) -> bool {
        if !self.is_whole {
            self.found = Found::Unknown;
            return true;
        }
        let grid = |(item, &kind): (usize, &usize)| {
            let at = self.axes.each_ref().map(|axis| axis.head[item].into());
            Grid::single(kind, at, self.axes.each_ref().map(|axis| axis.size[item].into()))
        };
        let grids: Vec<Grid> = self.kinds.iter().enumerate().map(grid).collect();
        self.meter.spend(60 + 30 * grids.len() as u64);
        let stands = grids.iter().filter(|grid| grid.at[2] > 0).all(|grid| {
            let under = grids.iter().filter(|other| other.end(2) == grid.at[2]);
            let resting = under.map(|other| grid.shared(other, 0) * grid.shared(other, 1)).sum();
            self.job.support.is_met(resting, grid.sides[0] * grid.sides[1])
        });
        self.found = if stands { Found::Layout(grids) } else { Found::Unsupported };
        stands
    }
}
