//! The greedy rule: which space is filled next, and with which block.

use std::cmp::Reverse;

use packing_core::collections::Space;
use packing_core::search::Meter;

use super::contact::{Surroundings, greater, lesser, most_contact};
use super::loader::Loader;
use super::state::{Move, State};
use crate::job::Sides;

/// The corner of a space that is nearest to a corner of the container.
struct Corner {
    /// The space. Where support is needed, its floor is solid.
    floor: Space<3>,
    /// The same with the room for an overhang.
    room: Space<3>,
    is_mirrored: [bool; 3],
}

/// Ranks moves. It holds buffers only.
#[derive(Default)]
pub(super) struct Chooser {
    surroundings: Surroundings,
    /// The best blocks so far with their scores, the best first.
    best: Vec<(f32, u32)>,
    pub(super) moves: Vec<Move>,
}

impl Chooser {
    /// Finishes a load with the best move each time. It stops early if the meter runs out.
    pub(super) fn finish(&mut self, loader: &Loader<'_>, state: &mut State, meter: &mut Meter) {
        loop {
            let work = self.rank(loader, state, 1);
            let Some(&step) = self.moves.first() else {
                meter.spend(work);
                return;
            };
            if !meter.spend(work + state.apply(loader, step)) {
                return;
            }
        }
    }

    /// Lists the best `count` moves into the next space, and returns the work. Spaces that take no
    /// block are dropped on the way; there are no moves when none is left.
    pub(super) fn rank(&mut self, loader: &Loader<'_>, state: &mut State, count: usize) -> u64 {
        self.moves.clear();
        let mut work = 0;
        while let Some(corner) = next_corner(loader, state) {
            work += 60
                + 6 * state.spaces.spaces().len() as u64
                + self.score(loader, state, &corner, count);
            if self.best.is_empty() {
                state.spaces.retain(|space| *space != corner.floor);
                continue;
            }
            let Corner { room, is_mirrored, .. } = corner;
            self.moves.extend(self.best.iter().map(|&(_, rank)| {
                let size = loader.entries[rank as usize].size;
                let low: [f32; 3] = std::array::from_fn(|axis| match is_mirrored[axis] {
                    true => room.end(axis) as f32 - size[axis],
                    false => room.at[axis] as f32,
                });
                let high = std::array::from_fn(|axis| low[axis] + size[axis]);
                Move { rank, low, high, is_mirrored, ceiling: room.end(2) as u32 }
            }));
            break;
        }
        work
    }

    /// Keeps the best blocks by merit × contact⁴ × the share of the space that stays usable.
    ///
    /// The last two factors are at most 1, so the scan ends at the first merit that is too low.
    fn score(
        &mut self,
        loader: &Loader<'_>,
        state: &mut State,
        corner: &Corner,
        count: usize,
    ) -> u64 {
        self.best.clear();
        let words = loader.words;
        let [along, across, up] =
            [0, 1, 2].map(|it| loader.axes[it].fitting(corner.room.size[it], words));
        let first = along.1.max(across.1).max(up.1);
        let (room, floor) =
            (corner.room.size.map(|it| it as f32), corner.floor.size.map(|it| it as f32));
        let per_volume = 1.0 / (floor[0] * floor[1] * floor[2]);
        let (mut to_beat, mut is_surveyed, mut work) = (-1.0, false, 0);
        for (word, alive) in state.alive[..words].iter_mut().enumerate().skip(first) {
            let mut bits = *alive & along.0[word] & across.0[word] & up.0[word];
            work += 1;
            while bits != 0 {
                let (rank, bit) =
                    (word as u32 * 64 + bits.trailing_zeros(), bits & bits.wrapping_neg());
                bits ^= bit;
                let entry = &loader.entries[rank as usize];
                let size = &entry.size;
                if entry.merit <= to_beat {
                    return work;
                }
                work += 11;
                let most = entry.merit * most_contact(size, &room).powi(4);
                if (most <= to_beat)
                    | (size[0] > room[0])
                    | (size[1] > room[1])
                    | (size[2] > room[2])
                {
                    continue;
                }
                let usable = (0..3).fold(per_volume, |share, axis| {
                    share
                        * (floor[axis]
                            - loader.axes[axis].waste(greater(floor[axis] - size[axis], 0.0)))
                });
                work += 11;
                if most * usable <= to_beat {
                    continue;
                }
                if !std::mem::replace(&mut is_surveyed, true) {
                    self.surroundings.survey(
                        &corner.room,
                        corner.is_mirrored,
                        &loader.bin.size,
                        &state.placed,
                    );
                    work += 100 + 8 * state.placed.len() as u64;
                }
                work += 65;
                let score = entry.merit * usable * self.surroundings.contact(size).powi(4);
                if score <= to_beat {
                    continue;
                }
                let block = loader.block(rank);
                let is_short = |&(kind, copies): &(usize, u64)| copies > state.left[kind];
                if block.weight > state.weight_left
                    || loader.catalogue.contents(block).iter().any(is_short)
                {
                    *alive ^= bit;
                } else if is_supported(loader, block.size, block.foot, &corner.floor.size) {
                    self.best.truncate(count - 1);
                    self.best.insert(self.best.partition_point(|it| it.0 >= score), (score, rank));
                    to_beat = self.best.get(count - 1).map_or(-1.0, |it| it.0);
                }
            }
        }
        work
    }
}

