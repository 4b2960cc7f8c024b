//! From patterns to the instance's rows, one placement a box, in loading order.

use std::iter::repeat_n;

use itertools::iproduct;
use packing_core::cargo::{Neighbours, Placement};

use crate::job::Job;
use crate::pattern::Pattern;

/// Hands out the rows of each kind in turn.
pub(crate) struct Lister<'a> {
    job: &'a Job,
    cursors: Vec<Cursor>,
}

/// A kind's current row, the copies of it that are left, and its position among the job's rows.
#[derive(Clone, Copy)]
struct Cursor {
    left: u64,
    row: u32,
    position: u32,
}

impl Cursor {
    fn at(job: &Job, position: u32) -> Self {
        let (row, left) = job.rows[position as usize];
        Self { left, row: row as u32, position }
    }
}

impl<'a> Lister<'a> {
    pub(crate) fn new(job: &'a Job) -> Self {
        Self { job, cursors: job.kinds.iter().map(|it| Cursor::at(job, it.rows.start)).collect() }
    }

    /// The placements of each of so many containers with this load.
    pub(crate) fn list(
        &mut self,
        pattern: &Pattern,
        copies: u64,
    ) -> impl Iterator<Item = Vec<Placement>> {
        let ordered = in_loading_order(self.job, pattern);
        (0..copies).map(move |_| {
            let kinds = pattern.grids.iter().flat_map(|it| repeat_n(it.kind, it.boxes() as usize));
            let rows = Vec::from_iter(kinds.map(|kind| self.next_row(kind)));
            ordered.iter().map(|it| Placement::new(rows[it.item()], it.at(), it.sides())).collect()
        })
    }

    fn next_row(&mut self, kind: usize) -> usize {
        let cursor = &mut self.cursors[kind];
        if cursor.left == 0 {
            *cursor = Cursor::at(self.job, cursor.position + 1);
        }
        cursor.left -= 1;
        cursor.row as usize
    }
}

/// The boxes of a load. Each one's item is its number among them, counted grid by grid.
fn in_loading_order(job: &Job, pattern: &Pattern) -> Vec<Placement> {
    let mut placements = Vec::with_capacity(pattern.boxes() as usize);
    for grid in &pattern.grids {
        let [along, across, up] = grid.counts;
        for (x, y, z) in iproduct!(0..along, 0..across, 0..up) {
            let at = std::array::from_fn(|axis| grid.at[axis] + [x, y, z][axis] * grid.sides[axis]);
            placements.push(Placement::new(placements.len(), at, grid.sides));
        }
    }
    // A long container is loaded through its end, and any other from the floor up.
    let [length, width, height] = job.bins[pattern.stock].size;
    let is_long = length >= 2 * width.max(height);
    let axes = if is_long { [0, 2, 1] } else { [2, 0, 1] };
    let key =
        |it: &Placement| axes.iter().fold(0, |key, &axis| key << 32 | u128::from(it.at()[axis]));
    placements.sort_by_cached_key(key);
    if is_long && !pattern.is_nested { after_their_supports(&placements) } else { placements }
}

/// The same order, but with each box after those under it.
fn after_their_supports(placements: &[Placement]) -> Vec<Placement> {
    let neighbours = Neighbours::new(placements);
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
