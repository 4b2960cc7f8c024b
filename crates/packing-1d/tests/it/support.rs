//! Random instances, and their optima by brute force.

use std::collections::HashMap;

use packing_1d::{Instance, Items, Stock, StockInstance};
use packing_core::search::Rng;

/// Runs `work` on a pool of this many threads.
pub(crate) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// Up to `most_rows` rows of up to `most_copies`, at any scale and with any options.
pub(crate) fn instance(most_rows: u64, most_copies: u64, rng: &mut Rng) -> Instance {
    let room = [1, 7, 30, 100, 1000, 40_000, 1 << 40, u64::MAX / 2][rng.index(8)];
    let high = (room / rng.between(1, 3)).max(1);
    let low = rng.below(high / 2) * rng.below(2);
    let quantity = |rng: &mut Rng| if most_copies == 1 { 1 } else { rng.between(0, most_copies) };
    let rows: Vec<_> =
        (0..rng.between(0, most_rows)).map(|_| (rng.between(low, high), quantity(rng))).collect();
    let mut option = |most: u64| if rng.chance(0.3) { rng.between(1, most) } else { 0 };
    let (trim, kerf, limit) = (option(9), option(room / 10 + 1), option(5));
    let instance = Instance::from_rows(room + trim, rows).unwrap();
    let instance = instance.with_trim(trim).unwrap().with_kerf(kerf).unwrap();
    if limit > 0 { instance.with_max_items(limit).unwrap() } else { instance }
}

/// The same problem, with each bin as a bar that costs 1.
pub(crate) fn as_stock(instance: &Instance) -> StockInstance {
    let stock = [Stock::new(instance.capacity()).with_cost(1)];
    with_rules(&stock, instance.items(), instance.kerf(), instance.trim(), instance.max_items())
}

pub(crate) fn with_rules(
    stock: &[Stock],
    items: &Items,
    kerf: u64,
    trim: u64,
    max_items: Option<u64>,
) -> StockInstance {
    let instance = StockInstance::new(stock.to_vec(), items.clone()).unwrap();
    let instance = instance.with_trim(trim).unwrap().with_kerf(kerf).unwrap();
    max_items.into_iter().fold(instance, |instance, limit| instance.with_max_items(limit).unwrap())
}

/// The least cost, over every way to cut every bar; `None` if the stock cannot do.
pub(crate) fn cheapest(instance: &StockInstance) -> Option<u128> {
    let left = instance.items().rows().map(|row| row.1).collect();
    let bars = instance.stock().iter().map(Stock::quantity).collect();
    cheapest_from(instance, (left, bars), &mut HashMap::new())
}

type State = (Vec<u64>, Vec<Option<u64>>);

fn cheapest_from(
    instance: &StockInstance,
    state: State,
    known: &mut HashMap<State, Option<u128>>,
) -> Option<u128> {
    let Some(first) = state.0.iter().position(|&left| left > 0) else { return Some(0) };
    if let Some(&cost) = known.get(&state) {
        return cost;
    }
    // What is left after one bar, with its pieces and the length that they and their kerfs take.
    let mut cuts = vec![(state.0.clone(), 0, 0)];
    let (sizes, kerf) = (instance.items().sizes(), u128::from(instance.kerf()));
    let longest = u128::from(instance.stock().iter().map(Stock::length).max().unwrap());
    for (row, &size) in sizes.iter().enumerate() {
        let mut at = 0;
        while let Some((left, pieces, length)) = cuts.get(at) {
            let length = length + u128::from(size) + kerf;
            if left[row] > 0 && length <= longest + kerf {
                let mut left = left.clone();
                left[row] -= 1;
                cuts.push((left, pieces + 1, length));
            }
            at += 1;
        }
    }
    cuts.retain(|cut| {
        cut.0[first] < state.0[first] && cut.1 <= instance.max_items().unwrap_or(u64::MAX)
    });
    let mut costs = Vec::new();
    for (row, bar) in instance.stock().iter().enumerate().filter(|it| state.1[it.0] != Some(0)) {
        let usable = u128::from(bar.length().saturating_sub(instance.trim()));
        for (left, ..) in cuts.iter().filter(|cut| usable > 0 && cut.2 - kerf <= usable) {
            let mut bars = state.1.clone();
            bars[row] = bars[row].map(|count| count - 1);
            let rest = cheapest_from(instance, (left.clone(), bars), known);
            costs.extend(rest.map(|rest| rest + u128::from(bar.cost())));
        }
    }
    *known.entry(state).or_insert(costs.into_iter().min())
}
