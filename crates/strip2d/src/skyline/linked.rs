//! A skyline in a linked list, with a heap of its segments.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::valley::Valley;

/// A segment in the list. It ends where the next starts.
#[derive(Clone, Copy, Debug)]
struct Node {
    start: u64,
    y: u64,
    previous: usize,
    next: usize,
}

/// The node that closes the list into a ring, and stands for both sides of the box.
const SIDE: usize = 0;

pub(crate) struct LinkedSkyline {
    /// Neighbours differ in level, apart from the side.
    nodes: Vec<Node>,
    unused: Vec<usize>,
    /// The height, start and node of every segment. Entries that are out of date stay until they
    /// come to the front.
    queue: BinaryHeap<Reverse<(u64, u64, usize)>>,
}

impl LinkedSkyline {
    pub(crate) fn new(width: u64, height: u64) -> Self {
        let nodes = vec![Node { start: width, y: height, previous: SIDE, next: SIDE }];
        let mut skyline = Self { nodes, unused: Vec::new(), queue: BinaryHeap::new() };
        skyline.insert_after(SIDE, 0, 0);
        skyline
    }

    /// The leftmost of the lowest segments, unless the box is full. It must be lifted next.
    pub(crate) fn lowest(&mut self) -> Option<Valley> {
        loop {
            let Reverse((y, start, node)) = self.queue.pop()?;
            let it = self.nodes[node];
            if (it.y, it.start) == (y, start) {
                let (left, right) = (self.nodes[it.previous], self.nodes[it.next]);
                let valley = Valley {
                    index: node,
                    x: start,
                    y,
                    width: right.start - start,
                    headroom: self.nodes[SIDE].y - y,
                    walls: [left.y - y, right.y - y],
                    at_side: [it.previous == SIDE, it.next == SIDE],
                };
                return (valley.headroom > 0).then_some(valley);
            }
        }
    }

    /// Lifts the part of the lowest valley from `start` to `end` by `rise`.
    pub(crate) fn lift(&mut self, valley: &Valley, start: u64, end: u64, rise: u64) {
        let Node { previous: mut last, next, .. } = self.nodes[valley.index];
        self.remove(valley.index);
        if start > valley.x {
            last = self.insert_after(last, valley.x, valley.y);
        }
        if last == SIDE || self.nodes[last].y != valley.y + rise {
            last = self.insert_after(last, start, valley.y + rise);
        }
        if end < valley.end() {
            self.insert_after(last, end, valley.y);
        } else if next != SIDE && rise == valley.walls[1] {
            self.remove(next);
        }
    }

    fn insert_after(&mut self, previous: usize, start: u64, y: u64) -> usize {
        let new = Node { start, y, previous, next: self.nodes[previous].next };
        let node = self.unused.pop().unwrap_or(self.nodes.len());
        match self.nodes.get_mut(node) {
            Some(slot) => *slot = new,
            None => self.nodes.push(new),
        }
        (self.nodes[previous].next, self.nodes[new.next].previous) = (node, node);
        self.queue.push(Reverse((y, start, node)));
        node
    }

    fn remove(&mut self, node: usize) {
        let Node { previous, next, .. } = self.nodes[node];
        (self.nodes[previous].next, self.nodes[next].previous) = (next, previous);
        self.nodes[node].start = u64::MAX;
        self.unused.push(node);
    }
}
