//! Certificates of prices against a list of all bins.

use packing_core::pack::{Certificate, Instance};
use packing_core::search::Rng;
use packing_core::{Problem, Rule};

#[test]
fn the_true_most_is_confirmed_and_one_less_is_refused() {
    let mut rng = Rng::new(1);
    for _ in 0..3000 {
        let capacity = [10, 100, u64::MAX - 2][rng.index(3)];
        let (kerf, limit) = (rng.below(3), rng.between(1, 9));
        let rows: Vec<_> = (0..4).map(|_| (rng.below(capacity / 3 * 2), rng.below(4))).collect();
        let instance = Instance::from_rows(capacity, rows.clone()).unwrap();
        let instance = instance.with_kerf(kerf).unwrap().with_max_items(limit).unwrap();
        let dearest = [4, 1 << 60][rng.index(2)];
        let mut steps: Vec<_> = rows[1..].iter().map(|row| (row.0, rng.below(dearest))).collect();
        steps.sort_unstable();
        steps.dedup_by_key(|step| step.0);
        let price = |size| steps.iter().rfind(|step| step.0 <= size).map_or(0, |step| step.1);
        let sizes: Vec<u64> = rows.iter().flat_map(|row| vec![row.0; row.1 as usize]).collect();
        let worth = |set: u32| {
            let chosen = || (0..sizes.len()).filter(|at| set >> at & 1 == 1).map(|at| sizes[at]);
            let load: u128 = chosen().map(|size| u128::from(size + kerf)).sum();
            let fits = load <= u128::from(capacity + kerf) && u64::from(set.count_ones()) <= limit;
            fits.then(|| chosen().map(price).sum::<u64>())
        };
        let most = (0..1 << sizes.len()).filter_map(worth).max().unwrap().max(1);
        let check =
            |most| instance.certified_bound(&Certificate::Prices { steps: steps.clone(), most });
        let volume = instance.certified_bound(&Certificate::Volume).unwrap();
        let total: u64 = sizes.iter().map(|&size| price(size)).sum();
        assert_eq!(check(most), Ok(total.div_ceil(most).max(volume)));
        assert_eq!(check(most - 1).unwrap_err().rule(), Rule::Certificate);
    }
}

#[test]
fn prices_hold_at_the_largest_quantities() {
    let instance = Instance::from_rows(100, [(34, 1_000_000_000_000_000_000)]).unwrap();
    let certificate = Certificate::Prices { steps: vec![(34, u64::MAX / 2)], most: u64::MAX - 1 };
    assert_eq!(instance.certified_bound(&certificate), Ok(500_000_000_000_000_000));
}

#[test]
fn steps_out_of_order_are_refused() {
    let instance = Instance::new(10, [4, 6]).unwrap();
    let certificate = Certificate::Prices { steps: vec![(6, 1), (4, 1)], most: 9 };
    assert!(instance.certified_bound(&certificate).is_err());
}

#[test]
fn a_claim_that_is_too_hard_to_check_is_refused() {
    // Even sizes cannot fill an odd capacity, but no list of sums of this length shows it.
    let mut rng = Rng::new(2);
    let mut sizes: Vec<u64> = (0..200).map(|_| 2 * rng.below(1 << 50)).collect();
    sizes.sort_unstable();
    let instance = Instance::new((1 << 56) + 1, sizes.clone()).unwrap();
    let steps = sizes.iter().map(|&size| (size, size)).collect();
    let refusal = instance.certified_bound(&Certificate::Prices { steps, most: 1 << 56 });
    assert!(refusal.unwrap_err().to_string().contains("too long"));
}
