//! A guillotine layout as a tree of cuts in which the waste has no fixed place.
//!
//! A node knows only its tight size. The room that it could grow to, with all else pushed aside,
//! follows from the root down, so a piece fits wherever any sliding of the blocks makes room.

use packing_core::search::Rng;

use super::geometry::{Laid, Space, fits};
use super::tuning::{CLIMB, OVERHANG, TREE_INSERT_WORK, TREE_REMOVE_WORK, TREE_SPACES_WORK};
use crate::job::Pair;

const NONE: u32 = u32::MAX;
const ROOT: u32 = 0;

/// A piece, or a group of blocks side by side along `axis`.
///
/// The blocks of a group are in rising order of their extent across it, so the free room above
/// them is a staircase. Every group but the root has two blocks or more, and none of its own axis.
#[derive(Clone, Copy, Debug)]
struct Node {
    size: Pair,
    parent: u32,
    first: u32,
    next: u32,
    /// `NONE` for a group.
    piece: u32,
    axis: usize,
}

#[derive(Clone, Debug)]
pub(super) struct CutTree {
    size: Pair,
    least: Pair,
    nodes: Vec<Node>,
    /// The first unused node. They are linked by `next`.
    unused: u32,
    leaves: Vec<u32>,
    /// A space's `at` is a group, and how many of its blocks the space lies above.
    spaces: Vec<Space>,
    stack: Vec<(u32, Pair)>,
    blocks: Vec<u32>,
}

impl CutTree {
    pub(super) fn new(size: Pair, least: Pair, pieces: Vec<Laid>) -> Self {
        let (nodes, leaves, spaces, stack, blocks) = Default::default();
        let mut tree = Self { size, least, nodes, unused: NONE, leaves, spaces, stack, blocks };
        tree.create([0, 0], NONE, 0);
        tree.build(pieces);
        tree.find_spaces();
        tree
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.nodes.clone_from(&other.nodes);
        self.leaves.clone_from(&other.leaves);
        self.spaces.clone_from(&other.spaces);
        self.unused = other.unused;
    }

    pub(super) fn len(&self) -> usize {
        self.leaves.len()
    }

    /// The largest blocks go to the lower left, so that the waste gathers at the upper right.
    pub(super) fn laid(&self) -> Vec<Laid> {
        let mut pieces = Vec::with_capacity(self.len());
        let mut pending = vec![(ROOT, [0, 0])];
        while let Some((index, mut at)) = pending.pop() {
            let Node { size, piece, axis, .. } = *self.node(index);
            if piece != NONE {
                pieces.push(Laid { piece: piece as usize, at, size });
            }
            at[axis] += size[axis];
            for (child, node) in Self::children(&self.nodes, index) {
                at[axis] -= node.size[axis];
                pending.push((child, at));
            }
        }
        pieces
    }

    pub(super) fn spaces(&self) -> &[Space] {
        &self.spaces
    }

    pub(super) fn insert(&mut self, space: Space, piece: usize, size: Pair, rng: &mut Rng) -> u64 {
        let (group, count) = (space.at[0] as u32, space.at[1] as usize);
        let axis = self.node(group).axis;
        let mut block = self.create_leaf(piece, size);
        let below = Self::children(&self.nodes, group).take(count);
        let slack = space.size[axis] - below.map(|(_, node)| node.size[axis]).sum::<u64>();
        // The piece may overhang its base into the slack, or rest on as many blocks as it can.
        let length = size[axis].saturating_sub(if rng.chance(OVERHANG) { slack } else { 0 });
        if let Some(base) = self.take_base(group, count, length) {
            let leaf = std::mem::replace(&mut block, self.create([0, 0], NONE, 1 - axis));
            self.attach(block, base);
            self.attach(block, leaf);
        }
        self.attach(group, block);
        self.repair(group);
        TREE_INSERT_WORK + self.find_spaces()
    }

