//! A tree of maxima over the rooms of the bins.

use std::hint::select_unpredictable;

const WIDTH: usize = 8;

/// The most room under each child, in one cache line. The methods are free of branches, which
/// would be mispredicted.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Node([u64; WIDTH]);

impl Node {
    /// Sets a child's room, and returns the most of all.
    #[inline]
    fn set(&mut self, child: usize, room: u64) -> u64 {
        self.0[child] = room;
        let larger = |a: u64, b: u64| select_unpredictable(a < b, b, a);
        let pair = |flip: usize| larger(self.0[child ^ flip], self.0[child ^ flip ^ 1]);
        larger(larger(larger(pair(2), self.0[child ^ 1]), larger(pair(4), pair(6))), room)
    }

    /// The first child with enough room, given that there is one.
    #[inline]
    fn first_with(&self, size: u64) -> usize {
        let or = |child: usize, later| select_unpredictable(self.0[child] >= size, child, later);
        let (front, back) = (or(0, or(1, or(2, or(3, WIDTH)))), or(4, or(5, or(6, 7))));
        select_unpredictable(front < back, front, back)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Maxima {
    /// From the bins up to a single node.
    levels: Vec<Vec<Node>>,
    most: u64,
}

impl Maxima {
    #[inline]
    pub(super) fn most(&self) -> u64 {
        self.most
    }

    #[inline]
    pub(super) fn get(&self, bin: usize) -> u64 {
        self.levels[0][bin / WIDTH].0[bin % WIDTH]
    }

    /// Sets the room in a bin, which may be the next new one.
    #[inline]
    pub(super) fn set(&mut self, mut index: usize, mut room: u64) {
        if index / WIDTH == self.levels.first().map_or(0, Vec::len) {
            self.grow(index);
        }
        for level in &mut self.levels {
            let (node, child) = (&mut level[index / WIDTH], index % WIDTH);
            if node.0[child] == room {
                return;
            }
            (room, index) = (node.set(child, room), index / WIDTH);
        }
        self.most = room;
    }

    /// Adds the nodes that the next bin needs.
    fn grow(&mut self, mut index: usize) {
        for level in &mut self.levels {
            index /= WIDTH;
            if index == level.len() {
                level.push(Node::default());
            }
        }
        if self.levels.last().is_none_or(|top| top.len() > 1) {
            let mut root = Node::default();
            root.0[0] = self.most;
            self.levels.push(vec![root]);
        }
    }

    /// The first bin with room for `size`, which must be above zero.
    #[inline]
    pub(super) fn find(&self, size: u64) -> Option<usize> {
        (size <= self.most).then(|| self.descend(self.levels.len(), 0, size))
    }

    /// The same, from the bin `at` on.
    pub(super) fn find_from(&self, mut at: usize, size: u64) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let rest = &level.get(at / WIDTH)?.0[at % WIDTH..];
            if let Some(skipped) = rest.iter().position(|&room| room >= size) {
                return Some(self.descend(height, at + skipped, size));
            }
            at = at / WIDTH + 1;
        }
        None
    }

    #[inline]
    fn descend(&self, height: usize, at: usize, size: u64) -> usize {
        let step = |at: usize, level: &Vec<Node>| at * WIDTH + level[at].first_with(size);
        self.levels[..height].iter().rfold(at, step)
    }
}
