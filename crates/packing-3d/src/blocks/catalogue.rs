//! The blocks: grids of one kind, and pairs of blocks that nearly fill their hull.

use std::collections::HashSet;
use std::hash::{BuildHasherDefault, DefaultHasher};

use itertools::iproduct;
use packing_core::collections::join_runs;
use packing_core::search::{Meter, Rng};

use crate::job::{Job, Sides};
use crate::pattern::Grid;
use crate::tuning::blocks::{
    LEAST_FILL, LEAST_WORK_PER_BLOCK, MANY_KINDS, MOST_BLOCKS, MOST_SINGLE_BLOCKS, PAIR_WINDOW,
    PAIR_WORK,
};

#[derive(Clone, Copy, Debug)]
enum Shape {
    Grid {
        kind: usize,
        sides: [u32; 3],
    },
    /// The second block lies beyond the first on the axis.
    Pair {
        first: u32,
        second: u32,
        axis: usize,
    },
}

/// Boxes that are placed as one. Where support is needed, each is fully supported within the block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub(super) size: [u32; 3],
    /// The flat part of its top, which starts at its origin.
    pub(super) top: [u32; 2],
    /// No box of its lowest layer is shorter or narrower than this.
    pub(super) foot: [u32; 2],
    pub(super) weight: u64,
    pub(super) boxes: u64,
    volume: u64,
    /// Equal for blocks of the same boxes.
    fingerprint: u64,
    /// Its range in the catalogue's contents.
    contents: [u32; 2],
    shape: Shape,
}

/// The blocks for one row of stock.
pub(crate) struct Catalogue {
    pub(super) stock: usize,
    pub(super) blocks: Vec<Block>,
    contents: Vec<(usize, u64)>,
}

type Seen = HashSet<([u32; 3], u64), BuildHasherDefault<DefaultHasher>>;

impl Catalogue {
    /// Whether a job has few enough kinds for a search by blocks.
    pub(crate) fn suits(job: &Job) -> bool {
        job.turn_count() <= MOST_SINGLE_BLOCKS
    }

    /// Whether the meter has the work to start that search. Making and ranking the blocks of single
    /// boxes cannot be stopped halfway.
    pub(crate) fn is_affordable(job: &Job, meter: &Meter) -> bool {
        let singles = job.turn_count();
        singles <= MOST_BLOCKS || LEAST_WORK_PER_BLOCK * singles as u64 <= meter.remaining()
    }

    /// About `most` blocks at most, but always each single box in each orientation.
    pub(crate) fn new(job: &Job, stock: usize, most: usize, meter: &mut Meter) -> Self {
        let mut catalogue = Self { stock, blocks: Vec::new(), contents: Vec::new() };
        let mut seen = Seen::default();
        catalogue.add_grids(job, most, &mut seen);
        meter.spend((200 * catalogue.blocks.len() + 3_000 * job.kinds.len()) as u64);
        let mut pairing = meter.slice(PAIR_WORK * most as u64);
        let mut paired = 0;
        while paired < catalogue.blocks.len() && catalogue.blocks.len() < most && pairing.spend(1) {
            let from = std::mem::replace(&mut paired, catalogue.blocks.len());
            catalogue.add_pairs(job, (from, most), &mut seen, &mut pairing);
        }
        meter.absorb(&pairing);
        catalogue
    }

    /// The kinds in a block, each with its copies.
    #[inline]
    pub(super) fn contents(&self, block: &Block) -> &[(usize, u64)] {
        &self.contents[block.contents[0] as usize..block.contents[1] as usize]
    }