    pub(super) fn ruin(&mut self, count: usize, removed: &mut Vec<usize>, rng: &mut Rng) -> u64 {
        let end = removed.len() + count;
        while removed.len() < end && !self.leaves.is_empty() {
            let position = rng.index(self.leaves.len());
            let mut block = self.leaves[position];
            while rng.chance(CLIMB) {
                let parent = self.node(block).parent;
                if parent == ROOT || !self.is_within(parent, end - removed.len()) {
                    break;
                }
                block = parent;
            }
            match block == self.leaves[position] {
                true => self.remove(position, removed),
                false => self.remove_block(block, removed),
            }
        }
        TREE_REMOVE_WORK.of(count) + self.find_spaces()
    }

    fn node(&self, index: u32) -> &Node {
        &self.nodes[index as usize]
    }

    fn node_mut(&mut self, index: u32) -> &mut Node {
        &mut self.nodes[index as usize]
    }

    fn children(nodes: &[Node], group: u32) -> impl Iterator<Item = (u32, &Node)> {
        let mut next = nodes[group as usize].first;
        std::iter::from_fn(move || {
            let node = nodes.get(next as usize)?;
            Some((std::mem::replace(&mut next, node.next), node))
        })
    }

    fn create(&mut self, size: Pair, piece: u32, axis: usize) -> u32 {
        let node = Node { size, parent: NONE, first: NONE, next: NONE, piece, axis };
        let index = self.unused;
        if index == NONE {
            self.nodes.push(node);
            return self.nodes.len() as u32 - 1;
        }
        self.unused = std::mem::replace(self.node_mut(index), node).next;
        index
    }

    fn create_leaf(&mut self, piece: usize, size: Pair) -> u32 {
        let leaf = self.create(size, piece as u32, 0);
        self.leaves.push(leaf);
        leaf
    }

    fn release(&mut self, index: u32) {
        self.node_mut(index).next = std::mem::replace(&mut self.unused, index);
    }

    /// Adds a block to a group; a group of the same axis dissolves into it.
    fn attach(&mut self, group: u32, block: u32) {
        let (axis, node) = (self.node(group).axis, *self.node(block));
        if node.piece == NONE && node.axis == axis {
            let mut child = node.first;
            while child != NONE {
                let next = self.node(child).next;
                self.attach(group, child);
                child = next;
            }
            return self.release(block);
        }
        let across = 1 - axis;
        let lower = Self::children(&self.nodes, group)
            .take_while(|(_, other)| other.size[across] < node.size[across]);
        let link = match lower.last().map(|(index, _)| index) {
            Some(before) => &mut self.node_mut(before).next,
            None => &mut self.node_mut(group).first,
        };
        let next = std::mem::replace(link, block);
        (self.node_mut(block).next, self.node_mut(block).parent) = (next, group);
        let size = &mut self.node_mut(group).size;
        size[axis] += node.size[axis];
        size[across] = size[across].max(node.size[across]);
    }

    /// Unlinks a block and measures what is left of its group, which it returns.
    fn detach(&mut self, block: u32) -> u32 {
        let Node { parent: group, next, .. } = *self.node(block);
        let axis = self.node(group).axis;
        let (mut size, mut before) = ([0, 0], NONE);
        for (index, node) in Self::children(&self.nodes, group).filter(|it| it.0 != block) {
            size[axis] += node.size[axis];
            size[1 - axis] = node.size[1 - axis];
            before = if node.next == block { index } else { before };
        }
        match before {
            NONE => self.node_mut(group).first = next,
            _ => self.node_mut(before).next = next,
        }
        self.node_mut(group).size = size;
        group
    }

    /// Restores sizes and order from a changed group up to the root.
    fn repair(&mut self, mut group: u32) {
        while group != ROOT {
            let parent = self.detach(group);
            let first = self.node(group).first;
            if first == NONE {
                self.release(group);
            } else if self.node(first).next == NONE {
                self.release(group);
                self.attach(parent, first);
            } else {
                self.attach(parent, group);
            }
            group = parent;
        }
    }

