//! The covering instances, their validators and their certificates.

use packing_core::cover::{Certificate, Instance, StockInstance};
use packing_core::search::Rng;
use packing_core::{Bins, Items, Place, Problem, Rule, Stock};

fn bins(groups: &[(&[usize], u64, Option<usize>)]) -> Bins {
    let mut bins = Bins::new();
    for &(rows, count, stock) in groups {
        bins.push_runs(rows.iter().map(|&row| (row, 1)), count, stock);
    }
    bins
}

fn fault<P: Problem<Solution = Bins>>(instance: &P, bins: &Bins) -> Option<(Rule, Place)> {
    instance.validate(bins).err().map(|violation| (violation.rule(), violation.place()))
}

#[test]
fn only_covered_bins_count() {
    let instance = Instance::from_rows(10, [(7, 3), (3, 2), (25, 1), (0, 1)]).unwrap();
    let answer = bins(&[(&[0, 1], 2, None), (&[2], 1, None), (&[0, 3], 1, None)]);
    assert_eq!(instance.validate(&answer), Ok(3));
    assert_eq!(instance.with_min_items(2).unwrap().validate(&answer), Ok(2));
}

#[test]
fn each_broken_rule_is_named() {
    let instance = Instance::new(10, [7, 3, 3]).unwrap();
    let fault = |groups| fault(&instance, &bins(groups));
    assert_eq!(fault(&[(&[0, 2, 1], 1, None)]), None);
    assert_eq!(
        fault(&[(&[2], 1, None), (&[1, 0], 1, None)]),
        Some((Rule::Stability, Place::Bin(1)))
    );
    assert_eq!(fault(&[(&[0, 1], 1, None)]), Some((Rule::Quantity, Place::Item(2))));
    assert_eq!(fault(&[(&[0, 1, 2], 2, None)]), Some((Rule::Quantity, Place::Item(0))));
    assert_eq!(fault(&[(&[0, 1, 2, 3], 1, None)]), Some((Rule::KnownRow, Place::Bin(0))));
    assert_eq!(fault(&[(&[0, 1, 2], 1, Some(0))]), Some((Rule::KnownRow, Place::Bin(0))));
    assert_eq!(
        fault(&[(&[0, 1, 2], 1, None), (&[], 1, None)]),
        Some((Rule::NotEmpty, Place::Bin(1)))
    );
}

#[test]
fn stock_is_limited_even_for_uncovered_bins() {
    let stock = [Stock::new(10).with_quantity(1), Stock::new(3)];
    let instance = StockInstance::new(stock, Items::new([7, 3, 3]).unwrap()).unwrap();
    assert_eq!(instance.validate(&bins(&[(&[0, 1], 1, Some(0)), (&[2], 1, Some(1))])), Ok(13));
    let twice = bins(&[(&[0, 1], 1, Some(0)), (&[2], 1, Some(0))]);
    assert_eq!(fault(&instance, &twice), Some((Rule::Stock, Place::Stock(0))));
    for stock in [None, Some(2)] {
        let unknown = bins(&[(&[0, 1, 2], 1, stock)]);
        assert_eq!(fault(&instance, &unknown), Some((Rule::KnownRow, Place::Bin(0))));
    }
}

#[test]
fn zeros_that_mean_nothing_are_refused() {
    assert!(Instance::new(0, [1]).is_err());
    assert!(Instance::new(1, [1]).unwrap().with_min_items(0).is_err());
    for stock in [Stock::new(0), Stock::new(5).with_quantity(0)] {
        assert!(StockInstance::new([stock], Items::default()).is_err());
    }
}

#[test]
fn prices_prove_what_volume_cannot() {
    let instance = Instance::from_rows(10, [(8, 6), (3, 2)]).unwrap();
    assert_eq!(instance.certified_bound(&Certificate::Volume), Ok(4));
    let instance = Instance::from_rows(10, [(8, 6), (1, 6)]).unwrap();
    assert_eq!(instance.certified_bound(&Certificate::Volume), Ok(5));
    assert_eq!(instance.certified_bound(&Certificate::Prices(vec![(1, 1), (8, 2)])), Ok(4));
    for malformed in [vec![(8, 2), (1, 1)], vec![(1, 1), (7, 2)]] {
        let refusal = instance.certified_bound(&Certificate::Prices(malformed)).unwrap_err();
        assert_eq!(refusal.rule(), Rule::Certificate);
    }
}

/// Stock is cut to fit a random sharing of the items, so its whole length can be covered.
#[test]
fn no_prices_prove_less_than_can_be_had() {
    let mut rng = Rng::new(1);
    for _ in 0..20_000 {
        let (largest, min_items) = ([9, 100, 1 << 61][rng.index(3)], rng.between(1, 3));
        let (mut rows, mut stock, mut covered) = (Vec::new(), Vec::new(), 0);
        for _ in 0..rng.between(1, 3) {
            let count = rng.between(1, 3);
            let sizes: Vec<u64> =
                (0..rng.between(min_items, 4)).map(|_| rng.between(1, largest)).collect();
            let length = (sizes.iter().sum::<u64>() - rng.below(2)).max(1);
            rows.extend(sizes.into_iter().map(|size| (size, count)));
            stock.push(if rng.chance(0.5) {
                Stock::new(length)
            } else {
                Stock::new(length).with_quantity(count)
            });
            covered += u128::from(length) * u128::from(count);
        }
        let mut prices: Vec<(u64, u64)> =
            rows.iter().map(|row| (row.0 + rng.below(2), 0)).collect();
        prices.sort_unstable();
        prices.dedup();
        let dearest = [3, 1000, u64::MAX][rng.index(3)];
        prices.iter_mut().for_each(|price| price.1 = rng.below(dearest));
        let instance = StockInstance::new(stock, Items::from_rows(rows).unwrap()).unwrap();
        let instance = instance.with_min_items(min_items).unwrap();
        let bound = instance.certified_bound(&Certificate::Prices(prices.clone())).unwrap();
        assert!(bound >= covered, "{prices:?} on {instance:?}");
    }
}

#[test]
fn the_serde_forms_keep_everything_and_are_validated() {
    let instance = Instance::from_rows(10, [(7, 2)]).unwrap().with_min_items(2).unwrap();
    let text = serde_json::to_string(&instance).unwrap();
    assert_eq!(serde_json::from_str::<Instance>(&text).unwrap(), instance);
    assert!(serde_json::from_str::<Instance>(&text.replace("10", "0")).is_err());
    let stocked = StockInstance::new([Stock::new(9).with_quantity(4)], instance.items().clone());
    let stocked = stocked.unwrap().with_min_items(3).unwrap();
    let text = serde_json::to_string(&stocked).unwrap();
    assert_eq!(serde_json::from_str::<StockInstance>(&text).unwrap(), stocked);
}