    fn add_grids(&mut self, job: &Job, most: usize, seen: &mut Seen) {
        let bin = &job.bins[self.stock];
        let turns: usize = job.kinds.iter().map(|kind| bin.turns(kind).count()).sum();
        let mut rng = Rng::new(0);
        for (index, kind) in job.kinds.iter().enumerate() {
            let copies =
                kind.count.min(bin.max_weight.checked_div(kind.weight).unwrap_or(u64::MAX));
            let mark = rng.next_u64();
            for turn in bin.turns(kind) {
                let room = std::array::from_fn(|axis| bin.size[axis] / turn[axis]);
                for counts in grid_counts(room, copies, 3 * most / turns) {
                    let boxes: u64 = counts.iter().product();
                    let (sides, start) = (turn.map(|side| side as u32), self.contents.len() as u32);
                    let size = std::array::from_fn(|axis| sides[axis] * counts[axis] as u32);
                    let fingerprint = mark.wrapping_mul(boxes);
                    if copies == 1 || seen.insert((size, fingerprint)) {
                        self.contents.push((index, boxes));
                        self.blocks.push(Block {
                            size,
                            top: [size[0], size[1]],
                            foot: [sides[0], sides[1]],
                            weight: kind.weight * boxes,
                            boxes,
                            volume: kind.volume * boxes,
                            fingerprint,
                            contents: [start, start + 1],
                            shape: Shape::Grid { kind: index, sides },
                        });
                    }
                }
            }
        }
    }

    /// Pairs each block from `from` on with itself and the blocks before it.
    fn add_pairs(
        &mut self,
        job: &Job,
        (from, most): (usize, usize),
        seen: &mut Seen,
        meter: &mut Meter,
    ) {
        let end = self.blocks.len();
        let least_fill = if job.kinds.len() < MANY_KINDS { 1.0 } else { LEAST_FILL };
        // For each axis, the blocks by their two sides across it.
        let by_sides: [Vec<(u32, u32, u32)>; 3] = std::array::from_fn(|axis| {
            let entry = |(it, index): (&Block, u32)| {
                (it.size[(axis + 1) % 3], it.size[(axis + 2) % 3], index)
            };
            let mut list: Vec<_> = self.blocks.iter().zip(0..).map(entry).collect();
            list.sort_unstable();
            list
        });
        meter.spend(150 * end as u64);
        // A random order keeps the kinds even when the catalogue fills up on the way.
        let mut order: Vec<u32> = (from as u32..end as u32).collect();
        Rng::new(0).shuffle(&mut order);
        let mut contents = Vec::new();
        for (one, axis) in iproduct!(order, 0..3) {
            let size = self.blocks[one as usize].size;
            let (side, other_side) = (size[(axis + 1) % 3], size[(axis + 2) % 3]);
            let slack = |side: u32| if least_fill < 1.0 { side / PAIR_WINDOW } else { 0 };
            let list = &by_sides[axis];
            let near = &list[list.partition_point(|it| it.0 < side - slack(side))
                ..list.partition_point(|it| it.0 <= side + slack(side))];
            let mut work = 60 + near.len() as u64;
            for &(_, across, other) in near {
                if across.abs_diff(other_side) > slack(other_side) || other > one {
                    continue;
                }
                work += 25;
                let pair = self.pair(job, [one, other], axis, least_fill);
                let Some(mut block) =
                    pair.or_else(|| self.pair(job, [other, one], axis, least_fill))
                else {
                    continue;
                };
                work += 80;
                contents.clear();
                for part in [one, other] {
                    contents.extend_from_slice(self.contents(&self.blocks[part as usize]));
                }
                join_runs(&mut contents);
                let is_available = contents.iter().all(|&(kind, n)| n <= job.kinds[kind].count);
                if is_available && seen.insert((block.size, block.fingerprint)) {
                    let start = self.contents.len() as u32;
                    self.contents.extend_from_slice(&contents);
                    block.contents = [start, self.contents.len() as u32];
                    self.blocks.push(block);
                }
            }
            if !meter.spend(work) || self.blocks.len() >= most {
                return;
            }
        }
    }

