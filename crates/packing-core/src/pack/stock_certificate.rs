//! Proofs of a lower bound on the cost of stock.

use serde::{Deserialize, Serialize};

use super::certificate::step_price;
use super::knapsack::{Priced, confirm_most};
use super::{Certificate, StockInstance};
use crate::bounding::{Offer, least_cost};
use crate::search::Meter;
use crate::{Place, Rule, Violation};

/// The steps, a millisecond or two in all, that a check spends on the choice of whole bars.
const EFFORT: u64 = 200_000;

/// A short proof that a [`StockInstance`] costs at least some amount.
///
/// Each form gives the items a total worth and each bar the most worth that it can hold. The bound
/// is the least cost of whole bars, within their quantities, that can hold the total; where that
/// is hard to find, one bar may count in part. Each proves at least
/// what [`Volume`](Self::Volume) does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum StockCertificate {
    /// Worth is length. Bars that are shorter than every item hold nothing.
    Volume,
    /// A proof that the items need some number of bars, even if all are as long as the longest.
    Bars(Certificate),
    /// Worth is a price for every item. The check solves one knapsack problem for each length, and
    /// refuses a certificate for which one of them would take more than some seconds.
    Prices {
        /// Pairs of a size, without the kerf, and a price, by rising size. An item has the price
        /// of the last pair whose size it reaches, or zero if there is none.
        steps: Vec<(u64, u64)>,
        /// Pairs of a length of stock and the most that the prices on such a bar add up to, by
        /// rising length. A bar goes by the first pair that is at least as long.
        most: Vec<(u64, u64)>,
    },
}

impl StockCertificate {
    /// For the workspace's solvers: the check, which also gives up when the meter runs out.
    ///
    /// # Errors
    /// The claim that does not hold, or that could not be confirmed.
    #[doc(hidden)]
    pub fn bound_within(
        &self,
        instance: &StockInstance,
        meter: &mut Meter,
    ) -> Result<u128, Violation> {
        let (bars, items) = (Bars::of(instance), instance.items());
        let count = u128::from(items.item_count());
        let total = items.total_size() + u128::from(instance.kerf()) * count;
        let by_size = bars.cost(total, |length| instance.padded_length(length).unwrap_or(0));
        let by_count = bars.cost(count, |_| instance.max_items().unwrap_or(u64::MAX));
        let own = match self {
            Self::Volume => 0,
            Self::Bars(proof) => {
                bars.cost(proof.bound_within(instance.longest(), meter)?.into(), |_| 1)
            }
            Self::Prices { steps, most } => price_bound(instance, &bars, steps, most, meter)?,
        };
        Ok(own.max(by_size).max(by_count))
    }
}

/// The length, cost and quantity of the stock that some item fits, in an order of its own.
struct Bars(Vec<(u64, u64, u64)>);

impl Bars {
    fn of(instance: &StockInstance) -> Self {
        let sizes = instance.items().rows().filter(|row| row.1 > 0).map(|row| row.0);
        let least = sizes.min().unwrap_or(0).max(1);
        let mut bars: Vec<_> = (instance.stock().iter())
            .map(|bar| (bar.length(), bar.cost(), bar.quantity().unwrap_or(u64::MAX)))
            .filter(|bar| bar.2 > 0 && bar.0.saturating_sub(instance.trim()) >= least)
            .collect();
        bars.sort_unstable();
        bars.dedup_by(|next, first| {
            let equal = (next.0, next.1) == (first.0, first.1);
            first.2 = first.2.saturating_add(if equal { next.2 } else { 0 });
            equal
        });
        Self(bars)
    }

    fn cost(&self, total: u128, worth: impl Fn(u64) -> u64) -> u128 {
        let offer = |&(length, cost, count)| Offer { worth: worth(length), cost, count };
        least_cost(self.0.iter().map(offer), total, EFFORT, &mut Meter::unlimited())
    }
}

fn price_bound(
    instance: &StockInstance,
    bars: &Bars,
    steps: &[(u64, u64)],
    most: &[(u64, u64)],
    meter: &mut Meter,
) -> Result<u128, Violation> {
    let rises = |pairs: &[(u64, u64)]| pairs.is_sorted_by(|a, b| a.0 < b.0);
    let longest = instance.longest().capacity();
    if !rises(steps) || !rises(most) || most.last().is_none_or(|last| last.0 != longest) {
        let detail = "the sizes of the prices must rise, and the lengths must rise to the longest";
        return Err(Violation::new(Rule::Certificate, Place::Whole, detail));
    }
    let priced: Vec<Priced> = (instance.items().rows().filter(|&(_, copies)| copies > 0))
        .map(|(size, copies)| Priced {
            size: size + instance.kerf(),
            price: step_price(steps, size),
            copies,
        })
        .collect();
    let pair = |length: u64| most[most.partition_point(|pair| pair.0 < length)];
    let mut claims: Vec<(u64, u64)> = bars.0.iter().map(|bar| pair(bar.0)).collect();
    claims.dedup();
    for (length, most) in claims {
        let room = instance.padded_length(length).unwrap_or(0);
        confirm_most(priced.iter().copied(), room, instance.max_items(), most, meter)?;
    }
    let total = priced.iter().map(|item| u128::from(item.price) * u128::from(item.copies)).sum();
    Ok(bars.cost(total, |length| pair(length).1))
}