/// Whether even the smallest box of the lowest layer would be supported at the block's far corner.
fn is_supported(loader: &Loader<'_>, size: [u32; 3], foot: [u32; 2], floor: &Sides) -> bool {
    let resting = |axis: usize| {
        u64::from(foot[axis]).saturating_sub(u64::from(size[axis]).saturating_sub(floor[axis]))
    };
    loader.job.support.is_met(resting(0) * resting(1), u64::from(foot[0]) * u64::from(foot[1]))
}

/// The space with a corner nearest to a corner of the container, by the sum of the distances, and
/// the largest of those. Where support is needed, only the lower corners count.
fn next_corner(loader: &Loader<'_>, state: &State) -> Option<Corner> {
    let (walls, support) = (loader.bin.size, loader.job.support);
    let mirrors = if support.is_needed() { 2 } else { 3 };
    let far = |space: &Space<3>, axis: usize| match axis < mirrors {
        true => walls[axis] - space.end(axis),
        false => u64::MAX,
    };
    let floor = *state.spaces.spaces().iter().min_by_key(|space| {
        let distance: u64 = (0..3).map(|axis| space.at[axis].min(far(space, axis))).sum();
        (distance, Reverse(space.size.iter().product::<u64>()))
    })?;
    let is_mirrored = std::array::from_fn(|axis| far(&floor, axis) < floor.at[axis]);
    let mut room = floor;
    if support.allows_overhang() && floor.at[2] > 0 {
        let overhang = (1.0 / support.share() - 1.0) as f32;
        (0..2)
            .for_each(|axis| extend(&mut room, (axis, is_mirrored[axis]), overhang, walls, state));
    }
    Some(Corner { floor, room, is_mirrored })
}

/// Lengthens a room away from its corner, by at most a share of its side, while it stays empty.
fn extend(
    room: &mut Space<3>,
    (axis, is_mirrored): (usize, bool),
    share: f32,
    walls: Sides,
    state: &State,
) {
    let to_wall = if is_mirrored { room.at[axis] } else { walls[axis] - room.end(axis) };
    let mut reach = lesser(to_wall as f32, (share * room.size[axis] as f32).ceil());
    let (low, high) = (room.at.map(|it| it as f32), [0, 1, 2].map(|it| room.end(it) as f32));
    for other in &state.placed {
        let faces = |it: usize| (other.low[it] < high[it]) & (low[it] < other.high[it]);
        let gap =
            if is_mirrored { low[axis] - other.high[axis] } else { other.low[axis] - high[axis] };
        if faces(1 - axis) & faces(2) & (gap >= 0.0) {
            reach = lesser(reach, gap);
        }
    }
    room.size[axis] += reach as u64;
    room.at[axis] -= if is_mirrored { reach as u64 } else { 0 };
}
