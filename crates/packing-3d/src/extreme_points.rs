//! The extreme points of one container (Crainic, Perboli and Tadei, 2008).

use packing_core::SolveError;

use crate::job::{Bin, Job, Sides, fits};
use crate::pattern::{Grid, Pattern};
use crate::tuning::MOST_EXTREME_POINT_BOXES;

/// The axes by which points are ordered in the named heuristic: the lowest comes first.
pub(crate) const LOWEST_FIRST: [usize; 3] = [2, 1, 0];

#[derive(Clone, Copy)]
struct Point {
    at: Sides,
    /// The residual space: how far it is to the next box or wall along each axis.
    room: Sides,
}

impl Point {
    /// Shortens the room by a box. A point inside the box is left with none.
    fn yield_to(&mut self, placed: &Grid) {
        let within: [bool; 3] = std::array::from_fn(|axis| {
            (placed.at[axis] <= self.at[axis])
                & (self.at[axis] < placed.at[axis] + placed.sides[axis])
        });
        for axis in 0..3 {
            if within[(axis + 1) % 3] & within[(axis + 2) % 3] && self.at[axis] < placed.end(axis) {
                self.room[axis] =
                    self.room[axis].min(placed.at[axis].saturating_sub(self.at[axis]));
            }
        }
    }
}

/// One container, to which boxes are added one at a time.
pub(crate) struct ExtremePoints<'a> {
    job: &'a Job,
    stock: usize,
    axes: [usize; 3],
    points: Vec<Point>,
    placed: Vec<Grid>,
    weight_left: u64,
    /// No box has a shorter side.
    least: u64,
    /// The work so far, in a meter's units.
    pub(crate) work: u64,
}

impl<'a> ExtremePoints<'a> {
    pub(crate) fn new(job: &'a Job, stock: usize, axes: [usize; 3]) -> Self {
        let Bin { size, max_weight, .. } = job.bins[stock];
        let least = job.kinds.iter().flat_map(|kind| kind.turns.get(0)).min().unwrap_or(1);
        let (mut points, placed) = (Vec::with_capacity(64), Vec::with_capacity(24));
        points.push(Point { at: [0; 3], room: size });
        Self { job, stock, axes, points, placed, weight_left: max_weight, least, work: 200 }
    }

    /// Puts a box at the first point where it fits and is supported, and says whether there was
    /// one. Orientations are tried from the one at `first_turn`.
    pub(crate) fn add(&mut self, kind: usize, first_turn: usize) -> bool {
        let (turns, weight) = (&self.job.kinds[kind].turns, self.job.kinds[kind].weight);
        if weight > self.weight_left {
            return false;
        }
        let mut all = [[0; 3]; 6];
        all.iter_mut().zip(turns.iter()).for_each(|(slot, turn)| *slot = turn);
        let (later, sooner) = all[..turns.len()].split_at(first_turn % turns.len());
        let mut work = 0;
        let found = self.points.iter().find_map(|point| {
            work += 3 * turns.len();
            let turns = sooner.iter().chain(later).filter(|turn| fits(turn, &point.room));
            turns.map(|&turn| Grid::single(kind, point.at, turn)).find(|grid| {
                work += 3 * self.placed.len();
                self.admits(grid)
            })
        });
        self.work += work as u64;
        if let Some(grid) = found {
            self.weight_left -= weight;
            self.place(grid);
        }
        found.is_some()
    }

    fn admits(&self, grid: &Grid) -> bool {
        let mut resting = 0;
        for other in self.placed.iter().rev() {
            let area = grid.shared(other, 0) * grid.shared(other, 1);
            if area > 0 && grid.shared(other, 2) > 0 {
                return false;
            }
            resting += if other.end(2) == grid.at[2] { area } else { 0 };
        }
        grid.at[2] == 0 || self.job.support.is_met(resting, grid.sides[0] * grid.sides[1])
    }

    fn place(&mut self, grid: Grid) {
        let least = [self.least; 3];
        self.points.retain_mut(|point| {
            point.yield_to(&grid);
            fits(&least, &point.room)
        });
        self.placed.push(grid);
        self.work += 8 * self.points.len() as u64 + 20 * self.placed.len() as u64 + 150;
        for axis in 0..3 {
            let mut corner = grid.at;
            corner[axis] = grid.end(axis);
            self.insert(corner);
            for towards in [(axis + 1) % 3, (axis + 2) % 3] {
                let projected = self.project(corner, towards);
                if projected != corner {
                    self.insert(projected);
                }
            }
        }
    }

    /// Moves a point towards the origin along an axis, until it meets a box or a wall.
    fn project(&self, mut at: Sides, axis: usize) -> Sides {
        let covers = |it: &Grid, axis: usize| (it.at[axis] <= at[axis]) & (at[axis] < it.end(axis));
        let behind = self.placed.iter().filter(|it| {
            covers(it, (axis + 1) % 3) & covers(it, (axis + 2) % 3) & (it.end(axis) <= at[axis])
        });
        at[axis] = if at[axis] == 0 { 0 } else { behind.map(|it| it.end(axis)).max().unwrap_or(0) };
        at
    }

    fn insert(&mut self, at: Sides) {
        let (size, least) = (self.job.bins[self.stock].size, [self.least; 3]);
        let mut point = Point { at, room: std::array::from_fn(|axis| size[axis] - at[axis]) };
        let key = |point: &Point| self.axes.map(|axis| point.at[axis]);
        if fits(&least, &point.room)
            && let Err(index) = self.points.binary_search_by_key(&key(&point), key)
        {
            self.placed.iter().for_each(|placed| point.yield_to(placed));
            self.work += 60 + 9 * self.placed.len() as u64;
            if fits(&least, &point.room) {
                self.points.insert(index, point);
            }
        }
    }

    /// Adds as many copies of each kind as go in, up to what is `left`, in the given order.
    pub(crate) fn add_all(&mut self, order: impl IntoIterator<Item = usize>, left: &[u64]) {
        for kind in order {
            (0..left[kind]).all(|_| self.add(kind, 0));
        }
    }

    pub(crate) fn into_pattern(self) -> Pattern {
        Pattern::new(self.stock, self.placed)
    }
}

/// Refuses a job that would take the named heuristic too long.
pub(crate) fn require_few(count: u64) -> Result<(), SolveError> {
    let limit = MOST_EXTREME_POINT_BOXES;
    match count <= limit {
        true => Ok(()),
        false => Err(SolveError::TooLarge { algorithm: "extreme-points", count, limit }),
    }
}