    fn find_spaces(&mut self) -> u64 {
        self.spaces.clear();
        self.stack.push((ROOT, self.size));
        let mut blocks = 0;
        while let Some((group, room)) = self.stack.pop() {
            let Node { size, axis, .. } = self.nodes[group as usize];
            let (across, slack) = (1 - axis, room[axis] - size[axis]);
            let mut space = Space { size: room, at: [group.into(), 0] };
            space.size[axis] = slack;
            for (index, block) in Self::children(&self.nodes, group) {
                let above = room[across] - block.size[across];
                if above < space.size[across] && fits(self.least, space.size) {
                    self.spaces.push(space);
                }
                space.size[axis] += block.size[axis];
                space.size[across] = above;
                space.at[1] += 1;
                if block.piece == NONE {
                    let mut room = room;
                    room[axis] = slack + block.size[axis];
                    self.stack.push((index, room));
                }
                blocks += 1;
            }
            // Above all the blocks of any other group is the slack of its parent.
            if group == ROOT && fits(self.least, space.size) {
                self.spaces.push(space);
            }
        }
        TREE_SPACES_WORK.of(blocks)
    }

    /// Takes from a group the tallest of its `count` lowest blocks, until they span `length`.
    fn take_base(&mut self, group: u32, count: usize, length: u64) -> Option<u32> {
        let axis = self.node(group).axis;
        self.blocks.clear();
        self.blocks.extend(Self::children(&self.nodes, group).take(count).map(|it| it.0));
        let mut base = self.blocks.pop()?;
        self.detach(base);
        if self.node(base).size[axis] < length && !self.blocks.is_empty() {
            let first = std::mem::replace(&mut base, self.create([0, 0], NONE, axis));
            self.attach(base, first);
            while self.node(base).size[axis] < length {
                let Some(block) = self.blocks.pop() else { break };
                self.detach(block);
                self.attach(base, block);
            }
        }
        Some(base)
    }

    fn remove(&mut self, position: usize, removed: &mut Vec<usize>) {
        let leaf = self.leaves.swap_remove(position);
        removed.push(self.node(leaf).piece as usize);
        let group = self.detach(leaf);
        self.release(leaf);
        self.repair(group);
    }

    /// Removes the pieces below a block, and the block.
    fn remove_block(&mut self, block: u32, removed: &mut Vec<usize>) {
        let group = self.detach(block);
        self.blocks.clear();
        self.blocks.push(block);
        while let Some(index) = self.blocks.pop() {
            self.blocks.extend(Self::children(&self.nodes, index).map(|it| it.0));
            let piece = std::mem::replace(&mut self.node_mut(index).piece, NONE);
            removed.extend((piece != NONE).then_some(piece as usize));
            self.release(index);
        }
        self.leaves.retain(|&leaf| self.nodes[leaf as usize].piece != NONE);
        self.repair(group);
    }

    /// Whether a block holds at most `most` pieces.
    fn is_within(&mut self, block: u32, most: usize) -> bool {
        let mut count = 0;
        self.blocks.clear();
        self.blocks.push(block);
        while let Some(index) = self.blocks.pop().filter(|_| count <= most) {
            count += usize::from(self.node(index).piece != NONE);
            self.blocks.extend(Self::children(&self.nodes, index).map(|it| it.0));
        }
        count <= most
    }

    /// Builds the tree of a layout by cutting it apart. Where no cut exists, a piece is dropped.
    fn build(&mut self, pieces: Vec<Laid>) {
        let mut groups = Vec::new();
        let mut pending = vec![(ROOT, pieces, false)];
        while let Some((group, mut pieces, stuck)) = pending.pop() {
            let axis = self.node(group).axis;
            pieces.sort_unstable_by_key(|piece| piece.at[axis]);
            let mut reach = 0;
            let runs = pieces.chunk_by(|a, b| {
                reach = reach.max(a.end(axis));
                b.at[axis] < reach
            });
            for run in runs {
                let whole = run.len() == pieces.len();
                let run = if whole && stuck { &run[1..] } else { run };
                if let [piece] = run {
                    let leaf = self.create_leaf(piece.piece, piece.size);
                    self.attach(group, leaf);
                } else {
                    let child = self.create([0, 0], NONE, 1 - axis);
                    groups.push((group, child));
                    pending.push((child, run.to_vec(), !(whole && stuck)));
                }
            }
        }
        for (parent, mut group) in groups.into_iter().rev() {
            let first = self.node(group).first;
            if self.node(first).next == NONE {
                self.release(std::mem::replace(&mut group, first));
            }
            self.attach(parent, group);
        }
    }
}
