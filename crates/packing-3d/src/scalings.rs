//! The search for dual feasible functions that give a strong bound. Core checks what it finds.

use std::ops::Range;

use itertools::iproduct;
use packing_core::bounding::Scale;
use packing_core::cargo::Scaling;
use packing_core::search::Meter;
use packing_lp::generate::{Column, generate};
use packing_lp::simplex::{Lp, Row, Status};

use crate::job::{Job, Sides};
use crate::tuning::bound::{MOST_LP_ROWS, SCAN_WORK};

/// One candidate function for each axis.
type Triple = [usize; 3];

/// The shares of the only container's sides that each orientation takes under each function.
pub(crate) struct Table<'a> {
    job: &'a Job,
    /// The orientations of each kind.
    ranges: Vec<Range<usize>>,
    axes: [Vec<(Scale, Vec<f64>)>; 3],
}

impl<'a> Table<'a> {
    /// The table, unless the job has several kinds of container, or too many kinds of box.
    pub(crate) fn new(job: &'a Job) -> Option<Self> {
        let [bin] = &job.bins[..] else { return None };
        // Two functions on each axis are the fewest that could gain anything.
        if job.kinds.iter().flat_map(|kind| bin.turns(kind)).nth(SCAN_WORK / 8).is_some() {
            return None;
        }
        let (mut turns, mut ranges): (Vec<Sides>, _) = (Vec::new(), Vec::new());
        for kind in &job.kinds {
            let start = turns.len();
            turns.extend(bin.turns(kind));
            ranges.push(start..turns.len());
        }
        let functions = (SCAN_WORK.checked_div(turns.len())? as f64).cbrt() as usize;
        let axes = std::array::from_fn(|axis| {
            let sides = || turns.iter().map(|turn| turn[axis]);
            let shares = |it: Scale| {
                (it, sides().map(|side| it.apply(side) as f64 / it.whole() as f64).collect())
            };
            let limit = (functions.saturating_sub(9) / 2).min(8);
            Scale::candidates(bin.size[axis], sides(), limit)
                .into_iter()
                .take(functions)
                .map(shares)
                .collect()
        });
        (functions > 1).then_some(Self { job, ranges, axes })
    }

    fn shares(&self, triple: Triple) -> impl Iterator<Item = f64> {
        let [x, y, z] = [0, 1, 2].map(|axis| &self.axes[axis][triple[axis]].1);
        x.iter().zip(y).zip(z).map(|((x, y), z)| x * y * z)
    }

    /// The triple whose shares of all orientations rate highest.
    fn scan(&self, mut rate: impl FnMut(&[f64]) -> f64, meter: &mut Meter) -> Triple {
        let [x, y, z] = self.axes.each_ref().map(|axis| 0..axis.len());
        let (mut best, mut shares) = ((f64::MIN, [0; 3]), Vec::new());
        for triple in iproduct!(x, y, z).map(Triple::from) {
            shares.clear();
            shares.extend(self.shares(triple));
            let rating = rate(&shares);
            if rating > best.0 {
                best = (rating, triple);
            }
            if !meter.spend(20 + 3 * shares.len() as u64) {
                break;
            }
        }
        best.1
    }

    /// Each kind's least share.
    fn least(&self, shares: &[f64]) -> impl Iterator<Item = f64> {
        self.ranges.iter().map(|range| shares[range.clone()].iter().copied().fold(1.0, f64::min))
    }

    fn scaling(&self, weight: u32, triple: Triple) -> Scaling {
        Scaling::new(weight, std::array::from_fn(|axis| self.axes[axis][triple[axis]].0.function()))
    }

    /// The scaling under which the least profit fits.
    pub(crate) fn least_profit(&self, meter: &mut Meter) -> Vec<Scaling> {
        let (mut rows, mut sorted) = (Vec::new(), 0);
        let rate = |shares: &[f64]| {
            rows.clear();
            let kinds = self.least(shares).zip(&self.job.kinds);
            rows.extend(kinds.map(|(share, kind)| (share / kind.profit as f64, share, kind)));
            rows.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            sorted += rows.len() as u64;
            let (mut room, mut profit) = (1.0f64, 0.0);
            for &(_, share, kind) in &rows {
                let share = share.max(1e-18);
                let copies =
                    (kind.count as f64).min(room / share).min((1.0 / share + 1e-9).floor());
                (room, profit) = (room - copies * share, profit + copies * kind.profit as f64);
            }
            -profit
        };
        let best = self.scan(rate, meter);
        meter.spend(25 * sorted);
        vec![self.scaling(1, best)]
    }

    /// The scalings under which the boxes need the most containers.
    ///
    /// A box that may turn takes its least share, and under a single triple some orientation is
    /// often cheap. An LP finds the mean of triples under which the sum of the least shares is
    /// largest.
    pub(crate) fn most_containers(&self, meter: &mut Meter) -> Vec<Scaling> {
        let kinds = &self.job.kinds;
        let total = |shares: &[f64]| {
            self.least(shares).zip(kinds).map(|(it, kind)| it * kind.count as f64).sum()
        };
        let mut triples = vec![self.scan(total, meter)];
        let turns = self.ranges.last().map_or(0, |range| range.end);
        let single = vec![self.scaling(1, triples[0])];
        if turns == kinds.len() || turns > MOST_LP_ROWS {
            return single;
        }
        // A row for each orientation keeps its kind's share under the mean; the last adds the
        // weights.
        let mut lp = Lp::new((0..=turns).map(|row| Row::AtMost(f64::from(row == turns))));
        for (range, kind) in self.ranges.iter().zip(kinds) {
            lp.add_column(
                -(kind.count as f64) / self.job.count() as f64,
                range.clone().map(|row| (row, 1.0)),
            );
        }
        let entries = |triple| self.shares(triple).map(|share| -share).chain([1.0]).enumerate();
        lp.add_column(0.0, entries(triples[0]));
        let status = generate(&mut lp, meter, |lp, meter| {
            let worth =
                |shares: &[f64]| -shares.iter().zip(lp.duals()).map(|(a, b)| a * b).sum::<f64>();
            let triple = self.scan(worth, meter);
            triples.push(triple);
            vec![Column { cost: 0.0, entries: entries(triple).filter(|it| it.1 != 0.0).collect() }]
        });
        let mean: Vec<Scaling> = (lp.solution())
            .filter_map(|(column, weight)| {
                Some((triples[column.checked_sub(kinds.len())?], weight))
            })
            .map(|(triple, weight)| {
                self.scaling((weight * f64::from(1u32 << 30)).ceil() as u32, triple)
            })
            .collect();
        let is_usable = status != Status::Infeasible && (1..=64).contains(&mean.len());
        if is_usable { mean } else { single }
    }
}
