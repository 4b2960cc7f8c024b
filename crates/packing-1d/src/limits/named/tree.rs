//! A k-d tree that finds the best item left that fits a room.
//!
//! Each node has the box around the items left below it. Rounding keeps the order of shares and of
//! scores, so a box never hides the best item. Whether an item fits is decided in integers.
//!
//! The score depends on the room, so a node needs both corners, in any number of dimensions. Where
//! the items have one fixed ranking, as boxes do in `packing-3d`, a tree of least corners in
//! integers is far smaller.

use std::marker::PhantomData;

use packing_core::limits::Vectors;
use packing_core::search::Meter;

use super::fill::Picker;
use crate::limits::tuning::{LEAF_SIZE, LOT_PARTS};

/// No item is left.
const NONE: u32 = u32::MAX;

/// How good an item is for a room. Of equal items, the earlier class wins.
pub(super) trait Score {
    /// Whether all items score the same, so that the order of the classes decides.
    const IS_CONSTANT: bool = false;

    /// One dimension's part of the score. It does not fall as the share rises towards the room.
    fn term(weight: f64, share: f64, room: f64) -> f64;
}

/// A score and a position. The greater score wins, and then the lesser position.
type Rated = (f64, u32);

fn beats(a: Rated, b: Rated) -> bool {
    (a.0 > b.0) | ((a.0 == b.0) & (a.1 < b.1))
}

/// `D` is the number of dimensions if the compiler is to know it, and else 0.
pub(super) struct Tree<'a, S, const D: usize> {
    vectors: &'a Vectors<'a>,
    /// The share of a bin that one unit is, in each dimension.
    units: Vec<f64>,
    /// Node 1 is the root, and node `i` has the children `2i` and `2i + 1`. The leaves start here.
    leaves: usize,
    /// Each node's least shares, and then its greatest.
    boxes: Vec<f64>,
    /// Each node's first position.
    firsts: Vec<u32>,
    /// Each leaf has the same number of slots, with the items that are left at the front.
    positions: Vec<u32>,
    shares: Vec<f64>,
    words: Vec<u64>,
    slot_of: Vec<u32>,
    /// The positions by their score in an empty bin, the best last. The items left all lie just
    /// under that best, which is where boxes rule out least.
    openers: Vec<u32>,
    room: Vec<f64>,
    stack: Vec<(Rated, usize)>,
    score: PhantomData<S>,
}

impl<'a, S: Score, const D: usize> Tree<'a, S, D> {
    pub(super) fn new(vectors: &'a Vectors<'a>) -> Self {
        Self {
            vectors,
            units: vectors.fields().capacities().iter().map(|&it| 1.0 / it as f64).collect(),
            leaves: 0,
            boxes: Vec::new(),
            firsts: Vec::new(),
            positions: Vec::new(),
            shares: Vec::new(),
            words: Vec::new(),
            slot_of: Vec::new(),
            openers: Vec::new(),
            room: vec![0.0; vectors.dimensions()],
            stack: Vec::new(),
            score: PhantomData,
        }
    }

    #[inline]
    fn dimensions(&self) -> usize {
        if D > 0 { D } else { self.units.len() }
    }

    fn shares_of<'v>(&'v self, vector: &'v [u64]) -> impl Iterator<Item = f64> + 'v {
        self.vectors.fields().amounts(vector).zip(&self.units).map(|(it, unit)| it as f64 * unit)
    }

    fn set_room(&mut self, room: &[u64]) {
        let amounts = self.vectors.fields().amounts(room).zip(&self.units);
        self.room.iter_mut().zip(amounts).for_each(|(room, (it, unit))| *room = it as f64 * unit);
    }

    /// The score of an item between two corners at best, or `None` if none there fits.
    #[inline]
    fn rate(&self, least: &[f64], greatest: &[f64]) -> Option<f64> {
        let count = self.dimensions();
        let (weights, room) = (&self.vectors.weights()[..count], &self.room[..count]);
        let (least, greatest, mut fits, mut score) =
            (&least[..count], &greatest[..count], true, 0.0);
        for at in 0..count {
            fits &= least[at] <= room[at];
            let share = if greatest[at] < room[at] { greatest[at] } else { room[at] };
            score += S::term(weights[at], share, room[at]);
        }
        fits.then_some(score)
    }

