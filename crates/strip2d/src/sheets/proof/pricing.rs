//! The sets of pieces that may fit a sheet and are worth more than a floor, by branch and bound.
//!
//! Pieces join a set from the largest down. Only a set that is worth enough is shown to the oracle,
//! one prefix after another, and the search backs up to the first prefix that does not fit.

use itertools::Itertools;
use packing_core::search::Meter;

use super::oracle::{Answer, FULL, Kind, Load, Oracle};
use crate::guillotine::two_stage::TwoStage;
use crate::job::{Job, Pair, Piece};
use crate::sheets::tuning::proof::{BRANCH_WORK, ENOUGH_PRICING, TWO_STAGE_COPIES};

/// Sets worth more than `floor`. None are found only if there are none, or the meter is spent.
///
/// A set that the oracle cannot judge with `effort` counts as one that fits.
pub(super) fn search(
    oracle: &mut Oracle,
    prices: &[u64],
    floor: u64,
    effort: u64,
    meter: &mut Meter,
) -> Vec<Vec<Kind>> {
    let mut kinds: Vec<Kind> =
        (0..prices.len()).filter(|&at| prices[at] > 0).map(|at| at as Kind).collect();
    let cross = |a: Kind, b: Kind| {
        u128::from(prices[usize::from(a)]) * u128::from(oracle.loads[usize::from(b)].area())
    };
    kinds.sort_by(|&a, &b| cross(b, a).cmp(&cross(a, b)));
    let mut search = Search {
        oracle,
        prices,
        floor,
        effort,
        deadline: meter.spent().saturating_add(ENOUGH_PRICING),
        meter,
        set: Vec::new(),
        checked: 0,
        lists: kinds,
        found: Vec::new(),
    };
    search.branch(0, Load::default(), 0);
    search.found
}

/// Like [`search`], by the knapsack of knapsacks. `None` if the job is not one of two stages and many
/// copies, or if that search does not tell.
pub(super) fn in_two_stages(
    job: &Job,
    size: Pair,
    oracle: &Oracle,
    prices: &[u64],
    floor: u64,
    meter: &mut Meter,
) -> Option<Vec<Vec<Kind>>> {
    (job.stages.most == 2 && job.count() >= TWO_STAGE_COPIES * job.pieces.len() as u64)
        .then_some(())?;
    let priced = oracle
        .pieces
        .iter()
        .zip(prices)
        .map(|(piece, &profit)| Piece { profit, ..*piece })
        .collect_vec();
    for axis in job.stages.axes() {
        let mut search = TwoStage::new(&priced, size, axis)?;
        if let Some(spots) = search.run(floor.into(), meter) {
            return Some(vec![
                spots.iter().map(|spot| spot.piece as Kind).sorted_unstable().collect(),
            ]);
        }
        (search.bound <= floor.into()).then_some(())?;
    }
    Some(Vec::new())
}

struct Search<'a> {
    oracle: &'a mut Oracle,
    prices: &'a [u64],
    floor: u64,
    effort: u64,
    deadline: u64,
    meter: &'a mut Meter,
    set: Vec<Kind>,
    /// This long a prefix of the set has passed the oracle.
    checked: usize,
    /// For each level, the kinds that may still join, by falling price per area.
    lists: Vec<Kind>,
    found: Vec<Vec<Kind>>,
}

impl Search<'_> {
    /// Extends the set by the kinds of `lists[from..]`. Returns the length of a prefix to give up;
    /// 0 ends the search.
    fn branch(&mut self, from: usize, load: Load, worth: u64) -> Option<usize> {
        let end = self.lists.len();
        let mut order = self.lists[from..].to_vec();
        order.sort_unstable();
        for kind in order {
            let has_enough = !self.found.is_empty() && self.meter.spent() > self.deadline;
            if has_enough || !self.meter.spend(BRANCH_WORK.of(end - from)) {
                return Some(0);
            }
            let Some(load) = load.plus(&self.oracle.loads[usize::from(kind)]) else { continue };
            let worth = worth + self.prices[usize::from(kind)];
            self.checked = self.checked.min(self.set.len());
            self.set.push(kind);
            let refuted = self.visit(from..end, load, worth);
            self.set.pop();
            self.lists.truncate(end);
            if refuted.is_some_and(|length| length <= self.set.len()) {
                return refuted;
            }
        }
        None
    }

    /// Looks at a set that has just grown. Returns the length of a prefix to give up.
    fn visit(&mut self, list: std::ops::Range<usize>, load: Load, worth: u64) -> Option<usize> {
        let (last, from) = (*self.set.last()?, self.lists.len());
        let held = self.set.iter().filter(|&&kind| kind == last).count() as u64;
        let (mut room, mut bound) = (u64::from(FULL - load.area()), worth);
        for at in list {
            let kind = self.lists[at];
            let (index, own) = (usize::from(kind), &self.oracle.loads[usize::from(kind)]);
            let copies = self.oracle.pieces[index].count - if kind == last { held } else { 0 };
            if kind < last
                || copies == 0
                || !self.oracle.go_together(last, kind)
                || load.plus(own).is_none()
            {
                continue;
            }
            self.lists.push(kind);
            if room > 0 {
                let (area, price) = (u64::from(own.area()), self.prices[index]);
                let taken = room.min(area * copies);
                bound += (price * taken).div_ceil(area);
                room -= taken;
            }
        }
        if bound <= self.floor {
            return None;
        }
        if worth > self.floor {
            while self.checked < self.set.len() {
                if self.oracle.ask(&self.set[..=self.checked], self.effort, self.meter)
                    == Answer::No
                {
                    return Some(self.checked + 1);
                }
                self.checked += 1;
            }
            if self.meter.is_spent() {
                return Some(0);
            }
            self.found.push(self.set.clone());
            self.floor = worth;
        }
        self.branch(from, load, worth)
    }
}
