//! Proofs that the pieces left cannot fill the space left, by cutting both into parallel bars.

use packing_core::subset_sum::SumSet;

use super::subproblem::area;
use super::tuning::{MAX_SUMMED_SIDE, MAX_UNITS, SUM_WORK, UNIT_WORK};

/// Bars of free space, `thickness` of them side by side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub(super) length: u64,
    pub(super) thickness: u64,
}

/// Copies of a piece, as its length and thickness in each way that it can lie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Load {
    pub(super) ways: [(u64, u64); 2],
    pub(super) count: u64,
}

impl Load {
    fn shortest(&self) -> u64 {
        self.ways[0].0.min(self.ways[1].0)
    }

    fn area(&self) -> u128 {
        area(self.ways[0].0, self.ways[0].1) * u128::from(self.count)
    }
}

/// One direction's relaxation. A bar takes a slice of each piece at most once.
#[derive(Debug, Default)]
pub(super) struct Bars {
    /// Shortest first.
    pub(super) gaps: Vec<Gap>,
    pub(super) loads: Vec<Load>,
    sums: SumSet,
}

impl Bars {
    /// False if the loads cannot go into the gaps. Adds its work to `work`.
    pub(super) fn may_hold(&mut self, work: &mut u64) -> bool {
        self.loads.sort_unstable_by_key(Load::shortest);
        self.sums.reset(self.gaps.last().map_or(0, |gap| gap.length), MAX_SUMMED_SIDE);
        for load in &self.loads {
            *work +=
                SUM_WORK.of(self.sums.add_either([load.ways[0].0, load.ways[1].0], load.count));
        }
        for gap in &mut self.gaps {
            gap.length = self.sums.at_most(gap.length);
        }
        self.area_flows() && self.units_suffice(work)
    }

    /// Pours the area of the pieces, shortest first, into the gaps that are long enough for them.
    fn area_flows(&self) -> bool {
        let mut loads = self.loads.iter().peekable();
        let mut waiting = 0u128;
        for gap in &self.gaps {
            while let Some(load) = loads.next_if(|load| load.shortest() <= gap.length) {
                waiting += load.area();
            }
            waiting = waiting.saturating_sub(area(gap.length, gap.thickness));
        }
        waiting == 0 && loads.next().is_none()
    }

    /// Counts whole units of some piece's length: a bar holds no more of them than its own length.
    fn units_suffice(&self, work: &mut u64) -> bool {
        let longest = self.gaps.last().map_or(0, |gap| gap.length);
        let mut previous = 0;
        for (first, unit) in self.loads.iter().map(Load::shortest).enumerate() {
            if unit == previous || unit <= longest / MAX_UNITS {
                continue;
            }
            previous = unit;
            *work += UNIT_WORK.of(self.gaps.len() + self.loads.len() - first);
            let units = |(length, thickness): (u64, u64)| area(length / unit, thickness);
            let need = |load: &Load| {
                let [one, other] = load.ways;
                let least = if one == other { units(one) } else { units(one).min(units(other)) };
                least * u128::from(load.count)
            };
            let room: u128 = self.gaps.iter().map(|gap| units((gap.length, gap.thickness))).sum();
            if self.loads[first..].iter().map(need).sum::<u128>() > room {
                return false;
            }
        }
        true
    }
}