    #[inline]
    fn rate_node(&self, node: usize) -> Rated {
        let corners = &self.boxes[2 * node * self.dimensions()..];
        let score = self.rate(corners, &corners[self.dimensions()..]);
        score.map_or((f64::NEG_INFINITY, NONE), |score| (score, self.firsts[node]))
    }

    /// Halves the items along their widest dimension, down to the leaves.
    fn split(&mut self, node: usize, items: &mut [(f64, u32)], shares: &[f64], widths: &[f64]) {
        let count = self.dimensions();
        if node >= self.leaves {
            items.sort_unstable_by_key(|item| item.1);
            let slots = self.positions[(node - self.leaves) * LEAF_SIZE..].iter_mut();
            return slots.zip(items).for_each(|(slot, item)| *slot = item.1);
        }
        let widest = (0..count).max_by(|&a, &b| widths[a].total_cmp(&widths[b])).unwrap_or(0);
        items.iter_mut().for_each(|item| item.0 = shares[item.1 as usize * count + widest]);
        let middle = items.len() / 2;
        items.select_nth_unstable_by_key(middle, |item| (item.0.to_bits(), item.1));
        let (low, high) = items.split_at_mut(middle);
        let mut widths = widths.to_vec();
        for (child, half) in [(2 * node, low), (2 * node + 1, high)] {
            let ends = half.iter().fold((1.0, 0.0), |(a, b), it| (it.0.min(a), it.0.max(b)));
            widths[widest] = ends.1 - ends.0;
            self.split(child, half, shares, &widths);
        }
    }

    /// Works out a node's box and first position again, and says whether they changed.
    #[inline]
    fn refresh(&mut self, node: usize) -> bool {
        let (count, mut has_changed) = (self.dimensions(), false);
        let slot = node.saturating_sub(self.leaves) * LEAF_SIZE;
        let (first, filled) = match node >= self.leaves {
            true => {
                let positions = &self.positions[slot..slot + LEAF_SIZE];
                (positions[0], positions.iter().filter(|&&it| it != NONE).count())
            }
            false => (self.firsts[2 * node].min(self.firsts[2 * node + 1]), 0),
        };
        let join = |a: (f64, f64), b: (f64, f64)| {
            (if a.0 < b.0 { a.0 } else { b.0 }, if a.1 > b.1 { a.1 } else { b.1 })
        };
        for at in 0..count {
            let of = |node: usize| {
                (self.boxes[2 * node * count + at], self.boxes[(2 * node + 1) * count + at])
            };
            let ends = match node >= self.leaves {
                true => (slot..slot + filled)
                    .map(|slot| self.shares[slot * count + at])
                    .fold((f64::INFINITY, 0.0), |ends, share| join(ends, (share, share))),
                false => join(of(2 * node), of(2 * node + 1)),
            };
            has_changed |= ends != of(node);
            (self.boxes[2 * node * count + at], self.boxes[(2 * node + 1) * count + at]) = ends;
        }
        has_changed | (std::mem::replace(&mut self.firsts[node], first) != first)
    }

    #[inline]
    fn search_leaf(&self, node: usize, room: &[u64], best: &mut Rated) {
        let start = (node - self.leaves) * LEAF_SIZE;
        for slot in (start..start + LEAF_SIZE).take_while(|&slot| self.positions[slot] != NONE) {
            let shares = &self.shares[slot * self.dimensions()..];
            let rated = self.rate(shares, shares).map(|score| (score, self.positions[slot]));
            if let Some(rated) = rated.filter(|&rated| beats(rated, *best))
                && self.vectors.fields().fits(&self.words[slot * room.len()..], room)
            {
                *best = rated;
            }
        }
    }
}

