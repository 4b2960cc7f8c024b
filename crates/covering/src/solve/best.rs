//! The best plan and the best bound so far.

use packing_core::search::{Incumbent, Meter};
use packing_lp::prices::exact_prices;

use super::greedy::{Finish, complete};
use super::job::{Job, Plan, Supply};
use super::totals::Totals;
use super::tuning::{SCALES, UNITS_PER_ROW};
use crate::{Certificate, Items, Sense, Stock};

/// The instance as the checker sees it, and the length that counts as 1 in its objective.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) stock: &'a [Stock],
    pub(super) items: &'a Items,
    pub(super) unit: u64,
}

/// The incumbent, the certificate for its bound, and what it costs to hand them over.
pub(super) struct Best<'a> {
    pub(super) job: Job<'a>,
    source: Source<'a>,
    totals: Totals,
    /// About the work of one pass over the items.
    pub(super) pass: u64,
    /// What its plan leaves unused covers no further bin. Its values are lengths.
    pub(super) incumbent: Incumbent<Plan, u128>,
    pub(super) certificate: Certificate,
    pub(super) certified: u128,
    /// The search ends once this length is covered, or out of reach.
    pub(super) goal: Option<u128>,
}

impl<'a> Best<'a> {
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
        let value = plan.value;
        let incumbent =
            Incumbent::new(Sense::Maximise, plan, value, bound).reported_as(0, source.unit);
        incumbent.report(meter);
        Self { job, source, totals, pass, incumbent, certificate, certified, goal: None }
    }

    pub(super) fn plan(&self) -> &Plan {
        self.incumbent.solution()
    }

    pub(super) fn bound(&self) -> u128 {
        self.incumbent.bound()
    }

    /// The least length that would improve on `value`.
    pub(super) fn above(&self, value: u128) -> u128 {
        self.totals.above(value)
    }

    /// Whether the search should go on, and has the budget for so many passes and to hand over.
    pub(super) fn can_afford(&self, passes: u64, meter: &mut Meter) -> bool {
        !self.incumbent.is_optimal()
            && self.goal.is_none_or(|goal| self.plan().value < goal && goal <= self.bound())
            && !meter.is_spent()
            && meter.remaining() >= (passes + 1) * self.pass
    }

    pub(super) fn rows(&self) -> u64 {
        self.source.items.row_count() as u64
    }

    /// Completes a plan, and keeps it unless it is worse.
    pub(super) fn offer(&mut self, mut plan: Plan, meter: &mut Meter) {
        let supply = Supply::after(self.job, &plan);
        complete(self.job, &mut plan, supply, Finish::Pair, meter);
        meter.spend(10 * plan.patterns.group_count() as u64);
        let value = plan.value;
        self.incumbent.offer_with_ties(plan, value, |_, _| true, meter);
    }

    /// Notes that a search has shown this length to be out of reach.
    pub(super) fn rule_out(&mut self, length: u128, meter: &Meter) {
        self.incumbent.tighten(self.totals.at_most(length.saturating_sub(1)), meter);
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
