//! The best plan and the best bound so far.

use packing_core::search::Meter;
use packing_lp::prices::exact_prices;

use super::greedy::{Finish, complete};
use super::job::{Job, Plan, Supply};
use super::totals::Totals;
use crate::{Certificate, Items, Stock};

const UNITS_PER_ROW: u64 = 50;
/// The integer prices that are tried for a whole bin, each with the most work to check them. Coarse
/// prices prove a little less, but the checker's lists are never longer than the price of a bin.
const SCALES: [(f64, u64); 2] = [((1u64 << 44) as f64, 100_000_000), (32768.0, 1_000_000_000)];

/// The instance as the checker sees it, and the length that counts as 1 in its objective.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) stock: &'a [Stock],
    pub(super) items: &'a Items,
    pub(super) unit: u64,
}

pub(super) struct Record<'a> {
    pub(super) job: Job<'a>,
    source: Source<'a>,
    totals: Totals,
    /// About the work of one pass over the items.
    pub(super) pass: u64,
    /// What it leaves unused covers no further bin.
    pub(super) plan: Plan,
    pub(super) certificate: Certificate,
    pub(super) certified: u128,
    pub(super) bound: u128,
}

impl<'a> Record<'a> {
    /// With a first plan and a first bound, whatever the meter says.
    pub(super) fn new(job: Job<'a>, source: Source<'a>, meter: &mut Meter) -> Self {
        let (certificate, before) = (Certificate::Volume, meter.remaining());
        let checked =
            certificate.bound_within(source.stock, source.items, job.min_items, &mut |_| true);
        let certified = checked.unwrap_or_else(|_| job.volume(job.quantities));
        let (totals, mut plan) = (Totals::new(job.kinds, certified), Plan::default());
        complete(job, &mut plan, Supply::new(job), Finish::Single, meter);
        let bound = totals.at_most(certified);
        // That was about three passes, which shows how slow or busy the machine is.
        let usual = UNITS_PER_ROW * source.items.row_count() as u64;
        let pass = ((before - meter.remaining()) / 3).clamp(usual, 8 * usual);
        let record = Self { job, source, totals, pass, plan, certificate, certified, bound };
        record.report(meter);
        record
    }

    pub(super) fn is_closed(&self) -> bool {
        self.plan.value >= self.bound
    }

    /// The least length that would improve on `value`.
    pub(super) fn above(&self, value: u128) -> u128 {
        self.totals.above(value)
    }

    /// Whether the search should go on, and has the budget for so many passes and to hand over.
    pub(super) fn can_afford(&self, passes: u64, meter: &mut Meter) -> bool {
        !self.is_closed() && !meter.is_spent() && meter.remaining() >= (passes + 1) * self.pass
    }

    pub(super) fn rows(&self) -> u64 {
        self.source.items.row_count() as u64
    }

    /// A meter for all that is left but so many passes.
    pub(super) fn all_but(&self, passes: u64, meter: &Meter) -> Meter {
        meter.share(1.0 - (passes * self.pass) as f64 / meter.remaining().max(1) as f64)
    }

    fn report(&self, meter: &Meter) {
        let unit = u128::from(self.source.unit);
        meter.report(self.plan.value / unit, self.bound / unit);
    }

    /// Completes a plan, and keeps it unless it is worse.
    pub(super) fn offer(&mut self, mut plan: Plan, meter: &mut Meter) {
        let supply = Supply::after(self.job, &plan);
        complete(self.job, &mut plan, supply, Finish::Pair, meter);
        meter.spend(10 * plan.patterns.group_count() as u64);
        let before = self.plan.value;
        if plan.value >= before {
            self.plan = plan;
        }
        if self.plan.value > before {
            self.report(meter);
        }
    }

    /// Notes that a search has shown this length to be out of reach.
    pub(super) fn rule_out(&mut self, length: u128, meter: &Meter) {
        if length <= self.bound {
            self.bound = self.totals.at_most(length.saturating_sub(1));
            self.report(meter);
        }
    }

    /// Turns an LP's prices for these sizes into a certificate, and keeps it if it proves more.
    pub(super) fn certify(&mut self, sizes: &[u64], prices: &[f64], meter: &mut Meter) {
        let scaled = |(scale, work): (f64, u64)| {
            (prices.iter().map(|price| (price * scale).round() as u64).collect(), work)
        };
        let exact = exact_prices(prices).map(|(prices, _)| (prices, SCALES[0].1));
        for (prices, work) in exact.into_iter().chain(SCALES.map(scaled)) {
            if !self.can_afford(1, meter) {
                return;
            }
            let mut priced: Vec<(u64, u64)> = sizes.iter().copied().zip(prices).rev().collect();
            // The first size that reaches the longest bin stands for all the larger ones.
            priced.truncate(priced.partition_point(|it| it.0 < self.job.longest()) + 1);
            let (certificate, Source { stock, items, .. }) =
                (Certificate::Prices(priced), self.source);
            let mut slice = meter.slice(work);
            let checked = certificate
                .bound_within(stock, items, self.job.min_items, &mut |work| slice.spend(work));
            meter.absorb(&slice);
            meter.spend(self.pass);
            if let Ok(bound) = checked {
                if bound < self.certified {
                    (self.certificate, self.certified) = (certificate, bound);
                    self.rule_out(bound + 1, meter);
                }
                return;
            }
        }
    }
}
