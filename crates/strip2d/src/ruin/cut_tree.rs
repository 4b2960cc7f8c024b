//! A guillotine layout as a tree of cuts in which the waste has no fixed place.
//!
//! A node knows only its tight size. The room that it could grow to, with all else pushed aside,
//! follows from the root down, so a piece fits wherever any sliding of the blocks makes room.
//!
//! The groups at one depth are the cuts of one stage, so a limit on stages is one on the depth.

use packing_core::search::Rng;

use super::geometry::{Laid, Space, fits, rough_area};
use super::tuning::{CLIMB, OVERHANG, TREE_INSERT_WORK, TREE_REMOVE_WORK, TREE_SPACES_WORK};
use crate::job::Pair;
use crate::stages::Stages;

pub(super) const NONE: u32 = u32::MAX;
pub(super) const ROOT: u32 = 0;

/// A piece, or a group of blocks side by side along `axis`.
///
/// The blocks of a group are in rising order of their extent across it, so the free room above
/// them is a staircase. Every group but the root has two blocks or more, and none of its own axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    size: Pair,
    parent: u32,
    pub(super) first: u32,
    pub(super) next: u32,
    /// `NONE` for a group.
    piece: u32,
    pub(super) axis: usize,
}

#[derive(Clone, Debug)]
pub(super) struct CutTree {
    size: Pair,
    least: Pair,
    stages: Stages,
    nodes: Vec<Node>,
    /// The first unused node. They are linked by `next`.
    unused: u32,
    leaves: Vec<u32>,
    /// A space's `at` is a group, and how many of its blocks the space lies above. With a limit on
    /// stages it lies above only the last of those.
    spaces: Vec<Space>,
    stack: Vec<(u32, Pair, usize)>,
    blocks: Vec<u32>,
}

impl CutTree {
    /// A tree with no pieces, whose spaces are yet to be found.
    pub(super) fn empty(size: Pair, least: Pair, stages: Stages, axis: usize) -> Self {
        let (nodes, leaves, spaces, stack, blocks) = Default::default();
        let mut tree =
            Self { size, least, stages, nodes, unused: NONE, leaves, spaces, stack, blocks };
        tree.create([0, 0], NONE, axis);
        tree
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.nodes.clone_from(&other.nodes);
        self.leaves.clone_from(&other.leaves);
        self.spaces.clone_from(&other.spaces);
        (self.size, self.unused) = (other.size, other.unused);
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
        if self.leaves.is_empty() && self.stages.is_limited() && self.stages.axis.is_none() {
            self.node_mut(ROOT).axis = rng.index(2);
        }
        let axis = self.node(group).axis;
        let mut block = self.create_leaf(piece, size);
        let below = Self::children(&self.nodes, group).take(count);
        let slack = space.size[axis].saturating_sub(below.map(|(_, node)| node.size[axis]).sum());
        // The piece may overhang its base into the slack, or rest on as many blocks as it can.
        let length = size[axis].saturating_sub(if rng.chance(OVERHANG) { slack } else { 0 });
        let length = if self.stages.is_limited() { 0 } else { length };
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

    pub(super) fn extent(&self) -> Pair {
        self.node(ROOT).size
    }

    /// The sum of the square roots of the areas that lie above blocks, within their groups. It is
    /// least when blocks match their neighbours, and the waste is in few places.
    pub(super) fn raggedness(&self) -> f64 {
        self.raggedness_below(ROOT, self.size)
    }

    fn raggedness_below(&self, group: u32, size: Pair) -> f64 {
        let axis = self.node(group).axis;
        let own = |(index, block): (u32, &Node)| {
            let above = rough_area([block.size[axis], size[1 - axis] - block.size[1 - axis]]);
            let below =
                if block.piece == NONE { self.raggedness_below(index, block.size) } else { 0.0 };
            above.sqrt() + below
        };
        Self::children(&self.nodes, group).map(own).sum()
    }

    pub(super) fn resize(&mut self, size: Pair, removed: &mut Vec<usize>, rng: &mut Rng) -> u64 {
        let before = removed.len();
        self.size = size;
        while let Some(axis) = (0..2).find(|&axis| self.extent()[axis] > size[axis]) {
            // Along a group any block adds to its length. Across it, the last one sets it.
            let mut block = ROOT;
            while self.node(block).piece == NONE {
                let count = Self::children(&self.nodes, block).count();
                let at = if self.node(block).axis == axis { rng.index(count) } else { count - 1 };
                block = Self::children(&self.nodes, block).nth(at).map_or(NONE, |it| it.0);
            }
            self.remove_block(block, removed);
        }
        TREE_REMOVE_WORK.of(removed.len() - before) + self.find_spaces()
    }

    pub(super) fn node(&self, index: u32) -> &Node {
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

    pub(super) fn create(&mut self, size: Pair, piece: u32, axis: usize) -> u32 {
        let node = Node { size, parent: NONE, first: NONE, next: NONE, piece, axis };
        let index = self.unused;
        if index == NONE {
            self.nodes.push(node);
            return self.nodes.len() as u32 - 1;
        }
        self.unused = std::mem::replace(self.node_mut(index), node).next;
        index
    }

    pub(super) fn create_leaf(&mut self, piece: usize, size: Pair) -> u32 {
        let leaf = self.create(size, piece as u32, 0);
        self.leaves.push(leaf);
        leaf
    }

    pub(super) fn release(&mut self, index: u32) {
        self.node_mut(index).next = std::mem::replace(&mut self.unused, index);
    }

    /// Adds a block to a group; a group of the same axis dissolves into it.
    pub(super) fn attach(&mut self, group: u32, block: u32) {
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

    pub(super) fn find_spaces(&mut self) -> u64 {
        self.spaces.clear();
        self.stack.push((ROOT, self.size, 1));
        if self.stages.is_limited() {
            return self.find_staged_spaces();
        }
        let mut blocks = 0;
        while let Some((group, room, stage)) = self.stack.pop() {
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
                    self.stack.push((index, room, stage + 1));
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

    /// The spaces beside the blocks of a group, and those above single pieces while a stage is left.
    /// A piece that rested on several blocks would push those two stages deeper.
    fn find_staged_spaces(&mut self) -> u64 {
        let mut blocks = 0;
        while let Some((group, room, stage)) = self.stack.pop() {
            let Node { size, axis, .. } = self.nodes[group as usize];
            let mut beside = room;
            beside[axis] -= size[axis];
            if fits(self.least, beside) {
                self.spaces.push(Space { size: beside, at: [group.into(), 0] });
            }
            let children = Self::children(&self.nodes, group).zip(1..);
            for ((index, block), count) in children.take_while(|_| stage < self.stages.most) {
                let mut room = beside;
                room[axis] += block.size[axis];
                blocks += 1;
                if block.piece == NONE {
                    self.stack.push((index, room, stage + 1));
                    continue;
                }
                room[1 - axis] -= block.size[1 - axis];
                if fits(self.least, room) {
                    self.spaces.push(Space { size: room, at: [group.into(), count] });
                }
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
}
