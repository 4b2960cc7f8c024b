//! A k-d tree that finds the box with the largest base that is left and fits a room.
//!
//! A box on top of another wastes the part of that top which it does not cover, up to the ceiling.
//! So its base matters more than its volume.
//!
//! The ranking is the same in every room. So a node keeps only a least corner and a best rank, in
//! integers, unlike the tree for several limits in `packing-1d`, whose scores depend on the room.

use std::ops::Range;

use packing_core::collections::sort_descending;

use crate::allowance::Allowance;
use crate::job::{Job, Sides};
use crate::tuning::first::{HALVING_WORK, HEIGHT_DISCOUNT, LEAF_SIZE, NODE_WORK, SORTING_WORK};

const NONE: u32 = u32::MAX;

/// The least that any of some entries needs, and the best rank among them.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Needs {
    sides: [u32; 3],
    weight: u64,
    rank: u32,
}

impl Needs {
    const OF_NONE: Self = Self { sides: [u32::MAX; 3], weight: u64::MAX, rank: NONE };

    fn join(self, other: Self) -> Self {
        let sides = std::array::from_fn(|axis| self.sides[axis].min(other.sides[axis]));
        Self { sides, weight: self.weight.min(other.weight), rank: self.rank.min(other.rank) }
    }

    /// Whether they are within a room, and rank before the best that was found for it.
    #[inline]
    fn beats(&self, room: &Self) -> bool {
        let is_open = (self.rank < room.rank) & (self.weight <= room.weight);
        self.sides.iter().zip(room.sides).fold(is_open, |all, (&own, most)| all & (own <= most))
    }
}

/// A kind on one of its faces. Where boxes may turn, the longer side of that face comes first.
#[derive(Clone, Copy)]
struct Entry {
    needs: Needs,
    kind: u32,
    is_left: bool,
}

/// The kinds of a job. A search takes O(log n) time on usual boxes.
pub(crate) struct Fitting {
    is_rotatable: bool,
    /// Leaf after leaf.
    entries: Vec<Entry>,
    /// The entries of each kind, filled up with `NONE`.
    places: Vec<[u32; 3]>,
    /// Node 1 is the root, and node `i` has the children `2i` and `2i + 1`.
    nodes: Vec<Needs>,
    /// The number of leaves, which is also the first of them.
    leaves: usize,
}

impl Fitting {
    /// A tree of the kinds that have `copies`, unless the allowance runs out.
    pub(crate) fn new(job: &Job, copies: &[u64], allowance: &mut Allowance) -> Option<Self> {
        let (is_rotatable, mut entries) = (job.is_rotatable, Vec::new());
        for (own, kind) in job.kinds.iter().zip(0..).filter(|it| copies[it.1 as usize] > 0) {
            for turn in own.turns.iter().filter(|turn| !is_rotatable || turn[0] >= turn[1]) {
                let needs = Needs { sides: turn.map(|it| it as u32), weight: own.weight, rank: 0 };
                entries.push(Entry { needs, kind, is_left: true });
            }
        }
        allowance.spend(SORTING_WORK * entries.len() as u64).then_some(())?;
        let base = |it: &Entry| u64::from(it.needs.sides[0]) * u64::from(it.needs.sides[1]);
        let order = sort_descending(&Vec::from_iter(entries.iter().map(base))).1;
        order.into_iter().zip(0..).for_each(|(at, rank)| entries[at as usize].needs.rank = rank);

        let leaves = entries.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let (places, nodes) = (vec![[NONE; 3]; job.kinds.len()], vec![Needs::OF_NONE; 2 * leaves]);
        let mut tree = Self { is_rotatable, entries, places, nodes, leaves };
        for node in 1..leaves {
            allowance.spend(HALVING_WORK * tree.range(node).len() as u64).then_some(())?;
            tree.halve(node);
        }
        for (entry, place) in tree.entries.iter().zip(0..) {
            let [first, second, _] = tree.places[entry.kind as usize];
            tree.places[entry.kind as usize] = [place, first, second];
        }
        (1..2 * leaves).rev().for_each(|node| _ = tree.refresh(node));
        Some(tree)
    }

    /// The entries below a node. The nodes of one level have equal shares.
    fn range(&self, node: usize) -> Range<usize> {
        let level = node.ilog2();
        let start = |node: usize| {
            (((node - (1 << level)) as u64 * self.entries.len() as u64) >> level) as usize
        };
        start(node)..start(node + 1)
    }

