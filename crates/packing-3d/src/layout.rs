//! From patterns to the instance's rows, one placement a box, in loading order.

use itertools::iproduct;
use packing_core::cargo::{Neighbours, Placement};

use crate::job::Job;
use crate::pattern::Pattern;

/// Hands out the rows of each kind in turn.
pub(crate) struct Lister<'a> {
    job: &'a Job,
    /// For each kind, the index of its current row, and the copies taken from that.
    taken: Vec<(usize, u64)>,
}

impl<'a> Lister<'a> {
    pub(crate) fn new(job: &'a Job) -> Self {
        Self { job, taken: vec![(0, 0); job.kinds.len()] }
    }

    pub(crate) fn list(&mut self, pattern: &Pattern) -> Vec<Placement> {
        let mut placements = Vec::with_capacity(pattern.boxes() as usize);
        for grid in &pattern.grids {
            let [along, across, up] = grid.counts;
            for (x, y, z) in iproduct!(0..along, 0..across, 0..up) {
                let at =
                    std::array::from_fn(|axis| grid.at[axis] + [x, y, z][axis] * grid.sides[axis]);
                placements.push(Placement::new(self.next_row(grid.kind), at, grid.sides));
            }
        }
        let [length, width, height] = self.job.bins[pattern.stock].size;
        if length >= 2 * width.max(height) {
            from_the_far_wall(placements)
        } else {
            placements.sort_unstable_by_key(|it| (it.at()[2], it.at()));
            placements
        }
    }

    fn next_row(&mut self, kind: usize) -> usize {
        let (index, taken) = &mut self.taken[kind];
        let (row, copies) = self.job.kinds[kind].rows[*index];
        *taken += 1;
        if *taken == copies {
            (*index, *taken) = (*index + 1, 0);
        }
        row
    }
}

/// A long container is loaded through its end: by rising length, but each box after those under it.
fn from_the_far_wall(mut placements: Vec<Placement>) -> Vec<Placement> {
    placements.sort_unstable_by_key(|it| (it.at()[0], it.at()[2], it.at()[1]));
    let neighbours = Neighbours::new(&placements);
    let mut ordered = Vec::with_capacity(placements.len());
    let (mut is_opened, mut is_listed) =
        (vec![false; placements.len()], vec![false; placements.len()]);
    let mut stack: Vec<usize> = (0..placements.len()).rev().collect();
    let mut under = Vec::new();
    while let Some(&index) = stack.last() {
        if !std::mem::replace(&mut is_opened[index], true) {
            neighbours.find(&placements[index], &mut under);
            under.sort_unstable();
            stack.extend(under.drain(..).rev().filter(|&other| !is_opened[other]));
        } else {
            stack.pop();
            if !std::mem::replace(&mut is_listed[index], true) {
                ordered.push(placements[index]);
            }
        }
    }
    ordered
}
