//! Plans made one container at a time from blocks, at prices that learn from the last plan.
//!
//! This is sequential value correction: a box that ended in a poor load gets dearer, so that the
//! next plan places it earlier.

use packing_core::search::{Meter, Rng};

use super::plan::Plan;
use crate::blocks::{Catalogue, Loader, Prices, best_load};
use crate::job::Job;
use crate::tuning::boxes::{CORRECTION, FEWEST_BLOCKS, PRICE_NOISE};

pub(super) fn bulks(job: &Job) -> Vec<f64> {
    job.kinds.iter().map(|kind| kind.bulk).collect()
}

/// The blocks for each row of stock that the budget reached.
pub(super) struct Catalogues<'a> {
    pub(super) job: &'a Job,
    each: Vec<Catalogue>,
}

impl<'a> Catalogues<'a> {
    pub(super) fn new(job: &'a Job, blocks: usize, meter: &mut Meter) -> Self {
        let most = (blocks / job.bins.len().max(1)).max(FEWEST_BLOCKS);
        let catalogue =
            |stock| (!meter.is_spent()).then(|| Catalogue::new(job, stock, most, meter));
        Self { job, each: (0..job.bins.len()).map_while(catalogue).collect() }
    }

    pub(super) fn loader(
        &self,
        stock: usize,
        prices: Prices<'_>,
        left: &[u64],
        meter: &mut Meter,
    ) -> Option<Loader<'_>> {
        let catalogue = self.each.get(stock).filter(|_| meter.spend(1))?;
        Some(Loader::new(self.job, catalogue, prices, left, meter))
    }

    /// Completes a plan with a beam of this width for each container, unless the meter runs out.
    pub(super) fn complete(
        &self,
        plan: Plan,
        prices: &[f64],
        width: usize,
        meter: &mut Meter,
    ) -> Plan {
        let whole = Prices { each: &Prices::rounded(prices), greed: 1.0 };
        let stock = 0..self.each.len();
        let loaders: Vec<_> =
            stock.map_while(|it| self.loader(it, whole, &plan.left, meter)).collect();
        plan.complete(
            self.job,
            |kind| prices[kind],
            |stock, left| {
                let loader = loaders.get(stock).filter(|_| meter.spend(1))?;
                Some(best_load(loader, left, width, meter))
            },
        )
    }
}

/// Moves each kind's price towards its bulk's share of the cost of the containers that it is in.
pub(super) fn correct(job: &Job, plan: &Plan, prices: &mut [f64], rng: &mut Rng) {
    let bulk = |kind: usize| job.kinds[kind].bulk;
    let total: f64 = plan.loads.iter().map(|(it, copies)| it.worth(bulk) * *copies as f64).sum();
    let mean_rate = (plan.cost as f64 / total).max(f64::MIN_POSITIVE);
    // A box that was left out counts as twice as dear as the mean.
    let mut sums: Vec<f64> = plan.left.iter().map(|&left| 2.0 * left as f64).collect();
    for (pattern, copies) in &plan.loads {
        let rate = job.bins[pattern.stock].cost as f64 / pattern.worth(bulk) / mean_rate;
        for &(kind, each) in &pattern.counts {
            sums[kind] += rate.clamp(0.5, 2.0) * (each * copies) as f64;
        }
    }
    for ((price, sum), kind) in prices.iter_mut().zip(sums).zip(&job.kinds) {
        let noise = 1.0 + PRICE_NOISE * (2.0 * rng.unit() - 1.0);
        *price += CORRECTION * (kind.bulk * sum / kind.count as f64 - *price);
        *price *= noise;
    }
}
