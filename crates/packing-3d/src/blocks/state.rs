//! A container that is partly loaded.

use packing_core::collections::{MaximalSpaces, Space};

use super::loader::Loader;
use crate::pattern::Pattern;

/// A block in a corner of a space.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) rank: u32,
    pub(super) low: [f32; 3],
    pub(super) high: [f32; 3],
    /// On these axes the corner is at the far end of the space.
    pub(super) is_mirrored: [bool; 3],
    /// The room above the block is empty up to this height.
    pub(super) ceiling: u32,
}

/// Coordinates are whole numbers below 2^24, so an `f32` holds them and their sums exactly.
#[derive(Clone, Debug)]
pub(super) struct State {
    /// Where support is needed, only the spaces whose whole floor is solid.
    pub(super) spaces: MaximalSpaces<3>,
    pub(super) placed: Vec<Move>,
    pub(super) left: Vec<u64>,
    /// The blocks that are not known to need more than is left.
    pub(super) alive: Vec<u64>,
    pub(super) weight_left: u64,
    pub(super) value: u128,
}

impl State {
    pub(super) fn empty(loader: &Loader<'_>, left: &[u64]) -> Self {
        let mut alive = vec![u64::MAX; loader.words];
        left.iter().enumerate().for_each(|(kind, &left)| loader.strike_out(kind, left, &mut alive));
        Self {
            spaces: MaximalSpaces::new(loader.bin.size, loader.least),
            placed: Vec::new(),
            left: left.to_vec(),
            alive,
            weight_left: loader.bin.max_weight,
            value: 0,
        }
    }

    /// Like `clone_from`, but keeps the memory. Returns the work.
    pub(super) fn copy_from(&mut self, other: &Self) -> u64 {
        self.spaces.copy_from(&other.spaces);
        self.placed.clone_from(&other.placed);
        self.left.clone_from(&other.left);
        self.alive.clone_from(&other.alive);
        (self.weight_left, self.value) = (other.weight_left, other.value);
        (100 + 2 * self.placed.len() + (self.left.len() + self.alive.len()) / 2) as u64
    }

    /// Makes a move, and returns the work.
    pub(super) fn apply(&mut self, loader: &Loader<'_>, step: Move) -> u64 {
        let block = loader.block(step.rank);
        let contents = loader.catalogue.contents(block);
        for &(kind, copies) in contents {
            self.left[kind] -= copies;
            self.value += u128::from(loader.prices[kind]) * u128::from(copies);
            loader.strike_out(kind, self.left[kind], &mut self.alive);
        }
        self.weight_left -= block.weight;
        self.placed.push(step);
        let used = Space { at: step.low.map(|it| it as u64), size: block.size.map(u64::from) };
        let split = self.spaces.occupy(&used);
        if loader.job.support.is_needed() {
            // The new parts above the block reach out over thin air.
            let mut index = 0;
            self.spaces.retain(|space| {
                index += 1;
                index <= split.kept || space.at[2] != used.end(2)
            });
            let size =
                [block.top[0], block.top[1], step.ceiling - step.high[2] as u32].map(u64::from);
            let start = |axis: usize| match step.is_mirrored[axis] {
                true => used.end(axis) - size[axis],
                false => used.at[axis],
            };
            self.add_floor(Space { at: [start(0), start(1), used.end(2)], size });
        }
        let pairs = split.parts * (split.parts + split.neighbours);
        (150 + contents.len() * loader.words / 3 + 4 * split.kept + 2 * pairs) as u64
    }

    /// Adds the room on top of a block, and the rooms that it forms with others on its level.
    fn add_floor(&mut self, top: Space<3>) {
        let mut waiting = Vec::new();
        let mut next = Some(top);
        while let Some(new) = next {
            if self.spaces.insert(new) {
                let level = self.spaces.spaces().iter().filter(|it| it.at[2] == new.at[2]);
                for other in level {
                    waiting.extend((0..2).filter_map(|axis| join(&new, other, axis)));
                }
            }
            next = waiting.pop();
        }
    }

    pub(super) fn pattern(&self, loader: &Loader<'_>) -> Pattern {
        let mut grids = Vec::new();
        for step in &self.placed {
            let (block, at) = (loader.indexes[step.rank as usize], step.low.map(|it| it as u64));
            loader.catalogue.unpack(block, at, step.is_mirrored, &mut grids);
        }
        Pattern::new(loader.catalogue.stock, grids)
    }
}

/// The room that runs through two rooms on one level along an axis, if it is longer than both.
fn join(one: &Space<3>, other: &Space<3>, axis: usize) -> Option<Space<3>> {
    let mut joined = *one;
    for each in 0..3 {
        let (starts, ends) = ([one.at[each], other.at[each]], [one.end(each), other.end(each)]);
        let (inner_start, inner_end) = (starts[0].max(starts[1]), ends[0].min(ends[1]));
        let shared = inner_end.checked_sub(inner_start)?;
        (joined.at[each], joined.size[each]) = match each == axis {
            true => (starts[0].min(starts[1]), one.size[each] + other.size[each] - shared),
            false => (inner_start, shared),
        };
    }
    (joined.size[axis] > one.size[axis].max(other.size[axis])).then_some(joined)
}