    /// The block of two, without its contents, if it is full enough and stands up.
    fn pair(
        &self,
        job: &Job,
        [first, second]: [u32; 2],
        axis: usize,
        least_fill: f64,
    ) -> Option<Block> {
        let (a, b, bin) =
            (&self.blocks[first as usize], &self.blocks[second as usize], &job.bins[self.stock]);
        let mut size: [u32; 3] = std::array::from_fn(|axis| a.size[axis].max(b.size[axis]));
        size[axis] = a.size[axis] + b.size[axis];
        let weight = a.weight.checked_add(b.weight).filter(|&sum| sum <= bin.max_weight)?;
        if u64::from(size[axis]) > bin.size[axis] {
            return None;
        }
        let (volume, hull) =
            (a.volume + b.volume, size.iter().map(|&it| u64::from(it)).product::<u64>());
        let (mut top, mut foot) = (b.top, a.foot);
        let stands = if axis == 2 {
            b.size[0] <= a.top[0] && b.size[1] <= a.top[1]
        } else {
            (top[axis], top[1 - axis]) =
                (a.size[axis] + b.top[axis], a.top[1 - axis].min(b.top[1 - axis]));
            foot = [a.foot[0].min(b.foot[0]), a.foot[1].min(b.foot[1])];
            a.size[2] == b.size[2] && a.top[axis] == a.size[axis]
        };
        (volume as f64 >= least_fill * hull as f64 && (stands || !job.support.is_needed())).then(
            || Block {
                size,
                top,
                foot,
                weight,
                boxes: a.boxes + b.boxes,
                volume,
                fingerprint: a.fingerprint.wrapping_add(b.fingerprint),
                contents: [0; 2],
                shape: Shape::Pair { first, second, axis },
            },
        )
    }

    /// Adds the grids of a block at `at`. On a mirrored axis, the block's origin is its far end.
    pub(super) fn unpack(
        &self,
        block: u32,
        at: Sides,
        is_mirrored: [bool; 3],
        grids: &mut Vec<Grid>,
    ) {
        let whole = self.blocks[block as usize].size;
        let mut stack = vec![(block, [0; 3])];
        while let Some((block, offset)) = stack.pop() {
            let Block { size, shape, .. } = self.blocks[block as usize];
            match shape {
                Shape::Pair { first, second, axis } => {
                    let mut beyond = offset;
                    beyond[axis] += self.blocks[first as usize].size[axis];
                    stack.extend([(first, offset), (second, beyond)]);
                }
                Shape::Grid { kind, sides } => {
                    let from = |axis: usize| match is_mirrored[axis] {
                        true => whole[axis] - offset[axis] - size[axis],
                        false => offset[axis],
                    };
                    grids.push(Grid {
                        kind,
                        at: std::array::from_fn(|axis| at[axis] + u64::from(from(axis))),
                        sides: sides.map(u64::from),
                        counts: std::array::from_fn(|axis| (size[axis] / sides[axis]).into()),
                    });
                }
            }
        }
    }
}

/// The counts of the grids of up to `copies` boxes within `room`. If there are more than about
/// `most`, the counts on each axis are thinned to a geometric series that keeps the largest.
fn grid_counts(room: [u64; 3], copies: u64, most: usize) -> Vec<[u64; 3]> {
    let within = |steps: u64| {
        let series = move |top: u64| {
            let step = move |index: u64| match top <= steps {
                true => index + 1,
                false => (top as f64).powf(index as f64 / (steps - 1) as f64).round() as u64,
            };
            (0..top.min(steps)).map(step).map(move |count| count.clamp(1, top))
        };
        series(room[2].min(copies)).flat_map(move |up| {
            series(room[1].min(copies / up)).flat_map(move |across| {
                series(room[0].min(copies / (up * across))).map(move |along| [along, across, up])
            })
        })
    };
    let steps =
        [u64::MAX, 24, 12, 8, 6, 5, 4, 3].into_iter().find(|&it| within(it).nth(most).is_none());
    within(steps.unwrap_or(2)).collect()
}
