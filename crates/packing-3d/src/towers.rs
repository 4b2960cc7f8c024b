//! The fast first answer, for many different boxes.
//!
//! The boxes are stacked into towers, the towers stand side by side in walls across the container,
//! and the walls stand one behind another. Each of the three is Best Fit in one dimension, on parts
//! that come by falling length. So it takes O(n log n) time with a small constant, and every box
//! lies wholly on the one below. It fills well if the container takes several boxes on each axis.

use packing_core::collections::{BestFit, FitIndex, sort_descending};
use packing_core::search::{Meter, Rng};

use crate::job::{Bin, Job, Sides};
use crate::pattern::{Grid, Pattern};
use crate::tuning::first::{
    FEW_COPIES, HEIGHT_WASTE, MANY_KINDS, STACKING_WORK, TOWER_MISSES, WIDTH_TOLERANCE,
};

/// A box, a tower, a wall or a load.
#[derive(Clone, Copy, Default)]
struct Part {
    sides: [u32; 3],
    weight: u64,
}

/// Parts in rows along one axis.
struct Rows {
    axis: usize,
    /// The hull and the weight of each row.
    wholes: Vec<Part>,
    /// Each part's row, and where in that row it starts.
    places: Vec<[u32; 2]>,
}

impl Rows {
    fn new(axis: usize, parts: usize) -> Self {
        Self { axis, wholes: Vec::new(), places: vec![[0; 2]; parts] }
    }

    fn has_room(&self, row: usize, part: &Part, bin: &Bin) -> bool {
        let whole = &self.wholes[row];
        u64::from(whole.sides[self.axis] + part.sides[self.axis]) <= bin.size[self.axis]
            && part.weight <= bin.max_weight - whole.weight
    }

    /// Puts a part at the end of a row, or else in a new one.
    fn add(&mut self, row: Option<usize>, index: usize, part: &Part) {
        let row = row.unwrap_or_else(|| {
            self.wholes.push(Part::default());
            self.wholes.len() - 1
        });
        let whole = &mut self.wholes[row];
        let start = whole.sides[self.axis];
        whole.sides = std::array::from_fn(|axis| whole.sides[axis].max(part.sides[axis]));
        whole.sides[self.axis] = start + part.sides[self.axis];
        whole.weight += part.weight;
        self.places[index] = [row as u32, start];
    }
}

/// Whether there are kinds enough for towers to do well, and so few copies that they are quick.
pub(crate) fn are_promising(copies: &[u64]) -> bool {
    let kinds = copies.iter().filter(|&&it| it > 0).count() as u64;
    kinds >= MANY_KINDS && copies.iter().sum::<u64>() <= FEW_COPIES * kinds
}

/// Loads for so many copies of some kinds, which the container must hold one at a time. It takes no
/// account of how many containers there are, and ends whatever the meter says.
pub(crate) fn stack(
    job: &Job,
    stock: usize,
    copies: &[(usize, u64)],
    meter: &mut Meter,
) -> Vec<Pattern> {
    let bin = &job.bins[stock];
    let (kinds, boxes) = by_falling_length(job, bin, copies);
    meter.spend(STACKING_WORK * boxes.len() as u64);
    let towers = towers(&boxes, bin);
    let walls = line_up(&towers.wholes, 0..towers.wholes.len(), 1, bin);
    let mut order = Vec::from_iter(0..walls.wholes.len());
    if walls.wholes.iter().map(|wall| u128::from(wall.weight)).sum::<u128>() > bin.max_weight.into()
    {
        // Walls of like boxes are alike in density. Mixed, they use both the room and the weight.
        Rng::new(0).shuffle(&mut order);
    }
    let loads = line_up(&walls.wholes, order, 0, bin);

    let floor = |&[wall, y]: &[u32; 2]| {
        let [load, x] = loads.places[wall as usize];
        [load, x, y]
    };
    let floors = Vec::from_iter(walls.places.iter().map(floor));
    let mut counts = vec![0; loads.wholes.len()];
    towers.places.iter().for_each(|&[tower, _]| counts[floors[tower as usize][0] as usize] += 1);
    let mut grids = Vec::from_iter(counts.into_iter().map(Vec::with_capacity));
    for ((kind, part), &[tower, z]) in kinds.into_iter().zip(&boxes).zip(&towers.places) {
        let [load, x, y] = floors[tower as usize];
        let (at, sides) = ([x, y, z].map(u64::from), part.sides.map(u64::from));
        grids[load as usize].push(Grid::single(kind as usize, at, sides));
    }
    grids.into_iter().map(|grids| Pattern::nested(stock, grids)).collect()
}

