//! The passes of dealing and shedding, and the best schedule that they have left.

use packing_core::search::Meter;

use super::dealer::Dealer;
use crate::fleet::{Fleet, Point};
use crate::tuning::{DEALING_WORK, LATE_SHARE, LATEST_SHARE, PASSES_PER_SHEDDING, STALLED_PASSES};

pub(super) struct Passes<'a> {
    dealer: Dealer<'a>,
    work: u64,
    /// The finish that the dealing aims for, and the bound that it stays above.
    target: f64,
    floor: f64,
    best: Option<Dealer<'a>>,
    /// The product of the best.
    pub(super) least: f64,
    stalls: u32,
    count: u32,
}

impl<'a> Passes<'a> {
    pub(super) fn new(fleet: &Fleet<'_>, dealer: Dealer<'a>, floor: f64) -> Self {
        let target = floor.max(fleet.even_finish(dealer.finishes().len()).to_f64());
        let work = DEALING_WORK * fleet.instance.items().item_count();
        Self { dealer, work, target, floor, best: None, least: f64::MAX, stalls: 0, count: 0 }
    }

    /// Goes on until it has made `most` passes in all, it stalls or the meter runs out.
    pub(super) fn run(&mut self, most: u32, meter: &mut Meter) {
        while self.count < most && self.stalls < STALLED_PASSES && meter.spend(self.work) {
            self.dealer.pass(self.target);
            self.count += 1;
            let mut finishes: Vec<f64> = self.dealer.finishes().collect();
            let makespan = finishes.iter().copied().fold(0.0, f64::max);
            let product = self.dealer.bin_count() as f64 * makespan;
            self.stalls = if product < 0.999 * self.least { 0 } else { self.stalls + 1 };
            if product < self.least {
                (self.best, self.least) = (Some(self.dealer.clone()), product);
            }
            let mut missed_by = |share: f64| {
                let late = (finishes.len() as f64 * share) as usize;
                self.floor.max(*finishes.select_nth_unstable_by(late, |a, b| b.total_cmp(a)).1)
            };
            self.target = missed_by(LATE_SHARE);
            if self.count.is_multiple_of(PASSES_PER_SHEDDING) {
                self.dealer.shed(self.target, missed_by(LATEST_SHARE));
            }
        }
    }

    pub(super) fn into_point(self) -> Option<Point> {
        self.best.map(Dealer::into_point)
    }
}
