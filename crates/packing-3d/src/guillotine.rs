//! A first answer at any size: grids of equal boxes, in spaces that never overlap.

use std::collections::{BTreeMap, BTreeSet};

use crate::job::{Job, Kind, Sides, fits};
use crate::pattern::{Grid, Pattern};
use crate::tuning::{GUILLOTINE_FACTOR, GUILLOTINE_KINDS, GUILLOTINE_VOLUMES};

/// Fills containers in O(log n) a grid, with every box fully supported.
///
/// A space takes the largest grid of a large kind that fits, and falls into three: on top of
/// the grid, beside it and in front of it.
pub(crate) struct Guillotine<'a> {
    job: &'a Job,
    /// The kinds that may have copies left.
    open: BTreeSet<usize>,
    /// The kinds' volumes and their shortest sides, apart so that a search stays in the cache.
    volumes: Vec<u64>,
    shortest: Vec<u64>,
}

impl<'a> Guillotine<'a> {
    pub(crate) fn new(job: &'a Job) -> Self {
        let volumes = job.kinds.iter().map(|kind| kind.volume).collect();
        let shortest = job.kinds.iter().map(|kind| thinnest(kind.turns[0])).collect();
        Self { job, open: (0..job.kinds.len()).collect(), volumes, shortest }
    }

    /// One container from what is `left`, which may only fall from call to call.
    pub(crate) fn fill(&mut self, stock: usize, left: &[u64]) -> Pattern {
        let (kinds, bin) = (&self.job.kinds, &self.job.bins[stock]);
        let (mut grids, mut weight_left) = (Vec::new(), bin.max_weight);
        let mut taken: BTreeMap<usize, u64> = BTreeMap::new();
        let mut spaces = vec![([0; 3], bin.size)];
        while let Some((at, room)) = spaces.pop() {
            let found = self.find(room, grids.is_empty(), left, |kind| {
                kinds[kind].turns.iter().find(|turn| fits(turn, &room))?;
                let by_weight = weight_left.checked_div(kinds[kind].weight).unwrap_or(u64::MAX);
                let copies = (left[kind] - taken.get(&kind).unwrap_or(&0)).min(by_weight);
                let (sides, counts) = largest_grid(&kinds[kind], copies, &room)?;
                Some(Grid { kind, at, sides, counts })
            });
            let Some(grid) = found else { continue };
            let copies: u64 = grid.counts.iter().product();
            weight_left -= copies * kinds[grid.kind].weight;
            let so_far = taken.entry(grid.kind).or_default();
            *so_far += copies;
            if *so_far == left[grid.kind] {
                self.open.remove(&grid.kind);
            }
            spaces.extend(remainders(&grid, room).into_iter().filter(|it| !it.1.contains(&0)));
            grids.push(grid);
        }
        self.open.extend(taken.into_keys());
        Pattern::new(stock, grids)
    }

    /// The first grid among some kinds of ever smaller volumes; in an empty container, among all.
    fn find(
        &mut self,
        room: Sides,
        is_empty: bool,
        left: &[u64],
        grid: impl Fn(usize) -> Option<Grid>,
    ) -> Option<Grid> {
        let (volume, mut next, mut gone) = (room.iter().product::<u64>(), 0, Vec::new());
        let count = if is_empty { usize::MAX } else { GUILLOTINE_KINDS };
        let mut found = None;
        for step in 0..GUILLOTINE_VOLUMES {
            let most = if step == 0 {
                volume
            } else {
                (volume as f64 * GUILLOTINE_FACTOR.powi(step)) as u64
            };
            next += self.volumes[next..].partition_point(|&it| it > most);
            let open = self
                .open
                .range(next..)
                .copied()
                .inspect(|&kind| gone.extend((left[kind] == 0).then_some(kind)));
            next = self.volumes.len();
            found = open.filter(|&kind| left[kind] > 0).take(count).find_map(|kind| {
                next = kind + 1;
                (self.shortest[kind] <= thinnest(room)).then(|| grid(kind))?
            });
            gone.drain(..).for_each(|kind| _ = self.open.remove(&kind));
            if found.is_some() || next == self.volumes.len() {
                break;
            }
        }
        found
    }
}

fn thinnest([length, width, height]: Sides) -> u64 {
    length.min(width).min(height)
}

/// The orientation and the counts of the grid with the most boxes.
fn largest_grid(kind: &Kind, copies: u64, room: &Sides) -> Option<(Sides, [u64; 3])> {
    let grid = |turn: &Sides| {
        let up = (room[2] / turn[2]).min(copies);
        let across = (room[1] / turn[1]).min(copies / up);
        (*turn, [(room[0] / turn[0]).min(copies / (up * across)), across, up])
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