impl<S: Score, const D: usize> Picker for Tree<'_, S, D> {
    fn load(&mut self, batch: &[usize], meter: &mut Meter) {
        let (vectors, count) = (self.vectors, self.dimensions());
        let width = vectors.fields().width();
        let shares: Vec<f64> =
            batch.iter().flat_map(|&class| self.shares_of(vectors.vector(class))).collect();
        self.set_room(vectors.fields().empty());
        let opening = |(shares, at)| (self.rate(shares, shares).unwrap_or(0.0), at);
        let mut items: Vec<Rated> = shares.chunks_exact(count).zip(0..).map(opening).collect();
        items.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.openers = items.iter().rev().map(|item| item.1).collect();

        self.leaves = batch.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let slots = self.leaves * LEAF_SIZE;
        self.positions = vec![NONE; slots];
        let spread = |at: usize| {
            let column = || shares.iter().copied().skip(at).step_by(count);
            column().fold(0.0, f64::max) - column().fold(1.0, f64::min)
        };
        self.split(1, &mut items, &shares, &(0..count).map(spread).collect::<Vec<_>>());
        (self.shares, self.words) = (vec![0.0; slots * count], vec![0; slots * width]);
        self.slot_of = vec![NONE; batch.len()];
        for (slot, &at) in self.positions.iter().enumerate().filter(|it| *it.1 != NONE) {
            let at = at as usize;
            self.slot_of[at] = slot as u32;
            self.shares[slot * count..][..count].copy_from_slice(&shares[at * count..][..count]);
            self.words[slot * width..][..width].copy_from_slice(vectors.vector(batch[at]));
        }
        (self.boxes, self.firsts) = (vec![0.0; 4 * self.leaves * count], vec![0; 2 * self.leaves]);
        (1..2 * self.leaves).rev().for_each(|node| _ = self.refresh(node));
        meter.spend(300 * batch.len() as u64);
    }

    fn pick(&mut self, room: &[u64], _: bool, meter: &mut Meter) -> Option<usize> {
        if room == self.vectors.fields().empty() {
            while self.openers.pop_if(|at| self.slot_of[*at as usize] == NONE).is_some() {}
            return self.openers.last().map(|&at| at as usize);
        }
        self.set_room(room);
        let (mut best, mut visited) = ((f64::NEG_INFINITY, NONE), 0);
        self.stack.push((self.rate_node(1), 1));
        while let Some((mut rated, mut node)) = self.stack.pop() {
            while beats(rated, best) {
                visited += 1;
                if node >= self.leaves {
                    self.search_leaf(node, room, &mut best);
                    break;
                }
                let children = [2 * node, 2 * node + 1].map(|it| (self.rate_node(it), it));
                let better = usize::from(beats(children[1].0, children[0].0));
                self.stack.push(children[1 - better]);
                (rated, node) = children[better];
            }
        }
        meter.spend(visited * (12 + 4 * self.dimensions() as u64));
        (best.1 != NONE).then_some(best.1 as usize)
    }

    fn lot(possible: u64) -> u64 {
        if S::IS_CONSTANT { possible } else { (possible / LOT_PARTS).max(1) }
    }

    fn remove(&mut self, position: usize) {
        let slot = std::mem::replace(&mut self.slot_of[position], NONE) as usize;
        let (count, width) = (self.dimensions(), self.vectors.fields().width());
        let end = (slot / LEAF_SIZE + 1) * LEAF_SIZE;
        self.positions.copy_within(slot + 1..end, slot);
        self.positions[end - 1] = NONE;
        self.shares.copy_within((slot + 1) * count..end * count, slot * count);
        self.words.copy_within((slot + 1) * width..end * width, slot * width);
        for &moved in self.positions[slot..end].iter().take_while(|&&it| it != NONE) {
            self.slot_of[moved as usize] -= 1;
        }
        let mut node = self.leaves + slot / LEAF_SIZE;
        while node > 0 && self.refresh(node) {
            node /= 2;
        }
    }
}
