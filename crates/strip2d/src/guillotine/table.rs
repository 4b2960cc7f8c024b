//! The best guillotine layout if copies were unlimited, by Gilmore and Gomory's recurrence.

use itertools::Itertools;
use packing_core::search::Meter;
use packing_core::subset_sum::SumList;

use super::tuning::table::{CELL_WORK, CUT_LIST_WORK, MAX_CELLS, MAX_SUMS, SUM_WORK, TRACE_WORK};
use crate::job::{Pair, Piece, Spot};

/// The places on one side where a cut is worth a try.
struct Axis {
    points: Vec<u64>,
    /// For each point, the pairs of points that its length can be cut into.
    cuts: Vec<Vec<(u16, u16)>>,
}

impl Axis {
    /// What is left of the side after each sum of lengths, rounded down to a sum: the raster
    /// points.
    fn points(
        side: u64,
        lengths: impl Iterator<Item = u64>,
        meter: &mut Meter,
    ) -> Option<Vec<u64>> {
        let mut list = SumList::<u64>::default();
        for length in lengths.sorted_unstable().dedup() {
            // A length that is already a sum adds no new one. Doubling adds any number of copies.
            let mut step = if list.at_most(length) == length { u64::MAX } else { length };
            while step <= side {
                list.add_within(step, side);
                let count = list.sums().len();
                (meter.spend(SUM_WORK.of(count)) && count <= MAX_SUMS).then_some(())?;
                step *= 2;
            }
        }
        Some(list.sums().iter().rev().map(|sum| list.at_most(side - sum)).dedup().collect())
    }

    fn new(points: Vec<u64>) -> Self {
        let cuts_of = |&whole: &u64| {
            let parts = (1..points.len()).take_while(|&part| points[part] <= whole / 2);
            parts.map(|part| (part as u16, at_most(&points, whole - points[part]) as u16)).collect()
        };
        Self { cuts: points.iter().map(cuts_of).collect(), points }
    }
}

/// The index of the last point within a length. The first point is 0.
fn at_most(points: &[u64], length: u64) -> usize {
    points.partition_point(|&point| point <= length) - 1
}

/// The recurrence for one box and the sizes of some pieces. It can be solved for any profits.
pub(crate) struct Table {
    axes: [Axis; 2],
    /// About the work of one solution.
    pub(crate) work: u64,
}

impl Table {
    /// `None` if one solution would take more than `most_work`.
    pub(crate) fn new(
        pieces: &[Piece],
        size: Pair,
        most_work: u64,
        meter: &mut Meter,
    ) -> Option<Self> {
        (pieces.len() <= MAX_SUMS).then_some(())?;
        let shapes = || pieces.iter().filter(|it| it.count > 0).flat_map(Piece::orientations);
        let across = Axis::points(size[0], shapes().map(|it| it.1), meter)?;
        let up = Axis::points(size[1], shapes().map(|it| it.2), meter)?;
        let cells = across.len() * up.len();
        // A length has about half of the shorter points as cuts. Those across cost half as much.
        let work = cells as u64 * (across.len() / 4 + up.len() / 2 + CELL_WORK) as u64;
        let setup = CUT_LIST_WORK.of(across.len().pow(2) + up.len().pow(2));
        (cells <= MAX_CELLS && work + setup <= most_work && meter.spend(setup))
            .then(|| Self { axes: [across, up].map(Axis::new), work })
    }

    /// The best layout, less the copies that a piece does not have. `None` if the meter runs out.
    pub(crate) fn solve(&self, pieces: &[Piece], meter: &mut Meter) -> Option<Vec<Spot>> {
        let [across, up] = &self.axes;
        let rows = up.points.len();
        let mut singles = vec![None::<(usize, bool)>; across.points.len() * rows];
        let mut values = vec![0.0; singles.len()];
        for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.count > 0) {
            for (turned, width, height) in piece.orientations() {
                let column = across.points.partition_point(|&point| point < width);
                let row = up.points.partition_point(|&point| point < height);
                let cell = column * rows + row;
                if row < rows && values.get(cell).is_some_and(|&it| it < piece.profit as f64) {
                    (values[cell], singles[cell]) = (piece.profit as f64, Some((index, turned)));
                }
            }
        }
        for (column, cuts) in across.cuts.iter().enumerate().skip(1) {
            let (done, rest) = values.split_at_mut(column * rows);
            let (this, part) =
                (&mut rest[..rows], |at: u16| &done[usize::from(at) * rows..][..rows]);
            for &(one, other) in cuts.iter().chain([&(0, column as u16 - 1)]) {
                for ((value, one), other) in this.iter_mut().zip(part(one)).zip(part(other)) {
                    *value = larger(*value, one + other);
                }
            }
            for (row, cuts) in up.cuts.iter().enumerate().skip(1) {
                let sums = cuts.iter().map(|&(a, b)| this[usize::from(a)] + this[usize::from(b)]);
                this[row] = sums.fold(larger(this[row], this[row - 1]), larger);
            }
            meter.spend((rows * (CELL_WORK + cuts.len() / 2 + rows / 2)) as u64).then_some(())?;
        }
        self.lay(pieces, &values, &singles, meter)
    }

    /// Follows the table down from the whole box.
    fn lay(
        &self,
        pieces: &[Piece],
        values: &[f64],
        singles: &[Option<(usize, bool)>],
        meter: &mut Meter,
    ) -> Option<Vec<Spot>> {
        let index = |cell: [usize; 2]| cell[0] * self.axes[1].points.len() + cell[1];
        let mut left: Vec<u64> = pieces.iter().map(|piece| piece.count).collect();
        let whole = self.axes.each_ref().map(|axis| axis.points.len() - 1);
        let (mut spots, mut pending) = (Vec::new(), vec![(whole, [0, 0])]);
        while let Some((cell, at)) = pending.pop() {
            let value = values[index(cell)];
            meter.spend(TRACE_WORK.of(cell[0] + cell[1])).then_some(())?;
            let single = singles[index(cell)].filter(|it| pieces[it.0].profit as f64 == value);
            if let Some((piece, turned)) = single.filter(|it| left[it.0] > 0) {
                left[piece] -= 1;
                spots.push(Spot { piece, x: at[0], y: at[1], turned, sheet: 0 });
            } else if value > 0.0 {
                let parts = |axis: usize| {
                    let with = move |point: u16| {
                        std::array::from_fn(|it| if it == axis { point.into() } else { cell[it] })
                    };
                    let trim = (0, cell[axis] as u16 - 1);
                    let cuts =
                        [trim].into_iter().chain(self.axes[axis].cuts[cell[axis]].iter().copied());
                    cuts.map(move |(one, other)| (axis, with(one), with(other)))
                };
                let mut cuts = parts(1).chain(parts(0));
                let found = cuts.find(|it| values[index(it.1)] + values[index(it.2)] == value);
                if let Some((axis, one, other)) = found {
                    let mut beyond = at;
                    beyond[axis] += self.axes[axis].points[other[axis]];
                    pending.extend([(one, beyond), (other, at)]);
                }
            }
        }
        Some(spots)
    }
}

/// Unlike `f64::max`, this is one instruction.
fn larger(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}
