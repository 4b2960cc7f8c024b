//! From a layout to its tree of cuts.

use super::cut_tree::{CutTree, NONE, ROOT};
use super::geometry::Laid;
use crate::job::Pair;
use crate::stages::Stages;

impl CutTree {
    /// The tree of a layout. Where no cut exists, or no stage is left, pieces are dropped.
    pub(super) fn new(size: Pair, least: Pair, stages: Stages, pieces: Vec<Laid>) -> Self {
        let build = |axis, pieces| {
            let mut tree = Self::empty(size, least, stages, axis);
            tree.cut_apart(pieces, stages.most);
            tree.find_spaces();
            tree
        };
        if stages.axis.is_some() || !stages.is_limited() {
            return build(stages.axis.unwrap_or(0), pieces);
        }
        let (count, horizontal) = (pieces.len(), build(1, pieces.clone()));
        match horizontal.len() == count {
            true => horizontal,
            false => std::cmp::max_by_key(build(0, pieces), horizontal, Self::len),
        }
    }

    fn cut_apart(&mut self, pieces: Vec<Laid>, stages: usize) {
        let mut groups = Vec::new();
        let mut pending = vec![(ROOT, pieces, false, 1)];
        while let Some((group, mut pieces, stuck, stage)) = pending.pop() {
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
                if run.len() == 1 || stage == stages {
                    let leaf = self.create_leaf(run[0].piece, run[0].size);
                    self.attach(group, leaf);
                } else {
                    let child = self.create([0, 0], NONE, 1 - axis);
                    groups.push((group, child));
                    pending.push((child, run.to_vec(), !(whole && stuck), stage + 1));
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