    /// Parts a node's entries at the median of the side in which they differ most.
    fn halve(&mut self, node: usize) {
        let (range, middle) = (self.range(node), self.range(2 * node).len());
        let (entries, mut least, mut most) = (&mut self.entries[range], [u32::MAX; 3], [0; 3]);
        for Entry { needs, .. } in &*entries {
            least = std::array::from_fn(|axis| least[axis].min(needs.sides[axis]));
            most = std::array::from_fn(|axis| most[axis].max(needs.sides[axis]));
        }
        let spread = |axis: usize| (most[axis] - least[axis]) / [1, 1, HEIGHT_DISCOUNT][axis];
        let widest = (0..3).max_by_key(|&axis| (spread(axis), axis)).unwrap_or(0);
        entries.select_nth_unstable_by_key(middle, |entry| entry.needs.sides[widest]);
    }

    /// Works out a node's needs again, and says whether they changed.
    fn refresh(&mut self, node: usize) -> bool {
        let needs = if node < self.leaves {
            self.nodes[2 * node].join(self.nodes[2 * node + 1])
        } else {
            let left = self.entries[self.range(node)].iter().filter(|entry| entry.is_left);
            left.fold(Needs::OF_NONE, |all, entry| all.join(entry.needs))
        };
        std::mem::replace(&mut self.nodes[node], needs) != needs
    }

    /// Takes a kind out, or puts it back.
    pub(crate) fn set_left(&mut self, kind: usize, is_left: bool) {
        for place in self.places[kind].into_iter().filter(|&place| place != NONE) {
            self.entries[place as usize].is_left = is_left;
            let leaf =
                ((u64::from(place) + 1) * self.leaves as u64 - 1) / self.entries.len() as u64;
            let mut node = self.leaves + leaf as usize;
            while node > 0 && self.refresh(node) {
                node /= 2;
            }
        }
    }

    /// Of the kinds left that fit the room and weigh at most `weight`, the one that can stand there
    /// on the largest base, and of those the first. It adds to `work`.
    pub(crate) fn best(&self, room: Sides, weight: u64, work: &mut u64) -> Option<usize> {
        let mut sides = room.map(|side| side as u32);
        if self.is_rotatable && sides[0] < sides[1] {
            sides.swap(0, 1);
        }
        self.search(1, &mut Needs { sides, weight, rank: NONE }, work)
    }

    /// The best kind below a node, if it beats the room's rank, which it then replaces.
    fn search(&self, node: usize, room: &mut Needs, work: &mut u64) -> Option<usize> {
        if !self.nodes[node].beats(room) {
            return None;
        }
        *work += NODE_WORK;
        if node < self.leaves {
            let sooner = usize::from(self.nodes[2 * node + 1].rank < self.nodes[2 * node].rank);
            let found = self.search(2 * node + sooner, room, work);
            return self.search(2 * node + 1 - sooner, room, work).or(found);
        }
        let mut found = None;
        for entry in &self.entries[self.range(node)] {
            if entry.is_left & entry.needs.beats(room) {
                (room.rank, found) = (entry.needs.rank, Some(entry.kind as usize));
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;

    use packing_core::cargo::{Cargo, Cuboid, Side};
    use packing_core::search::{Meter, Rng};

    use super::*;
    use crate::job::{Goal, fits};

    #[test]
    fn it_finds_what_a_scan_finds_while_kinds_go_and_come_back() {
        let (mut rng, mut found) = (Rng::new(1), 0);
        for count in (0..40).chain([100, 333]) {
            let row = |_| {
                let row = Cuboid::new([0; 3].map(|_| rng.between(1, 12))).with_weight(rng.below(9));
                if rng.chance(0.4) { row.with_vertical([Side::Height]) } else { row }
            };
            let rows: Vec<_> = (0..count).map(row).collect();
            let cargo = if count % 2 == 0 { Cargo::rotatable(rows) } else { Cargo::new(rows) };
            let job = Job::new(&cargo.unwrap(), &[], Goal::PackAll);
            let allowance = &mut Allowance::new(&Meter::unlimited(), &[]);
            let mut tree = Fitting::new(&job, &job.demand(), allowance).unwrap();
            let (kinds, mut left) = (&job.kinds, vec![true; job.kinds.len()]);
            for _ in 0..500 {
                let (room, weight) = ([0; 3].map(|_| rng.between(1, 14)), rng.below(12));
                let base = |kind: usize| {
                    let turns = kinds[kind].turns.iter().filter(|turn| fits(turn, &room));
                    Some((Reverse(turns.map(|turn| turn[0] * turn[1]).max()?), kind))
                };
                let open = (0..kinds.len()).filter(|&it| left[it] && kinds[it].weight <= weight);
                let first = open.filter_map(base).min().map(|it| it.1);
                assert_eq!(tree.best(room, weight, &mut 0), first);
                found += u32::from(first.is_some());
                if let Some(kind) = first.or((count > 0).then(|| rng.index(kinds.len()))) {
                    left[kind] ^= true;
                    tree.set_left(kind, left[kind]);
                }
            }
        }
        assert!(found > 3000, "{found}");
    }
}