/// The kind and the shape of each box, by falling length and then by falling width.
fn by_falling_length(job: &Job, bin: &Bin, copies: &[(usize, u64)]) -> (Vec<u32>, Vec<Part>) {
    // Each axis wastes in proportion to the share of it that a box takes.
    let rates: [f64; 3] =
        std::array::from_fn(|axis| [1.0, 1.0, HEIGHT_WASTE][axis] / bin.size[axis] as f64);
    let shares = |turn: Sides| (0..3).map(|axis| turn[axis] as f64 * rates[axis]).sum::<f64>();
    let mut all = Vec::with_capacity(copies.len());
    for &(index, count) in copies {
        let kind = &job.kinds[index];
        // The bits of positive floats are in the order of their values.
        if let Some(turn) = bin.turns(kind).min_by_key(|&turn| shares(turn).to_bits()) {
            let part = Part { sides: turn.map(|side| side as u32), weight: kind.weight };
            all.extend(std::iter::repeat_n((index as u32, part), count as usize));
        }
    }
    let key = |Part { sides, .. }: Part| u64::from(sides[0]) * bin.size[1] + u64::from(sides[1]);
    let order = sort_descending(&Vec::from_iter(all.iter().map(|it| key(it.1)))).1;
    order.into_iter().map(|index| all[index as usize]).unzip()
}

/// Puts each box on the narrowest top that is as wide, unless that is much wider. No box is longer
/// than those before it.
fn towers(boxes: &[Part], bin: &Bin) -> Rows {
    // More boxes can fill more towers at a time, so each tower can keep closer to one width.
    let tolerance = WIDTH_TOLERANCE / (boxes.len() as f64).sqrt();
    let (mut towers, mut tops) = (Rows::new(2, boxes.len()), BestFit::default());
    let (mut misses, mut passed_over) = (Vec::new(), Vec::new());
    for (index, part) in boxes.iter().enumerate() {
        let width = u64::from(part.sides[1]);
        let widest = width + (width as f64 * tolerance) as u64;
        let found = loop {
            match tops.find(width).filter(|&tower| tops.room(tower) <= widest) {
                Some(tower) if !towers.has_room(tower, part, bin) => {
                    misses[tower] += 1;
                    if misses[tower] < TOWER_MISSES {
                        passed_over.push((tower, tops.room(tower)));
                    }
                    tops.close(tower);
                }
                found => break found,
            }
        };
        passed_over.drain(..).for_each(|(tower, width)| tops.set_room(tower, width));
        match found {
            Some(tower) => tops.set_room(tower, width),
            None => _ = tops.open(width),
        }
        towers.add(found, index, part);
        misses.resize(towers.wholes.len(), 0);
    }
    towers
}

/// Best Fit along an axis. A row takes no more once a part is too heavy for it.
fn line_up(parts: &[Part], order: impl IntoIterator<Item = usize>, axis: usize, bin: &Bin) -> Rows {
    let (mut rows, mut rooms) = (Rows::new(axis, parts.len()), BestFit::default());
    for index in order {
        let (part, side) = (&parts[index], u64::from(parts[index].sides[axis]));
        let found = loop {
            match rooms.find(side) {
                Some(row) if !rows.has_room(row, part, bin) => rooms.close(row),
                found => break found,
            }
        };
        match found {
            Some(row) => rooms.set_room(row, rooms.room(row) - side),
            None => _ = rooms.open(bin.size[axis] - side),
        }
        rows.add(found, index, part);
    }
    rows
}

#[cfg(test)]
mod tests {
    use packing_core::cargo::{Cargo, Container, Cuboid, Load, Side};
    use packing_core::{Number, Problem, boxes};

    use super::*;
    use crate::job::Goal;
    use crate::layout::Lister;

    /// A solver shows its towers only where they win, so here the validator sees them all.
    #[test]
    fn every_box_is_placed_with_full_support_within_the_weight() {
        let mut rng = Rng::new(1);
        for round in 0..200 {
            let row = |_| {
                let row = Cuboid::new([0; 3].map(|_| rng.between(1, 12))).with_weight(rng.below(9));
                let row = row.with_quantity(rng.below(4));
                if rng.chance(0.4) { row.with_vertical([Side::Width]) } else { row }
            };
            let rows = Vec::from_iter((0..round).map(row));
            let cargo = if round % 2 == 0 { Cargo::rotatable(rows) } else { Cargo::new(rows) };
            let cargo = cargo.unwrap().with_support(Number::ONE).unwrap();
            let container = Container::new([90, 30, 30].map(|most| rng.between(12, most)));
            let instance =
                boxes::Instance::new(container.with_max_weight(rng.between(8, 400)), cargo)
                    .unwrap();
            let job = Job::new(instance.cargo(), instance.stock(), Goal::PackAll);
            let copies = Vec::from_iter(job.demand().into_iter().enumerate());
            let (mut lister, mut loads) = (Lister::new(&job), Vec::new());
            for pattern in stack(&job, 0, &copies, &mut Meter::unlimited()) {
                loads.extend(lister.list(&pattern, 1).map(|placements| Load::new(0, placements)));
            }
            assert_eq!(instance.validate(&loads), Ok(loads.len() as u128));
        }
    }
}
