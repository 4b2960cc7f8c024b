//! The instance with several lengths of stock, its validator and its certificates.

use packing_core::bounding::{Offer, least_cost};
use packing_core::pack::{Certificate, StockCertificate, StockInstance};
use packing_core::search::{Meter, Rng};
use packing_core::{Bins, InstanceError, Items, Place, Problem, Rule, Stock};

#[test]
fn an_item_must_fit_a_bar_that_exists() {
    let new = |stock: &[Stock]| StockInstance::new(stock.to_vec(), Items::new([8]).unwrap());
    let none_long = [Stock::new(10).with_quantity(0), Stock::new(7)];
    assert!(matches!(new(&none_long), Err(InstanceError::Oversize { item: 0, capacity: 7, .. })));
    assert!(matches!(new(&[]), Err(InstanceError::NotPositive { .. })));
    let zero = new(&[Stock::new(9), Stock::new(0)]);
    assert!(matches!(zero, Err(InstanceError::NotPositive { place: Place::Stock(1), .. })));
    assert!(new(&[Stock::new(9)]).unwrap().with_trim(2).is_err());
}

#[test]
fn the_validator_names_the_rule_that_is_broken() {
    let json = r#"{"stock": [{"length": 12}, {"length": 6, "quantity": 1, "cost": 2}, {"length": 1}],
        "kerf": 1, "trim": 1, "items": {"sizes": [5, 0], "quantities": [2, 1]}}"#;
    let instance: StockInstance = serde_json::from_str(json).unwrap();
    let again = serde_json::from_str(&serde_json::to_string(&instance).unwrap());
    assert_eq!(instance, again.unwrap());
    let check = |groups: &[(&[usize], u64, Option<usize>)]| {
        let mut bins = Bins::new();
        groups.iter().for_each(|it| bins.push_runs(it.0.iter().map(|&row| (row, 1)), it.1, it.2));
        instance.validate(&bins).map_err(|violation| violation.rule())
    };
    assert_eq!(check(&[(&[0, 0], 1, Some(0)), (&[1], 1, Some(1))]), Ok(14));
    assert_eq!(check(&[(&[0, 0, 1], 1, Some(0))]), Err(Rule::Capacity));
    assert_eq!(check(&[(&[1], 1, Some(2))]), Err(Rule::Capacity));
    assert_eq!(check(&[(&[0], 2, Some(1))]), Err(Rule::Stock));
    assert_eq!(check(&[(&[0], 1, None)]), Err(Rule::KnownRow));
    assert_eq!(check(&[(&[0], 1, Some(3))]), Err(Rule::KnownRow));
    assert_eq!(check(&[(&[0, 0], 1, Some(0))]), Err(Rule::Quantity));
}

#[test]
fn certificates_prove_their_bounds_and_tampered_ones_fail() {
    let stock = [Stock::new(100), Stock::new(50).with_cost(30)];
    let instance = StockInstance::new(stock, Items::from_rows([(51, 4)]).unwrap()).unwrap();
    assert_eq!(instance.certified_bound(&StockCertificate::Volume), Ok(200 + 100));
    let bars = StockCertificate::Bars(Certificate::Threshold(50));
    assert_eq!(instance.certified_bound(&bars), Ok(400));

    let instance = StockInstance::new(stock, Items::from_rows([(51, 4), (9, 1)]).unwrap()).unwrap();
    let prices = |most: &[(u64, u64)]| {
        let certificate = StockCertificate::Prices { steps: vec![(51, 7)], most: most.to_vec() };
        instance.certified_bound(&certificate).map_err(|violation| violation.rule())
    };
    assert_eq!(prices(&[(50, 0), (100, 7)]), Ok(400));
    assert_eq!(
        prices(&[(100, 7)]),
        instance.certified_bound(&StockCertificate::Volume).map_err(|it| it.rule())
    );
    for most in [&[(50, 0), (100, 6)][..], &[(50, 0)], &[], &[(100, 7), (50, 0)], &[(200, 14)]] {
        assert_eq!(prices(most), Err(Rule::Certificate));
    }
}

#[test]
fn the_least_cost_is_exact_with_effort_and_never_too_high_without() {
    let mut rng = Rng::new(1);
    for _ in 0..3000 {
        let mut offer =
            |_| Offer { worth: rng.below(30), cost: 3 * rng.below(12), count: rng.below(5) };
        let offers: Vec<Offer> = (0..4).map(&mut offer).collect();
        let total = rng.below(150);
        let mut sums = vec![(0, 0)];
        for offer in &offers {
            let more = |&(worth, cost): &(u64, u64)| {
                (0..=offer.count).map(move |it| (worth + it * offer.worth, cost + it * offer.cost))
            };
            sums = sums.iter().flat_map(more).collect();
        }
        let costs = sums.iter().filter(|sum| sum.0 >= total).map(|sum| u128::from(sum.1));
        let least = costs.min().unwrap_or(u128::MAX);
        let bound =
            |effort| least_cost(offers.clone(), total.into(), effort, &mut Meter::unlimited());
        assert_eq!(bound(100_000), least);
        assert!(bound(0) <= least && bound(10) <= least);
    }
}
