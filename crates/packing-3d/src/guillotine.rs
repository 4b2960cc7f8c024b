//! The usual first answer: grids of equal boxes, in spaces that never overlap.

use std::collections::BTreeMap;

use crate::allowance::Allowance;
use crate::fitting::Fitting;
use crate::job::{Job, Kind, Sides, fits};
use crate::pattern::{Grid, Pattern};
use crate::tuning::first::{LEAST_WORK_PER_KIND, NODE_WORK, PLACING_WORK};

/// Fills containers in about O(log n) a grid, with every box fully supported.
///
/// A space takes the largest grid of the kind with the largest base that fits, and falls into
/// three: on top of the grid, beside it and in front of it.
pub(crate) struct Guillotine<'a> {
    job: &'a Job,
    /// The kinds that may have copies left.
    fitting: Fitting,
    /// The copies of each kind in the last container.
    taken: BTreeMap<usize, u64>,
}

impl<'a> Guillotine<'a> {
    /// The most kinds that it starts on.
    pub(crate) fn most_kinds(allowance: &Allowance) -> usize {
        (allowance.remaining() / LEAST_WORK_PER_KIND).try_into().unwrap_or(usize::MAX)
    }

    /// For so many `copies` of each kind. `None` if the allowance is too little for them.
    pub(crate) fn new(job: &'a Job, copies: &[u64], allowance: &mut Allowance) -> Option<Self> {
        if copies.iter().filter(|&&it| it > 0).count() > Self::most_kinds(allowance) {
            return None;
        }
        Some(Self { job, fitting: Fitting::new(job, copies, allowance)?, taken: BTreeMap::new() })
    }

    /// One container from what is `left`, which may only fall from call to call. `None` if the
    /// allowance runs out.
    pub(crate) fn fill(
        &mut self,
        stock: usize,
        left: &[u64],
        allowance: &mut Allowance,
    ) -> Option<Pattern> {
        allowance.spend(NODE_WORK).then_some(())?;
        let (kinds, bin) = (&self.job.kinds, &self.job.bins[stock]);
        // The caller may not have used the last container.
        for kind in std::mem::take(&mut self.taken).into_keys().filter(|&kind| left[kind] > 0) {
            self.fitting.set_left(kind, true);
        }
        let (mut grids, mut weight_left) = (Vec::new(), bin.max_weight);
        let mut spaces = vec![([0; 3], bin.size)];
        while let Some((at, room)) = spaces.pop() {
            let mut work = 0;
            let best = self.best(room, weight_left, left, &mut work);
            allowance.spend(work + best.map_or(0, |_| PLACING_WORK)).then_some(())?;
            let Some(kind) = best else { continue };
            let taken = self.taken.entry(kind).or_default();
            let by_weight = weight_left.checked_div(kinds[kind].weight).unwrap_or(u64::MAX);
            let most = (left[kind] - *taken).min(by_weight);
            let Some((sides, counts)) = largest_grid(&kinds[kind], most, &room) else { continue };
            let (grid, copies) = (Grid { kind, at, sides, counts }, counts.iter().product::<u64>());
            weight_left -= copies * kinds[kind].weight;
            *taken += copies;
            if *taken == left[kind] {
                self.fitting.set_left(kind, false);
            }
            spaces.extend(remainders(&grid, room).into_iter().filter(|it| !it.1.contains(&0)));
            grids.push(grid);
        }
        Some(Pattern::nested(stock, grids))
    }

    /// The best kind that fits and has copies. Those that have run out are dropped on the way.
    fn best(&mut self, room: Sides, weight: u64, left: &[u64], work: &mut u64) -> Option<usize> {
        loop {
            let kind = self.fitting.best(room, weight, work)?;
            if left[kind] > 0 {
                return Some(kind);
            }
            self.fitting.set_left(kind, false);
        }
    }
}

/// The orientation and the counts of the grid with the most boxes.
fn largest_grid(kind: &Kind, copies: u64, room: &Sides) -> Option<(Sides, [u64; 3])> {
    let grid = |turn: Sides| {
        let up = (room[2] / turn[2]).min(copies);
        let across = (room[1] / turn[1]).min(copies / up);
        (turn, [(room[0] / turn[0]).min(copies / (up * across)), across, up])
    };
    let turns = kind.turns.iter().rev().filter(|turn| copies > 0 && fits(turn, room));
    turns.map(grid).max_by_key(|(_, counts)| counts.iter().product::<u64>())
}

/// What is left of a room, as corners and sides. The larger piece of floor keeps the full side.
fn remainders(grid: &Grid, room: Sides) -> [(Sides, Sides); 3] {
    let used: Sides = std::array::from_fn(|axis| grid.end(axis) - grid.at[axis]);
    let beyond = |axis: usize, mut size: Sides| {
        let mut at = grid.at;
        (at[axis], size[axis]) = (grid.end(axis), room[axis] - used[axis]);
        (at, size)
    };
    let wide = usize::from((room[0] - used[0]) * room[1] < (room[1] - used[1]) * room[0]);
    let over = [used[0], used[1], room[2]];
    [beyond(wide, room), beyond(1 - wide, over), beyond(2, over)]
}
