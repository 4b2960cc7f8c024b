//! From duals to a short certificate.

use packing_core::pack::Certificate;
use packing_core::search::Meter;

use super::model::{Model, total_price};
use crate::knapsack::{Item, Knapsack, Query};
use crate::prices::exact_prices;

/// Integer prices that prove a number of bins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    items: Vec<Item>,
    most: u64,
}

impl Proof {
    /// The bins that the prices prove necessary.
    pub fn bins(&self) -> u64 {
        total_price(&self.items).div_ceil(self.most.into()) as u64
    }

    /// The certificate, for an instance whose sizes are one `kerf` shorter than the model's.
    pub fn certificate(&self, kerf: u64) -> Certificate {
        let step = |item: &Item| (item.size.saturating_sub(kerf), item.price);
        let mut steps: Vec<(u64, u64)> = self.items.iter().rev().map(step).collect();
        steps.dedup_by_key(|step| step.1);
        Certificate::Prices { steps, most: self.most }
    }

    /// The same bound from prices with as few digits as will do. A check then has few sums to try.
    fn shortened(self) -> Self {
        let scales = (1..19).map(|digits| 10u64.pow(digits)).take_while(|&most| most < self.most);
        let scaled = scales.map(|most| {
            let scale =
                |price| (u128::from(price) * u128::from(most) / u128::from(self.most)) as u64;
            let items = self.items.iter().map(|&item| Item { price: scale(item.price), ..item });
            Self { items: items.collect(), most }
        });
        let shortest = { scaled }.find(|proof| proof.bins() == self.bins());
        shortest.unwrap_or(self)
    }
}

/// Makes a proof from any duals, one for each kind. Conflicts and cuts play no part in it.
pub fn certify(
    model: &Model,
    duals: &[f64],
    knapsack: &mut Knapsack,
    meter: &mut Meter,
) -> Option<Proof> {
    let scale = model.price_scale(duals);
    let rounded = duals.iter().map(|dual| (dual * scale) as u64).collect();
    let query = Query { max_items: model.max_items, ..Query::new(model.capacity) };
    let prove = |prices: Vec<u64>| {
        let items = model.priced(prices);
        let most = knapsack.solve(&items, &query, meter).most;
        (most > 0 && most < u64::MAX).then_some(Proof { items, most })
    };
    let candidates = [Some(rounded), exact_prices(duals).map(|exact| exact.0)];
    candidates.into_iter().flatten().filter_map(prove).max_by_key(Proof::bins).map(Proof::shortened)
}
